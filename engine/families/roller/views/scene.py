"""The 3D scene of a roller screw."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import compress
from operator import attrgetter

import numpy as np

from engine.analysis.focus import Focus, loaded_flank_direction
from engine.arrays import Index, Real
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.geometry.assembly import Stance, roller_middles, stance_of, wrapped
from engine.families.roller.geometry.gearless_parts import CAMS, END_STEPS, roller_parts
from engine.families.roller.geometry.slot import Slot
from engine.families.roller.geometry.tooth_row import ToothRow
from engine.families.roller.loading.axes import roller_axes
from engine.families.roller.meshing.sections import FlankPair
from engine.families.roller.views.clashes import roller_clashes
from engine.families.roller.views.engagement import tooth_engagement
from engine.geometry.shapes import hollowed
from engine.geometry.sides import SIDES, Side, side_index
from engine.loading.axes import shaft_axis
from engine.loading.sharing import LoadSharing
from engine.scene.engagement import Engagement
from engine.scene.scene import (
    BRONZE,
    ELEMENT_COLOUR,
    NUT_COLOUR,
    SCREW_COLOUR,
    STEEL,
    Bending,
    Clash,
    Scene,
    Spots,
    build_bodies,
    turn_limit,
)

_FACET_ERROR = 1 / 80  # of the pitch
PART_COLOURS = {
    "screw": SCREW_COLOUR,
    "roller": ELEMENT_COLOUR,
    "nut": NUT_COLOUR,
    "carrier": BRONZE,
    "gear": STEEL,
    "cage": BRONZE,
    END_STEPS: ELEMENT_COLOUR,
    **dict.fromkeys(CAMS, STEEL),
}


class RollerScene(Scene):
    """The play is taken up in the direction of the force, so that the marked flanks really touch."""

    element = "roller"
    element_title = "Roller"
    contact_codes = frozenset({"interference", "no-radial-clearance", "pointed-tooth", "short-arc"})

    def __init__(self, analysis: RollerAnalysis) -> None:
        self._analysis, self._mechanism = analysis, analysis.mechanism
        self._row = ToothRow.of(self._mechanism)
        self.riders = (END_STEPS,) if self._mechanism.end_steps else ()
        self.tooth_size = float(self._mechanism.pitch)
        self.marker_depth = 1.5 * self.tooth_size
        play = sum(max(analysis.meshing.side(side).axial_clearance or 0, 0) for side in SIDES)
        bore = analysis.design.mounting.bore_radius
        self._parts = parts = roller_parts(self._mechanism, analysis.assembly.gears, play, bore_radius=bore)
        self.facet_error = _FACET_ERROR * self._row.finest_pitch
        outer = {"nut", "gear", "cage", *CAMS} if self._mechanism.geared == "nut" else {"nut"}
        shapes = parts.shapes()
        shapes["screw"] = hollowed(shapes["screw"], bore)
        self.bodies = build_bodies(shapes, self.placements(0), PART_COLOURS, outer, self.facet_error)
        super().__init__(analysis, {side: side for side in SIDES if analysis.meshing.side(side).x is not None})
        self._keep_real_contacts()
        moves = analysis.kinematics
        fastest = max(abs(moves.roller_travel_on_screw), abs(moves.roller_travel_on_nut))
        if self._mechanism.recirculation:  # the cage goes with the nut
            fastest = abs(moves.travel)
        self.turn_limit = turn_limit(parts.spare_length / 2, fastest)

    def _keep_real_contacts(self) -> None:
        """A stepped roller's tooth meets one side only."""
        if self._mechanism.end_steps:
            is_real = [self._row.meets[side_index(contact.side), contact.place] for contact in self.contacts]
            self.contacts, self.forces = list(compress(self.contacts, is_real)), self.forces[is_real]

    def placements(self, turns: float) -> dict[str, Real]:
        if turns:
            return self._parts.placements(self._stance(turns))
        return {name: copies.copy() for name, copies in self._at_rest.items()}

    @cached_property
    def _at_rest(self) -> dict[str, Real]:
        return self._parts.placements(self._stance(0))

    def exploded_shifts(self, turns: float) -> dict[str, Real]:
        """The rollers move outwards and the nut back. Gears and carriers come off both ends."""
        mechanism, parts, placements = self._mechanism, self._parts, self.placements(turns)
        outwards = placements["roller"][:, :3, 3] * [1, 1, 0] / mechanism.orbit_radius
        step, both_ends = 0.1 * parts.length, np.array([[0, 0, -1.0], [0, 0, 1.0]])
        off_rollers = (parts.length - parts.engaged_length) / 2 + step
        apart = 1.5 * float(mechanism.roller.pitch_radius) * outwards
        past_carrier = parts.length / 2 + off_rollers + 2 * step + parts.nut_length / 2
        shifts = {
            "screw": np.zeros((1, 3)),
            "roller": 2 * apart if mechanism.recirculation else apart,  # clear of the cage
            END_STEPS: apart,
            "cage": np.zeros((1, 3)),
            "nut": np.array([[0, 0, past_carrier + parts.spare_length / 2]]),
            "gear": off_rollers * both_ends,
            "carrier": (off_rollers + step) * both_ends,
        }
        for name, end in CAMS.items():  # they go with the nut
            shifts[name] = shifts["nut"] + [0, 0, end * step]
        return {name: shifts[name] for name in placements}

    def bendings(self, load: LoadSharing) -> dict[str, list[Bending]]:
        centres, axes, row = self.placements(0)["roller"][:, :3, 3], roller_axes(load), self._row
        if row.creep:  # each roller has taken its nodes along
            middle = row.finest_pitch * (row.middle_station - (row.station_count - 1) / 2)
            axes = [replace(axis, z=axis.z - middle + z) for axis, z in zip(axes, centres[:, 2], strict=True)]
        rollers = [Bending(axis, centre[:2], floats=True) for axis, centre in zip(axes, centres, strict=True)]
        return {
            **dict.fromkeys((self.element, *self.riders), rollers),
            **{side: [Bending(shaft_axis(load, side), np.zeros(2))] for side in SIDES},
        }

    def element_of(self, contact: Focus) -> int:
        return contact.row

    def contact_points(self, contacts: Sequence[Focus], turns: float) -> Real:
        stance = self._stance(turns)
        flanks: dict[tuple[str, int], int] = {}  # numbered as they come
        numbers = [flanks.setdefault((c.side, c.flank), len(flanks)) for c in contacts]
        on_flanks = [self._on_flank(SIDES[side_index(side)], flank) for side, flank in flanks]
        x, y, height = np.reshape(on_flanks, (-1, 3))[numbers].T
        roller, tooth = (np.fromiter(map(attrgetter(name), contacts), int) for name in ("row", "place"))
        orbit = stance.orbit[roller]
        if self._mechanism.traits.has_gears:
            z = self._along_a_thread(stance, roller, tooth, height)
        else:
            z = height + self._ring_heights(stance, roller, tooth)
        cos, sin = np.cos(orbit), np.sin(orbit)
        points = np.column_stack([x * cos - y * sin, x * sin + y * cos, z])
        if slot := Slot.of(self._mechanism):
            # A roller in the slot has no contacts, and nor has one that is there as the loads are solved.
            is_in_slot = np.abs(wrapped(orbit - slot.angle, 2 * np.pi)) < slot.unloaded_angle
            is_idle = slot.idle_at(self._analysis.loading.solved_cage_angle if self._analysis.loading else 0.0)
            points[is_in_slot | is_idle[roller]] = np.nan
        return points

    def _along_a_thread(self, stance: Stance, roller: Index, tooth: Index, height: Real) -> Real:
        """The z of contacts on rollers whose thread runs on into their gears."""
        thread, pitch = self._mechanism.roller, self.tooth_size
        height = height + thread.twist * (stance.orbit[roller] - stance.roller_spin[roller])
        start = -self._parts.engaged_length / 2 - self._parts.rest.roller_height[0]
        return stance.roller_height[roller] + start + (height - start) % pitch + tooth * pitch

    def _ring_heights(self, stance: Stance, roller: Index, tooth: Index) -> Real:
        """The z of whole ring teeth. End steps stand level, as the first roller's middle step does."""
        middles = roller_middles(self._mechanism, stance)
        on_screw = self._row.meets[side_index("screw"), tooth]
        return self._row.heights[tooth] + np.where(on_screw, middles[roller], middles[0])

    def clashes(self, turns: float) -> list[Clash]:
        def contacts_on(side: Side) -> Spots:
            flank = loaded_flank_direction(self._analysis, side)
            contacts = [contact for contact in self.contacts if (contact.side, contact.flank) == (side, flank)]
            return Spots(self.contact_points(contacts, turns), np.array([contact.row for contact in contacts]), side)

        moves = self._analysis.kinematics
        travelled = turns * (moves.travel if self._mechanism.recirculation else moves.roller_travel_on_screw)
        return list(roller_clashes(self._analysis, self._stance(turns), travelled, contacts_on))

    def engagement(self, focus: Focus) -> Engagement:
        return tooth_engagement(self._analysis, focus)

    def _on_flank(self, side: Side, flank: int) -> tuple[float, float, float]:
        """A contact in the frame that turns with its roller's orbit, with z from the roller's outer tooth."""
        meshing = self._analysis.meshing.side(side)
        if meshing.x is None or meshing.y is None:
            return np.nan, np.nan, np.nan
        x, y = meshing.x, flank * meshing.y
        pair = FlankPair(self._mechanism, side, flank)
        half_turn = float(self._mechanism.roller.lead) / 2 if side == "screw" else 0.0
        return x, y, pair.roller_flank_height(x, y) + half_turn

    def _stance(self, turns: float) -> Stance:
        stance = stance_of(self._mechanism, turns) if turns else self._parts.rest
        direction = loaded_flank_direction(self._analysis, "screw")
        screw, nut = (direction * max(self._analysis.meshing.side(s).axial_clearance or 0, 0) for s in SIDES)
        return replace(stance, roller_height=stance.roller_height + screw, nut_height=stance.nut_height + screw + nut)
