"""The families that there are. Shared code reaches them only through here."""

from dataclasses import replace
from importlib import import_module
from typing import Any

from engine.analysis.bought import as_catalogued
from engine.analysis.inspection import Inspections
from engine.analysis.result import Analysis
from engine.design.model import Design
from engine.family import Family
from engine.shop.inspection import inspection_findings, inspections_of, is_inspected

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
    if design.is_bought:
        return as_catalogued(analysis)
    analysis = replace(analysis, inspector=_inspections)
    if is_inspected(design) and (findings := tuple(inspection_findings(analysis))):
        return replace(analysis, findings=(*analysis.findings, *findings))
    return analysis


def _inspections(analysis: Analysis) -> Inspections:
    return inspections_of(family_of(analysis.design).shop, analysis)
