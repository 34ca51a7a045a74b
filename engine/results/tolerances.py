"""A Monte Carlo run over the manufacturing tolerances of a roller screw."""

import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor, wait
from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.design.errors import DesignError, Problem
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.deviations import random_build
from engine.loading.roller_model import RollerLoading
from engine.progress import Progress, unwatched
from engine.results.base import Analysis
from engine.results.roller_analysis import RollerAnalysis
from engine.results.tables import FigureTable, Row, significant

_BATCH = 5  # builds to a job: few, so that cancelling is prompt
_WORTH_A_POOL = 40  # builds, below which starting processes costs more than it saves


@dataclass(frozen=True)
class Builds:
    """One value for each build that could be solved."""

    backlash: tuple[float, ...]
    peak_force: tuple[float, ...]
    peak_pressure: tuple[float, ...]
    interfering_share: float  # of all builds: those with no backlash left
    unsolved: int


def monte_carlo(analysis: Analysis, progress: Progress = unwatched, count: int | None = None) -> Builds:
    """Every roller of every build is solved, on all cores. Raises DesignError if the design has no loads."""
    loading = analysis.loading if isinstance(analysis, RollerAnalysis) and analysis.load else None
    if loading is None or loading.shape[0] < 3:
        raise DesignError(
            Problem("tolerances", "a Monte Carlo run needs a roller screw with loads and at least three rollers")
        )
    count = count or loading.design.tolerances.builds
    batches = [range(first, min(first + _BATCH, count)) for first in range(0, count, _BATCH)]
    if count >= _WORTH_A_POOL and not multiprocessing.current_process().daemon:  # which may not start others
        results = _in_processes(loading, batches, progress)
    else:
        results = [_solve(loading, batch) for batch in batches]
    table = np.concatenate(results)
    solved = table[np.isfinite(table[:, 1])]
    backlash, force, pressure = (tuple(column) for column in solved.T.tolist())
    return Builds(backlash, force, pressure, float(np.mean(table[:, 0] < 0)), count - len(solved))


def builds_table(builds: Builds, *, on_screen: bool) -> FigureTable:
    def row(label: str, values: tuple[float, ...], factor: float, unit: str) -> Row:
        shares = factor * np.percentile(values, (1, 50, 99)) if values else [None] * 3
        return Row(label, tuple(significant(value, 4) for value in shares), unit)

    rows = (
        row("Backlash", builds.backlash, *((1e3, "µm") if on_screen else (1, "mm"))),
        row("Peak tooth force", builds.peak_force, 1, "N"),
        row("Peak pressure", builds.peak_pressure, 1, "MPa"),
    )
    note = f"{builds.interfering_share:.1%} of the builds have no backlash left."
    note += f" {builds.unsolved} could not be solved and are left out." * bool(builds.unsolved)
    return FigureTable(f"{len(builds.backlash)} builds", ("1 %", "Median", "99 %"), rows, note)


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
    """Backlash, peak force and peak pressure of each numbered build."""
    design, rows = loading.design, []
    for number in numbers:
        build, row = random_build(loading.build, design.tolerances, design.tolerance_limits, number), [np.nan] * 3
        try:
            model = loading.model(build, every_roller=True)
            row[0] = model.backlash
            peaks = model.solve(design.load.axial_force).forces.max(axis=(1, 2, 3))
            row[1:] = (
                peaks.max(),
                max(site.pressure(peak) for site, peak in zip(loading.sites.values(), peaks, strict=True)),
            )
        except NoEquilibriumError:
            pass
        rows.append(row)
    return np.array(rows)
