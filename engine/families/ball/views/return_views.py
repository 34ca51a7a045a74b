"""A ball nut's return on the drawings: as hidden lines in the nut, and in views of its own.

Its axis is a curve in space. Each of its bends is a true arc only where the nut's wall is unrolled along it.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
from manifold3d import CrossSection

from engine.arrays import Real
from engine.drawing.arcs import joined
from engine.drawing.contour import Box, Contour, circle, line, loop
from engine.drawing.cuts import area_within, rectangle, union
from engine.drawing.regions import cropped, end_view, frame_of, region_of
from engine.drawing.view import Callout, Dimension, Distance, Edge, Label, Point, View, diameter, radial_callout
from engine.families.ball.geometry.circuit import Circuit
from engine.families.ball.geometry.parts import BallParts
from engine.geometry.part import Part

POINTS = "ABCDEF"  # where the legs of the axis meet, in the order of `points_of`

_FACETS = 96  # of a circle
_MEAN_LIFT = 0.55  # of a bend above the ball circle, where the circuit measures the bend out of the groove


def points_of(circuit: Circuit) -> Real:
    """The ends of the first channel's legs, from the nut's right end to its left. Indexed [point, x or y or z]."""
    legs = circuit.channels()[0].legs
    return np.array([legs[0][0], *(leg[-1] for leg in legs)])


def passage_length(circuit: Circuit) -> float:
    """From B to E, on the cylinder of the passage."""
    return float(np.hypot(circuit.passage_radius * circuit.turn, 2 * points_of(circuit)[1, 2]))


def turned_into_section(circuit: Circuit) -> tuple[Contour, ...]:
    """The walls of a channel, carried round the axis into the nearer half of the axial section."""
    (x, y, z), up = np.vstack(circuit.channels()[0].legs).T, _nearer_half(circuit)
    walls = _swept(np.column_stack([z, up * np.hypot(x, y)]), circuit.channel_radius)
    half, wall = circuit.mechanism.nut_length / 2, (_land_radius(circuit), circuit.mechanism.outer_radius)
    [inside] = cropped([region_of("nut", walls)], Box.around((-half, up * wall[0]), (half, up * wall[1])))
    return inside.edges


def seen_from_the_end(circuit: Circuit) -> tuple[Contour, ...]:
    """The walls of all channels."""
    shadows = [_swept(np.vstack(pipe.legs)[:, :2], circuit.channel_radius) for pipe in circuit.channels()]
    bore = CrossSection.circle(_land_radius(circuit), 4 * _FACETS)
    return tuple(edge for shadow in shadows for edge in region_of("nut", shadow - bore).edges)


def return_callout(circuit: Circuit) -> Callout:
    """For an axial section."""
    on_axis = 0.0, _nearer_half(circuit) * circuit.passage_radius
    return Callout(Label("return"), Edge.LEFT, (on_axis,), "dot")


def return_views(circuit: Circuit) -> tuple[tuple[View, ...], ...]:
    """In rows."""
    return (_from_outside(circuit), _from_the_right(circuit)), (_along_groove(circuit), _along_passage(circuit))


def _from_outside(circuit: Circuit) -> View:
    """The cylinder of the passage, laid flat. Seen from outside with +z to the right, angles rise downwards."""
    radius, channel, half = circuit.passage_radius, circuit.channel_radius, circuit.mechanism.nut_length / 2
    legs = circuit.channels()[0].legs
    x, y, z = np.vstack(legs).T
    axis = np.column_stack([z, -radius * np.unwrap(np.arctan2(y, x))])
    points = axis[np.append(0, np.cumsum([len(leg) for leg in legs]) - 1)]
    a, b, _, _, e, f = points
    reach = Box.around(axis).grown(2.5 * channel)
    window = Box(-half, reach.bottom, half, reach.top)
    passage = _swept(np.array([b, e]), channel)
    wall = region_of("nut", area_within(window.corners) - passage)
    faces = tuple(line((end, window.bottom), (end, window.top)) for end in (-half, half))
    breaks = tuple(line((-half, level), (half, level)) for level in (window.bottom, window.top))
    below = region_of("nut", union([_swept(np.array(ends), channel) for ends in ((a, b), (e, f))]) - passage)
    lettered = {0: Edge.RIGHT, 1: Edge.TOP, 4: Edge.TOP, 5: Edge.LEFT}
    dimensions: list[Dimension] = [
        _distance(Edge.BOTTOM, (-half, window.bottom), tuple(e)),
        _distance(Edge.BOTTOM, (-half, window.bottom), tuple(b)),
        _distance(Edge.BOTTOM, (-half, window.bottom), (half, window.bottom), "({})"),
        *(Callout(Label(POINTS[n]), edge, (tuple(points[n]),), "dot") for n, edge in lettered.items()),
    ]
    region = replace(wall, edges=(*region_of("nut", passage).edges, *faces))
    return View(
        "Through the passage, unrolled, from outside",
        window,
        (region,),
        tuple(dimensions),
        (line(*points),),
        breaks,
        below.edges,
    )


def _from_the_right(circuit: Circuit) -> View:
    regions = end_view([Part("nut", BallParts(circuit.mechanism).shapes()["nut"], np.eye(4)[None])])
    frame, pins = frame_of(regions), circuit.deflectors()
    pin = rectangle(pins.reach, (-pins.radius, pins.radius))
    turns = np.degrees(np.arctan2(pins.centres[:, 1], pins.centres[:, 0]))
    outlines = [edge for turn in turns for edge in region_of("nut", pin.rotate(turn)).edges]
    passage = diameter(circuit.passage_radius, note="passage")
    dimensions: list[Dimension] = [
        Distance(passage, Edge.BOTTOM, (-circuit.passage_radius, 0.0), (circuit.passage_radius, 0.0)),
        Callout(Label("0°"), Edge.RIGHT, ((frame.right, 0.0),)),
    ]
    centres = (
        line((frame.left, 0), (frame.right, 0)),
        line((0, frame.bottom), (0, frame.top)),
        circle((0, 0), circuit.passage_radius),
    )
    hidden = (*seen_from_the_end(circuit), *outlines)
    return View("Seen from the right", frame, regions, tuple(dimensions), centres, hidden_lines=hidden)


def _along_groove(circuit: Circuit) -> View:
    """Lengths run from A along the groove, and heights from the nut's axis. The pin is scooped by the channel."""
    mechanism, bend, channel, pins = circuit.mechanism, circuit.bend, circuit.channel_radius, circuit.deflectors()
    assert mechanism.nut
    circle_radius, bottom = mechanism.screw.circle_radius, float(mechanism.nut.flank_points(2)[0][0])
    per_height = np.hypot(circle_radius + _MEAN_LIFT * bend, mechanism.screw.twist) / abs(mechanism.screw.twist)
    pin = float((pins.centres[:, 2].max() - points_of(circuit)[0, 2]) * per_height)
    top = max(circle_radius + bend, pins.reach[1]) + 0.2 * channel
    window = Box(-1.2 * channel, circle_radius - channel, pin + pins.radius + channel, top)
    axis = Contour(
        np.array([(window.left, circle_radius), (0, circle_radius), (bend, circle_radius + bend), (bend, top)]),
        {1: np.pi / 2},
    )
    whole = window.grown(channel)
    hollow = _swept(axis.flattened()[1:], channel) ^ rectangle((0, whole.right), (whole.bottom, whole.top))
    in_pin = rectangle((pin - pins.radius, pin + pins.radius), pins.reach)
    wall = rectangle((whole.left, whole.right), (bottom, whole.top)) - in_pin - hollow
    regions = cropped([region_of("nut", wall), region_of("pin", in_pin - hollow)], window)
    dimensions: tuple[Dimension, ...] = (
        _bend_radius(Edge.LEFT, (0.0, circle_radius + bend), bend, -np.pi / 3),
        Callout(Label(POINTS[0]), Edge.BOTTOM, ((0.0, circle_radius),), "dot"),
        Callout(Label(POINTS[1]), Edge.TOP, ((bend, circle_radius + bend),), "dot"),
        Callout(diameter(circle_radius, note="centres"), Edge.LEFT, ((window.left, circle_radius),)),
        Callout(diameter(pins.reach[0], note="tip"), Edge.RIGHT, ((pin + pins.radius, pins.reach[0]),)),
        Callout(diameter(pins.reach[1], note="foot"), Edge.RIGHT, ((pin + pins.radius, pins.reach[1]),)),
        _distance(Edge.BOTTOM, (pin - pins.radius, pins.reach[0]), (pin + pins.radius, pins.reach[0]), "pin Ø{}"),
    )
    centres = axis, line((pin, window.bottom), (pin, top))
    border = line((window.left, bottom), *window.corners[[3, 2]], (window.right, bottom))
    return View("Along the groove, unrolled", window, regions, dimensions, centres, (border,))


