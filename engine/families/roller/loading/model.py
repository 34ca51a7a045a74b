"""The load models of a roller screw: as made, as drawn, and without its split nut.

Unless side loads or errors set them apart, all the rollers of one phase or offset are solved as one.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.arrays import Real
from engine.design.parsing import revised
from engine.families.roller.design import Relief, RollerScrewDesign
from engine.families.roller.geometry.assembly import roller_middles, stance_of
from engine.families.roller.geometry.derive import deepest_cut
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.geometry.slot import Slot
from engine.families.roller.geometry.tooth_row import ToothRow
from engine.families.roller.loading.deviations import ErrorSample, has_errors, relief_gaps, stated_sample
from engine.families.roller.loading.freedoms import roller_freedom_counts
from engine.families.roller.loading.groups import RollerGroups
from engine.families.roller.loading.positions import with_side_load_at, worst_cage_angle, worst_side_load_angle
from engine.families.roller.loading.system import RollerSystem
from engine.families.roller.loading.tooth_pairs import ToothPairs, tooth_pairs
from engine.families.roller.meshing.result import Meshing
from engine.geometry.sides import SIDES, Side, per_side
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.guidance import guidance
from engine.loading.load_model import LoadModel
from engine.loading.sites import ContactSite

MOST_BAND_ENTRIES = 70_000_000
# Multiplications for a factorisation. Where a row for each offset would take more, neighbouring offsets are joined.
_MOST_WORK = 20_000_000
_GROUPS_OVER_A_SPLIT = 8


@dataclass(frozen=True)
class RollerLoading:
    design: RollerScrewDesign
    mechanism: Mechanism
    meshing: Meshing
    sites: Mapping[str, ContactSite]
    # Of a recirculating screw, in radians. Either is the worst unless it is given.
    cage_angle: float | None = None  # from rest
    side_load_angle: float | None = None  # from the middle of the slot
    ground_shim: float | None = None  # which is the same all round the orbit
    is_coarse: bool = False  # whether offset rollers are solved in the fewest groups that give the peak and the sums

    @property
    def shape(self) -> tuple[int, int]:
        """How many rollers, and how many teeth on each."""
        return int(self.mechanism.roller_count), self.mechanism.roller_teeth

    @cached_property
    def row(self) -> ToothRow:
        row = ToothRow.of(self.mechanism)
        return replace(row, is_parted=True) if row.creep and self.design.load.preload else row

    @property
    def carrying_rollers(self) -> int:
        return int(self.groups.counts[~self.groups.idle].sum())

    @cached_property
    def stated_errors(self) -> ErrorSample:
        return stated_sample(self.design.errors, *self.shape)

    @cached_property
    def slopes(self) -> Real:
        """Indexed [side]: radial force per axial newton."""
        return np.array([pairs.slope for pairs in self.tooth_pairs])

    @cached_property
    def compliances(self) -> dict[Side, float]:
        """Axial compliance of one tooth pair beyond Hertz: as stated, or else as computed with every tooth loaded."""
        per_length = float(self.mechanism.roller_count / self.mechanism.nut.pitch)
        return {side: pairs.compliance(per_length) for side, pairs in zip(SIDES, self.tooth_pairs, strict=True)}

    @cached_property
    def tooth_pairs(self) -> list[ToothPairs]:
        """Indexed [side]."""
        design, mechanism = self.design, self.mechanism
        return [tooth_pairs(design, mechanism, side, self.meshing.side(side), self.sites[side]) for side in SIDES]

    @cached_property
    def groups(self) -> RollerGroups:
        if self.offsets is None:
            return RollerGroups.by_phase(self.mechanism)
        idle = self._slot.idle_at(self.solved_cage_angle) if self._slot else np.zeros(len(self.offsets), bool)
        apart = RollerGroups.by_offset(self.offsets, idle, most=len(idle))
        if not self.is_coarse and self._work(len(apart.counts)) < _MOST_WORK:
            return apart
        return RollerGroups.by_offset(self.offsets, idle, self._fewest_groups)

    @cached_property
    def offsets(self) -> Real | None:
        """Indexed [roller]: from the middle of the nut to that of a gearless roller, or of its middle step."""
        if self._slot:
            return self._slot.height_at(self._slot.angles_at(self.solved_cage_angle))
        return roller_middles(self.mechanism, stance_of(self.mechanism)) if self.mechanism.end_steps else None

    @cached_property
    def solved_cage_angle(self) -> float:
        if self.cage_angle is not None or self._slot is None:
            return self.cage_angle or 0.0
        return worst_cage_angle(self._slot, self.stated_errors.roller_diameters)

    @cached_property
    def solved_side_load_angle(self) -> float | None:
        """None unless there are a slot and a side load. Raises NoEquilibriumError."""
        if not (self._slot and (self.design.load.radial_force or self.design.load.moment)):
            return None
        if self.side_load_angle is not None:
            return self.side_load_angle
        return worst_side_load_angle(self._slot, self.solved_cage_angle, self.unturned_model, self.design.load)

    def gap_changes(self, errors: ErrorSample) -> Real:
        """Indexed [side, flank, roller, place]."""
        on_mates = None if self.offsets is None else self.row.heights_at(self.offsets)
        return errors.gap_changes(self.slopes, self.row.heights, on_mates)

    @cached_property
    def shim(self) -> float:
        """Of a split nut. It is ground for the drawing, so errors change the preload that it gives."""
        preload = self.design.load.preload
        if self.ground_shim is not None:
            return self.ground_shim
        if preload and self.mechanism.roller_teeth < 2:
            raise NoEquilibriumError("a split nut needs at least two teeth")
        return self._unsplit.shim_for(preload) if preload else 0.0

    def model(self, errors: ErrorSample | None = None, every_roller: bool = False) -> LoadModel:
        """With the design's side loads and, unless other `errors` are given, its errors."""
        if errors is None and not every_roller:
            return self._as_made
        return self._turned(self._with_errors(errors or self._errors_if_any, every_roller))

    def at(self, cage_angle: float) -> "RollerLoading":
        """The same recirculating screw, elsewhere in its orbit. Raises NoEquilibriumError."""
        return replace(self, cage_angle=cage_angle, side_load_angle=self.solved_side_load_angle, ground_shim=self.shim)

    def with_relief(self, relief: Relief) -> "RollerLoading":
        design = self.design.model_copy(update={"relief": relief})
        return replace(self, design=design, side_load_angle=self.solved_side_load_angle)

    def as_bars(self) -> "RollerLoading":
        design = revised(self.design, {"model.roller": "bar"})
        return replace(self, design=design, side_load_angle=self.solved_side_load_angle)

    def drawn_model(self) -> LoadModel:
        """Without errors or side loads."""
        return self._coarsely_drawn

    def coarse(self) -> "RollerLoading":
        """Quicker, for what needs no single roller's forces. Over a split they do not follow the offset smoothly."""
        if len(self.groups.counts) <= self._fewest_groups + 2 or self.row.is_parted:
            return self
        return replace(self, is_coarse=True, ground_shim=self.shim)

    def nominal_model(self) -> LoadModel:
        """Without errors, side loads or a split nut."""
        return self._unsplit

    def unguided_model(self) -> LoadModel:
        """As made, with nothing but the rollers to keep the nut centred on the screw."""
        return replace(self.model(every_roller=True), guidance=None)

    @property
    def _errors_if_any(self) -> ErrorSample | None:
        return self.stated_errors if has_errors(self.design.errors) else None

    @cached_property
    def _slot(self) -> Slot | None:
        return Slot.of(self.mechanism)

    @property
    def _reach(self) -> int:
        """In stations. A coarser pitch joins teeth across several, and so does a long creep, which widens the band."""
        pitch = max(self.mechanism.pitch, self.mechanism.nut.pitch)
        return math.ceil(pitch / self.row.finest_pitch) + self.row.creep // 2

    @property
    def _fewest_groups(self) -> int:
        """The two outermost offsets, and between them about two to each pitch that the rollers creep."""
        return max(2 * self.row.creep + 1, _GROUPS_OVER_A_SPLIT if self.row.is_parted else 3)

    def _work(self, rows: int) -> float:
        return self.row.station_count * self._reach**2 * roller_freedom_counts(rows)[1] ** 3

    @cached_property
    def _as_made(self) -> LoadModel:
        return self._turned(self.unturned_model)

    @cached_property
    def unturned_model(self) -> LoadModel:
        """As made, with the side load along +x wherever a slot is."""
        return self._with_errors(self._errors_if_any, every_roller=False)

    def _turned(self, model: LoadModel) -> LoadModel:
        if self._slot is None or (angle := self.solved_side_load_angle) is None:
            return model
        return with_side_load_at(model, self._slot, self.solved_cage_angle, angle)

    def _with_errors(self, errors: ErrorSample | None, every_roller: bool) -> LoadModel:
        load = self.design.load
        if load.radial_force or load.moment or (errors and errors.rollers_differ):
            every_roller = True
        if not (errors or every_roller):
            return self._drawn
        if every_roller and self.carrying_rollers < 3:
            raise NoEquilibriumError("side loads and unequal rollers need at least three rollers that carry")
        model = self._assembled(errors, every_roller).with_split_nut(self.shim)
        if every_roller and not self.groups.balance_sideways:
            return replace(model, guidance=guidance(self._drawn, model))
        return model

    @cached_property
    def _drawn(self) -> LoadModel:
        return self._unsplit.with_split_nut(self.shim)

    @cached_property
    def _coarsely_drawn(self) -> LoadModel:
        return self.coarse()._drawn

    @cached_property
    def _unsplit(self) -> LoadModel:
        return self._assembled(errors=None, every_roller=False)

    def _assembled(self, errors: ErrorSample | None, every_roller: bool) -> LoadModel:
        groups = self.groups.one_by_one(self.offsets) if every_roller else self.groups
        rows, teeth = len(groups.counts), self.mechanism.roller_teeth
        if self.mechanism.end_steps and deepest_cut(self.mechanism) >= self.mechanism.nut_outer_radius:
            raise NoEquilibriumError("the recess cuts the nut in two")
        if not self.carrying_rollers:
            raise NoEquilibriumError("at times every roller is in the slot")
        _, per_tooth = roller_freedom_counts(rows)
        if self.row.station_count * self._reach * per_tooth**2 > MOST_BAND_ENTRIES:
            raise NoEquilibriumError(f"{rows} rollers of {teeth} teeth are too many to solve one by one")
        if teeth < 2 and self.design.model.roller == "beam":
            raise NoEquilibriumError("a roller with one tooth tips over; give it more, or choose the bar model")
        screw, roller = self.sites["screw"].materials
        materials = {"screw": screw, "roller": roller, "nut": self.sites["nut"].materials[0]}
        system = RollerSystem(self.design, self.mechanism, self.row, materials, self.tooth_pairs, groups, every_roller)
        return system.model(self._gaps(errors, groups))

    def _gaps(self, errors: ErrorSample | None, groups: RollerGroups) -> Real:
        """Indexed [side, flank, row, place]. While rollers are solved in groups, they all have the same errors."""
        teeth = self.mechanism.roller_teeth
        gaps = np.empty((2, 2, len(groups.counts), teeth))
        gaps[:] = per_side([pairs.clearance for pairs in self.tooth_pairs]) + relief_gaps(self.design, teeth)
        if errors:
            on_mates = None if groups.offsets is None else self.row.heights_at(groups.offsets[groups.of_roller])
            _, one_of_each = np.unique(groups.of_roller, return_index=True)
            gaps += errors.gap_changes(self.slopes, self.row.heights, on_mates)[:, :, one_of_each]
        return gaps
