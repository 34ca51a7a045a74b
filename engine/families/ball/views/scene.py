"""The 3D scene of a ball screw."""

from collections.abc import Sequence

import numpy as np

from engine.analysis.finding import Finding
from engine.analysis.focus import Focus, loaded_flank_direction
from engine.arrays import Real
from engine.families.ball.analysis.result import BallAnalysis
from engine.families.ball.geometry.parts import RETURNING, BallParts
from engine.families.ball.views.engagement import ball_engagement, contact_direction
from engine.geometry.shapes import Spheres, hollowed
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

_FACET_ERROR = 1 / 160  # of the ball's diameter
PART_COLOURS = {
    "screw": SCREW_COLOUR,
    "balls": ELEMENT_COLOUR,
    "nut": NUT_COLOUR,
    "cage": NUT_COLOUR,
    "sleeve": STEEL,
    RETURNING: BRONZE,
}


class BallScene(Scene):
    """The play is taken up in the direction of the force, so that the marked flanks really touch."""

    element = "balls"
    element_title = "Balls"
    contact_codes = frozenset({"tight-groove", "tight-pocket", "oversize-balls", "round-groove", "cage-misses-ball"})

    def __init__(self, analysis: BallAnalysis) -> None:
        self._analysis, self._mechanism = analysis, analysis.mechanism
        self._holder = "nut" if analysis.mechanism.nut else "cage"
        super().__init__(analysis, {side: self._holder if side == "nut" else side for side in analysis.design.sites})
        self._parts = parts = BallParts(analysis.mechanism, loaded_flank_direction(analysis, "screw"))
        radius = analysis.mechanism.screw.ball_radius
        self.tooth_size = radius / 3
        self.marker_depth = radius / 6
        self.facet_error = _FACET_ERROR * analysis.mechanism.ball_diameter
        ball = Spheres(radius, np.zeros((1, 3)))
        shapes = parts.shapes_with_returns() | {"balls": ball}
        shapes["screw"] = hollowed(shapes["screw"], analysis.design.mounting.bore_radius)
        if parts.circuit:
            shapes[RETURNING] = ball
        self.bodies = build_bodies(
            shapes, self.placements(0), PART_COLOURS, {"nut", "cage", "sleeve"}, self.facet_error
        )
        self.turn_limit = turn_limit(parts.spare_length / 2, analysis.kinematics.travel)

    def placements(self, turns: float) -> dict[str, Real]:
        return self._parts.placements(turns) | self._parts.ball_placements(turns)

    def exploded_shifts(self, turns: float) -> dict[str, Real]:
        """The other parts stand in a row above the screw."""
        placements = self.placements(turns)
        above = self._mechanism.screw.land_radius + 1.25 * self._mechanism.outer_radius
        step = self._parts.length + 0.8 * self._mechanism.outer_radius
        lifted = [name for name in placements if name not in ("screw", RETURNING)]
        shifts = {"screw": np.zeros((1, 3))}
        for number, name in enumerate(lifted):
            along = (number - (len(lifted) - 1) / 2) * step
            shifts[name] = np.tile([above, 0, along], (len(placements[name]), 1))
        if RETURNING in placements:
            shifts[RETURNING] = np.tile(shifts["balls"][0], (len(placements[RETURNING]), 1))
        return shifts

    def bendings(self, load: LoadSharing) -> dict[str, list[Bending]]:
        screw, nut = Bending(shaft_axis(load, "screw"), np.zeros(2)), Bending(shaft_axis(load, "nut"), np.zeros(2))
        outer = {mate: [nut] for mate in self.mates.values() if mate != "screw"}
        return {"screw": [screw], "balls": [screw] * self._mechanism.ball_count, **outer}

    def element_of(self, contact: Focus) -> int:
        return contact.place

    def contact_points(self, contacts: Sequence[Focus], turns: float) -> Real:
        kinds = {(contact.side, contact.flank) for contact in contacts}
        directions = {kind: contact_direction(self._mechanism, *kind) for kind in kinds}
        outwards = np.reshape([directions[contact.side, contact.flank] for contact in contacts], (-1, 3))
        balls = self.placements(turns)["balls"][[contact.place for contact in contacts]]
        return _placed(balls, self._mechanism.screw.ball_radius * outwards)

    def clashes(self, turns: float) -> list[Clash]:
        clashes = []
        for finding in self._analysis.findings:
            if found := self._clash_beside_ball(finding):
                title, offset, mate = found
                balls = self.placements(turns)["balls"]
                spots = Spots(_placed(balls, np.tile(offset, (len(balls), 1))), np.arange(len(balls)), mate)
                clashes.append(Clash(finding.code, finding.field, title, spots))
        return clashes

    def engagement(self, focus: Focus) -> Engagement:
        return ball_engagement(self._analysis, focus)

    def _clash_beside_ball(self, finding: Finding) -> tuple[str, Real, str | None] | None:
        """A title, where the clash lies from each ball's centre, and the body that it marks besides the balls."""
        mechanism, groove = self._mechanism, self._mechanism.screw
        lean = np.sign(groove.starts) * np.sin(groove.lead_angle)
        to_next_ball = mechanism.spacing / 2 * np.array([0, np.cos(groove.lead_angle), lean])
        to_next_turn = np.array([0, 0, mechanism.pitch / 2])
        on_land = np.array([groove.land_radius - groove.circle_radius, 0, mechanism.pitch / 2])
        if finding.code == "ball-overlap":
            return "Balls overlap", to_next_turn if finding.field == "pitch" else to_next_ball, None
        if finding.code == "pocket-overlap":
            return "Pockets break into each other", to_next_ball, "cage"
        if finding.code == "groove-overlap":
            return "No land between the grooves", on_land, "screw"
        if finding.code == "interference" and finding.field == "cage.outer_diameter":
            return "Cage in sleeve", np.array([groove.ball_radius, 0, mechanism.pitch / 2]), "sleeve"
        if finding.code == "interference":
            return f"Screw in {self._holder}", on_land, "screw"
        return None


def _placed(matrices: Real, points: Real) -> Real:
    """Each point, moved by its own matrix."""
    return np.einsum("nij,nj->ni", matrices[:, :3, :3], points) + matrices[:, :3, 3]
