"""Size, mass and inertia. Threads count as cylinders of their mean section; gears and returns are left out."""

from dataclasses import dataclass

import numpy as np

from engine.design.model import Design
from engine.geometry.kinematics import Kinematics
from engine.geometry.outline import Surface

_POINTS = 65  # on each smooth piece of a section, which gives its area to two parts in 100,000


@dataclass(frozen=True)
class MassProperties:
    outer_diameter: float
    nut_length: float
    length: float  # of the longest part
    mass: float | None  # kg; None if a density is unknown
    inertia: float | None  # kg mm^2, of all that moves, seen from the driving part


def mean_radius(surface: Surface, pitch: float) -> float:
    """Of the cylinder with the same section as a thread."""
    radius, z = np.concatenate(surface.pieces(_POINTS), axis=1)
    first, second = radius[:-1], radius[1:]
    return float(np.sqrt(np.diff(z) @ (first**2 + first * second + second**2) / (3 * pitch)))


def stroke_of(design: Design) -> float | None:
    return max(design.mounting.stroke or 0, design.move.stroke or 0) or None


def thread_length(design: Design, short_length: float) -> float:
    """Of the driving part's thread: the stroke beyond the short part, or else the span."""
    stroke, span = stroke_of(design), design.mounting.span
    return short_length + stroke if stroke else max(span or 0, short_length)


def screw_length(design: Design, short_length: float) -> float:
    """A screw is never shorter than its span."""
    return max(thread_length(design, short_length), design.mounting.span or 0)


@dataclass(frozen=True)
class MovingBody:
    part: str
    volume: float
    squared_gyration_radius: float
    turns: float = 0.0  # about its own axis, in a turn of the driving part
    path: float = 0.0  # of its centre meanwhile, in mm

    @classmethod
    def tube(
        cls, part: str, radii: tuple[float, float], length: float, turns: float = 0.0, path: float = 0.0
    ) -> "MovingBody":
        inner, outer = radii
        return cls(part, np.pi * (outer**2 - inner**2) * length, (outer**2 + inner**2) / 2, turns, path)

    def mass(self, density: float) -> float:
        return 1e-9 * density * self.volume

    @property
    def inertia_per_mass(self) -> float:
        """Seen from the driving part, by equal kinetic energy."""
        return self.squared_gyration_radius * self.turns**2 + (self.path / (2 * np.pi)) ** 2


def held_turns(design: Design, moves: Kinematics[float]) -> float:
    """The turns that the kinematics give the part that the mounting keeps from turning.

    They are zero unless the other part than usual is driven. Each body then turns by so much less.
    """
    return moves.nut_turns if design.driver == "screw" else moves.screw_turns


def mass_properties(
    design: Design, bodies: list[MovingBody], outer_diameter: float, nut_length: float, length: float
) -> MassProperties:
    densities = [design.material_of(body.part).density for body in bodies]
    if None in densities:
        return MassProperties(outer_diameter, nut_length, length, None, None)
    masses = np.array([body.mass(density or 0) for density, body in zip(densities, bodies, strict=True)])
    inertia = float(masses @ [body.inertia_per_mass for body in bodies])
    return MassProperties(outer_diameter, nut_length, length, float(masses.sum()), inertia)
