"""The solid parts of a ball screw, each in its own frame, and where they stand."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Real
from engine.families.ball.geometry.circuit import Circuit, fitting_circuit, touching_spacing
from engine.families.ball.geometry.mechanism import BallMechanism, ball_kinematics, sleeve_turns
from engine.geometry.mesh import placement
from engine.geometry.shapes import Compound, RadialHoles, Shape, Span, Spheres, Threaded, tube

RETURNING = "returning balls"


@dataclass(frozen=True)
class BallParts:
    """At rest the balls are centred on z = 0. `direction` is that in which the play is taken up, or 0."""

    mechanism: BallMechanism
    direction: int = 0
    stroke: float | None = None

    @property
    def length(self) -> float:
        """Of the nut, or of the cage and sleeve."""
        return self.mechanism.nut_length

    @property
    def spare_length(self) -> float:
        return self.stroke or 0.5 * self.length + 2.5 * self.mechanism.screw.land_radius

    @cached_property
    def circuit(self) -> Circuit | None:
        return fitting_circuit(self.mechanism)

    @property
    def centres(self) -> Real:
        """Of the loaded balls at rest, station after station."""
        return self.loaded_centres(0.0)

    def loaded_centres(self, advance: float) -> Real:
        """In the nut's frame, when the train has moved on by so many balls."""
        mechanism, count = self.mechanism, len(self.mechanism.stations)
        numbers = np.arange(count) - (count - 1) / 2 + advance
        if self.circuit:
            return self.circuit.centres(numbers).reshape(-1, 3)
        stretch = touching_spacing(mechanism) / mechanism.spacing if mechanism.nut else 1.0
        heights, radius = numbers * mechanism.ball_step * stretch, mechanism.screw.circle_radius
        angles = mechanism.ball_angles(heights).ravel()
        return np.column_stack([radius * np.cos(angles), radius * np.sin(angles), np.repeat(heights, mechanism.starts)])

    def returning_centres(self, advance: float) -> Real:
        """Likewise of all the other balls."""
        if not self.circuit:
            return np.empty((0, 3))
        loaded = len(self.mechanism.stations)
        numbers = np.arange(loaded, self.circuit.balls_per_start) - (loaded - 1) / 2 + advance
        return self.circuit.centres(numbers).reshape(-1, 3)

    def shapes_with_returns(self) -> dict[str, Shape]:
        """As `shapes`, with the channels and deflectors in a nut that has room for them."""
        shapes = self.shapes()
        if self.circuit:
            with_pins = Compound(shapes["nut"], added=(self.circuit.deflectors(),))
            shapes["nut"] = Compound(with_pins, self.circuit.channels())
        return shapes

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
        mechanism, moves = self.mechanism, ball_kinematics(self.mechanism)
        on_screw, on_nut = self._play_taken_up
        height = turns * moves.travel
        outer = placement(0.0, z=height + on_screw + on_nut)[None]
        placements = {"screw": placement(2 * np.pi * turns)[None]}
        placements["balls"] = placement(0.0, z=height + on_screw)[None]  # as one shape, at rest in the nut
        if mechanism.nut:
            return placements | {"nut": outer}
        sleeve = placement(2 * np.pi * turns * sleeve_turns(mechanism)) @ outer
        return placements | {"cage": outer, "sleeve": sleeve}

    def ball_placements(self, turns: float) -> dict[str, Real]:
        """A matrix for each ball, which turns its x axis away from the screw."""
        on_screw, on_nut = self._play_taken_up
        height, advance = turns * ball_kinematics(self.mechanism).travel + on_screw, self._advance(turns)
        placements = {"balls": _facing_outwards(self.loaded_centres(advance), height)}
        if self.circuit:
            placements[RETURNING] = _facing_outwards(self.returning_centres(advance), height + on_nut)
        return placements

    def _advance(self, turns: float) -> float:
        """Of the train, in balls. After a whole one each ball takes the place of the one before, and so its load."""
        along_nut = turns * ball_kinematics(self.mechanism).roller_travel_on_nut
        return (along_nut / self.mechanism.ball_step + 0.5) % 1 - 0.5

    @property
    def _play_taken_up(self) -> tuple[float, float]:
        on_screw, on_nut = self.mechanism.axial_play
        return self.direction * max(on_screw, 0), self.direction * max(on_nut, 0)


def _facing_outwards(centres: Real, lift: float) -> Real:
    x, y, z = centres.T
    return placement(np.arctan2(y, x), x, y, z + lift)


def _centred(length: float) -> Span:
    return -length / 2, length / 2
