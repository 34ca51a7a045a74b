"""Screw, roller and nut of a project, placed so that their loaded flanks just touch.

The roller's axis is on +x. The screw is pushed along +z, so it bears on the roller's -z flanks, and the roller's
+z flanks bear on the nut. The flanks and their first touch are worked out here, not taken from the engine.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import minimize

from engine import analyze


@dataclass(frozen=True)
class Part:
    """The middle of the first tooth lies at z = `first_tooth` + `twist` x the angle about the part's own axis."""

    name: str
    pitch: float
    teeth: int
    axis_x: float
    pitch_radius: float
    root_radius: float
    tip_radius: float
    back_radius: float  # the far side of the metal: a nut's outside, or a pinhole along a rod's axis
    flank_angle: float
    arc_radius: float | None
    tooth_thickness: float
    twist: float
    first_tooth: float = 0.0

    @property
    def tipward(self):
        return np.sign(self.tip_radius - self.root_radius)

    @property
    def area(self):
        return np.pi * abs(self.root_radius**2 - self.back_radius**2)

    def half_thickness(self, radius):
        height = self.tipward * (radius - self.pitch_radius)
        if self.arc_radius is None:
            return self.tooth_thickness / 2 - height * np.tan(self.flank_angle)
        arc, sine, cosine = self.arc_radius, np.sin(self.flank_angle), np.cos(self.flank_angle)
        return self.tooth_thickness / 2 - arc * cosine + np.sqrt(arc**2 - (height + arc * sine) ** 2)

    def angle_of(self, point):
        """From -90 to 270 degrees, so that both of a roller's contacts are on the same turn of its thread."""
        return (np.arctan2(point[1], point[0] - self.axis_x) + np.pi / 2) % (2 * np.pi) - np.pi / 2

    def flank_height(self, point, flank):
        """The z of the first tooth's +z (`flank` 1) or -z (-1) flank over a point (x, y)."""
        radius = np.hypot(point[0] - self.axis_x, point[1])
        return self.first_tooth + self.twist * self.angle_of(point) + flank * self.half_thickness(radius)


@dataclass(frozen=True)
class Assembly:
    screw: Part
    roller: Part
    nut: Part
    touch_points: dict  # (x, y) on the screw's side and on the nut's
    roller_count: int
    held_at_loaded_end: bool
    elastic_modulus: float
    poisson_ratio: float

    @property
    def has_only_rings(self):
        return not (self.screw.twist or self.roller.twist or self.nut.twist)


def assembly_of(design):
    """Of a project with one material and with straight or convex profiles in the axial section."""
    dimensions = analyze(design).dimensions
    screw, roller, nut = (_part(design, dimensions, name) for name in ("screw", "roller", "nut"))
    screw, on_screw = _moved_to_touch(screw, roller, roller_flank=-1)
    nut, on_nut = _moved_to_touch(nut, roller, roller_flank=1)
    return Assembly(
        screw=screw,
        roller=roller,
        nut=nut,
        touch_points={"screw": on_screw, "nut": on_nut},
        roller_count=int(dimensions["roller.count"]),
        held_at_loaded_end=design.load.ends == "same",
        elastic_modulus=dimensions["material.elastic_modulus"],
        poisson_ratio=dimensions["material.poisson_ratio"],
    )


def _part(design, dimensions, name):
    stated = getattr(design, name)
    if stated.profile == "concave" or stated.profile_plane != "axial":
        raise ValueError(f"{name}: only straight and convex profiles in the axial section are meshed")
    root_radius = dimensions[f"{name}.root_diameter"] / 2
    hand = 1 if stated.hand == "right" else -1
    return Part(
        name=name,
        pitch=design.pitch,
        teeth=int(dimensions["roller.teeth"]),
        axis_x=(design.screw.pitch_diameter + stated.pitch_diameter) / 2 if name == "roller" else 0.0,
        pitch_radius=stated.pitch_diameter / 2,
        root_radius=root_radius,
        tip_radius=dimensions[f"{name}.tip_diameter"] / 2,
        back_radius=dimensions["nut.outer_diameter"] / 2 if name == "nut" else 0.02 * root_radius,
        flank_angle=np.radians(stated.flank_angle),
        arc_radius=dimensions[f"{name}.profile_radius"],
        tooth_thickness=dimensions[f"{name}.tooth_thickness"],
        twist=hand * stated.starts * design.pitch / (2 * np.pi),
    )


def _moved_to_touch(mate, roller, roller_flank):
    def gap(point):
        return roller_flank * (mate.flank_height(point, -roller_flank) - roller.flank_height(point, roller_flank))

    least = minimize(gap, [mate.pitch_radius, 0.0], method="Powell", tol=1e-12, options={"direc": 1e-3 * np.eye(2)})
    return replace(mate, first_tooth=-roller_flank * least.fun), least.x
