"""The families that there are. Shared code reaches them only through here."""

from importlib import import_module
from typing import Any

from engine.analysis.bought import as_catalogued
from engine.analysis.result import Analysis
from engine.design.model import Design
from engine.family import Family

_FOLDERS = ("roller", "ball")  # of engine/families

FAMILIES: tuple[Family[Any, Any], ...] = tuple(
    import_module(f"engine.families.{name}.family").FAMILY for name in _FOLDERS
)
KINDS = {kind: family for family in FAMILIES for kind in family.kinds}
KIND_TITLES = {kind: family.kinds[kind] for kind, family in KINDS.items()}
SIZING_METHODS = {method.name: method for family in FAMILIES for method in family.advice.sizing_methods}
USUAL_BOUGHT_KIND = next(filter(None, (family.advice.usual_bought_kind for family in FAMILIES)))


def family_of(design: Design) -> Family[Any, Any]:
    return KINDS[design.kind]


def analyze(design: Design) -> Analysis:
    """Analyse a design. One that interferes or cannot be assembled gives findings, not an exception."""
    if type(design) not in (family.design_type for family in FAMILIES):
        raise TypeError(f"analyze needs a design from load or parse_design, not {type(design).__name__}")
    analysis: Analysis = family_of(design).analyze(design)
    return as_catalogued(analysis) if design.is_bought else analysis
