"""Running a study. What a family can solve in batches is solved for thousands of points at a time."""

import os
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.analysis.result import Analysis
from engine.arrays import Index, Real
from engine.design.errors import DesignError, Problem, nearest
from engine.design.inputs import Inputs, value_of
from engine.design.model import Design
from engine.design.study import DISTRIBUTION, Study
from engine.editing.differences import BOUGHT_SIZE, stated_catalogue_values
from engine.progress import Progress, unwatched
from engine.project.documents import changed
from engine.registry import analyze, family_of
from engine.studies.points import Points, points_of
from engine.summary.figure_tables import result_figures

_BATCH = 8192


@dataclass(frozen=True)
class Sweep:
    study: Study
    points: Points
    results: dict[str, Real]  # NaN where there is none, and then `reasons` says why
    reasons: Real
    analyses: dict[int, Analysis]  # kept only for a study of the load's distribution

    def rows(self, keys: Sequence[str]) -> Iterator[Sequence[Any]]:
        yield [*self.points.values, *keys, "reason"]
        columns = [*self.points.values.values(), *(self.results[key] for key in keys), self.reasons]
        yield from zip(*(column.tolist() for column in columns), strict=True)


def quick_results(design: Design) -> list[str]:
    """The results that cost microseconds a point. The others take a whole analysis each."""
    if design.is_bought:  # its geometry is assumed anew at each point
        return []
    return [key for key in result_figures(design) if key.startswith(family_of(design).studies.batched)]


def catalogue_caution(design: Design, study: Study) -> str:
    """A catalogue's figures do not follow the screw's size, so a study of that would mislead without a word."""
    varied = [variation.key for variation in study.vary]
    kept = [key for key in stated_catalogue_values(design) if key not in varied]
    if kept and any(key in BOUGHT_SIZE or design.is_geometry(key.partition(".")[0]) for key in varied):
        return f"At every point these stay as entered: {', '.join(kept)}."
    return ""


def other_kind(design: Design, study: Study) -> Design | None:
    """The design as the kind that has the same inputs, if there is one and the study asks for both."""
    twin = next((kind for kind in family_of(design).studies.twins if kind != design.kind), None)
    return changed(design, {"kind": twin}) if twin and study.both_kinds else None


def run_study(design: Design, study: Study, keys: Sequence[str] = (), progress: Progress = unwatched) -> Sweep:
    """Gives the study's own results, `keys`, and all quick results. Raises DesignError for an unknown key."""
    known = result_figures(design)
    wanted = [key for key in (study.result, study.beside, *keys) if key and key != DISTRIBUTION]
    if study.result == DISTRIBUTION:
        wanted.append(family_of(design).studies.evenness)
    for key in wanted:
        if key not in known:
            raise DesignError(Problem(key, "is not a result" + nearest(key, known)))
    points, quick = points_of(design, study), quick_results(design)
    slow = [key for key in dict.fromkeys(wanted) if key not in quick]
    results = {key: np.full(len(points.reasons), np.nan) for key in (*quick, *slow)}
    sweep, valid = Sweep(study, points, results, points.reasons.copy(), {}), np.flatnonzero(points.reasons == "")

    # Freeing one large block makes glibc keep freed memory, which spares every temporary array its page faults.
    np.empty(30_000_000, dtype=np.uint8)
    pool = ThreadPoolExecutor(os.cpu_count())  # numpy lets go of the interpreter lock
    try:
        batches = [valid[first : first + _BATCH] for first in range(0, len(valid) if quick else 0, _BATCH)]
        for done, _ in enumerate(pool.map(lambda batch: _solve_batch(design, sweep, quick, batch), batches)):
            progress(0 if slow else done / len(batches))
    finally:
        pool.shutdown(cancel_futures=True)
    for done, index in enumerate(valid.tolist() if slow else ()):
        progress(done / len(valid))
        _solve_point(design, sweep, slow, index)
    return sweep


def _solve_batch(design: Design, sweep: Sweep, keys: list[str], batch: Index) -> None:
    if solve := family_of(design).studies.solve_batch:
        solved = solve(Inputs(design, {key: values[batch] for key, values in sweep.points.values.items()}))
        for key in keys:
            sweep.results[key][batch] = value_of(solved.results, key)
        for where, reason in solved.faults:
            sweep.reasons[batch[np.broadcast_to(where, batch.shape)]] = reason


def _solve_point(design: Design, sweep: Sweep, keys: list[str], index: int) -> None:
    try:
        analysis = analyze(changed(design, sweep.points.changes(index)))
    except DesignError as error:
        sweep.reasons[index] = str(error.problems[0])
        return
    if sweep.study.result == DISTRIBUTION:
        sweep.analyses[index] = analysis
    values = [value_of(analysis, key) for key in keys]
    for key, value in zip(keys, values, strict=True):
        sweep.results[key][index] = np.nan if value is None else value
    is_gap = analysis.load is None or (sweep.study.result in keys and values[keys.index(sweep.study.result)] is None)
    faults = [
        f.code.replace("-", " ")
        for f in analysis.findings
        if f.severity == "error" or (is_gap and f.severity != "note")
    ]
    reason = ", ".join(dict.fromkeys(faults)) or ("the inputs for this result are not given" if is_gap else "")
    sweep.reasons[index] = sweep.reasons[index] or reason
