"""What is wrong with a design, by how much, and what to change."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias, get_args

Severity: TypeAlias = Literal["error", "warning", "note"]


@dataclass(frozen=True)
class Finding:
    severity: Severity
    code: str
    field: str  # the dotted key of the input to look at first
    message: str
    follows: int | None = None  # the place of its first cause among the findings, counted from 0


def gravest_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda finding: get_args(Severity).index(finding.severity)))


def cause_first(findings: Iterable[Finding], explains: Callable[[Finding, Finding], bool]) -> tuple[Finding, ...]:
    """Each first cause, and straight after it all that follows from it. The group with the gravest finding leads.

    `explains(cause, consequence)` must not run in a circle.
    """
    listed = gravest_first(findings)

    def first_cause(place: int) -> int:
        cause = next((other for other in range(len(listed)) if explains(listed[other], listed[place])), None)
        return place if cause is None else first_cause(cause)

    groups: dict[int, list[Finding]] = {}
    for place, finding in enumerate(listed):
        consequences = groups.setdefault(cause := first_cause(place), [])
        if cause != place:
            consequences.append(finding)
    ordered: list[Finding] = []
    for cause, consequences in groups.items():
        ordered += [listed[cause], *(replace(finding, follows=len(ordered)) for finding in consequences)]
    return tuple(ordered)
