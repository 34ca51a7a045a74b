"""The solid parts of a ball screw, each in its own frame, and where they stand."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.families.ball.geometry.mechanism import BallMechanism, ball_kinematics, sleeve_turns
from engine.geometry.mesh import placement
from engine.geometry.shapes import RadialHoles, Shape, Span, Spheres, Threaded, tube


@dataclass(frozen=True)
class BallParts:
    """At rest the balls are centred on z = 0. `direction` is that in which the play is taken up, or 0."""

    mechanism: BallMechanism
    direction: int = 0
    stroke: float | None = None

    @property
    def length(self) -> float:
        """Of the nut, or of the cage and sleeve."""
        return self.mechanism.loaded_length + 1.6 * self.mechanism.ball_diameter + self.mechanism.ball_step

    @property
    def spare_length(self) -> float:
        return self.stroke or 0.5 * self.length + 2.5 * self.mechanism.screw.land_radius

    @property
    def centres(self) -> Real:
        """Of the balls at rest, station after station."""
        heights, radius = self.mechanism.stations, self.mechanism.screw.circle_radius
        angles = self.mechanism.ball_angles(heights).ravel()
        return np.column_stack(
            [radius * np.cos(angles), radius * np.sin(angles), np.repeat(heights, self.mechanism.starts)]
        )

    def shapes(self) -> dict[str, Shape]:
        mechanism, span = self.mechanism, _centred(self.length)
        shapes: dict[str, Shape] = {
            "screw": Threaded(mechanism.screw, _centred(self.length + self.spare_length)),
            "balls": Spheres(mechanism.screw.ball_radius, self.centres),
        }
        if mechanism.nut:
            return shapes | {"nut": Threaded(mechanism.nut, span, mechanism.outer_radius)}
        inner, outer = mechanism.carrying_radii
        radius = mechanism.dimensions["cage.pocket_diameter"] / 2
        pockets = RadialHoles(
            radius, self.centres, (0.98 * np.sqrt(max(inner**2 - radius**2, 0.01 * inner**2)), 1.02 * outer)
        )
        sleeve = tube(mechanism.bore_radius, mechanism.outer_radius, span)
        return shapes | {"cage": tube(inner, outer, span, (pockets,)), "sleeve": sleeve}

    def placements(self, turns: float) -> dict[str, Real]:
        """A recirculating ball that leaves the loaded turns at one end comes back at the other."""
        mechanism, moves = self.mechanism, ball_kinematics(self.mechanism)
        on_screw, on_nut = (self.direction * max(play, 0) for play in mechanism.axial_play)
        height, step = turns * moves.travel, mechanism.ball_step
        advance = (turns * moves.roller_travel_on_nut + step / 2) % step - step / 2
        outer = placement(0.0, z=height + on_screw + on_nut)[None]
        placements = {
            "screw": placement(2 * np.pi * turns)[None],
            "balls": placement(advance / mechanism.screw.twist, z=height + advance + on_screw)[None],
        }
        if mechanism.nut:
            return placements | {"nut": outer}
        sleeve = placement(2 * np.pi * turns * sleeve_turns(mechanism)) @ outer
        return placements | {"cage": outer, "sleeve": sleeve}


def _centred(length: float) -> Span:
    return -length / 2, length / 2
