"""From plain tables of values to a design of whichever kind they name."""

from collections.abc import Mapping
from typing import Any

from engine.design.bought import Bought
from engine.design.errors import DesignError, Problem, nearest
from engine.design.fields import folded
from engine.design.format_number import without_format
from engine.design.model import Design
from engine.design.numerals import plain_characters
from engine.design.parsing import Document, SomeDesign, document_of, edited, validated, whole_document
from engine.design.service import Rating
from engine.project.bought import bought_design
from engine.registry import KINDS


def parse_design(document: Mapping[str, Any]) -> Design:
    """Validate nested tables of inputs. Raises DesignError with every problem found."""
    document = without_format(document)
    written = next((value for key, value in document.items() if folded(key) == "kind"), None)
    kind = plain_characters(written).strip().lower() if isinstance(written, str) else ""
    family = KINDS.get(kind)
    if family is None:
        if written is not None:
            raise DesignError(Problem("kind", f"must be one of {', '.join(KINDS)} (got {written!r:.60})"))
        misspelt = [
            Problem(key, "is not a known key; did you mean kind?") for key in document if nearest(key, ["kind"])
        ]
        raise DesignError(*misspelt, Problem("kind", "is required"))
    if any(folded(key) == "bought" for key in document):
        return bought_design(family, kind, document)
    return validated(family.design_type, document)


def changed(design: SomeDesign, changes: Mapping[str, Any]) -> SomeDesign:
    """A validated copy of `design` with dotted keys set; None returns an input to auto."""
    result: Any = parse_design(edited(document_of(design), changes))
    return result


def job_of(design: Design) -> Document:
    """The tables that would hold for any other screw in its place."""
    own = ("kind", "bought", "rating", "studies")
    return {key: value for key, value in document_of(design).items() if not (key in own or design.is_geometry(key))}


def as_bought(design: Design, kind: str, bought: Bought, rating: Rating) -> Design:
    """A bought screw for the same job. Raises DesignError."""
    tables = {"bought": bought.model_dump(exclude_none=True), "rating": rating.model_dump(exclude_none=True)}
    # The name and the description spoke of the screw that goes.
    return parse_design({"kind": kind, **tables, **edited(job_of(design), {"name": None, "description": None})})


def as_own_design(design: Design) -> Design:
    """The assumed geometry of a bought screw as a design to go on with. The catalogue's ratings do not hold for it."""
    return parse_design(edited(whole_document(design), {"bought": None, "rating": None}))
