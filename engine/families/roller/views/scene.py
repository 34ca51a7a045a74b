"""The 3D scene of a roller screw."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.analysis.focus import Focus, loaded_flank_direction
from engine.arrays import Real
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.geometry.assembly import Stance, stance_of
from engine.families.roller.geometry.parts import RollerParts
from engine.families.roller.loading.axes import roller_axes
from engine.families.roller.meshing.sections import FlankPair
from engine.families.roller.views.clashes import roller_clashes
from engine.families.roller.views.engagement import tooth_engagement
from engine.geometry.sides import SIDES, Side
from engine.loading.axes import shaft_axis
from engine.loading.sharing import LoadSharing
from engine.scene.engagement import Engagement
from engine.scene.scene import (
    BRONZE,
    ELEMENT_COLOUR,
    NUT_COLOUR,
    SCREW_COLOUR,
    STEEL,
    Bending,
    Clash,
    Scene,
    Spots,
    build_bodies,
    turn_limit,
)

_FACET_ERROR = 1 / 80  # of the pitch
PART_COLOURS = {"screw": SCREW_COLOUR, "roller": ELEMENT_COLOUR, "nut": NUT_COLOUR, "carrier": BRONZE, "gear": STEEL}


class RollerScene(Scene):
    """The play is taken up in the direction of the force, so that the marked flanks really touch."""

    element = "roller"
    element_title = "Roller"
    contact_codes = frozenset({"interference", "no-radial-clearance", "pointed-tooth", "short-arc"})

    def __init__(self, analysis: RollerAnalysis) -> None:
        self._analysis, self._mechanism = analysis, analysis.mechanism
        self.tooth_size = float(self._mechanism.pitch)
        self.marker_depth = 1.5 * self.tooth_size
        play = sum(max(analysis.meshing.side(side).axial_clearance or 0, 0) for side in SIDES)
        self._parts = parts = RollerParts(self._mechanism, analysis.assembly.gears, play)
        self.facet_error = _FACET_ERROR * self.tooth_size
        outer = {"nut", "gear"} if self._mechanism.geared == "nut" else {"nut"}
        self.bodies = build_bodies(parts.shapes(), self.placements(0), PART_COLOURS, outer, self.facet_error)
        super().__init__(analysis, {side: side for side in SIDES if analysis.meshing.side(side).x is not None})
        moves = analysis.kinematics
        fastest = max(abs(moves.roller_travel_on_screw), abs(moves.roller_travel_on_nut))
        self.turn_limit = turn_limit(parts.spare_length / 2, fastest)

    def placements(self, turns: float) -> dict[str, Real]:
        return self._parts.placements(self._stance(turns))

    def exploded_shifts(self, turns: float) -> dict[str, Real]:
        """The rollers move outwards and the nut back. Gears and carriers come off both ends."""
        mechanism, parts, placements = self._mechanism, self._parts, self.placements(turns)
        outwards = placements["roller"][:, :3, 3] * [1, 1, 0] / mechanism.orbit_radius
        step, both_ends = 0.1 * parts.length, np.array([[0, 0, -1.0], [0, 0, 1.0]])
        off_rollers = (parts.length - parts.engaged_length) / 2 + step
        nut_length = parts.length + parts.spare_length if mechanism.driver == "nut" else parts.engaged_length
        past_carrier = parts.length / 2 + off_rollers + 2 * step + nut_length / 2
        shifts = {
            "screw": np.zeros((1, 3)),
            "roller": 1.5 * float(mechanism.roller.pitch_radius) * outwards,
            "nut": np.array([[0, 0, past_carrier + parts.spare_length / 2]]),
            "gear": off_rollers * both_ends,
            "carrier": (off_rollers + step) * both_ends,
        }
        return {name: shifts[name] for name in placements}

    def bendings(self, load: LoadSharing) -> dict[str, list[Bending]]:
        centres = self.placements(0)["roller"][:, :2, 3]
        rollers = [Bending(axis, centre, floats=True) for axis, centre in zip(roller_axes(load), centres, strict=True)]
        return {"roller": rollers, **{side: [Bending(shaft_axis(load, side), np.zeros(2))] for side in SIDES}}

    def element_of(self, contact: Focus) -> int:
        return contact.row

    def contact_points(self, contacts: Sequence[Focus], turns: float) -> Real:
        stance, thread, pitch = self._stance(turns), self._mechanism.roller, self.tooth_size
        flanks = {key: self._on_flank(*key) for key in {(c.mate, c.flank) for c in contacts}}
        x, y, height = np.reshape([flanks[c.mate, c.flank] for c in contacts], (-1, 3)).T
        roller, tooth = np.reshape([(c.row, c.place) for c in contacts], (-1, 2)).astype(int).T
        orbit = stance.orbit[roller]
        height = height + thread.twist * (orbit - stance.roller_spin[roller])
        start = -self._parts.engaged_length / 2 - self._parts.rest.roller_height[0]
        z = stance.roller_height[roller] + start + (height - start) % pitch + tooth * pitch
        cos, sin = np.cos(orbit), np.sin(orbit)
        return np.column_stack([x * cos - y * sin, x * sin + y * cos, z])

    def clashes(self, turns: float) -> list[Clash]:
        def contacts_on(side: Side) -> Spots:
            flank = loaded_flank_direction(self._analysis, side)
            contacts = [contact for contact in self.contacts if (contact.side, contact.flank) == (side, flank)]
            return Spots(self.contact_points(contacts, turns), np.array([contact.row for contact in contacts]), side)

        travelled = turns * self._analysis.kinematics.roller_travel_on_screw
        return list(roller_clashes(self._analysis, self._stance(turns), travelled, contacts_on))

    def engagement(self, focus: Focus) -> Engagement:
        return tooth_engagement(self._analysis, focus)

    def _on_flank(self, side: Side, flank: int) -> tuple[float, float, float]:
        """A contact in the frame that turns with its roller's orbit, with z from the roller's outer tooth."""
        meshing = self._analysis.meshing.side(side)
        if meshing.x is None or meshing.y is None:
            return np.nan, np.nan, np.nan
        x, y = meshing.x, flank * meshing.y
        pair = FlankPair(self._mechanism, side, flank)
        half_turn = float(self._mechanism.roller.lead) / 2 if side == "screw" else 0.0
        return x, y, pair.roller_flank_height(x, y) + half_turn

    def _stance(self, turns: float) -> Stance:
        stance, direction = stance_of(self._mechanism, turns), loaded_flank_direction(self._analysis, "screw")
        screw, nut = (direction * max(self._analysis.meshing.side(s).axial_clearance or 0, 0) for s in SIDES)
        return replace(stance, roller_height=stance.roller_height + screw, nut_height=stance.nut_height + screw + nut)
