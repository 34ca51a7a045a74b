"""Searching all kinds for designs that do a job.

For each kind and proportion it finds the smallest screw that passes every check. A failed check tells by how much
the screw must grow, so most sizes are skipped.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from engine.analysis.result import Analysis
from engine.design.errors import DesignError, Problem
from engine.design.inputs import value_of
from engine.design.parsing import Document, edited
from engine.design.requirements import Requirements
from engine.design.series import nearest_size, series
from engine.presentation.tables import MISSING, FigureTable, Row, significant
from engine.progress import Progress, unwatched
from engine.project.documents import parse_design
from engine.registry import KINDS, analyze
from engine.sizing.verdict import tightest
from engine.summary.figure_tables import figure_tables

# Each margin grows at most as this power of the diameter, when the lead grows in step.
_GROWTH = {
    "Static load": 2.3,
    "Contact pressure": 2.3,
    "Life": 8,
    "Buckling": 4.3,
    "Critical speed": 2.5,
    "Screw stress": 2.3,
}
_FAULTS_THAT_SIZE_CURES = ("ellipse-overrun", "pressure-limit", "check-failed")

COLUMNS = {
    "Screw (mm)": "screw_diameter",
    "Lead (mm)": "lead",
    "Outside (mm)": "analysis.bulk.outer_diameter",
    "Nut (mm)": "analysis.bulk.nut_length",
    "Length (mm)": "analysis.bulk.length",
    "Mass (kg)": "analysis.bulk.mass",
    "rpm": "analysis.duty.mean_speed",
    "Life (h)": "analysis.duty.life_hours",
    "Efficiency": "analysis.drive.efficiency",
    "Margin": "margin",
}


@dataclass(frozen=True)
class Candidate:
    analysis: Analysis
    screw_diameter: float
    lead: float

    @property
    def margin(self) -> float | None:
        worst = tightest(self.analysis.verdict)
        return worst.margin if worst else None


@dataclass(frozen=True)
class Search:
    candidates: tuple[Candidate, ...]  # slimmest first
    obstacle: str  # if there are none: the requirement that is in the way


def search_designs(needs: Requirements, kinds: Sequence[str] = tuple(KINDS), progress: Progress = unwatched) -> Search:
    if needs.stroke is None:
        raise DesignError(Problem("stroke", "is required for a search"))
    proportions = [
        (kind, *shape)
        for kind in kinds
        for shape in product(KINDS[kind].advice.search_lead_ratios, KINDS[kind].advice.search_lengths)
    ]
    last_tries: dict[str, Candidate] = {}
    for done, proportion in enumerate(proportions):
        for tried in _grow(needs, *proportion):
            progress(done / len(proportions))
            if _is_sound(tried) or tried.analysis.design.name not in last_tries:
                last_tries[tried.analysis.design.name] = tried
    sound = [candidate for candidate in last_tries.values() if _is_sound(candidate)]
    fitting = [candidate for candidate in sound if not _excesses(candidate, needs)]
    fitting.sort(key=lambda candidate: (candidate.analysis.bulk.outer_diameter, candidate.analysis.bulk.mass or 0))
    return Search(tuple(fitting), "" if fitting else _obstacle(needs, sound, list(last_tries.values())))


def candidates_table(search: Search) -> FigureTable:
    rows = (
        Row(candidate.analysis.design.kind, tuple(significant(value_of(candidate, key), 3) for key in COLUMNS.values()))
        for candidate in search.candidates
    )
    return FigureTable("Kind", tuple(COLUMNS), tuple(rows), search.obstacle)


def comparison_table(analyses: Sequence[Analysis]) -> FigureTable:
    """The figures and margins that the designs have in common, side by side."""
    columns = []
    for analysis in analyses:
        rows = [row for table in figure_tables(analysis, on_screen=True) for row in table.rows if len(row.cells) == 1]
        rows += [Row(f"Margin, {check.name.lower()}", (significant(check.margin, 3),)) for check in analysis.verdict]
        columns.append({row.label: row for row in rows})
    shared = [
        [column[label] for column in columns] for label in columns[0] if all(label in column for column in columns)
    ]
    lines = (Row(same[0].label, tuple(row.cells[0] for row in same), same[0].unit, same[0].help) for same in shared)
    names = tuple(analysis.design.name for analysis in analyses)
    return FigureTable("Figure", names, tuple(line for line in lines if set(line.cells) != {MISSING}))


def _grow(needs: Requirements, kind: str, lead_ratio: float, length: int) -> Iterator[Candidate]:
    """Ever larger screws of one proportion, up to the first that is sound."""
    least, largest = math.sqrt(needs.largest_force / 250), series("search_diameters")[-1]
    for diameter in series("search_diameters"):
        lead = nearest_size("search_leads", lead_ratio * diameter)
        too_fast = needs.max_speed and 60 * needs.speed / lead > needs.max_speed
        if (diameter < least or too_fast) and diameter < largest:
            continue
        try:
            tried = Candidate(analyze(parse_design(_document(needs, kind, diameter, lead, length))), diameter, lead)
        except DesignError:
            continue
        yield tried
        shortfalls = {check.name: check.margin or 1 for check in tried.analysis.verdict if check.status == "failed"}
        # The speed factor hardly changes along a proportion, so a clear miss ends it.
        if _is_sound(tried) or tried.analysis.has_errors or shortfalls.get("Speed factor", 1) < 0.7:
            return
        least = diameter * max(
            (margin ** (-1 / _GROWTH[name]) for name, margin in shortfalls.items() if name in _GROWTH), default=1
        )


def _document(needs: Requirements, kind: str, diameter: float, lead: float, length: int) -> Document:
    advice = KINDS[kind].advice
    layout = advice.lengthened(advice.layouts(kind, diameter, lead)[0], length)
    span = math.ceil((needs.stroke or 0) + layout.loaded_length + diameter)
    name = f"{diameter:g} x {lead:g} {kind}, {layout.description}"
    return edited(layout.document, needs.as_inputs(lead) | {"name": name, "mounting.span": span})


def _is_sound(candidate: Candidate) -> bool:
    analysis = candidate.analysis
    faulty = analysis.has_errors or any(finding.code in _FAULTS_THAT_SIZE_CURES for finding in analysis.findings)
    return not faulty and all(check.status == "passed" or check.name == "Speed factor" for check in analysis.verdict)


def _excesses(candidate: Candidate, needs: Requirements) -> dict[str, tuple[float, float, str]]:
    """The limits of space and speed that a candidate passes: what it needs, what is allowed, and the unit."""
    bulk, speed = candidate.analysis.bulk, 60 * needs.speed / candidate.lead
    limits = {
        "largest diameter": (bulk.outer_diameter, needs.max_diameter, "mm"),
        "largest length": (bulk.length, needs.max_length, "mm"),
        "highest motor speed": (speed, needs.max_speed, "rpm"),
    }
    return {name: (value, limit, unit) for name, (value, limit, unit) in limits.items() if limit and value > limit}


def _obstacle(needs: Requirements, sound: list[Candidate], tried: list[Candidate]) -> str:
    if sound:
        closest = min(
            sound,
            key=lambda each: (len(over := _excesses(each, needs)), max(v / limit for v, limit, _ in over.values())),
        )
        over = _excesses(closest, needs)
        needed = " and ".join(f"{value:.4g} {unit}" for value, _, unit in over.values())
        return (
            f"No design passes. In the way: the {' and the '.join(over)}. "
            f"The closest, {closest.analysis.design.name}, needs {needed}."
        )
    rated = [(candidate, worst) for candidate in tried if (worst := tightest(candidate.analysis.verdict))]
    if not rated:
        return "No design passes. In the way: the force, for which no valid geometry was found."
    # A check that no size passes is in the way, even where another is missed by more.
    always = set.intersection(*({c.name for c in each.analysis.verdict if c.status == "failed"} for each, _ in rated))
    if name := next((name for name in ("Speed factor", *sorted(always)) if name in always), None):
        rated = [(each, next(check for check in each.analysis.verdict if check.name == name)) for each, _ in rated]
    closest, worst = max(rated, key=lambda pair: pair[1].margin or 0)
    blamed = {
        "Life": "life",
        "Buckling": "stroke under this force",
        "Critical speed": "speed over this stroke",
        "Speed factor": "speed",
    }
    return (
        f"No design passes. In the way: the {blamed.get(worst.name, 'peak force')}. The closest, "
        f"{closest.analysis.design.name}, has a margin of {worst.margin:.2g} on {worst.name.lower()}."
    )
