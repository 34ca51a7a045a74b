"""Findings on stated tolerances."""

from collections.abc import Iterator

from engine.analysis.finding import Finding
from engine.analysis.left_out import keys_of, left_out
from engine.design.model import Design
from engine.design.tolerances import CommonTolerances
from engine.rounding import rounded


def tolerance_findings(design: Design, tolerances: CommonTolerances) -> Iterator[Finding]:
    consequence = "Only the Monte Carlo samples, the drawings and the limits for inspection use {keys}."
    yield from left_out(design, keys_of(design, "tolerances"), consequence)
    if (grade := tolerances.grade) and tolerances.lead_limit > grade.lead_tolerance * (1 + 1e-9):
        message = (
            f"A lead tolerance of {tolerances.lead_limit} mm/m is wider than the {grade.lead_tolerance} mm/m of "
            f"{grade.title}, and the drawings give both. Leave it on auto, or choose a coarser grade."
        )
        yield Finding("warning", "lead-grade", "tolerances.lead", rounded(message, 3))
