"""The spur gears that keep the rollers rolling on their pitch circles."""

from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Real
from engine.design.errors import DesignError, Problem
from engine.design.roller_screw import GEAR_TEETH
from engine.geometry.mechanism import Mechanism

PRESSURE_ANGLE = np.radians(20)
DEDENDUM = 1.25  # of the module
_THINNING = 0.04  # of the module, on each gear: the backlash
_MOST_MATE_TEETH = 1000
_LEAST_CONTACT_RATIO = 1.1
_RATIO_TOLERANCE = 1e-4  # for diameters such as 20 / 3, typed to a few digits
_PREFERRED_MODULES = np.array(
    [0.1, 0.12, 0.16, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20]
)


@dataclass(frozen=True)
class GearSet:
    """The roller's gear is cut into its thread, so its tips end where the thread's do."""

    roller_teeth: int
    mate_teeth: int
    module: float
    preferred_module: bool
    contact_ratio: float
    roller_tip_radius: float
    mate_tip_radius: float


def gear_sets(mechanism: Mechanism) -> list[GearSet]:
    """Every whole-number set without shift or undercut that keeps a tooth in mesh, fewest teeth first."""
    radius, internal = float(mechanism.roller.pitch_radius), mechanism.geared == "nut"
    mate = float(mechanism.rolling_radius if internal else mechanism.screw.pitch_radius)
    sign, sine, cosine = (-1 if internal else 1), np.sin(PRESSURE_ANGLE), np.cos(PRESSURE_ANGLE)
    # The mate's tips must not pass the point where the line of action meets the roller's base circle.
    furthest = np.hypot(mate * cosine, (mate + sign * radius) * sine)
    teeth = np.arange(GEAR_TEETH[0], GEAR_TEETH[1] + 1)
    mate_teeth, module = np.round(teeth * mate / radius), 2 * radius / teeth
    roller_tip = np.minimum(radius + module, mechanism.roller.crest_radius)
    mate_tip = mate + sign * np.minimum(module, abs(furthest - mate))
    approach = sign * (np.sqrt(mate_tip**2 - (mate * cosine) ** 2) - mate * sine)
    recess = np.sqrt(roller_tip**2 - (radius * cosine) ** 2) - radius * sine
    contact_ratio = (approach + recess) / (np.pi * module * cosine)
    preferred = np.isclose(module[:, None], _PREFERRED_MODULES, rtol=_RATIO_TOLERANCE, atol=0).any(axis=1)
    usable = np.abs(mate_teeth * radius / (teeth * mate) - 1) < _RATIO_TOLERANCE
    usable &= (mate_teeth >= GEAR_TEETH[0]) & (mate_teeth <= _MOST_MATE_TEETH) & (contact_ratio >= _LEAST_CONTACT_RATIO)
    columns = (teeth, mate_teeth.astype(int), module, preferred, contact_ratio, roller_tip, mate_tip)
    return [GearSet(*values) for values in zip(*(column[usable].tolist() for column in columns), strict=True)]


def chosen_gears(sets: list[GearSet], roller_teeth: int | None) -> GearSet | None:
    """On auto: the coarsest set with a preferred module and at most 40 roller teeth, or else the coarsest."""
    if roller_teeth is not None:
        return next((gears for gears in sets if gears.roller_teeth == roller_teeth), None)
    return next(
        (gears for gears in sets if gears.preferred_module and gears.roller_teeth <= 40), next(iter(sets), None)
    )


@dataclass(frozen=True)
class Gear:
    """The outline of an external gear with a tooth centred on `phase`. A ring gear's hollow has this shape too."""

    teeth: int
    module: float
    root_radius: float
    tip_radius: float
    thickening: float
    phase: float = 0.0

    @property
    def base_radius(self) -> float:
        return self.teeth * self.module / 2 * np.cos(PRESSURE_ANGLE)

    def receded(self, amount: float) -> "Gear":
        thickening = self.thickening - 2 * amount / np.cos(PRESSURE_ANGLE)
        gear = replace(
            self, root_radius=self.root_radius - amount, tip_radius=self.tip_radius - amount, thickening=thickening
        )
        angles = gear.flank(2)[1]
        if angles[-1] <= 0 or angles[0] >= np.pi / self.teeth:
            raise DesignError(Problem("clearance", "is too large for the teeth of the timing gears"))
        return gear

    def flank(self, points: int) -> tuple[Real, Real]:
        """Radii from root to tip, and the angle of the flank from its tooth's centre. Below the base it is radial."""
        radius, angle = self.involute(points)
        if self.root_radius < self.base_radius:
            return np.append(self.root_radius, radius), np.append(angle[0], angle)
        return radius, angle

    def involute(self, points: int) -> tuple[Real, Real]:
        return self.flank_between(max(self.root_radius, self.base_radius), self.tip_radius, points)

    def flank_between(self, inner: float, outer: float, points: int) -> tuple[Real, Real]:
        """A smooth stretch of the flank, which lies wholly above or wholly below the base circle."""
        base = self.base_radius
        ends = np.sqrt((np.maximum([inner, outer], base) / base) ** 2 - 1)
        roll = np.linspace(ends[0], ends[1], points)
        at_pitch = (np.pi / 2 + self.thickening / self.module) / self.teeth
        angle = at_pitch + np.tan(PRESSURE_ANGLE) - PRESSURE_ANGLE - (roll - np.arctan(roll))
        return base * np.sqrt(1 + roll * roll) if outer > base else np.linspace(inner, outer, points), angle

    def polygon(self, tolerance: float) -> Real:
        """Anticlockwise points, (n, 2). Chords stray by no more than `tolerance`, nor than the backlash allows."""
        tolerance = min(tolerance, self.module / 50)
        radius, angle = self.flank(1 + int(np.ceil(np.sqrt(0.15 * self.module / tolerance))))
        widest = np.sqrt(8 * tolerance / self.tip_radius)  # of a chord of the tip or root circle
        tip, root = (
            np.linspace(start, end, 1 + int(np.ceil(abs(end - start) / widest)))[1:-1]
            for start, end in ((-angle[-1], angle[-1]), (angle[0], 2 * np.pi / self.teeth - angle[0]))
        )
        tooth = np.concatenate([radius, np.full(tip.size, radius[-1]), radius[::-1], np.full(root.size, radius[0])])
        turn = self.phase + 2 * np.pi * np.arange(self.teeth)[:, None] / self.teeth
        angles, radii = (turn + np.concatenate([-angle, tip, angle[::-1], root])).ravel(), np.tile(tooth, self.teeth)
        return np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])


def roller_gear(gears: GearSet) -> Gear:
    """At full height; the thread that it is cut into may end lower."""
    radius, module = gears.roller_teeth * gears.module / 2, gears.module
    return Gear(gears.roller_teeth, module, radius - DEDENDUM * module, radius + module, -_THINNING * module)


def mate_gear(gears: GearSet, internal: bool, roller_spin: float) -> Gear:
    """In phase with the first roller, which stands on +x with the given spin."""
    radius, module, ratio = gears.mate_teeth * gears.module / 2, gears.module, gears.roller_teeth / gears.mate_teeth
    if internal:
        outside = radius + DEDENDUM * module
        return Gear(gears.mate_teeth, module, gears.mate_tip_radius, outside, _THINNING * module, roller_spin * ratio)
    phase = (np.pi - roller_spin) * ratio + np.pi / gears.mate_teeth
    return Gear(gears.mate_teeth, module, radius - DEDENDUM * module, gears.mate_tip_radius, -_THINNING * module, phase)
