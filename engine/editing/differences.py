"""What a change does to the inputs, old beside new."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from engine.design.fields import Table
from engine.design.inputs import value_of
from engine.design.linking import LEAD
from engine.design.model import Design
from engine.editing.inputs import editable_specs, input_value
from engine.registry import family_of

_CATALOGUE_VALUES = (
    "rating.dynamic",
    "rating.static",
    "rating.efficiency",
    "rating.drag_torque",
    "bought.root_diameter",
    "bought.inertia",
)
BOUGHT_SIZE = ("bought.diameter", "bought.lead")


@dataclass(frozen=True)
class Difference:
    """A value is None on auto, and ABSENT where the design has no such input."""

    key: str
    label: str
    unit: str
    old: Any
    new: Any


ABSENT = "–"


def differences(old: Design, new: Design) -> list[Difference]:
    """The lead first, then in the order of the keys. Between families, the screw's diameter counts as one input."""
    stated = {LEAD, *_stated_keys(old), *_stated_keys(new)}
    before, after = _inputs(old, stated), _inputs(new, stated)
    diameter = family_of(new).linking.diameter
    before[diameter] = before.pop(family_of(old).linking.diameter, ABSENT)
    specs = {**editable_specs(old), **editable_specs(new)}
    found = []
    for key in dict.fromkeys([LEAD, *after, *before]):
        was, now = before.get(key, ABSENT), after.get(key, ABSENT)
        unstated = (ABSENT, None, ()) if key not in specs else (ABSENT, None, (), specs[key].default)
        if not _same(was, now) and not (ABSENT in (was, now) and was in unstated and now in unstated):
            found.append(Difference(key, specs[key].full_label, specs[key].unit, was, now))
    return found + _study_differences(old, new)


def stated_catalogue_values(design: Design) -> list[str]:
    """The keys of the figures that hold for one screw only."""
    return [key for key in _CATALOGUE_VALUES if value_of(design, key)]


def kept_catalogue_values(old: Design, new: Design) -> list[str]:
    """The keys of those that were stated for one screw and now stand for another."""
    kept = [key for key in stated_catalogue_values(new) if value_of(new, key) == value_of(old, key)]
    return kept if kept and any(_makes_another_screw(change, new) for change in differences(old, new)) else []


def _makes_another_screw(change: Difference, new: Design) -> bool:
    if change.key in ("kind", LEAD, *BOUGHT_SIZE):
        return change.old not in (None, ABSENT)
    return change.unit == "mm" and new.is_geometry(change.key.partition(".")[0])


def _stated_keys(design: Design) -> Iterator[str]:
    for name in design.model_fields_set:
        value = getattr(design, name)
        yield from (f"{name}.{key}" for key in value.model_fields_set) if isinstance(value, Table) else [name]


def _inputs(design: Design, keys: set[str]) -> dict[str, Any]:
    return {key: input_value(design, key) for key in editable_specs(design) if key in keys and design.uses(key)}


def _same(old: Any, new: Any) -> bool:
    return math.isclose(old, new, rel_tol=1e-9) if isinstance(old, float) and isinstance(new, float) else old == new


def _study_differences(old: Design, new: Design) -> list[Difference]:
    remaining = [(study.name, study.result) for study in new.studies]
    return [
        Difference(
            "studies",
            f"Study {study.name or number}",
            "",
            ABSENT,
            "range moved" if (study.name, study.result) in remaining else "dropped",
        )
        for number, study in enumerate(old.studies, 1)
        if study not in new.studies
    ]
