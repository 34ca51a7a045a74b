"""Stresses in rings and walls, and their checks (docs/theory.md, "Strength of the other parts")."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from engine.design.materials import Material
from engine.geometry.sides import NUT_SIDE, PLACE_AXIS, ROW_AXIS
from engine.loading.load_model import LoadState
from engine.sizing.verdict import Capacity, Check, Demand, check

WALL_METHOD = (
    "The wall round the contacts is a thick tube, with the peak force on every contact. Like the other parts it is "
    "checked against yield under the greatest force, and not for fatigue or wear."
)


class WallLoads(NamedTuple):
    """The greatest axial forces on the nut's side."""

    on_a_contact: float
    on_the_wall: float  # of all the flanks that face one way, so that a preload counts


def wall_loads(states: Sequence[LoadState]) -> WallLoads:
    return WallLoads(
        on_a_contact=max(float(state.forces[NUT_SIDE].max()) for state in states),
        on_the_wall=max(float(state.forces.sum(axis=(ROW_AXIS, PLACE_AXIS))[NUT_SIDE].max()) for state in states),
    )


def ring_tension(force: float, count: float) -> float:
    """The greatest in a thin ring under `count` equally spaced radial forces."""
    return force / (2 * math.sin(_half_spacing(count)))


def ring_moment(force: float, count: float, radius: float) -> float:
    """Likewise the bending moment, which is greatest under each force."""
    angle = _half_spacing(count)
    return force * radius / 2 * (1 / angle - 1 / math.tan(angle))


def _half_spacing(count: float) -> float:
    """A single force needs a second one to balance it."""
    return math.pi / max(count, 2)


def wall_stress(bore: float, outside: float, axial_force: float, line_load: float, lines: float) -> float:
    """Von Mises stress in a tube of those radii, pressed outwards along `lines` lines, each with `line_load` in N/mm.

    Lamé's stresses at the bore, with the bending between the lines and the axial stress each taken at its worse sign.
    """
    pressure = lines * line_load / (2 * math.pi * bore)
    hoop = pressure * (outside**2 + bore**2) / (outside**2 - bore**2)
    hoop += 6 * ring_moment(line_load, lines, (bore + outside) / 2) / (outside - bore) ** 2
    radial, axial = -pressure, -axial_force / (math.pi * (outside**2 - bore**2))
    return math.sqrt(((hoop - radial) ** 2 + (radial - axial) ** 2 + (axial - hoop) ** 2) / 2)


def yield_check(name: str, field: str, stress: float, material: Material, load: str) -> Check:
    """`load` says what the stress is for."""
    strength = material.yield_strength
    return part_check(name, field, stress, Capacity(strength, load if strength else "no yield strength"))


def part_check(name: str, field: str, stress: float, capacity: Capacity, power: float = 1) -> Check:
    """A part that carries nothing passes."""
    if not stress and capacity.value is not None:
        return Check(name, field, "MPa", 0.0, capacity.value, None, "passed", "it carries nothing")
    return check(name, field, "MPa", Demand(stress, ""), capacity, power)