def _along_passage(circuit: Circuit) -> View:
    """Lengths run from B towards E, and heights from the nut's axis."""
    bend, channel, passage = circuit.bend, circuit.channel_radius, circuit.passage_radius
    outer, end = circuit.mechanism.outer_radius, min(bend + 2.5 * channel, passage_length(circuit) / 2)
    window = Box(-1.6 * channel, passage - bend, end, min(outer, passage + 2 * channel))
    axis = joined(
        [
            Contour(np.array([(0, passage - bend), (bend, passage)]), {0: -np.pi / 2}),
            line((bend, passage), (end, passage)),
        ]
    )
    whole = window.grown(channel)
    wall = rectangle((whole.left, whole.right), (whole.bottom, outer)) - _swept(axis.flattened(), channel)
    frame = Box(window.left, window.bottom, window.right, window.top + 0.01 * channel)  # so that an outside shows
    dimensions: tuple[Dimension, ...] = (
        _bend_radius(Edge.LEFT, (bend, passage - bend), bend, 0.8 * np.pi),
        _distance(Edge.RIGHT, (end, passage - channel), (end, passage + channel), "Ø{}"),
        Callout(Label(POINTS[1]), Edge.BOTTOM, ((0.0, passage - bend),), "dot"),
        Callout(Label(POINTS[2]), Edge.BOTTOM, ((bend, passage),), "dot"),
        Callout(diameter(passage, note="passage"), Edge.TOP, (((bend + end) / 2, passage),), "arrow"),
    )
    regions = cropped([region_of("nut", wall)], frame)
    return View("Along the passage, unrolled", frame, regions, dimensions, (axis,), (loop(window.corners),))


