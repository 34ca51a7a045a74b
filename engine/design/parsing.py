"""From plain tables of values to a validated design of a known family, and back."""

import copy
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias, TypeVar

from pydantic import ValidationError

from engine.design.errors import DesignError, Problem, nearest
from engine.design.fields import Table, field_specs, table_type
from engine.design.model import Design
from engine.design.rules import broken_rules

Document: TypeAlias = dict[str, Any]
SomeTable = TypeVar("SomeTable", bound=Table)
SomeDesign = TypeVar("SomeDesign", bound=Design)

_MOST_PROBLEMS = 30
_CAUSES = {
    "missing": "is required",
    "float_parsing": "must be a number",
    "float_type": "must be a number",
    "finite_number": "must be a finite number",
    "int_parsing": "must be a whole number",
    "int_type": "must be a whole number",
    "int_from_float": "must be a whole number",
    "string_type": "must be text",
    "bool_type": "must be true or false",
    "bool_parsing": "must be true or false",
    "dict_type": "must be a table",
    "model_type": "must be a table",
    "tuple_type": "must be a list",
}


def validated(model: type[SomeDesign], document: Mapping[str, Any]) -> SomeDesign:
    """Raises DesignError with every problem found."""
    design = parse_table(model, document)
    if problems := broken_rules(design):
        raise DesignError(*problems)
    return design


def revised(design: SomeDesign, changes: Mapping[str, Any]) -> SomeDesign:
    """A validated copy within the same family, with dotted keys set; None returns an input to auto."""
    if design.is_bought:
        shaping = ("kind", "pitch", "bought", *design.parts, *design.computed_tables)
        for key, value in changes.items():
            if value is not None and key.partition(".")[0] in shaping:
                raise DesignError(Problem(key, "cannot be changed in a bought screw, whose inner geometry is assumed"))
    return validated(type(design), edited(whole_document(design), changes))


def parse_table(model: type[SomeTable], document: Mapping[str, Any]) -> SomeTable:
    try:
        return model.model_validate(document)
    except ValidationError as error:
        # A misspelt key explains a missing one, so it comes first.
        errors = sorted(error.errors()[:_MOST_PROBLEMS], key=lambda each: each["type"] != "extra_forbidden")
        raise DesignError(*(_problem(model, each) for each in errors)) from None


def document_of(design: Design) -> Document:
    """The inputs that were given, as nested tables. What was omitted stays omitted."""
    document = whole_document(design)
    if design.is_bought:
        return {key: value for key, value in document.items() if not design.is_geometry(key)}
    return document


def whole_document(design: Design) -> Document:
    """With the geometry that is assumed for a bought screw."""
    document = design.model_dump(mode="json", exclude_unset=True, exclude_none=True)
    return {key: value for key, value in document.items() if value != {}}


def edited(document: Document, changes: Mapping[str, Any]) -> Document:
    """A copy with dotted keys set; None removes a key."""
    result = copy.deepcopy(document)
    for key, value in changes.items():
        group, _, name = key.rpartition(".")
        table = result.setdefault(group, {}) if group else result
        if value is not None:
            table[name] = value
            continue
        table.pop(name, None)
        if group and not table:
            del result[group]
    return result


def declared_hint(model: type[Table], location: Sequence[Any]) -> str:
    """What to write in place of a key that people expect, if its table or the design says so."""
    return (model.key_hints | _owner(model, location).key_hints).get(location[-1], "")


def _owner(model: type[Table], location: Sequence[Any]) -> type[Table]:
    """The table in which the last step of `location` stands."""
    owner = model
    for step in location[:-1]:
        if step in owner.model_fields:
            owner = table_type(owner.model_fields[step].annotation) or owner
    return owner


def _problem(model: type[Table], error: Any) -> Problem:
    location = error["loc"]
    key = "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in location).lstrip(".")
    owner = _owner(model, location)
    kind = error["type"]
    if kind == "extra_forbidden":
        if instead := declared_hint(model, location):
            return Problem(key, f"is not a known key; {instead}")
        elsewhere = [other for other in field_specs(model) if other.rpartition(".")[2] == location[-1]]
        hint = f"; did you mean {' or '.join(elsewhere)}?" if elsewhere else nearest(location[-1], owner.model_fields)
        return Problem(key, f"is not a known key{hint}")
    if kind in ("greater_than_equal", "less_than_equal"):
        cause = f"must be from {field_specs(owner)[location[-1]].range_text}"
    elif kind == "literal_error":
        cause = f"must be {error['ctx']['expected']}"
    elif kind == "too_long":
        return Problem(
            key, f"has {error['ctx']['actual_length']} entries, and the limit is {error['ctx']['max_length']}"
        )
    elif kind == "value_error":
        return Problem(key, str(error["ctx"]["error"]))
    else:
        cause = _CAUSES.get(kind, error["msg"])
    return Problem(key, cause if kind == "missing" else f"{cause} (got {error['input']!r:.60})")
