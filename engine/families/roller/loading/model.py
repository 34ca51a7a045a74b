"""The load models of a roller screw: as made, as drawn, and without its split nut.

While all rollers carry alike, one is solved with its share of the screw and the nut.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.arrays import Real
from engine.design.parsing import revised
from engine.families.roller.design import RollerScrewDesign
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.loading.deviations import ErrorSample, has_errors, relief_gaps, stated_sample
from engine.families.roller.loading.system import ToothPairs, roller_system
from engine.families.roller.loading.tooth_compliance import body_compliance, tooth_compliance
from engine.families.roller.meshing.result import ContactPoint, Meshing
from engine.geometry.sides import SIDES, Side, per_side, side_index
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.load_model import LoadModel
from engine.loading.sites import ContactSite

MOST_BAND_ENTRIES = 12_000_000


@dataclass(frozen=True)
class RollerLoading:
    design: RollerScrewDesign
    mechanism: Mechanism
    meshing: Meshing
    sites: Mapping[str, ContactSite]

    @property
    def shape(self) -> tuple[int, int]:
        """How many rollers, and how many teeth on each."""
        return int(self.mechanism.roller_count), int(self.mechanism.teeth)

    @cached_property
    def stated_errors(self) -> ErrorSample:
        return stated_sample(self.design.errors, *self.shape)

    @cached_property
    def contact_x(self) -> Real:
        """Indexed [side]: from the screw's axis, along the line of centres."""
        return np.array([self._point(side).x for side in SIDES])

    @cached_property
    def slopes(self) -> Real:
        """Indexed [side]: radial force per axial newton."""
        return np.array([abs(self._point(side).flank_slopes.x) for side in SIDES])

    @cached_property
    def compliances(self) -> dict[Side, float]:
        """Axial compliance of one tooth pair beyond Hertz, as stated or else as computed."""
        screw, nut = self.design.model.screw_side_compliance, self.design.model.nut_side_compliance
        return {
            "screw": self._computed_compliance("screw") if screw is None else screw,
            "nut": self._computed_compliance("nut") if nut is None else nut,
        }

    @cached_property
    def shim(self) -> float:
        """Of a split nut. It is ground for the drawing, so errors change the preload that it gives."""
        preload = self.design.load.preload
        if preload and self.mechanism.teeth < 2:
            raise NoEquilibriumError("a split nut needs at least two teeth")
        return self._unsplit.shim_for(preload) if preload else 0.0

    def model(self, errors: ErrorSample | None = None, every_roller: bool = False) -> LoadModel:
        """With the design's side loads and, unless other `errors` are given, its errors."""
        load = self.design.load
        if errors is None and has_errors(self.design.errors):
            errors = self.stated_errors
        if load.radial_force or load.moment or (errors and errors.rollers_differ):
            every_roller = True
        if not (errors or every_roller):
            return self._drawn
        if every_roller and self.mechanism.roller_count < 3:
            raise NoEquilibriumError("side loads and unequal rollers need at least three rollers")
        return self._assembled(errors, every_roller, preloaded=bool(load.preload)).with_split_nut(self.shim)

    def as_bars(self) -> "RollerLoading":
        return replace(self, design=revised(self.design, {"model.roller": "bar"}))

    def drawn_model(self) -> LoadModel:
        """Without errors or side loads."""
        return self._drawn

    def nominal_model(self) -> LoadModel:
        """Without errors, side loads or a split nut."""
        if self.design.load.preload:
            return self._assembled(errors=None, every_roller=False, preloaded=False)
        return self._unsplit

    @cached_property
    def _drawn(self) -> LoadModel:
        return self._unsplit.with_split_nut(self.shim)

    @cached_property
    def _unsplit(self) -> LoadModel:
        return self._assembled(errors=None, every_roller=False, preloaded=bool(self.design.load.preload))

    def _assembled(self, errors: ErrorSample | None, every_roller: bool, preloaded: bool) -> LoadModel:
        count, teeth = self.shape
        rollers = count if every_roller else 1
        if teeth * (10 + 3 * rollers) ** 2 > MOST_BAND_ENTRIES:
            raise NoEquilibriumError(f"{rollers} rollers of {teeth} teeth are too many to solve one by one")
        if teeth < 2 and self.design.model.roller == "beam":
            raise NoEquilibriumError("a roller with one tooth tips over; give it more, or choose the bar model")
        gaps = self._gaps(errors, rollers)
        return roller_system(self.design, self.mechanism, self._tooth_pairs, gaps, every_roller, preloaded)

    @cached_property
    def _tooth_pairs(self) -> ToothPairs:
        return ToothPairs(
            x=self.contact_x,
            slope=float(self.slopes.sum()) / len(SIDES),
            clearance=np.array([self.meshing.side(side).axial_clearance for side in SIDES]),
            hertz=np.array([self.sites[side].unit_axial_approach for side in SIDES]),
            compliance=np.array([self.compliances[side] for side in SIDES]),
            materials={
                "screw": self.sites["screw"].materials[0],
                "nut": self.sites["nut"].materials[0],
                "roller": self.sites["screw"].materials[1],
            },
        )

    def _gaps(self, errors: ErrorSample | None, rollers: int) -> Real:
        """Indexed [side, flank, row, place], for the first `rollers` rollers."""
        teeth = int(self.mechanism.teeth)
        gaps = np.empty((2, 2, rollers, teeth))
        gaps[:] = per_side(self._tooth_pairs.clearance) + relief_gaps(self.design, teeth)
        if errors:
            gaps += errors.gap_changes(self.slopes, float(self.mechanism.pitch))[:, :, :rollers, :]
        return gaps

    def _point(self, side: Side) -> ContactPoint:
        point = self.meshing.side(side).point
        assert point, "a side that has a site has a contact point"
        return point

    def _computed_compliance(self, side: Side) -> float:
        """The mate's tooth and body, in series with the roller's."""
        mechanism, contact = self.mechanism, self.meshing.side(side)
        mate, roller = mechanism.thread(side), mechanism.roller
        mate_material, roller_material = self.sites[side].materials
        slope = float(self.slopes[side_index(side)])
        outer_radius = float(mechanism.nut_outer_radius) if side == "nut" else None
        return (
            tooth_compliance(mate, contact.mate_radius or 0.0, mate_material)
            + body_compliance(mate, int(mechanism.roller_count), slope, outer_radius, mate_material)
            + tooth_compliance(roller, contact.roller_radius or 0.0, roller_material)
            + body_compliance(roller, len(SIDES), slope, None, roller_material)
        )
