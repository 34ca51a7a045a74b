"""The solid parts of the roller screws that have no timing gears."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.arrays import Real
from engine.families.roller.geometry.assembly import Stance, roller_middles, wrapped
from engine.families.roller.geometry.cam import Cam
from engine.families.roller.geometry.derive import deepest_cut
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.geometry.parts import RollerParts
from engine.families.roller.geometry.slot import Slot
from engine.families.roller.geometry.timing_gears import GearSet
from engine.families.roller.geometry.tooth_row import Step, ToothRow
from engine.geometry.mesh import placement
from engine.geometry.outline import Outline, Surface
from engine.geometry.part import Part
from engine.geometry.shapes import Compound, Cylinder, Shape, Span, Threaded, ends, through, tube
from engine.geometry.thread_surface import ThreadSurface

END_STEPS = "roller ends"  # the body that, with a middle step, makes a stepped roller in the 3D view
CAMS = {"cam": -1, "cam-2": 1}  # and the end of the nut that each closes. The second is the first, turned over.
_NECK = 0.98  # of the root diameter


def roller_parts(
    mechanism: Mechanism,
    gears: GearSet | None,
    play: float = 0.0,
    stroke: float | None = None,
    bore_radius: float = 0.0,
) -> RollerParts:
    """Of any kind."""
    if mechanism.end_steps:
        return SteppedParts(mechanism, None, play, stroke)
    return (CagedParts if mechanism.recirculation else RollerParts)(mechanism, gears, play, stroke, bore_radius)


def roller_names(mechanism: Mechanism) -> list[str]:
    """Indexed [roller]: the part that it is made as. The offsets of stepped rollers repeat round the orbit."""
    count = int(mechanism.roller_count)
    different = count // math.gcd(count, int(mechanism.screw.starts)) if mechanism.end_steps else 1
    return [f"roller-{number % different + 1}" if number % different else "roller" for number in range(count)]


@dataclass(frozen=True)
class ShiftedSurface:
    """Moved along its axis."""

    surface: Surface
    shift: float

    @property
    def pitch(self) -> float:
        return self.surface.pitch

    @property
    def starts(self) -> int:
        return self.surface.starts

    def outline(self, tolerance: float) -> Outline:
        outline = self.surface.outline(tolerance)
        return replace(outline, z=outline.z + self.shift)

    def pieces(self, count: int) -> list[Real]:
        return [piece + np.array([[0], [self.shift]]) for piece in self.surface.pieces(count)]

    def receded(self, amount: float) -> "ShiftedSurface":
        return replace(self, surface=self.surface.receded(amount))


def _rings(step: Step, offset: float = 0.0) -> Threaded:
    """Whole teeth, from groove to groove."""
    shift, middle = float(wrapped(step.heights[0] + offset, float(step.thread.pitch))), step.middle + offset
    surface = ShiftedSurface(ThreadSurface(step.thread), shift)
    return Threaded(surface, (middle - step.length / 2, middle + step.length / 2))


class _GearlessParts(RollerParts):
    """A roller's frame is at its middle."""

    @cached_property
    def row(self) -> ToothRow:
        return ToothRow.of(self.mechanism)

    @property
    def engaged_length(self) -> float:
        return self.row.length

    def _threads(self, stance: Stance) -> dict[str, Real]:
        return {"screw": placement(stance.screw_spin)[None], "nut": placement(0.0, z=stance.nut_height)[None]}

    def _rollers(self, stance: Stance, heights: Real) -> Real:
        radius = self.mechanism.orbit_radius + stance.roller_lift
        return placement(stance.roller_spin, radius * np.cos(stance.orbit), radius * np.sin(stance.orbit), heights)


