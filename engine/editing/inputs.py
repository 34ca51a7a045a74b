"""The inputs that can be edited: those of a file, and the lead."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from engine.design.fields import FieldSpec, Table, field_specs, length
from engine.design.inputs import value_of
from engine.design.linking import LEAD
from engine.design.model import Design
from engine.design.parsing import parse_table
from engine.registry import family_of


class Travel(Table):
    lead: float = length("Lead", "The travel in one turn. It stays when the diameter or the starts change.")


def editable_specs(design: Design) -> Mapping[str, FieldSpec]:
    return field_specs(type(design)) if design.is_bought else _specs_with_lead(type(design))


@cache
def _specs_with_lead(model: type[Design]) -> dict[str, FieldSpec]:
    return field_specs(model) | field_specs(Travel)


def input_value(design: Design, key: str) -> Any:
    """None if it is on auto."""
    return family_of(design).linking.lead(design) if key == LEAD else value_of(design, key)


def read_lead(value: Any) -> float:
    """Raises DesignError."""
    return parse_table(Travel, {} if value is None else {LEAD: value}).lead
