"""From plain tables of values to a design of whichever kind they name."""

from collections.abc import Mapping
from typing import Any

from engine.design.errors import DesignError, Problem, nearest
from engine.design.fields import folded
from engine.design.format_number import without_format
from engine.design.model import Design
from engine.design.numerals import plain_characters
from engine.design.parsing import SomeDesign, document_of, edited, validated
from engine.registry import KINDS


def parse_design(document: Mapping[str, Any]) -> Design:
    """Validate nested tables of inputs. Raises DesignError with every problem found."""
    document = without_format(document)
    kind = next((value for key, value in document.items() if folded(key) == "kind"), None)
    family = KINDS.get(plain_characters(kind).strip().lower()) if isinstance(kind, str) else None
    if family is None:
        if kind is not None:
            raise DesignError(Problem("kind", f"must be one of {', '.join(KINDS)} (got {kind!r:.60})"))
        misspelt = [
            Problem(key, "is not a known key; did you mean kind?") for key in document if nearest(key, ["kind"])
        ]
        raise DesignError(*misspelt, Problem("kind", "is required"))
    return validated(family.design_type, document)


def changed(design: SomeDesign, changes: Mapping[str, Any]) -> SomeDesign:
    """A validated copy of `design` with dotted keys set; None returns an input to auto."""
    result: Any = parse_design(edited(document_of(design), changes))
    return result
