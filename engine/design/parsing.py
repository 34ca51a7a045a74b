"""From plain tables of values to a validated design, and back."""

import copy
import difflib
from collections.abc import Mapping
from typing import Any, TypeAlias, TypeVar

from pydantic import ValidationError

from engine.design.errors import DesignError, Problem
from engine.design.fields import Table, field_specs, table_type
from engine.design.inputs import Inputs
from engine.design.model import Design
from engine.design.roller_screw import RollerScrewDesign
from engine.design.rules import broken_rules

Document: TypeAlias = dict[str, Any]
SomeDesign = TypeVar("SomeDesign", bound=Design)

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
    "model_type": "must be a table",
    "tuple_type": "must be a list",
}


def parse_design(document: Mapping[str, Any]) -> RollerScrewDesign:
    """Validate nested tables of inputs. Raises DesignError with every problem found."""
    try:
        design = RollerScrewDesign.model_validate(document)
    except ValidationError as error:
        errors = error.errors()
        # With the wrong kind, complaints about the other keys would only mislead.
        wrong_kind = [e for e in errors if e["loc"] == ("kind",) and e["type"] == "literal_error"]
        raise DesignError(*(_problem(RollerScrewDesign, e) for e in wrong_kind or errors)) from None
    if problems := broken_rules(Inputs(design)):
        raise DesignError(*problems)
    return design


def document_of(design: Design) -> Document:
    """The inputs that were given, as nested tables. What was omitted stays omitted."""
    return design.model_dump(mode="json", exclude_unset=True, exclude_none=True)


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


def changed(design: SomeDesign, changes: Mapping[str, Any]) -> SomeDesign:
    """A validated copy of `design` with dotted keys set; None returns an input to auto."""
    result: Any = parse_design(edited(document_of(design), changes))
    return result


def nearest(word: str, known: Any) -> str:
    """A suggestion to append to a complaint about an unknown name."""
    matches = difflib.get_close_matches(word.lower(), list(known), n=1)
    return f"; did you mean {matches[0]}?" if matches else ""


def _problem(model: type[Table], error: Any) -> Problem:
    location = error["loc"]
    key = "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in location).lstrip(".")
    owner = model
    for step in location[:-1]:
        if isinstance(step, str):
            owner = table_type(owner.model_fields[step].annotation) or owner
    kind = error["type"]
    if kind == "extra_forbidden":
        return Problem(key, "is not a known key" + nearest(location[-1], owner.model_fields))
    if kind in ("greater_than_equal", "less_than_equal"):
        cause = f"must be from {field_specs(owner)[location[-1]].range_text}"
    elif kind == "literal_error":
        cause = f"must be {error['ctx']['expected']}"
    elif kind == "value_error":
        return Problem(key, str(error["ctx"]["error"]))
    else:
        cause = _CAUSES.get(kind, error["msg"])
    return Problem(key, cause if kind == "missing" else f"{cause} (got {error['input']!r:.60})")
