"""The walls round the balls (docs/theory.md, "Strength of the other parts")."""

import math
from collections.abc import Sequence

from engine.families.ball.design import BallScrewDesign
from engine.families.ball.geometry.mechanism import BallMechanism
from engine.families.ball.loading.sites import radial_ratio
from engine.loading.load_model import LoadState
from engine.rounding import rounded
from engine.sizing.strength import wall_loads, wall_stress, yield_check
from engine.sizing.verdict import Check


def ball_part_checks(design: BallScrewDesign, mechanism: BallMechanism, states: Sequence[LoadState]) -> list[Check]:
    loads = wall_loads(states)
    radial_force = radial_ratio(mechanism.screw) * loads.on_a_contact
    part, axial_force = ("nut", loads.on_the_wall) if mechanism.nut else ("sleeve", 0.0)
    # However many starts there are, each pitch of length holds one turn's balls.
    line_load = radial_force / mechanism.pitch
    stress = wall_stress(
        mechanism.bore_radius, mechanism.outer_radius, axial_force, line_load, mechanism.balls_per_turn
    )
    on_the_wall = rounded(f"yield; {radial_force} N outwards from each ball", 3)
    wall = yield_check(f"{part.title()} wall", f"{part}.outer_diameter", stress, design.material_of(part), on_the_wall)
    return [wall] if mechanism.nut else [_cage_check(design, mechanism, loads.on_the_wall), wall]


def _cage_check(design: BallScrewDesign, mechanism: BallMechanism, axial_force: float) -> Check:
    name, field, section = "Cage stress", "cage.bridge", cage_section(mechanism)
    if section <= 0:
        return Check(name, field, "MPa", None, None, None, "not checked", "the pockets leave no wall")
    load = rounded(f"yield; {axial_force} N through the bridges", 3)
    return yield_check(name, field, axial_force / section, design.material_of("cage"), load)


def cage_section(mechanism: BallMechanism) -> float:
    """The area that would tear: the bridges once round the cage, and in shear the lands that close that cut."""
    inner, outer = mechanism.carrying_radii
    pocket, circumference = mechanism.dimensions["cage.pocket_diameter"], math.pi * (inner + outer)
    helix = math.hypot(circumference, mechanism.starts * mechanism.pitch)
    bridges = circumference * max(1 - mechanism.balls_per_turn * pocket / helix, 0)
    lands = mechanism.starts * max(mechanism.pitch - pocket * helix / circumference, 0)
    return (outer - inner) * (bridges + lands / math.sqrt(3))
