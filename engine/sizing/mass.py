"""Size, mass and inertia. Threads count as cylinders of their mean section; gears and returns are left out."""

from dataclasses import dataclass

import numpy as np

from engine.design.model import Design
from engine.geometry.ball_mechanism import BallMechanism, ball_kinematics, sleeve_turns
from engine.geometry.ball_parts import BallParts
from engine.geometry.kinematics import kinematics_of
from engine.geometry.mechanism import Mechanism
from engine.geometry.outline import Surface, ThreadSurface
from engine.geometry.roller_parts import RollerParts


@dataclass(frozen=True)
class MassProperties:
    outer_diameter: float
    nut_length: float
    length: float  # of the longest part
    mass: float | None  # kg; None if a density is unknown
    inertia: float | None  # kg mm^2, of all that moves, seen from the driving part


@dataclass(frozen=True)
class _Body:
    """Per turn of the driving part it spins `turns`, and its centre moves `path` mm."""

    part: str
    volume: float
    gyration: float  # squared radius of gyration
    turns: float
    path: float = 0.0


def _tube(part: str, inner: float, outer: float, length: float, turns: float, path: float = 0.0) -> _Body:
    return _Body(part, np.pi * (outer**2 - inner**2) * length, (outer**2 + inner**2) / 2, turns, path)


def mean_radius(surface: Surface, pitch: float) -> float:
    """Of the cylinder with the same section as a thread."""
    outline = surface.outline(pitch / 300)
    first, second = outline.radius, np.roll(outline.radius, -1)
    rise = np.diff(outline.z, append=outline.z[0] + pitch)
    return float(np.sqrt(rise @ (first**2 + first * second + second**2) / (3 * pitch)))


def _mass_properties(
    design: Design, outer_radius: float, nut_length: float, length: float, bodies: list[_Body]
) -> MassProperties:
    densities = [design.material_of(body.part).density for body in bodies]
    if None in densities:
        return MassProperties(2 * outer_radius, nut_length, length, None, None)
    masses = np.array([1e-9 * (density or 0) * body.volume for density, body in zip(densities, bodies, strict=True)])
    reach = [body.gyration * body.turns**2 + (body.path / (2 * np.pi)) ** 2 for body in bodies]
    return MassProperties(2 * outer_radius, nut_length, length, float(masses.sum()), float(masses @ reach))


def _long_part(design: Design, short_length: float) -> float:
    """Of the driving part's thread: the stroke beyond the short part, or else the span."""
    stroke, span = design.mounting.stroke, design.mounting.span
    return short_length + stroke if stroke else max(span or 0, short_length)


def screw_length(design: Design, short_length: float) -> float:
    """A screw is never shorter than its span."""
    return max(_long_part(design, short_length), design.mounting.span or 0)


def roller_mass_properties(design: Design, mechanism: Mechanism) -> MassProperties:
    moves, short = kinematics_of(mechanism), RollerParts(mechanism, None).length
    screw, roller, nut = (mean_radius(ThreadSurface(mechanism.thread(part)), design.pitch) for part in design.parts)
    long, travel, outer = screw_length(design, short), abs(float(moves.travel)), float(mechanism.nut_outer_radius)
    inverted = mechanism.driver == "nut"
    nut_length = _long_part(design, short) if inverted else short
    orbit = float(np.hypot(2 * np.pi * mechanism.orbit_radius * moves.carrier_turns, travel))
    bodies = [
        _tube("screw", 0, screw, long, float(moves.screw_turns), travel * inverted),
        _tube(
            "roller",
            0,
            roller,
            short * float(mechanism.roller_count),
            float(moves.carrier_turns + moves.roller_turns),
            orbit,
        ),
        _tube("nut", nut, outer, nut_length, float(moves.nut_turns), travel * (not inverted)),
    ]
    return _mass_properties(design, outer, nut_length, long, bodies)


def ball_mass_properties(design: Design, mechanism: BallMechanism) -> MassProperties:
    moves, short, groove = ball_kinematics(mechanism), BallParts(mechanism).length, mechanism.screw
    long, travel, radius = screw_length(design, short), abs(moves.travel), groove.ball_radius
    orbit = float(np.hypot(2 * np.pi * groove.circle_radius * moves.carrier_turns, moves.roller_travel_on_screw))
    bodies = [
        _tube("screw", 0, mean_radius(groove, design.pitch), long, 1),
        _Body("balls", mechanism.ball_count * 4 / 3 * np.pi * radius**3, 0.4 * radius**2, moves.roller_turns, orbit),
    ]
    if mechanism.nut:
        bodies.append(_tube("nut", mean_radius(mechanism.nut, design.pitch), mechanism.outer_radius, short, 0, travel))
    else:
        inner, outer = mechanism.carrying_radii
        pockets = mechanism.ball_count * np.pi * mechanism.dimensions["cage.pocket_diameter"] ** 2 / 4 * (outer - inner)
        bodies += [
            _tube("cage", inner, outer, short, 0, travel),
            _Body("cage", -pockets, 0, 0, travel),
            _tube("sleeve", mechanism.bore_radius, mechanism.outer_radius, short, sleeve_turns(mechanism), travel),
        ]
    return _mass_properties(design, mechanism.outer_radius, short, long, bodies)
