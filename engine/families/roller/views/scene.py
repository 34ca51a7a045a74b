"""The 3D scene of a roller screw."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.analysis.focus import Focus, loaded_flank_direction
from engine.arrays import Real
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.geometry.assembly import Stance, stance_of
from engine.families.roller.geometry.parts import RollerParts
from engine.families.roller.meshing.sections import FlankPair
from engine.geometry.sides import SIDES, Side
from engine.scene.scene import Scene, build_bodies, turn_limit

_FACET_ERROR = 1 / 80  # of the pitch


class RollerScene(Scene):
    """The play is taken up in the direction of the force, so that the marked flanks really touch."""

    def __init__(self, analysis: RollerAnalysis) -> None:
        self._analysis, self._mechanism = analysis, analysis.mechanism
        self.tooth_size = float(self._mechanism.pitch)
        play = sum(max(analysis.meshing.side(side).axial_clearance or 0, 0) for side in SIDES)
        self._parts = parts = RollerParts(self._mechanism, analysis.assembly.gears, play)
        self.facet_error = _FACET_ERROR * self.tooth_size
        outer = {"nut", "gear"} if self._mechanism.geared == "nut" else {"nut"}
        self.bodies = build_bodies(parts.shapes(), self.placements(0), outer, self.facet_error)
        super().__init__(analysis, [side for side in SIDES if analysis.meshing.side(side).x is not None])
        moves = analysis.kinematics
        fastest = max(abs(moves.roller_travel_on_screw), abs(moves.roller_travel_on_nut))
        self.turn_limit = turn_limit(parts.spare_length / 2, fastest)

    def placements(self, turns: float) -> dict[str, Real]:
        return self._parts.placements(self._stance(turns))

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

    def radial_direction(self, focus: Focus, turns: float) -> Real:
        orbit = self._stance(turns).orbit[focus.row]
        return np.array([np.cos(orbit), np.sin(orbit), 0])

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
