"""A Monte Carlo run over the manufacturing tolerances of a roller screw."""

import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor, wait
from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.design.errors import DesignError, Problem
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.loading.deviations import random_sample
from engine.families.roller.loading.model import RollerLoading
from engine.geometry.sides import FLANK_AXIS, PLACE_AXIS, ROW_AXIS
from engine.loading.contact_system import NoEquilibriumError
from engine.progress import Progress, unwatched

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


def monte_carlo(
    analysis: RollerAnalysis, progress: Progress = unwatched, count: int | None = None
) -> MonteCarloSamples:
    """Every roller of every sample is solved, on all cores. Raises DesignError if the design has no loads."""
    loading = analysis.loading if analysis.load else None
    if loading is None or loading.shape[0] < 3:
        raise DesignError(Problem("tolerances", "a Monte Carlo run needs loads and at least three rollers"))
    count = count or loading.design.tolerances.builds
    batches = [range(first, min(first + _BATCH, count)) for first in range(0, count, _BATCH)]
    if count >= _WORTH_A_POOL and not multiprocessing.current_process().daemon:  # which may not start others
        results = _in_processes(loading, batches, progress)
    else:
        results = [_solve(loading, batch) for batch in batches]
    table = np.concatenate(results)
    solved = table[np.isfinite(table[:, 1])]
    backlash, force, pressure = (tuple(column) for column in solved.T.tolist())
    return MonteCarloSamples(backlash, force, pressure, float(np.mean(table[:, 0] < 0)), count - len(solved))


def _in_processes(loading: RollerLoading, batches: list[range], progress: Progress) -> list[Real]:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # for the workers, which would otherwise fight for the cores
    # Forking a process that runs Qt and other threads is unsafe, so each worker starts afresh.
    pool = ProcessPoolExecutor(mp_context=multiprocessing.get_context("spawn"))
    try:
        jobs = [pool.submit(_solve, loading, batch) for batch in batches]
        for done, job in enumerate(jobs):
            while not job.done():
                progress(done / len(jobs))
                wait([job], timeout=0.1)
        return [job.result() for job in jobs]
    finally:
        pool.shutdown(cancel_futures=True)


def _solve(loading: RollerLoading, numbers: range) -> Real:
    """Backlash, peak force and peak pressure of each numbered sample."""
    design, rows = loading.design, []
    for number in numbers:
        sample, row = (
            random_sample(loading.stated_errors, design.tolerances, design.tolerance_limits, number),
            [np.nan] * 3,
        )
        try:
            model = loading.model(sample, every_roller=True)
            row[0] = model.backlash
            peaks = model.solve(design.load.axial_force).forces.max(axis=(FLANK_AXIS, ROW_AXIS, PLACE_AXIS))
            row[1:] = (
                peaks.max(),
                max(site.pressure(peak) for site, peak in zip(loading.sites.values(), peaks, strict=True)),
            )
        except NoEquilibriumError:
            pass
        rows.append(row)
    return np.array(rows)
