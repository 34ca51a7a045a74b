"""The solid parts of a roller screw, each in its own frame, and where they stand."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Real, finite_or_none
from engine.families.roller.geometry.assembly import Stance, stance_of
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.geometry.timing_gears import DEDENDUM, GearSet, mate_gear, roller_gear
from engine.geometry.mesh import placement
from engine.geometry.part import Part
from engine.geometry.shapes import Compound, Cylinder, GearPrism, Shape, Span, Threaded, ends, through, tube
from engine.geometry.thread_surface import ThreadSurface


@dataclass(frozen=True)
class RollerParts:
    """At rest the engaged length is centred on z = 0. `play` is how far a roller may sit off its middle position."""

    mechanism: Mechanism
    gears: GearSet | None
    play: float = 0.0
    stroke: float | None = None
    bore_radius: float = 0.0  # of a hollow screw, which these shapes leave room for

    @cached_property
    def rest(self) -> Stance:
        return stance_of(self.mechanism)

    @property
    def engaged_length(self) -> float:
        return float(self.mechanism.teeth * self.mechanism.pitch)

    @property
    def gear_width(self) -> float:
        pitch = float(self.mechanism.pitch)
        usual = pitch * min(max(round(0.6 * float(self.mechanism.roller.pitch_radius) / pitch), 2), 8)
        return finite_or_none(self.mechanism.stated_gear_width) or usual

    @property
    def mate_gear_width(self) -> float:
        return max(self.gear_width - 3 * self._gap, self.gear_width / 4)

    @property
    def carrier_thickness(self) -> float:
        usual = 0.45 * float(self.mechanism.roller.pitch_radius)
        return finite_or_none(self.mechanism.stated_carrier_thickness) or usual

    @property
    def journal_lever(self) -> float:
        """From a roller's shoulder to the middle of the carrier."""
        return 2 * self._gap + self.carrier_thickness / 2

    @property
    def hole_radius(self) -> float:
        """In the carriers."""
        return 1.02 * self.journal_radius

    @property
    def length(self) -> float:
        """Over the carriers."""
        return 2 * self._carrier_faces[1]

    @property
    def nut_length(self) -> float:
        return self.length + self.spare_length if self.mechanism.driver == "nut" else self.engaged_length

    @property
    def spare_length(self) -> float:
        """By how much the driving part's thread is longer than the rollers: the stroke."""
        return self.stroke or 0.3 * self.length + min(float(self.mechanism.screw.pitch_radius), self.length)

    @property
    def journal_radius(self) -> float:
        if stated := finite_or_none(self.mechanism.stated_journal_diameter):
            return stated / 2
        inner, outer = self.carrier_radii
        orbit, at_the_ends = float(self.mechanism.orbit_radius), self.mechanism.roller_on("nut")
        room = min(orbit - inner, outer - orbit, float(at_the_ends.floor_radius))
        return min(0.5 * float(at_the_ends.pitch_radius), 0.7 * room)

    def shapes(self) -> dict[str, Shape]:
        shapes = {"screw": self._screw(), "roller": self._roller(), "nut": self._nut(), "carrier": self._carrier()}
        return shapes | ({"gear": self._mate_gear(self.gears)} if self.gears else {})

    def solids(self) -> list[Part]:
        """The parts as they are made, where they stand at rest."""
        return self.solids_at(self.rest)

    def solids_at(self, stance: Stance) -> list[Part]:
        placements = self.placements(stance)
        return [Part(name, shape, placements[name]) for name, shape in self.shapes().items()]

    def placements(self, stance: Stance) -> dict[str, Real]:
        """For each shape, a matrix for each copy."""
        orbit, both_ends = self.mechanism.orbit_radius, np.array([-1.0, 1.0])
        x, y = orbit * np.cos(stance.orbit), orbit * np.sin(stance.orbit)
        moved = stance.roller_height[0] - self.rest.roller_height[0]
        placements = {
            "screw": placement(stance.screw_spin)[None],
            "roller": placement(stance.roller_spin, x, y, stance.roller_height),
            "nut": placement(stance.nut_spin, z=stance.nut_height)[None],
            "carrier": placement(stance.carrier_spin, z=moved + both_ends * np.mean(self._carrier_faces)),
        }
        if self.gears:
            height = stance.nut_height - self.rest.nut_height if self.mechanism.geared == "nut" else 0.0
            placements["gear"] = placement(0.0, z=height + both_ends * (self.engaged_length + self.gear_width) / 2)
        return placements

    @property
    def _gap(self) -> float:
        return 0.05 * float(self.mechanism.pitch) + self.play

    @property
    def _carrier_faces(self) -> Span:
        inner = self.engaged_length / 2 + self.gear_width + 2 * self._gap
        return inner, inner + self.carrier_thickness

    @property
    def carrier_radii(self) -> Span:
        inner, outer = float(self.mechanism.screw.tip_radius), float(self.mechanism.nut.tip_radius)
        orbit = float(self.mechanism.orbit_radius)
        return inner + 0.12 * (orbit - inner), outer - 0.12 * (outer - orbit)

    @property
    def _shaft_radius(self) -> float:
        """Of the plain ends of an inverted screw, which pass through its gears. A wide bore thickens them."""
        screw = self.mechanism.screw
        gear_root = screw.pitch_radius - DEDENDUM * self.gears.module if self.gears else np.inf
        most = float(min(screw.floor_radius, gear_root))
        return max(0.85 * most, min((self.bore_radius + most) / 2, 0.99 * most))

    def _thread(self, part: str, length: float, rest_height: float, outer_radius: float | None = None) -> Threaded:
        span = (-length / 2 - rest_height, length / 2 - rest_height)
        return Threaded(ThreadSurface(self.mechanism.thread(part)), span, outer_radius)

    def _screw(self) -> Shape:
        if self.mechanism.driver == "screw":
            return self._thread("screw", self.length + self.spare_length, 0)
        half = self.engaged_length / 2
        spans = (-self.length / 2 - self.spare_length, -half), (half, self.length / 2 + self.gear_width)
        return Compound(self._thread("screw", 2 * half, 0), added=tuple(Cylinder(self._shaft_radius, s) for s in spans))

    def _nut(self) -> Shape:
        return self._thread("nut", self.nut_length, self.rest.nut_height, float(self.mechanism.nut_outer_radius))

    def _roller(self) -> Shape:
        height, half, width = float(self.rest.roller_height[0]), self.engaged_length / 2, self.gear_width
        body = self._thread("roller", 2 * (half + width), height)
        journals = tuple(Cylinder(self.journal_radius, s) for s in ends(half + width, self.length / 2, -height))
        if self.gears is None:
            return Compound(body, added=journals)
        gear, blank = roller_gear(self.gears), 1.5 * float(self.mechanism.roller.tip_radius)
        # A little past the engaged length, so that the last contact still has its tooth.
        spans = ends(half + 0.3 * self._gap, half + 2 * width, -height)
        tooth_spaces = tuple(Compound(Cylinder(blank, span), (GearPrism(gear, through(span)),)) for span in spans)
        return Compound(body, tooth_spaces, journals)

    def _mate_gear(self, gears: GearSet) -> Shape:
        internal, half = self.mechanism.geared == "nut", self.mate_gear_width / 2
        gear, span = mate_gear(gears, internal, float(self.rest.roller_spin[0])), (-half, half)
        if not internal:
            return Compound(GearPrism(gear, span), (Cylinder(self._shaft_radius, through(span)),))
        outer = max(float(self.mechanism.nut_outer_radius), gear.tip_radius + 2 * gears.module)
        return Compound(Cylinder(outer, span), (GearPrism(gear, through(span)),))

    def _carrier(self) -> Shape:
        half, orbit = (self._carrier_faces[1] - self._carrier_faces[0]) / 2, float(self.mechanism.orbit_radius)
        span, radius = (-half, half), self.hole_radius
        holes = (Cylinder(radius, through(span), (orbit * np.cos(at), orbit * np.sin(at))) for at in self.rest.orbit)
        return tube(*self.carrier_radii, span, tuple(holes))
