"""A roller screw as a contact system: rollers as beams or bars between the screw and the nut.

Both sides touch at the same stations, one pitch apart, on both flanks. Gears and carriers take the tangential
forces. The carriers also take the little radial force that is left because the two sides' flanks are not quite
parallel, so both are taken at their mean slope. A roller then rests anywhere in its radial play, with the loads
that it would have if held at the orbit, and floats when it is wedged.

While all rollers carry alike, one is solved with its share of the screw and the nut.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.arrays import Real
from engine.design.parsing import changed
from engine.design.roller_screw import RollerScrewDesign
from engine.geometry.mechanism import SIDES, Mechanism, Side
from engine.loading.contact_system import NoEquilibriumError, OneSidedContacts
from engine.loading.deviations import Build, relief_gaps, stated_build
from engine.loading.frame import Frame
from engine.loading.load_model import FLANKS, LoadModel
from engine.loading.members import Member, beams, springs
from engine.loading.sites import ContactSite
from engine.loading.tooth_give import body_give, tooth_give
from engine.meshing.interface import ROLLER, interfaces_of
from engine.meshing.result import Meshing

MOST_BAND_ENTRIES = 12_000_000
_RIGID = 1e3  # times a bar roller's axial stiffness, for the radial stiffness that keeps it straight


@dataclass(frozen=True)
class RollerLoading:
    design: RollerScrewDesign
    mechanism: Mechanism
    meshing: Meshing
    sites: Mapping[str, ContactSite]

    @property
    def shape(self) -> tuple[int, int]:
        return int(self.mechanism.roller_count), int(self.mechanism.teeth)

    @cached_property
    def build(self) -> Build:
        return stated_build(self.design.errors, *self.shape)

    @cached_property
    def contact_x(self) -> Real:
        return np.array([self.meshing.side(side).x for side in SIDES])

    @cached_property
    def slopes(self) -> Real:
        """Radial force per axial newton on each side."""
        y = np.array([self.meshing.side(side).y for side in SIDES])
        return np.abs(interfaces_of(self.mechanism).shares(self.contact_x, y)[1, ROLLER])

    @cached_property
    def compliances(self) -> dict[Side, float]:
        """Axial give of one tooth pair per axial newton beyond Hertz, as stated or else as computed."""
        model = self.design.model
        stated = {"screw": model.screw_side_compliance, "nut": model.nut_side_compliance}
        return {side: self._computed_compliance(side) if (c := stated[side]) is None else c for side in SIDES}

    @cached_property
    def shim(self) -> float:
        """Of a split nut. It is ground for the drawing, so errors change the preload that it gives."""
        preload = self.design.load.preload
        if preload and self.shape[1] < 2:
            raise NoEquilibriumError("a split nut needs at least two teeth")
        return self._model(None, False, True).shim_for(preload) if preload else 0.0

    def model(self, build: Build | None = None, every_roller: bool = False) -> LoadModel:
        """With the design's side loads and, unless another `build` is given, its errors."""
        build, load = build or self.build, self.design.load
        every_roller |= bool(load.radial_force or load.moment) or build.rollers_differ
        if every_roller and self.shape[0] < 3:
            raise NoEquilibriumError("side loads and unequal rollers need at least three rollers")
        return self._assembled(build, every_roller)

    def as_bars(self) -> "RollerLoading":
        return replace(self, design=changed(self.design, {"model.roller": "bar"}))

    def drawn_model(self) -> LoadModel:
        """Without errors or side loads."""
        return self._assembled(None, False)

    def nominal_model(self) -> LoadModel:
        """Without errors, side loads or a split nut."""
        return self._model(None, False, False)

    def _assembled(self, build: Build | None, every_roller: bool) -> LoadModel:
        return self._model(build, every_roller, bool(self.design.load.preload)).with_split_nut(self.shim)

    def _model(self, build: Build | None, every_roller: bool, preloaded: bool) -> LoadModel:
        (count, teeth), mechanism, load = self.shape, self.mechanism, self.design.load
        rollers, pitch, lever = (
            count if every_roller else 1,
            float(mechanism.pitch),
            float(mechanism.roller.pitch_radius),
        )
        if teeth * (10 + 3 * rollers) ** 2 > MOST_BAND_ENTRIES:
            raise NoEquilibriumError(f"{rollers} rollers of {teeth} teeth are too many to solve one by one")
        if teeth < 2 and self.design.model.roller == "beam":
            raise NoEquilibriumError("a roller with one tooth tips over; give it more, or choose the bar model")
        screw, roller, nut = (
            Member(self.design.material_of(part), float(inner), float(outer), pitch)
            for part, inner, outer in (
                ("screw", 0, mechanism.screw.root_radius),
                ("roller", 0, mechanism.roller.root_radius),
                ("nut", mechanism.nut.root_radius, mechanism.nut_outer_radius),
            )
        )
        frame = Frame(screw, nut, teeth, 3 * rollers, every_roller, rollers / count, load.ends == "same", lever)
        along, outwards, tilt = frame.others.reshape(teeth, rollers, 3).transpose(2, 0, 1)

        clearances = np.array([self.meshing.side(side).axial_clearance for side in SIDES])
        gaps = clearances[:, None, None, None] + relief_gaps(self.design, teeth) + np.zeros((rollers, 1))
        if build:
            gaps = gaps + build.gap_changes(self.slopes, pitch)[:, :, :rollers]
        held, elements = [frame.held], [springs(along, roller.axial_stiffness)]
        if self.design.model.roller == "beam":
            elements.append(beams(outwards, tilt, roller.bending_stiffness(lever)))
        elif every_roller or preloaded or gaps.min() < 0:
            held.append(tilt.ravel())
            elements.append(springs(outwards, _RIGID * roller.axial_stiffness))
        else:
            held += [tilt.ravel(), outwards.ravel()]

        take_up = np.zeros(frame.freedoms.size)
        take_up[along], take_up[frame.shaft("screw")[:, 0]] = np.cumsum(np.maximum(clearances[::-1], 0))
        seat = np.zeros(frame.freedoms.size)
        seat[outwards] = -clearances[0] / self.slopes.mean()  # pushed onto the screw
        return LoadModel(
            frame=frame,
            inner_elements=tuple(elements),
            contacts=self._contacts(frame, gaps),
            held=np.concatenate(held),
            take_up=take_up,
            seat=seat,
            arrange=lambda values: np.broadcast_to(values.reshape(gaps.shape), (2, 2, count, teeth)),
            side_load=frame.load(0, load.radial_force, load.moment),
        )

    def _contacts(self, frame: Frame, gaps: Real) -> OneSidedContacts:
        _, _, rollers, teeth = gaps.shape
        by_side, flank = (2, 1, 1, 1), FLANKS.reshape(1, 2, 1, 1) + 0 * gaps
        x, radial = (
            self.contact_x.reshape(by_side),
            (self.slopes.mean() * np.array([-1, 1])).reshape(by_side) + 0 * gaps,
        )
        angle = (2 * np.pi * np.arange(rollers) / rollers)[:, None]
        on_roller = np.stack([flank, radial, -flank * (x - self.mechanism.orbit_radius) / frame.lever], axis=-1)
        weights = np.concatenate([on_roller, frame.weights(-flank, -radial, x, angle)], axis=-1)
        freedoms = np.empty(weights.shape, int)
        freedoms[..., :3] = frame.others.reshape(teeth, rollers, 3).transpose(1, 0, 2)
        freedoms[0, ..., 3:], freedoms[1, ..., 3:] = frame.shaft("screw"), frame.shaft("nut")
        return OneSidedContacts(
            freedoms.reshape(gaps.size, -1),
            weights.reshape(gaps.size, -1),
            gaps.ravel(),
            np.repeat([self.sites[side].axial_give for side in SIDES], gaps.size // 2),
            np.repeat([self.compliances[side] for side in SIDES], gaps.size // 2),
        )

    def _computed_compliance(self, side: Side) -> float:
        contact, slope = self.meshing.side(side), float(self.slopes[SIDES.index(side)])
        outer_radius = float(self.mechanism.nut_outer_radius) if side == "nut" else None
        give = 0.0
        for part, radius, rows, outer in (
            (side, contact.mate_radius, self.shape[0], outer_radius),
            ("roller", contact.roller_radius, 2, None),
        ):
            thread, material = self.mechanism.thread(part), self.design.material_of(part)
            give += tooth_give(thread, radius or 0.0, material) + body_give(thread, rows, slope, outer, material)
        return give
