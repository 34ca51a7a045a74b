"""The cures worth offering for each finding. Each has been tried, and has removed its finding."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain

from engine.analysis.finding import Finding
from engine.analysis.result import Analysis
from engine.design.errors import DesignError
from engine.design.model import Design
from engine.editing.differences import Difference, differences
from engine.editing.linked import leads_others, refitted
from engine.family import Cure
from engine.registry import family_of


@dataclass(frozen=True)
class Offer:
    label: str
    design: Design
    changes: tuple[Difference, ...]


def offers_for(analysis: Analysis) -> dict[Finding, list[Offer]]:
    advice = family_of(analysis.design).advice
    offers: dict[Finding, list[Offer]] = {}
    for finding in analysis.findings:
        for label, cure in chain(_refitting(analysis, finding), advice.cures(analysis, finding)):
            try:
                cured = cure()
            except DesignError:
                continue
            if all((left.code, left.field) != (finding.code, finding.field) for left in advice.quick_findings(cured)):
                offers.setdefault(finding, []).append(Offer(label, cured, tuple(differences(analysis.design, cured))))
    return offers


def _refitting(analysis: Analysis, finding: Finding) -> Iterator[Cure]:
    """For a mismatch between the parts: the one cure that is sure to keep the screw's diameter and the lead."""
    if finding.severity != "note" and finding.follows is None and leads_others(analysis.design, finding.field):
        yield "Fit the parts to the screw", partial(refitted, analysis.design)
