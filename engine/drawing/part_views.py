"""The section and the end view of one part, dimensioned from its shape."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from engine.drawing.contour import Box, Contour, circle, line
from engine.drawing.cuts import rectangle, steps_of, union
from engine.drawing.facts import PartFacts
from engine.drawing.fits import Tolerance, fit, plus_minus
from engine.drawing.regions import aligned_section, area_of, cropped, cross_section, end_view, frame_of, region_of
from engine.drawing.view import (
    Callout,
    Dimension,
    Distance,
    Edge,
    Label,
    Region,
    View,
    diameter,
    diameter_across,
    radial_callout,
)
from engine.geometry.gear import Gear
from engine.geometry.part import Part
from engine.geometry.ramp import Ramp
from engine.geometry.shapes import Compound, Cylinder, GearPrism, RadialHoles, Shape, Span, Spheres, Threaded

_MOST_SLENDER, _BROKEN = 6.5, 3.5  # length over diameter: beyond which a part is drawn broken, and as it then is
_LEAST_PITCHES = 6  # that are left of a broken thread
_BREAK = 0.06  # half its gap, in diameters


def part_section(part: Part, facts: PartFacts) -> View:
    """With +z to the right. A long part is broken, and its lengths are still the true ones."""
    if isinstance(part.shape, Spheres):
        return _ball(part.name, part.shape.radius, facts)
    steps = _distinct(steps_of(part.shape))
    width = 2 * max(_greatest_radius(leaf) for leaf, is_hollow in _leaves(part.shape) if not is_hollow)
    break_at, left_out = (np.inf, 0.0) if facts.hidden_lines else _break(part.shape, steps, width)
    shape = _shortened(part.shape, break_at, left_out)
    regions = aligned_section([Part(part.name, shape, np.eye(4)[None])], *_half_planes(shape))
    regions = _with_teeth_uncut(regions, list(_toothed_stretches(shape)))
    frame = frame_of(regions)
    feet = [(z - left_out if z > break_at else z) for z in steps]

    def length(first: int, last: int) -> Distance:
        start, end = ((feet[index], -_radius_at(shape, feet[index])) for index in (first, last))
        tolerance = plus_minus(facts.length_tolerance if last == -1 else None)
        return Distance(Label("{}", steps[last] - steps[first], tolerance=tolerance), Edge.BOTTOM, start, end)

    # The last stretch has no length of its own, which would close the chain.
    lengths = [length(0, -1), *(length(index, index + 1) for index in range(len(steps) - 2))]
    centres = [line((frame.left, 0), (frame.right, 0))]
    for leaf, _ in _leaves(shape):
        if isinstance(leaf, Threaded):
            radius = _pitch_radius(leaf, facts)
            centres += [line((leaf.span[0], y), (leaf.span[1], y)) for y in (radius, -radius)]
    frame = Box.around(frame.corners, *(each.points for each in centres))  # a ball circle lies outside the screw
    breaks: tuple[Contour, ...] = ()
    if left_out:
        left, right, whole = break_at - _BREAK * width, break_at + _BREAK * width, frame.grown(width)
        regions = cropped(regions, replace(whole, right=left)) + cropped(regions, replace(whole, left=right))
        breaks = tuple(_break_line(z, _radius_at(shape, z), width) for z in (left, right))
    dimensions = *lengths, *_diameters(shape, facts, frame)
    return View("Section", frame, regions, dimensions, tuple(centres), breaks, facts.hidden_lines)


def part_end(part: Part, facts: PartFacts) -> View | None:
    """Only for a part with teeth, holes or pockets, which the section does not show."""
    alone, leaves = [replace(part, placements=np.eye(4)[None])], [leaf for leaf, _ in _leaves(part.shape)]
    holes = [leaf for leaf in leaves if isinstance(leaf, Cylinder) and any(leaf.centre)]
    pockets = next((leaf for leaf in leaves if isinstance(leaf, RadialHoles)), None)
    gear = next((leaf.gear for leaf in leaves if isinstance(leaf, GearPrism)), None)
    if not (holes or pockets or gear):
        return None
    is_blind = bool(holes) and holes[0].span[1] < steps_of(part.shape)[-1]
    if pockets:
        title, regions = "Section at pocket 1, from the right", cross_section(alone, float(pockets.centres[0, 2]))
    elif is_blind:
        title, regions = "Section through the pockets, from the right", cross_section(alone, sum(holes[0].span) / 2)
    else:
        title, regions = "Seen from the right", end_view(alone)
    frame = frame_of(regions)
    centres = [line((frame.left, 0), (frame.right, 0)), line((0, frame.bottom), (0, frame.top))]
    dimensions: list[Dimension] = []
    if gear:
        pitch_radius = gear.teeth * gear.module / 2
        centres.append(circle((0, 0), pitch_radius))
        dimensions.append(diameter_across(diameter(pitch_radius, note="gear pitch"), Edge.BOTTOM, 0.0))
    if len(holes) == 1:
        dimensions += _slot_sizes(holes[0])
        centres.append(line((0, 0), np.multiply(holes[0].centre, frame.right / np.hypot(*holes[0].centre))))
    elif holes:
        hole, orbit = max(holes, key=lambda each: each.centre[1]), float(np.hypot(*holes[0].centre))
        label = Label(
            f"{len(holes)} × Ø{{}}", 2 * hole.radius, tolerance=fit(facts.fits.get("holes", ""), 2 * hole.radius)
        )
        centres.append(circle((0, 0), orbit))
        # A pocket that is open to both sides may have no wall to point at. A table gives its size.
        if not is_blind:
            dimensions.append(diameter_across(label, Edge.TOP, hole.centre[1], hole.centre[0]))
        circle_size = replace(diameter(orbit), tolerance=fit(facts.fits.get("circle", ""), 2 * orbit))
        dimensions.append(diameter_across(circle_size, Edge.BOTTOM, 0.0))
    if pockets:
        tolerance = fit(facts.fits.get("holes", ""), 2 * pockets.radius)
        label = Label(f"{len(pockets.centres)} × Ø{{}}", 2 * pockets.radius, tolerance=tolerance)
        x, y, _ = pockets.centres[0]
        dimensions.append(Callout(label, Edge.TOP if y > 0 else Edge.BOTTOM, ((x, y),), "dot"))
        dimensions.append(Callout(Label("0°"), Edge.RIGHT, ((frame.right, 0.0),)))
    return View(title, frame, regions, tuple(dimensions), tuple(centres))


def _slot_sizes(slot: Cylinder) -> list[Dimension]:
    """Of one that is open to a bore."""
    (x, y), angle = slot.centre, float(np.arctan2(slot.centre[1], slot.centre[0]))
    return [
        radial_callout(Label("R{}", slot.radius), Edge.TOP, slot.centre, slot.radius, angle, -0.3 * slot.radius),
        Callout(Label("centre {} off the axis", float(np.hypot(x, y))), Edge.BOTTOM, (slot.centre,), "dot"),
    ]


def size_of(shape: Shape) -> tuple[float, float | None]:
    """Diameter and length of the stock; a ball has no length."""
    if isinstance(shape, Spheres):
        return 2 * shape.radius, None
    steps = steps_of(shape)
    return 2 * max(_greatest_radius(leaf) for leaf, is_hollow in _leaves(shape) if not is_hollow), steps[-1] - steps[0]


def _ball(name: str, radius: float, facts: PartFacts) -> View:
    regions = end_view([Part(name, Spheres(radius, np.zeros((1, 3))), np.eye(4)[None])])
    centres = line((-radius, 0), (radius, 0)), line((0, -radius), (0, radius))
    across = diameter_across(
        Label("SØ{}", 2 * radius, tolerance=fit(facts.fits.get("outside", ""), 2 * radius)), Edge.BOTTOM, 0.0
    )
    return View("View", frame_of(regions), regions, (across,), centres)


def _leaves(shape: Shape, is_hollow: bool = False) -> Iterator[tuple[Shape, bool]]:
    """Each simple shape, and whether it is, or belongs to, something that is cut out."""
    if not isinstance(shape, Compound):
        yield shape, is_hollow
        return
    for piece in (shape.base, *shape.added):
        yield from _leaves(piece, is_hollow)
    for piece in shape.removed:
        yield from _leaves(piece, True)


def _diameters(shape: Shape, facts: PartFacts, frame: Box) -> list[Dimension]:
    """A thread's stand on the right, plain ones on the left and a neck's above. Equal ones are given once."""
    found: list[Dimension] = []

    def add(label: Label, edge: Edge, span: Span) -> None:
        at = max(span[0], frame.left) if edge == Edge.LEFT else min(span[1], frame.right)
        found.append(diameter_across(label, edge, at))

    def fitted(radius: float, name: str | float) -> Label:
        return replace(diameter(radius), tolerance=fit(name, 2 * radius))

    for leaf, is_hollow in _sized_leaves(shape):
        if isinstance(leaf, Threaded):
            least, greatest = _thread_radii(leaf)
            tip, root = (least, greatest) if leaf.outer_radius else (greatest, least)
            pitch = replace(diameter(_pitch_radius(leaf, facts)), tolerance=plus_minus(facts.diameter_tolerance))
            limit = Tolerance("min" if leaf.outer_radius else "max")
            for label in (
                replace(diameter(root), tolerance=limit),
                pitch,
                fitted(tip, "H7" if leaf.outer_radius else "h7"),
            ):
                add(label, Edge.RIGHT, leaf.span)
            if leaf.outer_radius:
                add(fitted(leaf.outer_radius, facts.fits.get("outside", "")), Edge.LEFT, leaf.span)
        elif isinstance(leaf, GearPrism):
            tip, root = (leaf.gear.tip_radius, leaf.gear.root_radius)[:: -1 if is_hollow else 1]
            add(replace(diameter(root), tolerance=Tolerance("min" if is_hollow else "max")), Edge.RIGHT, leaf.span)
            add(fitted(tip, "H7" if is_hollow else "h7"), Edge.RIGHT, leaf.span)
        elif isinstance(leaf, Cylinder) and not is_hollow and _is_between(leaf.span, frame):
            found.append(Callout(diameter(leaf.radius), Edge.TOP, ((sum(leaf.span) / 2, leaf.radius),), "arrow"))
        elif isinstance(leaf, Cylinder) and not any(leaf.centre):
            add(fitted(leaf.radius, facts.fits.get("bore" if is_hollow else "outside", "")), Edge.LEFT, leaf.span)
    nearest_last = sorted(found, key=lambda each: each.edge.outwards @ each.start if isinstance(each, Distance) else 0)
    return list({(each.label.tolerance, round(each.label.value or 0, 9)): each for each in nearest_last}.values())


def _is_between(span: Span, frame: Box) -> bool:
    """Whether it reaches neither end of the part."""
    return bool(min(span[0] - frame.left, frame.right - span[1]) > 1e-6 * frame.size[0])


def _sized_leaves(shape: Shape) -> Iterator[tuple[Shape, bool]]:
    """As `_leaves`, but without cutters of several shapes, whose own sizes are not the part's."""
    if not isinstance(shape, Compound):
        yield shape, False
        return
    for piece in (shape.base, *shape.added):
        yield from _sized_leaves(piece)
    yield from ((piece, True) for piece in shape.removed)


