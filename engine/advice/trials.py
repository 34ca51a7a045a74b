"""Designs of one kind in any size, each analysed once for a job."""

from collections.abc import Callable
from typing import NamedTuple

from engine.advice.candidate import Candidate
from engine.advice.job import Job
from engine.analysis.result import Analysis
from engine.design.errors import DesignError
from engine.design.series import series
from engine.editing.names import usual_name
from engine.presentation.verdict_table import in_sentence
from engine.project.documents import parse_design
from engine.registry import KINDS, analyze

_FAULTS_THAT_SIZE_CURES = ("ellipse-overrun", "pressure-limit")
_NEEDED_CHECKS = ("Static load", "Contact pressure", "Life")


class Size(NamedTuple):
    diameter: float
    lead: float
    length: float  # as the family's `lengthened` takes it


class Trials:
    """`on_trial` is called before each analysis."""

    def __init__(self, job: Job, kind: str, on_trial: Callable[[], None]) -> None:
        self.job, self.kind, self._on_trial = job, kind, on_trial
        self.advice = KINDS[kind].advice
        self.diameters: list[float] = series(self.advice.stock_diameters)
        self.leads: list[float] = series("search_leads")
        self.made: dict[Size, Candidate | None] = {}

    def at(self, size: Size) -> Candidate | None:
        """None if that size is no valid design."""
        if size not in self.made:
            self._on_trial()
            try:
                self.made[size] = self._candidate(size)
            except DesignError:
                self.made[size] = None
        return self.made[size]

    def _candidate(self, size: Size) -> Candidate:
        diameter, lead = float(size.diameter), float(size.lead)
        layout = self.advice.lengthened(self.advice.layouts(self.kind, diameter, lead)[0], size.length)
        name = usual_name(self.kind, diameter, lead)
        tables = self.job.tables(lead, self.job.span(layout.loaded_length, diameter))
        analysis = analyze(parse_design({"name": name, **layout.document, **tables}))
        return Candidate(
            name=f"{name}, {layout.description}",
            kind=self.kind,
            origin="stock" if diameter in self.diameters and lead in self.leads else "special",
            screw_diameter=diameter,
            lead=lead,
            outer_diameter=analysis.bulk.outer_diameter,
            nut_length=analysis.bulk.nut_length,
            length=analysis.bulk.length,
            mass=analysis.bulk.mass,
            results=analysis,
            design=lambda: analysis.design,
            limits=self.job.limits,
            fault=_fault(analysis),
            unchecked=_unchecked(analysis),
            pitch=analysis.design.pitch,
        )


def has_errors(candidate: Candidate) -> bool:
    return isinstance(candidate.results, Analysis) and candidate.results.has_errors


def lacks_data(candidate: Candidate) -> bool:
    """No size cures that."""
    return isinstance(candidate.results, Analysis) and bool(_missing_check(candidate.results))


def _fault(analysis: Analysis) -> str:
    faults = (each for each in analysis.findings if each.severity == "error" or each.code in _FAULTS_THAT_SIZE_CURES)
    return _missing_check(analysis) or next((finding.message for finding in faults), "")


def _unchecked(analysis: Analysis) -> tuple[str, ...]:
    """Without a life that nobody asked for."""
    names = (check.name for check in analysis.verdict if check.status == "not checked")
    return tuple(in_sentence(name) for name in names if name != "Life" or analysis.design.duty.life)


def _missing_check(analysis: Analysis) -> str:
    for check in analysis.verdict:
        is_asked = check.name != "Life" or (analysis.design.duty.life and not analysis.rating.dynamic)
        if check.name in _NEEDED_CHECKS and check.capacity is None and is_asked:
            way_out = " Require no life, to size for strength alone." if check.name == "Life" else ""
            return f"{check.name} cannot be checked: {check.governs}.{way_out}"
    return ""
