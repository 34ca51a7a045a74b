"""The 3D scene of a ball screw."""

from collections.abc import Sequence

import numpy as np

from engine.analysis.focus import Focus, loaded_flank_direction
from engine.arrays import Real
from engine.families.ball.analysis.result import BallAnalysis
from engine.families.ball.geometry.parts import BallParts
from engine.scene.scene import Scene, build_bodies, turn_limit

_FACET_ERROR = 1 / 120  # of the ball's diameter


class BallScene(Scene):
    """The play is taken up in the direction of the force, so that the marked flanks really touch."""

    def __init__(self, analysis: BallAnalysis) -> None:
        super().__init__(analysis, list(analysis.design.sites))
        self._mechanism = analysis.mechanism
        self._parts = parts = BallParts(analysis.mechanism, loaded_flank_direction(analysis, "screw"))
        self.tooth_size = analysis.mechanism.ball_diameter / 2
        self.facet_error = _FACET_ERROR * analysis.mechanism.ball_diameter
        self.bodies = build_bodies(parts.shapes(), self.placements(0), {"nut", "cage", "sleeve"}, self.facet_error)
        self.turn_limit = turn_limit(parts.spare_length / 2, analysis.kinematics.travel)

    def placements(self, turns: float) -> dict[str, Real]:
        return self._parts.placements(turns)

    def contact_points(self, contacts: Sequence[Focus], turns: float) -> Real:
        groove, centres = self._mechanism.screw, self._centres(turns)[[contact.place for contact in contacts]]
        sine, cosine = np.sin(groove.contact_angle), np.cos(groove.contact_angle)
        shares = {"screw": (-cosine, sine), "nut": (cosine, sine) if self._mechanism.nut else (0, 1), "sleeve": (1, 0)}
        outwards, across = np.reshape([np.multiply(shares[c.side], (1, c.flank)) for c in contacts], (-1, 2)).T[
            ..., None
        ]
        radial = centres * [1, 1, 0] / groove.circle_radius
        lean = np.sign(groove.starts) * np.sin(groove.lead_angle)
        binormal = lean * np.cross(radial, [0, 0, 1.0]) + [0, 0, np.cos(groove.lead_angle)]
        return centres + groove.ball_radius * (outwards * radial + across * binormal)

    def radial_direction(self, focus: Focus, turns: float) -> Real:
        return self._centres(turns)[focus.place] * [1, 1, 0] / self._mechanism.screw.circle_radius

    def _centres(self, turns: float) -> Real:
        matrix = self.placements(turns)["balls"][0]
        return self._parts.centres @ matrix[:3, :3].T + matrix[:3, 3]
