"""Names that state a screw's size, and so can become untrue."""

import re

from engine.design.inputs import value_of
from engine.design.model import Design
from engine.project.documents import changed
from engine.registry import family_of


def usual_name(kind: str, diameter: float, lead: float) -> str:
    return f"{_size_text(diameter, lead)} {kind}"


def renamed(old: Design, new: Design) -> Design:
    """A name that the program gave follows the size and the kind. One of the user's own stays."""
    is_given = re.fullmatch(re.escape(usual_name(old.kind, *size_of(old))) + r"(, [\d.]+ (teeth|turns))?", new.name)
    is_another = (old.kind, size_of(old)) != (new.kind, size_of(new))
    return changed(new, {"name": usual_name(new.kind, *size_of(new))}) if is_given and is_another else new


def outdated_size(old: Design, new: Design) -> str:
    """The earlier size, if the name still states it."""
    size = _size_text(*size_of(old))
    is_stated = re.search(rf"(?<![\d.]){re.escape(size)}(?!\.?\d)", new.name)
    return size if is_stated and size != _size_text(*size_of(new)) else ""


def size_of(design: Design) -> tuple[float, float]:
    """Diameter and lead."""
    linking = family_of(design).linking
    return design.bought.diameter or value_of(design, linking.diameter), design.bought.lead or linking.lead(design)


def _size_text(diameter: float, lead: float) -> str:
    return f"{diameter:g} x {lead:g}"
