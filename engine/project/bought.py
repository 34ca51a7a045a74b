"""A bought screw as a design: the catalogue's figures, around an inner geometry of usual proportions."""

from collections.abc import Mapping
from typing import Any

from engine.design.bought import Bought
from engine.design.errors import DesignError, Problem
from engine.design.fields import Table, folded
from engine.design.model import Design
from engine.design.parsing import parse_table
from engine.design.rules import broken_rules
from engine.family import Family


class _BoughtAlone(Table):
    """The table is read before the rest, which needs the geometry that follows from it."""

    bought: Bought


def bought_design(family: Family[Any, Any], kind: str, document: Mapping[str, Any]) -> Design:
    """Raises DesignError with every problem found."""
    model: type[Design] = family.design_type
    if inner := [key for key in document if model.is_geometry(folded(key))]:
        cause = "does not go with [bought], which stands for the pitch and the parts; remove one or the other"
        raise DesignError(*(Problem(key, cause) for key in inner))
    table = {key: value for key, value in document.items() if folded(key) == "bought"}
    diameter, lead = _size(parse_table(_BoughtAlone, table).bought)
    for layout in family.advice.layouts(kind, diameter, lead):
        geometry = {key: value for key, value in layout.items() if model.is_geometry(key)}
        try:
            design = parse_table(model, {**document, **geometry})
        except DesignError as error:
            problems = list(error.problems)
        else:
            problems = broken_rules(design)
            if not problems:
                return design
        if stated := [problem for problem in problems if not model.is_geometry(problem.field.partition(".")[0])]:
            raise DesignError(*stated)
    cause = f"{lead:g} mm gives no {kind} mechanism on a screw of {diameter:g} mm; check the two, and their units"
    raise DesignError(Problem("bought.lead", cause))


def _size(bought: Bought) -> tuple[float, float]:
    """Diameter and lead. Raises DesignError."""
    if bought.diameter is None or bought.lead is None:
        missing = [name for name in ("diameter", "lead") if getattr(bought, name) is None]
        raise DesignError(*(Problem(f"bought.{name}", "is required") for name in missing))
    if bought.root_diameter and bought.root_diameter >= bought.diameter:
        cause = f"must be less than the diameter, {bought.diameter:g} mm (got {bought.root_diameter:g})"
        raise DesignError(Problem("bought.root_diameter", cause))
    return bought.diameter, bought.lead
