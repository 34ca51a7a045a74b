"""A roller screw as a contact system: rollers as beams or bars (docs/theory.md, "Loads in roller screws").

Gears and carriers take the tangential forces. The carriers also take the little radial force that is left because
the two sides' flanks are not quite parallel, so both are taken at their mean slope. A roller then rests anywhere in
its radial play, with the loads that it would have if held at the orbit, and floats when it is wedged.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.arrays import Index, Mask, Real
from engine.design.materials import Material
from engine.families.roller.design import RollerScrewDesign
from engine.families.roller.geometry.derive import deepest_cut
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.geometry.tooth_row import Step, ToothRow
from engine.families.roller.loading.body_compliance import Spread
from engine.families.roller.loading.contacts import ToothContacts
from engine.families.roller.loading.freedoms import (
    ALONG,
    LENGTHWISE,
    OUTWARDS,
    RADIAL,
    TILT,
    RollerFreedoms,
    roller_freedom_counts,
)
from engine.families.roller.loading.groups import RollerGroups
from engine.families.roller.loading.nut_wall import FLARE, SWELL, NutWall
from engine.families.roller.loading.surfaces import SurfaceSprings, joined_rows, separate_rows
from engine.families.roller.loading.tooth_compliance import stretching_radius
from engine.families.roller.loading.tooth_pairs import ToothPairs, mean_slope
from engine.geometry.sides import NUT_SIDE, PLACE_AXIS, SCREW_SIDE, SIDE_AXIS, SIDES, Side, on_axes, per_row, side_index
from engine.loading.contact_system import Elements
from engine.loading.frame import AXIAL, Frame
from engine.loading.load_model import LoadModel
from engine.loading.members import Member, beams, springs

RUN_ON = 3  # pitches of plain metal past the last tooth, where the gears sit

_RIGID = 1e3  # times a part's axial stiffness, for a spring that must not yield
# Times modulus x pitch, for the springs that make the screw swell. They yield a hundredth of what its surface does;
# stiffer ones would drown a fine thread's forces in rounding.
_FOLLOWING = 1e3
_FADED = 3  # reaches of the nut's wall, past which its length no longer matters


@dataclass(frozen=True)
class RollerSystem:
    design: RollerScrewDesign
    mechanism: Mechanism
    row: ToothRow
    materials: Mapping[str, Material]  # by part
    pairs: Sequence[ToothPairs]  # [side]
    groups: RollerGroups  # each is a row of contacts
    bends: bool  # whether screw and nut do, as they must when the rollers are solved one by one

    def model(self, gaps: Real) -> LoadModel:
        """`gaps` are indexed [side, flank, row, place]."""
        frame, load = self._frame, self.design.load
        roller_elements, roller_held = self._rollers(may_be_wedged=bool(self.bends or load.preload or gaps.min() < 0))
        elements = (*roller_elements, *self._screw_side(), *self._nut_side(), *self._nut_lands())
        orbit_radius = float(self.mechanism.orbit_radius)
        radii, poisson_ratio = np.array(self._roller_radii), self.materials["roller"].poisson_ratio
        contacts = ToothContacts(
            frame, self._freedoms, self.row, radii, poisson_ratio, orbit_radius, self.pairs, self.groups
        )
        absent = self._absent(gaps.shape)
        return LoadModel(
            frame=frame,
            inner_elements=elements,
            contacts=contacts.with_gaps(gaps, absent),
            contact_numbers=np.arange(gaps.size).reshape(gaps.shape)[:, :, self.groups.of_roller],
            sides_per_contact=1,
            held=np.concatenate([roller_held, *self._held()]),
            take_up=self._take_up(),
            seat=self._seat(),
            side_load=frame.load(0, load.radial_force, load.moment),
            support_compliance=self._support_compliance(),
            absent=None if absent is None else absent[:, :, self.groups.of_roller],
        )

    def _absent(self, shape: tuple[int, ...]) -> Mask | None:
        """Where a tooth does not meet that side, or its roller is idle. None if there is no such place."""
        absent = np.logical_or(on_axes(~self.row.meets, SIDE_AXIS, PLACE_AXIS), per_row(self.groups.idle))
        return np.broadcast_to(absent, shape) if absent.any() else None

    @cached_property
    def _frame(self) -> Frame:
        mechanism, materials, pitch = self.mechanism, self.materials, self._pitch
        leading, inner = roller_freedom_counts(len(self.groups.counts))
        bore = float(deepest_cut(mechanism)) if mechanism.end_steps else self._bar_radius("nut")
        return Frame(
            screw=Member(materials["screw"], self.design.mounting.bore_radius, self._bar_radius("screw"), pitch),
            nut=Member(materials["nut"], bore, float(mechanism.nut_outer_radius), pitch),
            stations=self.row.station_count,
            inner_freedoms=inner,
            bends=self.bends,
            same_end=self.design.load.ends == "same",
            lever=float(mechanism.roller.pitch_radius),
            leading_freedoms=leading,
        )

    @cached_property
    def _freedoms(self) -> RollerFreedoms:
        return RollerFreedoms.of(self._frame)

    @cached_property
    def _pitch(self) -> float:
        """From one station to the next."""
        return self.row.finest_pitch

    @cached_property
    def _roller_radii(self) -> list[float]:
        """Indexed [side]: of the step that meets it, as a bar or beam."""
        is_computed = any(each.surface for each in self.pairs)
        threads = (self.mechanism.roller_on(side) for side in SIDES)
        return [stretching_radius(thread) if is_computed else float(thread.root_radius) for thread in threads]

    def _bar_radius(self, side: Side) -> float:
        """Where the threaded side of screw or nut ends, as a bar or beam. Under stated compliances that is its root."""
        thread = self.mechanism.thread(side)
        return stretching_radius(thread) if self.pairs[side_index(side)].surface else float(thread.root_radius)

    def _roller_lengths(self) -> list[tuple[Real, Member]]:
        """Each section, and its share of every element: [element, row]. The necks count as the end steps do."""
        on_screw, on_nut = (Member(self.materials["roller"], 0.0, radius, self._pitch) for radius in self._roller_radii)
        if self.mechanism.end_steps is None or self.groups.offsets is None:
            return [(np.ones((self.row.station_count, 1)), on_screw)]
        stiffer = (on_screw.outer_radius / on_nut.outer_radius) ** (4 if self.design.model.roller == "beam" else 2)
        shares = self.row.middle_step_shares(self.groups.offsets, stiffer)
        return [(shares, on_screw), (1 - shares, on_nut)]

    def _stations(self, step: Step) -> Index:
        return self.row.stations[step.places.start : step.places.stop]

    def _rollers(self, may_be_wedged: bool) -> tuple[list[Elements], Index]:
        """Their elements, and their held freedoms. A bar never tilts, and it leaves the orbit only if it is wedged."""
        freedoms, elements = self._freedoms.rollers, []
        is_beam = self.design.model.roller == "beam"
        for shares, roller in self._roller_lengths():
            along, outwards, tilt = (freedoms[:, :, each] for each in (ALONG, OUTWARDS, TILT))
            of_one = [springs(along, roller.axial_stiffness)]
            if is_beam:
                of_one.append(beams(outwards, tilt, roller.bending_stiffness(self._frame.lever)))
            elif may_be_wedged:
                of_one.append(springs(outwards, _RIGID * roller.axial_stiffness))
            counts = (shares * self.groups.counts).reshape(-1, 1, 1)  # [element, 1, 1]
            elements += [replace(each, stiffness=each.stiffness * counts) for each in of_one]
        held = np.zeros(freedoms.shape, bool)
        held[:, self.groups.idle] = True
        if not is_beam:
            held[..., [TILT] if may_be_wedged else [OUTWARDS, TILT]] = True
        return elements, freedoms[held]

    def _surface_springs(self, spread: Spread, side: Side) -> SurfaceSprings:
        pitch = float(self.mechanism.thread(side).pitch)
        return SurfaceSprings.of(spread, pitch, RUN_ON * pitch)

    def _surfaces(self, side: Side) -> list[Index]:
        """For each step that meets the side: [tooth, surface freedom, row]."""
        return [self._freedoms.surfaces[self._stations(step), side_index(side)] for step in self.row.steps_on(side)]

    def _screw_side(self) -> list[Elements]:
        surface, counts = self.pairs[SCREW_SIDE].surface, self.groups.counts
        if surface is None:
            return []
        (freedoms,) = self._surfaces("screw")
        return [
            *separate_rows(freedoms[:, RADIAL], self._surface_springs(surface.radial, "screw"), counts),
            *separate_rows(freedoms[:, LENGTHWISE], self._surface_springs(surface.axial, "screw"), counts),
            self._screw_swelling(),
        ]

    def _screw_swelling(self) -> Elements:
        """Stiff springs make it follow the screw's strain by Poisson's ratio. Past the last tooth there is none."""
        screw, axial = self._frame.screw, self._frame.axial("screw")
        narrowing = screw.material.poisson_ratio * screw.outer_radius / screw.step
        misfit = np.array([1, -narrowing, narrowing])
        freedoms = np.column_stack([self._freedoms.screw_swelling[:-1], axial[:-1], axial[1:]])
        stiffness = _FOLLOWING * screw.material.elastic_modulus * screw.step * np.outer(misfit, misfit)
        return Elements(freedoms, np.tile(stiffness, (len(freedoms), 1, 1)))

    def _nut_side(self) -> list[Elements]:
        pairs, counts = self.pairs[NUT_SIDE], self.groups.counts
        if pairs.surface is None or pairs.wall is None:
            return []
        # The wall answers to the rollers' mean force. To more than that, a roller's own sector yields as much.
        sector = pairs.wall.swelling * counts.sum() / float(self.mechanism.nut.pitch)
        together = self._surface_springs(pairs.surface.radial, "nut")
        apart = self._surface_springs(pairs.surface.radial + Spread(sector, sector * pairs.wall.reach / 2), "nut")
        axial, elements = self._surface_springs(pairs.surface.axial, "nut"), []
        for freedoms in self._surfaces("nut"):
            elements += joined_rows(freedoms[:, RADIAL], together, apart, counts)
            elements += separate_rows(freedoms[:, LENGTHWISE], axial, counts)
        return [*elements, *self._nut_wall(pairs.wall)]

    def _nut_lands(self) -> list[Elements]:
        """A recessed nut is a bar of the recess's section. Behind its rings it has that much more metal."""
        nut = self._frame.nut
        lands = replace(nut, inner_radius=self._bar_radius("nut"), outer_radius=nut.inner_radius)
        if lands.area <= 0:
            return []
        reaches = (self._stations(step)[[0, -1]] for step in self.row.steps_on("nut") if len(step.places) > 1)
        return [springs(self._frame.axial("nut")[first : last + 1], lands.axial_stiffness) for first, last in reaches]

    def _nut_wall(self, wall: NutWall) -> list[Elements]:
        frame, freedoms = self._frame, self._freedoms.wall
        return [
            wall.elements(freedoms, self._pitch, frame.split if self.design.load.preload else None),
            wall.run_ons(freedoms, self._nut_run_on(wall), is_first_held=frame.same_end),
        ]

    def _nut_run_on(self, wall: NutWall) -> float:
        """From an end station. A nut that drives is longer than the rollers by the stroke."""
        short = (RUN_ON + 0.5) * float(self.mechanism.nut.pitch)
        return max(short, _FADED * wall.reach) if self.mechanism.driver == "nut" else short

    def _support_compliance(self) -> float:
        wall = self.pairs[NUT_SIDE].wall
        return self._nut_run_on(wall) / (wall.material.elastic_modulus * wall.area) if wall else 0.0

    def _held(self) -> list[Index]:
        """A side whose compliance is stated has no use for its surfaces. A nut's wall is held at its far end."""
        freedoms, frame = self._freedoms, self._frame
        toothless = np.ones((frame.stations, len(SIDES)), bool)
        toothless[self.row.stations] = ~self.row.meets.T
        held = [freedoms.screw_swelling[-1:], freedoms.surfaces[toothless].ravel()]
        if self.pairs[SCREW_SIDE].surface is None:
            held += [freedoms.surfaces[:, SCREW_SIDE].ravel(), freedoms.screw_swelling]
        if self.pairs[NUT_SIDE].surface is None:
            return [*held, freedoms.surfaces[:, NUT_SIDE].ravel(), freedoms.wall[:, [SWELL, FLARE]].ravel(), frame.held]
        return [*held, np.delete(frame.held, AXIAL)]

    def _take_up(self) -> Real:
        """The rollers move until they meet the nut, and the screw until it meets them."""
        on_screw, on_nut = (max(each.clearance, 0) for each in self.pairs)
        take_up = np.zeros(self._frame.size)
        take_up[self._freedoms.rollers[..., ALONG]] = on_nut
        take_up[self._frame.axial("screw")] = on_nut + on_screw
        return take_up

    def _seat(self) -> Real:
        """A split nut pushes the rollers onto the screw."""
        seat = np.zeros(self._frame.size)
        seat[self._freedoms.rollers[..., OUTWARDS]] = -self.pairs[SCREW_SIDE].clearance / mean_slope(self.pairs)
        return seat
