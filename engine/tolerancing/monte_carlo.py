"""A Monte Carlo run over the manufacturing tolerances."""

import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor, wait
from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.geometry.sides import FLANK_AXIS, PLACE_AXIS, ROW_AXIS, side_index
from engine.loading.contact_system import NoEquilibriumError
from engine.progress import Progress, unwatched
from engine.tolerancing.variation import Variation, generator_of

_BATCH = 5  # samples to a job: few, so that cancelling is prompt
_WORTH_A_POOL = 40  # samples, below which starting processes costs more than it saves


@dataclass(frozen=True)
class MonteCarloSamples:
    """One value for each sample that could be solved."""

    backlash: tuple[float, ...]
    peak_force: tuple[float, ...]
    peak_pressure: tuple[float, ...]
    interfering_share: float  # of all samples: those with no backlash left
    unsolved: int
    share_in_range: float | None  # of all samples: those with the wanted backlash, if one is stated
    overloaded_share: float = 0.0  # of the solved samples: those with a contact past its pressure limit


def monte_carlo(variation: Variation, force: float, count: int, progress: Progress = unwatched) -> MonteCarloSamples:
    """Every contact of every sample is solved under the axial `force`, on all cores."""
    batches = [range(first, min(first + _BATCH, count)) for first in range(0, count, _BATCH)]
    if count >= _WORTH_A_POOL and not multiprocessing.current_process().daemon:  # which may not start others
        results = _in_processes(variation, force, batches, progress)
    else:
        results = [_solve(variation, force, batch) for batch in batches]
    table = np.concatenate(results)
    solved = table[np.isfinite(table[:, 1])]
    backlash, peak_force, pressure, is_overloaded = (tuple(column) for column in solved.T.tolist())
    return MonteCarloSamples(
        backlash=backlash,
        peak_force=peak_force,
        peak_pressure=pressure,
        interfering_share=float(np.mean(table[:, 0] < 0)),
        unsolved=count - len(solved),
        share_in_range=variation.tolerances.share_in_range(table[:, 0]),
        overloaded_share=sum(is_overloaded) / max(len(solved), 1),
    )


def _in_processes(variation: Variation, force: float, batches: list[range], progress: Progress) -> list[Real]:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # for the workers, which would otherwise fight for the cores
    # Forking a process that runs Qt and other threads is unsafe, so each worker starts afresh.
    pool = ProcessPoolExecutor(mp_context=multiprocessing.get_context("spawn"))
    try:
        jobs = [pool.submit(_solve, variation, force, batch) for batch in batches]
        for done, job in enumerate(jobs):
            while not job.done():
                progress(done / len(jobs))
                wait([job], timeout=0.1)
        return [job.result() for job in jobs]
    finally:
        pool.shutdown(cancel_futures=True)


def _solve(variation: Variation, force: float, numbers: range) -> Real:
    """For each numbered sample: backlash, peak force, peak pressure, and 1 if overloaded. NaN where unsolved."""
    rows = np.full((len(numbers), 4), np.nan)
    limits = [site.pressure_limit or np.inf for site in variation.sites.values()]
    for row, number in zip(rows, numbers, strict=True):
        try:
            model = variation.model(generator_of(variation.tolerances, number))
            row[0] = model.backlash
            peaks = model.solve(force).forces.max(axis=(FLANK_AXIS, ROW_AXIS, PLACE_AXIS))
            pressures = [site.pressure(peaks[side_index(name)]) for name, site in variation.sites.items()]
            row[1:] = peaks.max(), max(pressures), np.greater(pressures, limits).any()
        except NoEquilibriumError:
            pass
    return rows
