"""What a search found, as tables and as a chart."""

from collections.abc import Sequence

import numpy as np

from engine.advice.candidate import Candidate, front_of
from engine.advice.search import Search
from engine.arrays import Real
from engine.charts.chart import CYCLE, Axis, Chart, Series, mark
from engine.design.inputs import value_of
from engine.design.model import Design
from engine.design.requirements import Aim
from engine.presentation.tables import MISSING, FigureTable, Row, significant
from engine.presentation.units import Verbatim
from engine.presentation.verdict_table import in_sentence
from engine.registry import KINDS, analyze
from engine.rounding import rounded, unrounded
from engine.summary.figure_tables import figure_tables

AXES: dict[Aim, Axis] = {
    "diameter": Axis("Outer diameter", "mm"),
    "length": Axis("Length", "mm"),
    "mass": Axis("Mass", "kg"),
    "life": Axis("Life", "h"),
    "torque": Axis("RMS torque", "N mm"),
}
_COLUMNS = {
    "Screw (mm)": "screw_diameter",
    "Lead (mm)": "lead",
    "Outside (mm)": "outer_diameter",
    "Nut (mm)": "nut_length",
    "Length (mm)": "length",
    "Mass (kg)": "mass",
    "Peak rpm": "peak_speed",
    "Life (h)": "life",
    "Efficiency": "results.drive.efficiency",
    "RMS (N mm)": "torque",
    "Margin": "margin",
}


def listed(search: Search) -> tuple[Candidate, ...]:
    """In the order of the table's rows."""
    return search.candidates + search.rejected


def candidates_table(search: Search) -> FigureTable:
    front, rows = set(search.front), []
    for each in listed(search):
        cells = (*(significant(value_of(each, key), 3) for key in _COLUMNS.values()), _comment(each, each in front))
        label = Verbatim(each.name) if each.origin == "bought" else each.kind
        rows.append(Row(label, cells, severity="" if each.passes else "warning"))
    notes = filter(None, (search.obstacle, *search.remarks))
    return FigureTable("Kind", (*_COLUMNS, "Note"), tuple(rows), rounded("\n".join(map(unrounded, notes))))


def described(search: Search, row: int) -> str:
    """The name and the whole note of one row."""
    candidate = listed(search)[row]
    return ": ".join(filter(None, (candidate.name, _comment(candidate, candidate in search.front))))


def failures(candidate: Candidate) -> list[str]:
    failed = [in_sentence(check.name) for check in candidate.results.verdict if check.status == "failed"]
    return [*failed, *(over.name for over in candidate.excesses)]


def _comment(candidate: Candidate, on_front: bool) -> str:
    if not candidate.passes:
        return candidate.fault or f"fails {', '.join(failures(candidate))}"
    words = ["front"] if on_front else []
    if candidate.origin == "special":
        words.append("no stock size")
    if (drive := candidate.results.drive) and drive.self_locking:
        words.append("self-locking")
    if candidate.warnings:
        words.append(f"warning: {', '.join(candidate.warnings).replace('-', ' ')}")
    if candidate.unchecked:
        words.append(f"not checked: {', '.join(candidate.unchecked)}")
    return "; ".join(words)


def front_chart(search: Search, across: Aim, chosen: Sequence[int]) -> Chart:
    """`chosen` are rows of the table."""
    aim = search.aim
    groups = {kind: [c for c in search.candidates if c.kind == kind and c.origin != "bought"] for kind in KINDS}
    front = _places(front_of(search.candidates, aim, across), aim, across)
    series = [Series("Trade-off front", front[:, 0], front[:, 1], "neutral", "dashed")] if len(front) > 1 else []
    for number, (kind, members) in enumerate(groups.items()):
        if members:
            x, y = _places(members, aim, across).T
            is_second_round = number >= len(CYCLE)  # of the colours
            series.append(Series(kind, x, y, CYCLE[number % len(CYCLE)], "crosses" if is_second_round else "points"))
    if bought := [each for each in search.candidates if each.origin == "bought"]:
        x, y = _places(bought, aim, across).T
        series.append(Series("bought", x, y, "neutral", "crosses"))
    series += [mark("", *place) for place in _places([listed(search)[row] for row in chosen], aim, across)]
    note = search.obstacle
    if not note and not np.isfinite(_places(search.candidates, aim, across).sum(axis=1)).any():
        note = f"No candidate has both its {aim} and its {across}."
    return Chart("", AXES[across], AXES[aim], tuple(series), note=note)


def candidate_at(search: Search, across: Aim, x: float, y: float) -> int | None:
    """The row of the one nearest to a place on the chart."""
    places = _places(search.candidates, search.aim, across)
    known = np.flatnonzero(np.isfinite(places.sum(axis=1)))
    if not known.size:
        return None
    offsets = (places[known] - [x, y]) / np.maximum(np.ptp(places[known], axis=0), 1e-9)
    return int(known[np.linalg.norm(offsets, axis=1).argmin()])


def _places(candidates: Sequence[Candidate], aim: Aim, across: Aim) -> Real:
    """[candidate, x and y]; NaN where it is not known."""
    return np.array([(each.value(across), each.value(aim)) for each in candidates], float).reshape(-1, 2)


def comparison_table(designs: Sequence[Design]) -> FigureTable:
    """The figures and margins that the designs have in common, side by side."""
    columns = []
    for analysis in map(analyze, designs):
        rows = [row for table in figure_tables(analysis, on_screen=True) for row in table.rows if len(row.cells) == 1]
        rows += [Row(f"Margin, {check.name.lower()}", (significant(check.margin, 3),)) for check in analysis.verdict]
        columns.append({row.label: row for row in rows})
    shared = [
        [column[label] for column in columns] for label in columns[0] if all(label in column for column in columns)
    ]
    lines = (Row(same[0].label, tuple(row.cells[0] for row in same), same[0].unit, same[0].help) for same in shared)
    names = tuple(Verbatim(design.name) for design in designs)
    return FigureTable("Figure", names, tuple(line for line in lines if set(line.cells) != {MISSING}))
