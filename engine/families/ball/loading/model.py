"""A ball screw as a contact system (docs/theory.md, "Ball screws").

Each ball joins the screw to the nut or cage along two diagonals. A diagonal is one contact of the system, named by
its flank on the screw's side, so contacts run [flank, station, start]. The contact angle is taken as fixed. Guides
take the tangential forces.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.arrays import Index
from engine.design.materials import Material
from engine.families.ball.design import BallScrewDesign
from engine.families.ball.geometry.mechanism import BallMechanism
from engine.families.ball.loading.sites import radial_ratio
from engine.geometry.sides import FLANK_DIRECTIONS, LOWER_FLANK, SIDES, UPPER_FLANK, Side
from engine.loading.contact_system import NoEquilibriumError, OneSidedContacts
from engine.loading.frame import Frame
from engine.loading.guidance import guidance
from engine.loading.load_model import LoadModel
from engine.loading.members import Member, ring_factor, rod_factor
from engine.loading.sites import ContactSite


@dataclass(frozen=True)
class BallLoading:
    design: BallScrewDesign
    mechanism: BallMechanism
    sites: Mapping[str, ContactSite]

    @cached_property
    def compliances(self) -> dict[Side, float]:
        """Axial compliance at one ball beyond Hertz: as stated, or else from the bodies' radial compliance."""
        screw, nut = self.design.model.screw_side_compliance, self.design.model.nut_side_compliance
        if screw is None:
            screw = self._screw_compliance()
        if nut is None:
            nut = self._outer_compliance()
        return {"screw": screw, "nut": nut}

    @cached_property
    def shim(self) -> float:
        preload = self.design.load.preload
        if preload and len(self.mechanism.stations) < 2:
            raise NoEquilibriumError("a split nut needs at least two balls in a row")
        return self._nominal.shim_for(preload) if preload else 0.0

    def model(self, bends: bool = False) -> LoadModel:
        """With the design's side loads."""
        centred = self._drawn
        if not (bends or self.design.load.radial_force or self.design.load.moment):
            return centred
        if self.mechanism.ball_count < 3:
            raise NoEquilibriumError("side loads need at least three balls")
        bending = self._assembled(bends=True).with_split_nut(self.shim)
        return replace(bending, guidance=guidance(centred, bending))

    def drawn_model(self) -> LoadModel:
        """Without side loads."""
        return self._drawn

    @cached_property
    def _drawn(self) -> LoadModel:
        return self._nominal.with_split_nut(self.shim)

    @cached_property
    def _nominal(self) -> LoadModel:
        return self._assembled(bends=False)

    @property
    def _play(self) -> float:
        """Of each diagonal."""
        return sum(self.mechanism.axial_play)

    def _assembled(self, bends: bool) -> LoadModel:
        frame = self._frame(bends)
        take_up = np.zeros(frame.size)
        take_up[frame.axial("screw")] = max(self._play, 0)
        return LoadModel(
            frame=frame,
            inner_elements=(),
            contacts=self._contacts(frame),
            contact_numbers=self._contact_numbers(),
            sides_per_contact=len(SIDES),
            held=frame.held,
            take_up=take_up,
            seat=np.zeros(frame.size),
            side_load=frame.load(0, self.design.load.radial_force, self.design.load.moment),
        )

    def _frame(self, bends: bool) -> Frame:
        mechanism, material_of = self.mechanism, self.design.material_of
        return Frame(
            screw=Member(
                material_of("screw"), self.design.mounting.bore_radius, mechanism.root_radius, mechanism.ball_step
            ),
            nut=Member(material_of("nut" if mechanism.nut else "cage"), *mechanism.carrying_radii, mechanism.ball_step),
            stations=len(mechanism.stations),
            inner_freedoms=0,
            bends=bends,
            same_end=self.design.load.ends == "same",
            lever=mechanism.screw.circle_radius,
        )

    def _contacts(self, frame: Frame) -> OneSidedContacts:
        mechanism, groove = self.mechanism, self.mechanism.screw
        angles = mechanism.ball_angles(mechanism.stations)  # [station, start]
        directions = FLANK_DIRECTIONS[:, np.newaxis, np.newaxis]  # [flank, station, start]
        on_nut = frame.weights(directions, -radial_ratio(groove), groove.circle_radius, angles)
        on_screw = -on_nut
        weights = np.concatenate([on_screw, on_nut], axis=-1)  # [flank, station, start, freedom at the station]
        freedoms = np.broadcast_to(frame.freedoms[:, np.newaxis, :], weights.shape)
        count = len(FLANK_DIRECTIONS) * mechanism.ball_count
        return OneSidedContacts(
            freedoms=freedoms.reshape(count, -1),
            weights=weights.reshape(count, -1),
            gap=np.full(count, self._play),
            # The sites of a diagonal act in series.
            hertz=np.full(count, sum(site.unit_axial_approach for site in self.sites.values())),
            compliance=np.full(count, sum(self.compliances.values())),
        )

    def _contact_numbers(self) -> Index:
        """The diagonal that meets the screw with the ball's upper flank meets the nut with its lower one."""
        balls = self.mechanism.ball_count
        on_screw = np.arange(2 * balls).reshape(2, 1, balls)  # [flank, row, place]
        on_nut = on_screw[[LOWER_FLANK, UPPER_FLANK]]
        return np.array([on_screw, on_nut])

    def _screw_compliance(self) -> float:
        groove, material = self.mechanism.screw, self.design.material_of("screw")
        radius = groove.circle_radius - groove.ball_radius * float(np.cos(groove.contact_angle))
        return self._ring_compliance(rod_factor(self.design.mounting.bore_radius, radius, material), material)

    def _outer_compliance(self) -> float:
        mechanism, groove = self.mechanism, self.mechanism.screw
        material = self.design.material_of("nut" if mechanism.nut else "sleeve")
        bore = groove.circle_radius + groove.ball_radius * (float(np.cos(groove.contact_angle)) if mechanism.nut else 1)
        return self._ring_compliance(ring_factor(bore, mechanism.outer_radius, material), material)

    def _ring_compliance(self, factor: float, material: Material) -> float:
        """The balls' radial forces act on a part as an even pressure."""
        mechanism = self.mechanism
        pressure_by_radius = mechanism.balls_per_turn / (2 * np.pi * mechanism.pitch)  # for 1 N on each ball
        return float(radial_ratio(mechanism.screw) ** 2 * pressure_by_radius * factor / material.elastic_modulus)
