"""The flat views of a ball screw. The parts stand centred in their play, as they are exported."""

from dataclasses import replace

import numpy as np

from engine.arrays import Real
from engine.drawing.contour import Box, circle, line, loop
from engine.drawing.cuts import area_within, rectangle
from engine.drawing.regions import (
    aligned_section,
    cropped,
    cross_section,
    end_view,
    frame_of,
    region_of,
    spheres,
    with_bore,
    with_overlaps,
)
from engine.drawing.view import (
    Angle,
    Callout,
    Column,
    Dimension,
    Distance,
    Drawing,
    DrawingName,
    Edge,
    Label,
    Region,
    View,
    diameter,
    diameter_across,
    helix_label,
    radial_callout,
    with_bore_size,
)
from engine.families.ball.analysis.result import BallAnalysis
from engine.families.ball.geometry.groove import Groove
from engine.families.ball.geometry.mechanism import BallMechanism
from engine.families.ball.geometry.parts import BallParts
from engine.families.ball.views.return_views import return_callout, seen_from_the_end, turned_into_section
from engine.geometry.mesh import placement
from engine.geometry.part import Part

_NORMAL_REACH = 0.7  # of a ball's diameter, from its centre to the border of the normal section


class _RevolvedParts(BallParts):
    """With a ball, and its pocket, wherever a loaded groove crosses the plane y = 0.

    Most balls stand a little off that plane. A section shows them carried along their helix into it, by custom.
    """

    @property
    def centres(self) -> Real:
        mechanism = self.mechanism
        reach = max(mechanism.loaded_length, mechanism.pitch) / 2
        rows = []
        for side, phase in ((1, 0.0), (-1, mechanism.starts / 2 % 1)):
            heights = mechanism.pitch * (np.arange(-np.ceil(mechanism.turns), np.ceil(mechanism.turns) + 1) + phase)
            rows += [(side * mechanism.screw.circle_radius, 0, z) for z in heights if -reach <= z < reach]
        return np.array(rows)