def _bend_radius(edge: Edge, centre: Point, radius: float, angle: float) -> Callout:
    stub = 0.3 * radius * np.sign(edge.outwards @ [np.cos(angle), np.sin(angle)])
    return radial_callout(Label("R{}", radius), edge, centre, radius, angle, float(stub))


def _distance(edge: Edge, start: Sequence[float], end: Sequence[float], text: str = "{}") -> Distance:
    length = abs(float(np.subtract(end, start) @ edge.along))
    return Distance(Label(text, length), edge, (start[0], start[1]), (end[0], end[1]))


def _nearer_half(circuit: Circuit) -> int:
    """1 if a passage lies nearer to the upper half of the section than any to the lower, and else -1."""
    middles = [pipe.legs[2][len(pipe.legs[2]) // 2, 0] for pipe in circuit.channels()]
    return 1 if max(middles) + min(middles) > 1e-6 * circuit.passage_radius else -1


def _land_radius(circuit: Circuit) -> float:
    assert circuit.mechanism.nut
    return circuit.mechanism.nut.land_radius


def _swept(axis: Real, radius: float) -> CrossSection:
    """What a disc covers as it moves along a line of points."""
    stations = np.vstack([axis[:-1:3], axis[-1]])
    disc = CrossSection.circle(radius, _FACETS)
    return union([(disc.translate(one) + disc.translate(other)).hull() for one, other in pairwise(stations.tolist())])