def _thread_radii(thread: Threaded) -> tuple[float, float]:
    radii = np.hstack(thread.surface.pieces(3))[0]
    return float(radii.min()), float(radii.max())


def _pitch_radius(thread: Threaded, facts: PartFacts) -> float:
    middle = sum(_thread_radii(thread)) / 2
    return min((profile.reference_radius for profile in facts.threads), key=lambda radius: abs(radius - middle))


def _greatest_radius(leaf: Shape) -> float:
    if isinstance(leaf, Threaded):
        return leaf.outer_radius or _thread_radii(leaf)[1]
    if isinstance(leaf, GearPrism):
        return leaf.gear.tip_radius
    if isinstance(leaf, Ramp):
        return leaf.reach[1]
    assert isinstance(leaf, Cylinder), "the other shapes are only cut out"
    return leaf.radius


def _radius_at(shape: Shape, z: float) -> float:
    """Of the outside; at a shoulder, the greater one."""
    solids = [leaf for leaf, is_hollow in _leaves(shape) if not is_hollow]
    return max(_greatest_radius(leaf) for leaf in solids if steps_of(leaf)[0] - 1e-9 <= z <= steps_of(leaf)[1] + 1e-9)


def _half_planes(shape: Shape) -> tuple[float, float]:
    """The angles of the upper and the lower. They pass through teeth, holes or pockets, nearly opposite."""
    for leaf, _ in _leaves(shape):
        if isinstance(leaf, GearPrism):
            step = 2 * np.pi / leaf.gear.teeth
            is_ring = any(isinstance(each, GearPrism) and is_hollow for each, is_hollow in _sized_leaves(shape))
            upper = leaf.gear.phase + step / 2 if is_ring else leaf.gear.phase
            return upper, upper + step * (leaf.gear.teeth // 2)
        if isinstance(leaf, RadialHoles):
            angles = np.arctan2(leaf.centres[:, 1], leaf.centres[:, 0])
            return float(angles[np.cos(angles).argmax()]), float(angles[np.cos(angles).argmin()])
    holes = [complex(*leaf.centre) for leaf, _ in _leaves(shape) if isinstance(leaf, Cylinder) and any(leaf.centre)]
    if not holes:
        return 0.0, np.pi
    upper, lower = (float(np.angle(pick(holes, key=lambda centre: centre.real))) for pick in (max, min))
    return (upper, lower) if len(holes) > 1 else (lower - np.pi, lower)


def _toothed_stretches(shape: Shape, within: Span = (-np.inf, np.inf)) -> Iterator[tuple[Gear, Span]]:
    if isinstance(shape, GearPrism):
        yield shape.gear, (max(shape.span[0], within[0]), min(shape.span[1], within[1]))
    elif isinstance(shape, Compound):
        for piece in (shape.base, *shape.added):
            yield from _toothed_stretches(piece, within)
        steps = steps_of(shape.base)
        for piece in shape.removed:
            yield from _toothed_stretches(piece, (max(steps[0], within[0]), min(steps[-1], within[1])))


def _with_teeth_uncut(regions: tuple[Region, ...], stretches: list[tuple[Gear, Span]]) -> tuple[Region, ...]:
    """By custom a section does not hatch a gear's teeth (ISO 2203)."""
    if not stretches:
        return regions
    *behind, face = regions
    teeth = union([rectangle(span, (gear.root_radius, 1.000001 * gear.tip_radius)) for gear, span in stretches])
    area, teeth = area_of(face), teeth + teeth.mirror((0, 1))
    return *behind, region_of(face.part, area ^ teeth, is_cut=False), region_of(face.part, area - teeth)


def _distinct(steps: list[float]) -> list[float]:
    return [steps[0], *(after for before, after in pairwise(steps) if after - before > 1e-9 * (steps[-1] - steps[0]))]


def _break(shape: Shape, steps: list[float], width: float) -> tuple[float, float]:
    """Where the part is broken and how much is left out: whole pitches of its longest even stretch."""
    leaves = [leaf for leaf, _ in _leaves(shape)]
    start, end = max(pairwise(steps), key=lambda stretch: stretch[1] - stretch[0])
    pitch = next((leaf.surface.pitch for leaf in leaves if isinstance(leaf, Threaded)), width / 10)
    wanted = steps[-1] - steps[0] - _BROKEN * width
    left_out = pitch * np.floor(min(wanted, end - start - max(_LEAST_PITCHES * pitch, width)) / pitch)
    is_even = all(isinstance(leaf, Threaded | Cylinder | GearPrism) for leaf in leaves)
    if not is_even or steps[-1] - steps[0] <= _MOST_SLENDER * width or left_out <= 0:
        return np.inf, 0.0
    return (start + end - left_out) / 2, float(left_out)


def _shortened(shape: Shape, at: float, by: float) -> Shape:
    if isinstance(shape, Compound):
        removed, added = (tuple(_shortened(piece, at, by) for piece in each) for each in (shape.removed, shape.added))
        return Compound(_shortened(shape.base, at, by), removed, added)
    if not isinstance(shape, Threaded | Cylinder | GearPrism):
        return shape
    start, end = (z - by if z > at else z for z in shape.span)
    return replace(shape, span=(start, end))


def _break_line(z: float, radius: float, width: float) -> Contour:
    zig, middle = 0.6 * _BREAK * width, radius / 3
    kink = (z, middle - 2 * zig), (z - zig, middle - zig), (z + zig, middle + zig), (z, middle + 2 * zig)
    return line((z, -radius), *kink, (z, radius))