class SteppedParts(_GearlessParts):
    """Each roller's middle step has an offset of its own. A recess in the nut clears those steps."""

    @cached_property
    def offsets(self) -> Real:
        """Indexed [roller]: of its middle step from midway between its end steps."""
        return roller_middles(self.mechanism, self.rest)

    @property
    def nut_length(self) -> float:
        """Its rings stand outside those of the end steps, so that both flanks of each have a mate."""
        return self.row.length + float(self.mechanism.nut.pitch)

    @property
    def recess_length(self) -> float:
        return self.nut_length - 2 * (self.row.steps[0].length + float(self.mechanism.nut.pitch))

    def shapes(self) -> dict[str, Shape]:
        """With the rollers in two bodies, so that all of them share their shapes."""
        core = Cylinder(self._neck_radius, (-self._shoulder, self._shoulder))
        return {
            "screw": self._screw(),
            "roller": Compound(_rings(self.row.steps[1]), (core,)),
            END_STEPS: Compound(core, added=self._ends()),
            "nut": self._nut(),
            "carrier": self._carrier(),
        }

    def placements(self, stance: Stance) -> dict[str, Real]:
        middles = roller_middles(self.mechanism, stance)
        carriers = middles[0] + np.array([-1.0, 1.0]) * np.mean(self._carrier_faces)
        return self._threads(stance) | {
            "roller": self._rollers(stance, middles),
            END_STEPS: self._rollers(stance, middles - self.offsets),
            "carrier": placement(stance.carrier_spin, z=carriers),
        }

    def solids_at(self, stance: Stance) -> list[Part]:
        screw, _, end_steps, *others = super().solids_at(stance)
        names, rollers = roller_names(self.mechanism), []
        for name in dict.fromkeys(names):
            shape = self._whole_roller(float(self.offsets[names.index(name)]))
            rollers.append(Part(name, shape, end_steps.placements[np.equal(names, name)]))
        return [screw, *rollers, *others]

    @property
    def _carrier_faces(self) -> Span:
        inner = self.row.length / 2 + 2 * self._gap
        return inner, inner + self.carrier_thickness

    @property
    def _shoulder(self) -> float:
        """Where an end step starts."""
        return self.row.length / 2 - self.row.steps[0].length

    @property
    def _neck_radius(self) -> float:
        return _NECK * min(float(step.thread.floor_radius) for step in self.row.steps)

    def _ends(self) -> tuple[Shape, ...]:
        journals = (Cylinder(self.journal_radius, span) for span in ends(self.row.length / 2, self.length / 2))
        return *map(_rings, self.row.steps_on("nut")), *journals

    def _whole_roller(self, offset: float) -> Shape:
        middle = _rings(self.row.steps[1], offset)
        necks = (-self._shoulder, middle.span[0]), (middle.span[1], self._shoulder)
        return Compound(middle, added=(*(Cylinder(self._neck_radius, span) for span in necks), *self._ends()))

    def _nut(self) -> Shape:
        half, height = self.recess_length / 2, self.rest.nut_height
        recess = Cylinder(float(deepest_cut(self.mechanism)), (-half - height, half - height))
        return Compound(super()._nut(), (recess,))


class CagedParts(_GearlessParts):
    """The rollers lie in the pockets of a cage, and the nut has a slot. A cam ring closes each of its ends."""

    @cached_property
    def slot(self) -> Slot:
        slot = Slot.of(self.mechanism)
        assert slot, "only a recirculating screw has these parts"
        return slot

    @cached_property
    def cam(self) -> Cam:
        """The rings run on to the ends of the cage."""
        thickness = max(self._carrier_faces[1] - self.nut_length / 2, self._end_ring)
        return Cam(self.slot, self._cage_radius + self.slot.gap, thickness)

    @property
    def nut_length(self) -> float:
        """It holds every tooth of a roller all the way round."""
        return self.row.length + abs(float(self.mechanism.nut.lead))

    def shapes(self) -> dict[str, Shape]:
        shapes = {"screw": self._screw(), "roller": _rings(self.row.steps[0]), "nut": self._nut(), "cage": self._cage()}
        return shapes | {name: self.cam.shape(end) for name, end in CAMS.items()}

    def placements(self, stance: Stance) -> dict[str, Real]:
        travelled, to_face = stance.nut_height - self.rest.nut_height, self.nut_length / 2 + self.play
        return self._threads(stance) | {
            "roller": self._rollers(stance, roller_middles(self.mechanism, stance)),
            "cage": placement(stance.carrier_spin, z=travelled)[None],
            **{name: placement(0.0, z=travelled + end * to_face)[None] for name, end in CAMS.items()},
        }

    @property
    def _carrier_faces(self) -> Span:
        """Of the rings that close the cage's pockets."""
        inner = float(self.slot.sizes.pocket_length) / 2
        return inner, inner + self._end_ring

    @property
    def _end_ring(self) -> float:
        return 0.6 * float(self.mechanism.roller.pitch_radius)

    @property
    def _cage_radius(self) -> float:
        """It ends where its pockets are widest, so that a roller can be lifted out."""
        widest = math.hypot(self.mechanism.orbit_radius, self.mechanism.roller.crest_radius)
        return min(self.carrier_radii[1], widest)

    def _nut(self) -> Shape:
        slot, whole = self.slot, super()._nut()
        assert isinstance(whole, Threaded)
        centre = slot.centre * math.cos(slot.angle), slot.centre * math.sin(slot.angle)
        return Compound(whole, (Cylinder(slot.radius, through(whole.span), centre),))

    def _cage(self) -> Shape:
        orbit, tips = float(self.mechanism.orbit_radius), float(self.mechanism.roller.crest_radius)
        inner, (pocket, end) = self.carrier_radii[0], self._carrier_faces
        centres = ((orbit * math.cos(angle), orbit * math.sin(angle)) for angle in self.rest.orbit)
        pockets = tuple(Cylinder(tips + self.slot.gap, (-pocket, pocket), centre) for centre in centres)
        return tube(inner, self._cage_radius, (-end, end), pockets)
