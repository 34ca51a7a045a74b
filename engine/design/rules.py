"""Rules between inputs, without which the parts are not solids that can be analysed.

A design that merely works badly breaks none of these: it gets findings instead.
"""

from engine.design.duty_sources import duty_problems
from engine.design.errors import Problem, nearest
from engine.design.fields import field_specs
from engine.design.inputs import Inputs, value_of
from engine.design.model import Design


def broken_rules(design: Design) -> list[Problem]:
    """The problems of a single design."""
    problems = [
        Problem(rule.field, f"{rule.requirement}, {rule.limit:g}{rule.unit} (got {rule.value:g})")
        for rule in design.rules(Inputs(design))
        if rule.broken
    ]
    bore, root = design.mounting.bore, design.bought.root_diameter
    if bore and root and bore >= root:
        problems = [
            Problem("mounting.bore", f"must be less than the screw's root diameter, {root:g} mm (got {bore:g})")
        ]
    known = design.known_materials
    for key in (
        key for key, spec in field_specs(type(design)).items() if spec.picks == "material" and design.uses(key)
    ):
        if (name := value_of(design, key)) is not None and name not in known:
            hint = nearest(name, known) or f"; there are {', '.join(known)}"
            problems.append(Problem(key, f"{name!r:.60} is not a known material{hint}"))
    return [*problems, *duty_problems(design)]
