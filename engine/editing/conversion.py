"""Making a design one of another family."""

from typing import Any

from engine.design.errors import DesignError, Problem
from engine.design.fields import FieldSpec, field_specs
from engine.design.inputs import value_of
from engine.design.linking import HAND, LEAD, STARTS, Values
from engine.design.model import Design
from engine.design.numerals import plain_characters
from engine.design.parsing import Document, document_of, edited, parse_table
from engine.editing.fitting import NoFitError, fitted
from engine.registry import KINDS, family_of

_OWN_TO_A_FAMILY = ("kind", "pitch")  # of the inputs that every design has
_MOST_LAYOUTS = 2


def known_kind(value: Any) -> str:
    """Raises DesignError."""
    kind = plain_characters(value).strip().lower() if isinstance(value, str) else ""
    if kind not in KINDS:
        raise DesignError(Problem("kind", f"must be one of {', '.join(KINDS)} (got {value!r:.60})"))
    return kind


def _in_new_terms(design: Design, held: Values) -> Values:
    """The held values, with the diameter under the key that the new family has for it."""
    old, new = family_of(design).linking.diameter, KINDS[held["kind"]].linking.diameter
    known = _specs_of(held["kind"])
    lost = [key for key in held if key not in (*known, old, LEAD) and key in field_specs(type(design))]
    if lost:
        raise NoFitError(f"That kind has no {' or '.join(lost)}.")
    return {new: held.get(old, value_of(design, old))} | {key: value for key, value in held.items() if key != old}


def in_other_family(design: Design, held: Values) -> Design:
    """Laid out afresh, with the tables that every kind has. Raises NoFitError, or DesignError for a bad value."""
    kind, held = held["kind"], _in_new_terms(design, held)
    family = KINDS[kind]
    stated = {key: value for key, value in held.items() if key != LEAD}
    layouts = family.advice.layouts(kind, 1.0, 0.2)  # any, to read the values by
    typed = parse_table(family.design_type, edited(_common_tables(design) | layouts[0], stated))
    specs, diameter = _specs_of(kind), value_of(typed, family.linking.diameter)
    held = {**held, **{key: value_of(typed, key) for key in stated if key in specs and stated[key] is not None}}
    lead = held.get(LEAD) or held.get("pitch", design.pitch) * value_of(typed, STARTS)
    failures = []
    for layout in family.advice.layouts(kind, diameter, lead)[:_MOST_LAYOUTS]:
        try:
            start = parse_table(family.design_type, _with_materials(design, _common_tables(design) | layout))
            return fitted(start, {HAND: value_of(design, HAND), **held}, inherits_faults=False)
        except (DesignError, NoFitError) as failure:
            failures.append(str(failure))
    raise NoFitError(failures[0])


def _specs_of(kind: str) -> dict[str, FieldSpec]:
    model: type[Design] = KINDS[kind].design_type
    return field_specs(model)


def _common_tables(design: Design) -> Document:
    common = Design.model_fields.keys() - _OWN_TO_A_FAMILY
    return {name: table for name, table in document_of(design).items() if name in common}


def _with_materials(design: Design, document: Document) -> Document:
    """Each part takes the material of the one in its place, counted from the screw outwards."""
    parts = parse_table(KINDS[document["kind"]].design_type, document).parts
    named = {
        f"{new}.material": value_of(design, f"{old}.material") for new, old in zip(parts, design.parts, strict=False)
    }
    return edited(document, named)
