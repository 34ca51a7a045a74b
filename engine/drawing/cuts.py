"""Plane cuts through a shape, in its own frame. They are worked out from its surfaces, not from a mesh.

Spheres are left to the caller, who can draw them as true circles.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
import numpy.typing as npt
from manifold3d import CrossSection, OpType

from engine.arrays import Real
from engine.geometry.outline import Outline
from engine.geometry.pipe import Pipe
from engine.geometry.ramp import Ramp
from engine.geometry.shapes import Compound, Cylinder, GearPrism, RadialHoles, Shape, Span, Spheres, Threaded

CHORD_ERROR = 1 / 2000  # of the pitch, or of a gear's module
_FACETS = 720  # of a circle


def area_within(points: npt.ArrayLike) -> CrossSection:
    """Of a polygon that runs either way round."""
    corners = np.asarray(points, dtype=float)
    x, y = (corners - corners[0]).T
    is_anticlockwise = x[:-1] @ y[1:] > x[1:] @ y[:-1]
    return CrossSection([np.ascontiguousarray(corners if is_anticlockwise else corners[::-1])])


def rectangle(across: Span, up: Span) -> CrossSection:
    return area_within([(across[0], up[0]), (across[1], up[0]), (across[1], up[1]), (across[0], up[1])])


def union(areas: list[CrossSection]) -> CrossSection:
    return CrossSection.batch_boolean(areas, OpType.Add)


def axial_cut(shape: Shape, upper: float, lower: float) -> CrossSection:
    """With z to the right. Two half-planes are cut: that at the angle `upper` is drawn above the axis."""
    above, below = (_combined(shape, partial(_half_cut, angle=angle)) for angle in (upper, lower))
    return above + below.mirror((0, 1))


def cross_cut(shape: Shape, z: float) -> CrossSection:
    """As seen from +z."""
    return _combined(shape, partial(_cross_cut, z=z))


def silhouette(shape: Shape, z: float) -> CrossSection:
    """Like the cut at z, but with threads as they look along the axis: full to their crests."""
    return _combined(shape, partial(_silhouette, z=z))


def steps_of(shape: Shape) -> list[float]:
    """The ends of a shape and each z between at which its silhouette changes, rising."""
    if isinstance(shape, Compound):
        solid = [z for piece in (shape.base, *shape.added) for z in steps_of(piece)]
        inside = [z for piece in shape.removed for z in steps_of(piece) if min(solid) < z < max(solid)]
        return sorted({*solid, *inside})
    return [] if isinstance(shape, Spheres | RadialHoles | Pipe) else list(shape.span)


def _combined(shape: Shape, cut: Callable[[Shape], CrossSection]) -> CrossSection:
    if not isinstance(shape, Compound):
        return cut(shape)
    base = _combined(shape.base, cut) - union([_combined(piece, cut) for piece in shape.removed])
    return union([base, *(_combined(piece, cut) for piece in shape.added)])


def _outline(shape: Threaded) -> Outline:
    return shape.surface.outline(CHORD_ERROR * shape.surface.pitch)


def _half_cut(shape: Shape, angle: float) -> CrossSection:
    if isinstance(shape, Threaded):
        return _half_cut_of_thread(shape, angle)
    if isinstance(shape, RadialHoles):
        return _half_cut_of_holes(shape, angle)
    if isinstance(shape, Ramp):
        corners = shape.axial_cut(angle)
        return area_within(corners) if len(corners) else CrossSection()
    if isinstance(shape, GearPrism):
        x, y = shape.gear.polygon(CHORD_ERROR * shape.gear.module).T
        return rectangle(shape.span, (0, float(np.interp(angle, np.arctan2(y, x), np.hypot(x, y), period=2 * np.pi))))
    assert isinstance(shape, Cylinder)
    centre = complex(*shape.centre) * np.exp(-1j * angle)  # along the half-plane, and off it
    half_chord = np.sqrt(max(shape.radius**2 - centre.imag**2, 0))
    return rectangle(shape.span, (max(centre.real - half_chord, 0), max(centre.real + half_chord, 0)))


def _half_cut_of_thread(shape: Threaded, angle: float) -> CrossSection:
    outline, (start, end) = _outline(shape), shape.span
    advance = outline.starts * angle / (2 * np.pi) % 1
    periods = np.arange(np.floor(start / outline.pitch) - 2, np.ceil(end / outline.pitch) + 2) + advance
    z = np.add.outer(periods * outline.pitch, outline.z).ravel()
    profile = np.column_stack([z, np.tile(outline.radius, len(periods))])
    back = shape.outer_radius or 0.0
    whole = area_within(np.vstack([profile, [z[-1], back], [z[0], back]]))
    return whole ^ rectangle(shape.span, (0, 2 * max(back, outline.radius.max())))


def _half_cut_of_holes(holes: RadialHoles, angle: float) -> CrossSection:
    x, y, heights = holes.centres.T
    askew = np.arctan2(y, x) - angle
    crossed = (np.cos(askew) > 0) & (holes.reach[0] * np.abs(np.tan(askew)) < holes.radius)
    areas = []
    for turn, height in zip(askew[crossed], heights[crossed], strict=True):
        radius = np.linspace(holes.reach[0], holes.reach[1], 60) / np.cos(turn)
        half_width = np.sqrt(np.maximum(holes.radius**2 - (radius * np.sin(turn)) ** 2, 0))
        z = height + np.append(half_width, -half_width[::-1])
        areas.append(area_within(np.column_stack([z, np.append(radius, radius[::-1])])))
    return union(areas)


def _cross_cut(shape: Shape, z: float) -> CrossSection:
    if isinstance(shape, RadialHoles):
        slots = []
        for x, y, height in shape.centres[np.abs(shape.centres[:, 2] - z) < shape.radius]:
            half_width = np.sqrt(shape.radius**2 - (height - z) ** 2)
            slots.append(rectangle(shape.reach, (-half_width, half_width)).rotate(np.degrees(np.arctan2(y, x))))
        return union(slots)
    assert not isinstance(shape, Spheres | Pipe | Compound)
    if not shape.span[0] <= z <= shape.span[1]:
        return CrossSection()
    if isinstance(shape, GearPrism):
        return area_within(shape.gear.polygon(CHORD_ERROR * shape.gear.module))
    if isinstance(shape, Ramp):
        return area_within(shape.cross_cut(z))
    if isinstance(shape, Cylinder):
        return CrossSection.circle(shape.radius, _FACETS).translate(shape.centre)
    return _rod_or_sleeve(shape, area_within(_round_the_thread(_outline(shape), z)))


def _round_the_thread(outline: Outline, z: float) -> Real:
    """Going once round the axis at one height passes as many pitches as the thread has starts."""
    angles = np.linspace(0, 2 * np.pi, _FACETS, endpoint=False)
    twist = outline.starts * outline.pitch / (2 * np.pi)
    if outline.starts:
        corners = np.add.outer(np.arange(abs(outline.starts)) * outline.pitch, z - outline.z) / twist
        angles = np.union1d(angles, corners % (2 * np.pi))
    radius = np.interp(z - twist * angles, outline.z, outline.radius, period=outline.pitch)
    return np.column_stack([radius * np.cos(angles), radius * np.sin(angles)])


def _silhouette(shape: Shape, z: float) -> CrossSection:
    if isinstance(shape, Ramp) and shape.span[0] <= z <= shape.span[1]:
        return area_within(shape.cross_cut(shape.base))
    if isinstance(shape, RadialHoles):
        return CrossSection()
    if not (isinstance(shape, Threaded) and shape.span[0] <= z <= shape.span[1]):
        return _cross_cut(shape, z)
    radii = _outline(shape).radius
    return _rod_or_sleeve(shape, CrossSection.circle(radii.min() if shape.outer_radius else radii.max(), _FACETS))


def _rod_or_sleeve(shape: Threaded, inside: CrossSection) -> CrossSection:
    return CrossSection.circle(shape.outer_radius, _FACETS) - inside if shape.outer_radius else inside
