"""What a report is to hold."""

from collections.abc import Iterable
from dataclasses import dataclass

from engine.design.errors import DesignError, Problem, nearest
from engine.design.model import Design
from engine.presentation.units import Units

# Each by its name on the command line. The heading and the verdict are in every report.
SECTIONS = {
    "picture": "Picture",
    "summary": "Key figures and checks",
    "findings": "Findings",
    "inputs": "Inputs",
    "results": "Results",
    "engagement": "Engagement",
    "loads": "Loads",
    "duty": "Duty, stroke and motor",
    "manufacture": "Relief, tolerances and assembly",
    "methods": "Methods and their limits",
}


@dataclass(frozen=True)
class ReportOptions:
    sections: frozenset[str] = frozenset(SECTIONS)
    units: Units = "metric"
    baseline: Design | None = None  # which adds the comparison


def known_sections(field: str, names: Iterable[str]) -> frozenset[str]:
    """Raises DesignError, naming `field`."""
    chosen = [name.strip().lower() for name in names if name.strip()]
    for name in chosen:
        if name not in SECTIONS:
            hint = nearest(name, SECTIONS) or f"; there are {', '.join(SECTIONS)}"
            raise DesignError(Problem(field, f"{name!r:.40} is not a section{hint}"))
    return frozenset(chosen)