def ball_drawing(analysis: BallAnalysis, name: DrawingName) -> Drawing:
    mechanism, bore = analysis.mechanism, analysis.design.mounting.bore_radius
    if name == "end":
        whole = BallParts(mechanism)
        parts, middle_ball = _parts(whole, bore), whole.centres[len(whole.centres) // 2]
        end = replace(_end(mechanism, parts), hidden_lines=seen_from_the_end(whole.circuit) if whole.circuit else ())
        return Column((end,), 0.45), Column((_across(mechanism, parts, middle_ball),), 0.55)
    whole = _RevolvedParts(mechanism)
    regions = aligned_section(_parts(whole, bore), 0.0, np.pi)
    detail = _detail(mechanism, regions)
    section = with_bore_size(_section(whole, regions, detail.frame), bore)
    return Column((section,), 0.52), Column((detail, _normal_section(mechanism)), 0.48)


def _parts(whole: BallParts, bore: float) -> list[Part]:
    placements = whole.placements(0)
    return with_bore((Part(name, shape, placements[name]) for name, shape in whole.shapes().items()), bore)


def _main_diameters(mechanism: BallMechanism) -> list[Label]:
    """Of the screw, the ball circle and the outside."""
    return [
        diameter(mechanism.screw.land_radius, "screw.outer_diameter"),
        diameter(mechanism.screw.circle_radius, "balls.circle_diameter"),
        diameter(mechanism.outer_radius, "nut.outer_diameter" if mechanism.nut else "sleeve.outer_diameter"),
    ]


def _section(whole: BallParts, regions: tuple[Region, ...], window: Box) -> View:
    mechanism, frame = whole.mechanism, frame_of(regions)
    half, radius, end = mechanism.loaded_length / 2, mechanism.screw.circle_radius, whole.length / 2
    screw, ball_circle, outside = _main_diameters(mechanism)
    loaded = Label(f"{{}} ({mechanism.turns:g} turns)", 2 * half, ("balls.turns",))
    dimensions = (
        diameter_across(screw, Edge.LEFT, -end),
        diameter_across(ball_circle, Edge.RIGHT, end),
        diameter_across(outside, Edge.RIGHT, end),
        Distance(loaded, Edge.BOTTOM, (-half, -radius), (half, -radius)),
        Callout(Label("A"), Edge.TOP, ((window.centre[0], window.top),)),
    )
    axes = line((frame.left, 0), (frame.right, 0)), *(line((-end, y), (end, y)) for y in (radius, -radius))
    section = View("Section C–C", frame, regions, dimensions, axes, (loop(window.corners),))
    if circuit := whole.circuit:
        return replace(
            section, dimensions=(*dimensions, return_callout(circuit)), hidden_lines=turned_into_section(circuit)
        )
    return section


def _detail(mechanism: BallMechanism, regions: tuple[Region, ...]) -> View:
    """The screw's sizes stand on the left, and those of the parts round it on the right."""
    groove, pitch, reach = mechanism.screw, mechanism.pitch, 0.7 * mechanism.ball_diameter
    radius = groove.circle_radius
    window = Box(-pitch - reach, radius - reach, reach, radius + reach)
    right = window.right

    def level(at: float, edge: Edge, z: float, note: str, *keys: str) -> Callout:
        return Callout(diameter(at, *keys, note=note), edge, ((z, at),))

    dimensions: list[Dimension] = [
        Distance(Label("{}", pitch, ("pitch",)), Edge.TOP, (-pitch, radius), (0.0, radius)),
        level(groove.land_radius, Edge.LEFT, window.left, "outer", "screw.outer_diameter"),
        level(radius, Edge.LEFT, window.left, "balls", "balls.circle_diameter"),
        level(float(groove.flank_points(2)[0][0]), Edge.LEFT, -pitch, "bottom"),
    ]
    if mechanism.nut:
        dimensions.append(level(mechanism.nut.land_radius, Edge.RIGHT, right, "inner", "nut.inner_diameter"))
        dimensions.append(level(float(mechanism.nut.flank_points(2)[0][0]), Edge.RIGHT, 0.0, "bottom"))
    else:
        inner, outer = mechanism.carrying_radii
        dimensions.append(level(inner, Edge.RIGHT, right, "cage", "cage.inner_diameter"))
        dimensions.append(level(outer, Edge.RIGHT, right, "cage", "cage.outer_diameter"))
    centres = (line((window.left, radius), (window.right, radius)),)
    return View("Detail A", window, cropped(regions, window), tuple(dimensions), centres, (loop(window.corners),))


def _normal_section(mechanism: BallMechanism) -> View:
    """Square to the helix, about a ball's centre. Only here are a groove's arcs and the contact angle true."""
    screw, ball = mechanism.screw, mechanism.screw.ball_radius
    reach = _NORMAL_REACH * mechanism.ball_diameter
    window = Box(-reach, -0.9 * reach, reach, 0.9 * reach)
    grooves = {"screw": screw} | ({"nut": mechanism.nut} if mechanism.nut else {})
    regions = [_round_the_groove(part, groove, reach) for part, groove in grooves.items()]
    contact = Label("{}", float(np.degrees(screw.contact_angle)), ("balls.contact_angle",), "°")
    dimensions: list[Dimension] = [
        radial_callout(diameter(ball, "balls.diameter"), Edge.RIGHT, (0, 0), ball, 0.5, -0.4 * ball),
        Angle(contact, Edge.BOTTOM, (0, 0), screw.contact_angle),
        *(_arc_radius(part, groove) for part, groove in grooves.items()),
    ]
    if not mechanism.nut:
        regions += _cage_and_sleeve(mechanism, reach)
        pocket = diameter(mechanism.dimensions["cage.pocket_diameter"] / 2, "cage.pocket_diameter", note="pocket")
        dimensions.append(diameter_across(pocket, Edge.TOP, mechanism.carrying_radii[1] - screw.circle_radius))
    play = Label("play {}", 2 * mechanism.axial_play[0], ("balls.play",))
    touch = ball * np.sin(screw.contact_angle), -ball * np.cos(screw.contact_angle)
    dimensions.append(Callout(play, Edge.RIGHT, (touch,), "dot"))
    centres = line((window.left, 0), (window.right, 0)), line((0, window.bottom), (0, window.top))
    shown = tuple(with_overlaps([*cropped(regions, window), spheres("balls", (circle((0, 0), ball),))]))
    return View("Normal to the groove", window, shown, tuple(dimensions), centres, (loop(window.corners),))


def _cylinder_in_normal_plane(groove: Groove, radius: float, across: Real) -> Real:
    """Points of the ellipse in which the plane cuts it, from the ball's centre."""
    outwards = np.sqrt(np.maximum(radius**2 - (across * np.sin(groove.lead_angle)) ** 2, 0))
    return np.column_stack([across, outwards - groove.circle_radius])


def _round_the_groove(part: str, groove: Groove, reach: float) -> Region:
    """One groove between its lands; its neighbours are left out."""
    outwards, across = groove.side_in_normal_section(200)
    land = _cylinder_in_normal_plane(groove, groove.land_radius, np.linspace(across[-1], 2 * reach, 12))
    half = np.vstack([np.column_stack([across, outwards]), land, [2 * reach, -groove.inward * 2 * reach]])
    return region_of(part, area_within(np.vstack([half, half[::-1] * [-1, 1]])))


def _cage_and_sleeve(mechanism: BallMechanism, reach: float) -> list[Region]:
    across = np.linspace(-2 * reach, 2 * reach, 41)
    half_pocket = mechanism.dimensions["cage.pocket_diameter"] / 2
    walls = {"cage": mechanism.carrying_radii, "sleeve": (mechanism.bore_radius, mechanism.outer_radius)}
    areas = {}
    for part, radii in walls.items():
        inner, outer = (_cylinder_in_normal_plane(mechanism.screw, radius, across) for radius in radii)
        areas[part] = area_within(np.vstack([inner, outer[::-1]]))
    areas["cage"] -= rectangle((-half_pocket, half_pocket), (-2 * reach, 2 * reach))
    return [region_of(part, area) for part, area in areas.items()]


def _arc_radius(part: str, groove: Groove) -> Callout:
    """On the left flank, between the contact and the groove's edge."""
    (outwards, across), angle = groove.arc_centre, (groove.edge_angle + groove.contact_angle) / 2
    conformity = groove.arc_radius / (2 * groove.ball_radius)
    label = Label(f"R{{}} ({conformity:.4g})", groove.arc_radius, (f"{part}.conformity", f"{part}.groove"))
    direction = -groove.inward * (np.pi / 2 + angle)
    return radial_callout(label, Edge.LEFT, (-across, outwards), groove.arc_radius, direction, 0.2 * groove.ball_radius)


def _end(mechanism: BallMechanism, parts: list[Part]) -> View:
    regions = end_view(parts)
    frame = frame_of(regions)
    screw, _, outside = _main_diameters(mechanism)
    dimensions = (
        diameter_across(screw, Edge.BOTTOM, 0.0),
        diameter_across(outside, Edge.BOTTOM, 0.0),
        Callout(Label("C"), Edge.RIGHT, ((frame.right, 0.0),)),
        Callout(Label("C"), Edge.LEFT, ((frame.left, 0.0),)),
        Callout(helix_label("screw", mechanism.screw.starts), Edge.TOP, ((mechanism.root_radius / 2,) * 2,), "dot"),
    )
    centres = line((frame.left, 0), (frame.right, 0)), line((0, frame.bottom), (0, frame.top))
    return View("End view", frame, regions, dimensions, centres)


def _across(mechanism: BallMechanism, parts: list[Part], ball: Real) -> View:
    """Turned so that the ball, whose centre is given, is on the right."""
    turn = placement(-np.arctan2(ball[1], ball[0]))
    regions = cross_section([replace(part, placements=turn @ part.placements) for part in parts], ball[2])
    frame, radius = frame_of(regions), mechanism.screw.circle_radius
    _, ball_circle, _ = _main_diameters(mechanism)
    balls = Label(f"{mechanism.ball_count} balls Ø{{}}", mechanism.ball_diameter, ("balls.diameter",))
    dimensions: list[Dimension] = [
        diameter_across(ball_circle, Edge.BOTTOM, 0.0),
        Callout(balls, Edge.RIGHT, ((radius, 0.0),), "dot"),
    ]
    if mechanism.nut:
        dimensions.append(diameter_across(diameter(mechanism.nut.land_radius, "nut.inner_diameter"), Edge.TOP, 0.0))
    else:
        inner, outer = mechanism.carrying_radii
        between = np.pi / mechanism.balls_per_turn
        bridge = Label("bridge {}", mechanism.dimensions["cage.bridge"], ("cage.bridge",))
        dimensions += [
            diameter_across(diameter(inner, "cage.inner_diameter"), Edge.TOP, 0.0),
            diameter_across(diameter(outer, "cage.outer_diameter"), Edge.TOP, 0.0),
            Callout(bridge, Edge.RIGHT, ((radius * np.cos(between), radius * np.sin(between)),), "dot"),
        ]
    centres = line((frame.left, 0), (frame.right, 0)), line((0, frame.bottom), (0, frame.top)), circle((0, 0), radius)
    return View("Section through a ball", frame, regions, tuple(dimensions), centres)
