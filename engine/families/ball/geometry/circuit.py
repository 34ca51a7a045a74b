"""The way round which recirculating balls go: along their groove, up into the nut's wall, and back.

Each start has one return. It bends outwards from the end of the loaded turns, bends again into a passage at a
constant radius, and comes down in the same way at the beginning of the loaded turns. Half a turn about the x axis
maps the circuit on to itself, so only the half from z = 0 upwards is worked out. See docs/theory.md, "Ball screws".
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from engine.arrays import Real
from engine.families.ball.geometry.mechanism import BallMechanism
from engine.geometry.pipe import Pipe, tightest_bend
from engine.geometry.shapes import RadialHoles

# All in ball diameters.
CHANNEL_RADIUS = 0.53
_BEND, _LEAST_BEND = 0.8, 0.7  # the passage lies two bends outside the ball circle
_WEB = 0.1  # the thinnest wall beside a channel
_SHORTEST_PASSAGE = 0.1
_PAST_BEND = 0.3  # so far beyond a bend, a ball's neighbour is still turning
_DEFLECTOR_RADIUS = 0.38
_DEFLECTOR_REACH = (-0.28, 0.8)  # from the ball circle: its inner rim stays within a ball's outline

_LEG_POINTS = 49

Misfit: TypeAlias = Literal["wall", "crowded", "bend"]


@dataclass(frozen=True)
class Circuit:
    """Places are (radius, angle, z), indexed [coordinate, ...]. `turn` is the angle that the passage goes round by."""

    mechanism: BallMechanism
    bend: float
    turn: float

    @property
    def passage_radius(self) -> float:
        return self.mechanism.screw.circle_radius + 2 * self.bend

    @property
    def channel_radius(self) -> float:
        return CHANNEL_RADIUS * self.mechanism.ball_diameter

    @cached_property
    def balls_per_start(self) -> int:
        """As many as fit, loaded or not."""
        return math.floor(2 * self._ball_marks[1][-1])

    @property
    def ball_count(self) -> int:
        return self.mechanism.starts * self.balls_per_start

    def centres(self, numbers: Real) -> Real:
        """Of the balls at `numbers` in the train, counted from z = 0. Indexed [number, start, x or y or z]."""
        distances, marks = self._ball_marks
        half = self.balls_per_start / 2
        numbers = (numbers + half) % self.balls_per_start - half
        # What the circuit is too long for a whole number of balls is shared out along the return.
        marks = np.append(marks[:2], marks[1] + (marks[2:] - marks[1]) * (half - marks[1]) / (marks[-1] - marks[1]))
        along = np.interp(np.abs(numbers), marks, distances)
        radius, angle, z = (np.interp(along, self._distances, values) for values in self._half_path)
        return self._for_each_start(np.array([radius, np.sign(numbers) * angle, np.sign(numbers) * z]))

    def channels(self) -> tuple[Pipe, ...]:
        lift, over, half_passage = self._legs
        middle = half_passage[1, -1]

        def opposite(leg: Real) -> Real:
            return np.array([leg[0], 2 * middle - leg[1], -leg[2]])[:, ::-1]

        passage = np.hstack([half_passage, opposite(half_passage)[:, 1:]])
        legs = [self._for_each_start(leg) for leg in (lift, over, passage, opposite(over), opposite(lift))]
        starts = range(self.mechanism.starts)
        return tuple(Pipe(self.channel_radius, tuple(leg[:, start] for leg in legs)) for start in starts)

    def deflectors(self) -> RadialHoles:
        """A pin in the groove at each end of each start. The channel scoops it to a tongue that lifts the balls."""
        groove, ball = self.mechanism.screw, self.mechanism.ball_diameter
        # Its axis stands just inside the far wall of the channel.
        past_lift = 0.8 * self.channel_radius / math.hypot(groove.circle_radius + ball / 2, groove.twist)
        angle = np.array([1, -1]) * (_lift(self.mechanism, self.bend)[1, -1] + past_lift)
        places = np.array([np.full(2, groove.circle_radius), angle, abs(groove.twist) * angle])
        inner, outer = (groove.circle_radius + reach * ball for reach in _DEFLECTOR_REACH)
        return RadialHoles(_DEFLECTOR_RADIUS * ball, self._for_each_start(places).reshape(-1, 3), (inner, outer))

    @cached_property
    def tightest_bend(self) -> float:
        return min(tightest_bend(_cartesian(leg)) for leg in self._legs[:2])

    @cached_property
    def _legs(self) -> tuple[Real, Real, Real]:
        """The bend out of the groove, the bend into the passage, and the passage as far as z = 0."""
        lift = _lift(self.mechanism, self.bend)
        radius, angle, z = lift[:, -1]
        length = math.hypot(self.passage_radius * self.turn, 2 * z)
        quarter = np.linspace(0, np.pi / 2, _LEG_POINTS)

        def on_the_way_back(radius: Real, distance: Real) -> Real:
            return np.array([radius, angle + self.turn * distance / length, z - 2 * z * distance / length])

        over = on_the_way_back(radius + self.bend * np.sin(quarter), self.bend * (1 - np.cos(quarter)))
        straight = np.linspace(self.bend, length / 2, _LEG_POINTS)
        return lift, over, on_the_way_back(np.full(_LEG_POINTS, self.passage_radius), straight)

    @cached_property
    def _half_path(self) -> Real:
        """From z = 0 in the groove to z = 0 in the passage. Between its points, each coordinate runs evenly."""
        lift, over, passage = self._legs
        return np.hstack([[[lift[0, 0]], [0], [0]], lift, over[:, 1:], passage[:, -1:]])

    @cached_property
    def _distances(self) -> Real:
        radius = self._half_path[0]
        outwards, angle, along = np.diff(self._half_path)
        around = angle * (radius[1:] + radius[:-1]) / 2
        return np.append(0, np.sqrt(outwards**2 + around**2 + along**2).cumsum())

    @cached_property
    def _ball_marks(self) -> tuple[Real, Real]:
        """Distances along the half path, and how many touching balls fit up to each."""
        ball, (lifted, straight, middle) = self.mechanism.ball_diameter, self._distances[[1, -2, -1]]
        distances = np.array([0, lifted, min(straight + _PAST_BEND * ball, (straight + 9 * middle) / 10), middle])
        in_bends, in_passage = (arc_over_chord(ball, radius) for radius in (self.tightest_bend, self.passage_radius))
        steps = np.array([touching_spacing(self.mechanism), in_bends, in_passage])
        return distances, np.append(0, (np.diff(distances) / steps).cumsum())

    def _for_each_start(self, places: Real) -> Real:
        """From places on the first start of a right-hand screw. Indexed [place, start, x or y or z]."""
        radius, angle, z = places[..., np.newaxis]
        starts = self.mechanism.starts
        angle = np.sign(self.mechanism.screw.starts) * angle + 2 * np.pi * np.arange(starts) / starts
        return _cartesian(np.array(np.broadcast_arrays(radius, angle, z)))


def circuit_of(mechanism: BallMechanism) -> Circuit | Misfit:
    """Of a recirculating screw, or why its nut has no room for one."""
    ball, circle = mechanism.ball_diameter, mechanism.screw.circle_radius
    if 2 * mechanism.outer_radius < least_nut_diameter(mechanism) * (1 - 1e-12):
        return "wall"
    bend = min(_BEND * ball, (mechanism.outer_radius - (CHANNEL_RADIUS + _WEB) * ball - circle) / 2)
    _, angle, z = _lift(mechanism, bend)[:, -1]
    radius, between_starts = circle + 2 * bend, 2 * math.pi / mechanism.starts
    # A return may feed any start. The nearest keeps its passage short and nearly axial.
    nearest = math.remainder(-2 * angle, between_starts)
    for turn in sorted((nearest + step * between_starts for step in range(-2, 3)), key=abs):
        length = math.hypot(radius * turn, 2 * z)
        between_passages = radius * between_starts * 2 * z / length
        if length >= 2 * bend + _SHORTEST_PASSAGE * ball and between_passages >= (2 * CHANNEL_RADIUS + _WEB) * ball:
            circuit = Circuit(mechanism, bend, turn)
            breaks_out = z + circuit.channel_radius + _WEB * ball / 2 > mechanism.nut_length / 2
            return "bend" if breaks_out or circuit.tightest_bend < 1.05 * circuit.channel_radius else circuit
    return "crowded"


def fitting_circuit(mechanism: BallMechanism) -> Circuit | None:
    circuit = circuit_of(mechanism) if mechanism.nut else None
    return circuit if isinstance(circuit, Circuit) else None


def least_nut_diameter(mechanism: BallMechanism) -> float:
    """The outer diameter that a return needs."""
    return 2 * (mechanism.screw.circle_radius + (2 * _LEAST_BEND + CHANNEL_RADIUS + _WEB) * mechanism.ball_diameter)


def touching_spacing(mechanism: BallMechanism) -> float:
    """Along the helix, between balls that touch. It is a little more than the diameter that the loads take."""
    groove = mechanism.screw
    return arc_over_chord(mechanism.ball_diameter, groove.circle_radius / math.cos(groove.lead_angle) ** 2)


def arc_over_chord(chord: float, radius: float) -> float:
    return 2 * radius * math.asin(chord / (2 * radius))


def _lift(mechanism: BallMechanism, bend: float) -> Real:
    """The bend from the end of the loaded turns, above the groove, until it points straight outwards."""
    groove, quarter = mechanism.screw, np.linspace(0, np.pi / 2, _LEG_POINTS)
    end = _loaded_height(mechanism, bend) / abs(groove.twist)
    # Measured a little above its middle, the bend is about as tight at both its ends.
    angle = end + bend * np.sin(quarter) / math.hypot(groove.circle_radius + 0.55 * bend, groove.twist)
    return np.array([groove.circle_radius + bend * (1 - np.cos(quarter)), angle, abs(groove.twist) * angle])


def _loaded_height(mechanism: BallMechanism, bend: float) -> float:
    """The z at which the groove ends. It holds all the loaded balls as they touch, unless the nut is too short."""
    ball, rise = mechanism.ball_diameter, math.sin(mechanism.screw.lead_angle)
    as_solved = len(mechanism.stations) * mechanism.ball_step / 2
    room = mechanism.nut_length / 2 - (CHANNEL_RADIUS + _WEB) * ball - bend * rise
    return max(as_solved, min(as_solved * touching_spacing(mechanism) / ball, room))


def _cartesian(places: Real) -> Real:
    radius, angle, z = places
    return np.stack([radius * np.cos(angle), radius * np.sin(angle), z], axis=-1)
