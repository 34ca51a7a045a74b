"""The cures worth offering for each finding. Each has been tried, and has removed its finding."""

from dataclasses import dataclass

from engine.analysis.finding import Finding
from engine.analysis.result import Analysis
from engine.design.errors import DesignError
from engine.design.model import Design
from engine.registry import family_of


@dataclass(frozen=True)
class Offer:
    label: str
    design: Design


def offers_for(analysis: Analysis) -> dict[Finding, list[Offer]]:
    advice = family_of(analysis.design).advice
    offers: dict[Finding, list[Offer]] = {}
    for finding in analysis.findings:
        for label, cure in advice.cures(analysis, finding):
            try:
                cured = cure()
            except DesignError:
                continue
            if all((left.code, left.field) != (finding.code, finding.field) for left in advice.quick_findings(cured)):
                offers.setdefault(finding, []).append(Offer(label, cured))
    return offers
