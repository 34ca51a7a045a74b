"""A ball screw with every dimension known, and how it moves."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Real
from engine.design.inputs import Inputs
from engine.families.ball.design import BallNut, BallScrewDesign, BallScrewShaft
from engine.families.ball.geometry.groove import Groove
from engine.families.ball.rules import ball_dimensions
from engine.geometry.kinematics import Kinematics


@dataclass(frozen=True)
class BallMechanism:
    """`nut` is None in the caged kind, where the cage is the nut and the sleeve only holds the balls down."""

    screw: Groove
    nut: Groove | None
    turns: float
    dimensions: Mapping[str, float]

    @property
    def pitch(self) -> float:
        return self.screw.pitch

    @property
    def starts(self) -> int:
        return abs(self.screw.starts)

    @property
    def ball_diameter(self) -> float:
        return 2 * self.screw.ball_radius

    @property
    def root_radius(self) -> float:
        return self.screw.circle_radius - self.screw.ball_radius

    @property
    def bore_radius(self) -> float:
        """Of the sleeve, or at the bottom of the nut's groove."""
        return self.screw.circle_radius + self.screw.ball_radius

    @property
    def outer_radius(self) -> float:
        return self.dimensions["nut.outer_diameter" if self.nut else "sleeve.outer_diameter"] / 2

    @property
    def carrying_radii(self) -> tuple[float, float]:
        """Of the tube that carries the axial force: the nut outside its groove, or the cage."""
        if self.nut:
            return self.bore_radius, self.outer_radius
        return self.dimensions["cage.inner_diameter"] / 2, self.dimensions["cage.outer_diameter"] / 2

    @property
    def spacing(self) -> float:
        """Between the centres of neighbouring balls, along their helix."""
        return self.ball_diameter + (0 if self.nut else self.dimensions["cage.bridge"])

    @property
    def balls_per_turn(self) -> float:
        return float(np.hypot(2 * np.pi * self.screw.circle_radius, self.starts * self.pitch) / self.spacing)

    @property
    def loaded_length(self) -> float:
        return self.turns * self.pitch

    @property
    def nut_length(self) -> float:
        """Or that of the cage and sleeve."""
        return self.loaded_length + 1.6 * self.ball_diameter + self.ball_step

    @property
    def ball_step(self) -> float:
        """Axial distance from one ball to the next in its groove."""
        return self.starts * self.pitch / self.balls_per_turn

    @cached_property
    def stations(self) -> Real:
        """The z of the balls of one start, from the screw's loaded end. Every start has a ball at each."""
        count = max(int(self.loaded_length / self.ball_step + 1e-9), 1)
        return (np.arange(count) - (count - 1) / 2) * self.ball_step

    @property
    def ball_count(self) -> int:
        return self.starts * len(self.stations)

    def ball_angles(self, heights: Real) -> Real:
        """Where the balls at `heights` stand round the axis, indexed [station, start]."""
        return heights[:, None] / self.screw.twist + 2 * np.pi * np.arange(self.starts) / self.starts

    @property
    def outer_side_play(self) -> float:
        """Across the helix, from a centred ball to the nut's flank or the pocket's wall."""
        return self.nut.side_play if self.nut else (self.dimensions["cage.pocket_diameter"] - self.ball_diameter) / 2

    @property
    def axial_play(self) -> tuple[float, float]:
        """Of a centred ball, towards the screw and towards the nut or cage."""
        cosine = float(np.cos(self.screw.lead_angle))
        return self.screw.side_play / cosine, self.outer_side_play / cosine


def ball_mechanism(design: BallScrewDesign) -> BallMechanism:
    sizes = {key: float(value) for key, value in ball_dimensions(Inputs(design)).items()}
    ball, angle = design.balls.diameter, float(np.radians(design.balls.contact_angle))
    starts = design.screw.starts * (1 if design.screw.hand == "right" else -1)
    circle = sizes["balls.circle_diameter"]
    cosine = np.pi * circle / np.hypot(np.pi * circle, starts * design.pitch)

    def groove(part: BallScrewShaft | BallNut, land_diameter: float, inward: int) -> Groove:
        radius = part.conformity * ball
        of_round = max(radius - ball / 2, 0) * float(np.sin(angle))
        play = of_round if part.groove == "round" else min(sizes["balls.play"] / 2 * cosine, of_round)
        return Groove(
            pitch=design.pitch,
            starts=starts,
            circle_radius=circle / 2,
            ball_radius=ball / 2,
            contact_angle=angle,
            arc_radius=radius,
            side_play=float(play),
            land_radius=land_diameter / 2,
            inward=inward,
            tip_rounding=part.tip_radius,
            tip_chamfer=part.tip_chamfer,
        )

    nut = None if design.caged else groove(design.nut, sizes["nut.inner_diameter"], -1)
    return BallMechanism(groove(design.screw, design.screw.outer_diameter, 1), nut, design.balls.turns, sizes)


def ball_kinematics(mechanism: BallMechanism) -> Kinematics[float]:
    """For one turn of the screw. The carrier is the train of balls, and the roller a ball.

    In a nut the balls roll on both grooves and orbit. In a cage, which is held like a nut, they stay in their
    pockets and spin about the axial direction, rolling on the screw and on the sleeve.
    """
    groove, lead = mechanism.screw, mechanism.screw.starts * mechanism.pitch
    reach = groove.ball_radius * float(np.cos(groove.contact_angle))
    orbit = (1 - reach / groove.circle_radius) / 2 if mechanism.nut else 0.0
    spin = -(1 - orbit) * (groove.circle_radius - reach) / (groove.ball_radius if mechanism.nut else reach)
    return Kinematics(
        screw_turns=1.0,
        nut_turns=0.0,
        carrier_turns=orbit,
        roller_turns=spin,
        roller_travel_on_screw=-lead * (1 - orbit),
        roller_travel_on_nut=lead * orbit if mechanism.nut else 0.0,
        travel=-lead,
    )


def sleeve_turns(mechanism: BallMechanism) -> float:
    """Of a sleeve that is free to be driven by the balls."""
    return ball_kinematics(mechanism).roller_turns * mechanism.screw.ball_radius / mechanism.bore_radius
