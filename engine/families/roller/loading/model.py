"""The load models of a roller screw: as made, as drawn, and without its split nut.

Unless side loads or errors set them apart, all the rollers of one phase are solved as one.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.arrays import Real
from engine.design.parsing import revised
from engine.families.roller.design import Relief, RollerScrewDesign
from engine.families.roller.geometry.derive import deepest_cut
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.geometry.slot import Slot
from engine.families.roller.geometry.tooth_row import ToothRow
from engine.families.roller.loading.deviations import ErrorSample, has_errors, relief_gaps, stated_sample
from engine.families.roller.loading.freedoms import roller_freedom_counts
from engine.families.roller.loading.groups import RollerGroups
from engine.families.roller.loading.system import RollerSystem
from engine.families.roller.loading.tooth_pairs import ToothPairs, tooth_pairs
from engine.families.roller.meshing.result import Meshing
from engine.geometry.sides import SIDES, Side, per_side
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.guidance import guidance
from engine.loading.load_model import LoadModel
from engine.loading.sites import ContactSite

MOST_BAND_ENTRIES = 70_000_000


@dataclass(frozen=True)
class RollerLoading:
    design: RollerScrewDesign
    mechanism: Mechanism
    meshing: Meshing
    sites: Mapping[str, ContactSite]
    in_slot: int | None = None  # how many recirculating rollers are idle; by default the most that ever are

    @property
    def shape(self) -> tuple[int, int]:
        """How many rollers, and how many teeth on each."""
        return int(self.mechanism.roller_count), self.mechanism.roller_teeth

    @cached_property
    def row(self) -> ToothRow:
        return ToothRow.of(self.mechanism)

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
        slot = Slot.of(self.mechanism)
        if slot is None:
            return RollerGroups.by_phase(self.mechanism)
        return RollerGroups.with_idle(
            slot.idle_rollers(math.ceil(slot.mean_idle) if self.in_slot is None else self.in_slot)
        )

    @cached_property
    def shim(self) -> float:
        """Of a split nut. It is ground for the drawing, so errors change the preload that it gives."""
        preload = self.design.load.preload
        if preload and self.in_slot is not None:  # the same shim all round the orbit
            return replace(self, in_slot=None).shim
        if preload and self.mechanism.roller_teeth < 2:
            raise NoEquilibriumError("a split nut needs at least two teeth")
        return self._unsplit.shim_for(preload) if preload else 0.0

    def model(self, errors: ErrorSample | None = None, every_roller: bool = False) -> LoadModel:
        """With the design's side loads and, unless other `errors` are given, its errors."""
        if errors is None and not every_roller:
            return self._as_made
        return self._with_errors(errors or self._errors_if_any, every_roller)

    def with_relief(self, relief: Relief) -> "RollerLoading":
        return replace(self, design=self.design.model_copy(update={"relief": relief}))

    def as_bars(self) -> "RollerLoading":
        return replace(self, design=revised(self.design, {"model.roller": "bar"}))

    def drawn_model(self) -> LoadModel:
        """Without errors or side loads."""
        return self._drawn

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
    def _as_made(self) -> LoadModel:
        return self._with_errors(self._errors_if_any, every_roller=False)

    def _with_errors(self, errors: ErrorSample | None, every_roller: bool) -> LoadModel:
        load = self.design.load
        if load.radial_force or load.moment or (errors and errors.rollers_differ):
            every_roller = True
        if not (errors or every_roller):
            return self._drawn
        if every_roller and self.carrying_rollers < 3:
            raise NoEquilibriumError("side loads and unequal rollers need at least three rollers")
        model = self._assembled(errors, every_roller).with_split_nut(self.shim)
        if every_roller and not self.groups.balance_sideways:
            return replace(model, guidance=guidance(self._drawn, model))
        return model

    @cached_property
    def _drawn(self) -> LoadModel:
        return self._unsplit.with_split_nut(self.shim)

    @cached_property
    def _unsplit(self) -> LoadModel:
        return self._assembled(errors=None, every_roller=False)

    def _assembled(self, errors: ErrorSample | None, every_roller: bool) -> LoadModel:
        groups = self.groups.one_by_one() if every_roller else self.groups
        rows, teeth = len(groups.counts), self.mechanism.roller_teeth
        if self.mechanism.end_steps and deepest_cut(self.mechanism) >= self.mechanism.nut_outer_radius:
            raise NoEquilibriumError("the recess cuts the nut in two")
        if not self.carrying_rollers:
            raise NoEquilibriumError("at times every roller is in the slot")
        _, per_tooth = roller_freedom_counts(rows)
        # Teeth of a coarser pitch are joined across several stations, which widens the band.
        reach = math.ceil(max(self.mechanism.pitch, self.mechanism.nut.pitch) / self.row.finest_pitch)
        if self.row.station_count * reach * per_tooth**2 > MOST_BAND_ENTRIES:
            raise NoEquilibriumError(f"{rows} rollers of {teeth} teeth are too many to solve one by one")
        if teeth < 2 and self.design.model.roller == "beam":
            raise NoEquilibriumError("a roller with one tooth tips over; give it more, or choose the bar model")
        screw, roller = self.sites["screw"].materials
        materials = {"screw": screw, "roller": roller, "nut": self.sites["nut"].materials[0]}
        system = RollerSystem(self.design, self.mechanism, self.row, materials, self.tooth_pairs, groups, every_roller)
        return system.model(self._gaps(errors, rows))

    def _gaps(self, errors: ErrorSample | None, rows: int) -> Real:
        """Indexed [side, flank, row, place]. While rollers are solved in groups, they all have the same errors."""
        teeth = self.mechanism.roller_teeth
        gaps = np.empty((2, 2, rows, teeth))
        gaps[:] = per_side([pairs.clearance for pairs in self.tooth_pairs]) + relief_gaps(self.design, teeth)
        if errors:
            gaps += errors.gap_changes(self.slopes, self.row.heights)[:, :, :rows, :]
        return gaps
