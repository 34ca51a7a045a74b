"""What is wrong with a design, by how much, and what to change."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

from engine.design.fields import field_specs
from engine.design.inputs import value_of
from engine.design.model import Design

Severity: TypeAlias = Literal["error", "warning", "note"]


@dataclass(frozen=True)
class Finding:
    severity: Severity
    code: str
    field: str  # the dotted key of the input to look at first
    message: str


def gravest_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda finding: get_args(Severity).index(finding.severity)))


def unanalysed_inputs(design: Design) -> Iterator[Finding]:
    """Keys of the file format that are set but that no result takes into account."""
    keys = [
        key
        for key, spec in field_specs(type(design)).items()
        if not spec.analysed and value_of(design, key) != spec.default
    ]
    if design.duty.steps:
        keys.append("duty.steps")
    if keys:
        message = f"These inputs are kept in the project but enter no result: {', '.join(keys)}."
        yield Finding("warning", "not-analysed", keys[0], message)
