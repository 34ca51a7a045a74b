"""Which fields the form has, in which groups, and which of them a newcomer sees."""

from dataclasses import dataclass, replace

from engine.design.fields import FieldSpec
from engine.design.linking import HAND, LEAD, STARTS
from engine.design.model import Design
from engine.editing.inputs import editable_specs
from engine.registry import family_of

_FIRST = "Mechanism"
_COMMON = ("Load", "Material", "Duty", "Move", "Mounting", "Motor", "Cooling", "Rating", "Friction", "Motion")
_OF_A_CATALOGUE = ("rating.dynamic", "rating.static", "rating.efficiency")


@dataclass(frozen=True)
class FieldGroup:
    title: str
    essential: tuple[FieldSpec, ...]
    rest: tuple[FieldSpec, ...]
    optional: bool  # it takes no room until the design uses it

    @property
    def keys(self) -> list[str]:
        return [spec.key for spec in (*self.essential, *self.rest)]


def field_groups(design: Design, linked: bool) -> list[FieldGroup]:
    specs = {key: spec for key, spec in editable_specs(design).items() if design.uses(key)}
    specs = {key: spec for key, spec in specs.items() if key.partition(".")[0] not in design.computed_tables}
    if design.is_bought:
        own = [_FIRST, "Bought", "Rating"]
        specs |= {key: replace(specs[key], essential=True) for key in _OF_A_CATALOGUE}
    else:
        own = [_FIRST, *(part.capitalize() for part in design.parts)]
        specs = _with_the_size_first(design, specs, linked)
    groups = []
    for title in dict.fromkeys([*own, *_COMMON, *(spec.group for spec in specs.values())]):
        members = [spec for spec in specs.values() if spec.group == title]
        essential = tuple(spec for spec in members if spec.essential)
        rest = tuple(spec for spec in members if not spec.essential)
        if members:
            groups.append(FieldGroup(title, essential, rest, optional=not essential and title not in own))
    return groups


def _with_the_size_first(design: Design, specs: dict[str, FieldSpec], linked: bool) -> dict[str, FieldSpec]:
    """As a designer says it: 30 x 10, five starts, right hand."""
    linking = family_of(design).linking
    first = {key: replace(specs[key], group=_FIRST) for key in ("name", "kind", linking.diameter, LEAD, STARTS, HAND)}
    first[linking.diameter] = replace(first[linking.diameter], label="Screw diameter")
    folded = {key: replace(specs[key], essential=False) for key in linking.implied if linked}
    return first | {key: spec for key, spec in (specs | folded).items() if key not in first}
