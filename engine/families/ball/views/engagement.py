"""A ball against its groove, its pocket or the sleeve, for the close-up. The ball stands on the x axis."""

import numpy as np

from engine.analysis.focus import Focus, loaded_flank_direction
from engine.arrays import Real
from engine.families.ball.analysis.result import BallAnalysis
from engine.families.ball.geometry.groove import Groove
from engine.families.ball.geometry.mechanism import BallMechanism
from engine.geometry.sides import side_index
from engine.scene.blocks import (
    Section,
    about_axis,
    points_across,
    stations_about,
    straight_strips,
    swept_block,
    thread_section,
)
from engine.scene.engagement import Engagement, Flank

_X, _Y, _Z = np.eye(3)
_HALF_WIDTH = 1.1  # of a track's block, in radii of the ball
_BACKING = 0.25  # behind a track, likewise
_FINE_ARC = np.radians(60)  # of the ball and of a pocket, to either side of the contact
_OUTLINE = np.radians(10)  # so near its outline the ball runs almost along the gap, which then means little
_OBLIQUITY = 3  # about how much more a chord errs along the gap's direction than square to the ball
_FLANK_SAMPLES = 4000  # of a groove's exact flank, between which its height is read


def across_helix(groove: Groove) -> Real:
    """The unit vector square to the helix and to the radius, for a ball on the x axis."""
    return np.array([0, -np.sign(groove.starts) * np.sin(groove.lead_angle), np.cos(groove.lead_angle)])


def contact_direction(mechanism: BallMechanism, side: str, flank: int) -> Real:
    """From the centre of a ball on the x axis to its contact."""
    if side == "sleeve":
        return _X
    groove, across = mechanism.screw if side == "screw" else mechanism.nut, flank * across_helix(mechanism.screw)
    if groove is None:
        return across
    return np.sin(groove.contact_angle) * across - groove.inward * np.cos(groove.contact_angle) * _X


def ball_engagement(analysis: BallAnalysis, focus: Focus) -> Engagement:
    mechanism, radius = analysis.mechanism, analysis.mechanism.screw.ball_radius
    outwards = contact_direction(mechanism, focus.side, focus.flank)
    centre, direction, sliding = mechanism.screw.circle_radius * _X, focus.flank * _Z, np.zeros(3)
    if focus.side == "sleeve":
        track, direction, up, across = _sleeve(mechanism), _X, _Z, _Y
    elif groove := mechanism.screw if focus.side == "screw" else mechanism.nut:
        centre = centre + groove.side_play * focus.flank * across_helix(groove)
        track, up = _groove_flank(focus.side, groove, focus.flank), groove.inward * _X
        across = up
    else:
        centre = centre + mechanism.outer_side_play * outwards
        track, up, across = _pocket(mechanism, focus.flank), _X, _Y
        sliding = np.cross(2 * np.pi * analysis.kinematics.roller_turns * _Z, radius * outwards)
    return Engagement(
        track=track,
        element=_ball(centre, radius, outwards, across, direction),
        point=centre + radius * outwards,
        normal=-outwards,
        direction=direction,
        least_gap=_least_gap(analysis, focus),
        sliding=sliding,
        up=up,
        reach=0.3 * radius,
    )


def _least_gap(analysis: BallAnalysis, focus: Focus) -> float:
    """A ball lies against the flanks that face the load or carry force, and has its whole play at the others."""
    if focus.side == "sleeve":
        return 0.0
    play = analysis.mechanism.axial_play[side_index(focus.side)]
    if play < 0:
        return play
    carries = analysis.load is not None and analysis.load.state.forces[focus.index] > 0
    opposite = Focus(focus.side, -focus.flank, focus.row, focus.place)
    held_opposite = analysis.load is not None and analysis.load.state.forces[opposite.index] > 0
    faces_load = focus.flank == loaded_flank_direction(analysis, focus.side)
    return 0.0 if carries or (faces_load and not held_opposite) else 2 * play


def _ball(centre: Real, radius: float, outwards: Real, across: Real, direction: Real) -> Flank:
    """Meshed like a globe whose equator runs through the contact towards `across`, the way the track hugs it."""
    pole = np.cross(outwards, across)
    pole /= np.linalg.norm(pole)
    sideways = np.cross(pole, outwards)

    def sweep(along_outwards: Real, along_sideways: Real, latitude: Real) -> Real:
        on_equator = np.multiply.outer(along_outwards, outwards) + np.multiply.outer(along_sideways, sideways)
        return (
            centre + on_equator * np.cos(latitude)[..., np.newaxis] + np.multiply.outer(radius * np.sin(latitude), pole)
        )

    def off_centre(points: Real) -> Real:
        return np.linalg.norm(np.cross(points - centre, direction), axis=-1)

    def height(points: Real) -> Real:
        return centre @ direction + np.sqrt(np.maximum(radius**2 - off_centre(points) ** 2, 0))

    # The fine arc ends where the ball turns away from the gap's direction.
    facing = float(np.arctan2(direction @ sideways, direction @ outwards))
    start, end = max(-_FINE_ARC, facing - np.pi / 2), min(_FINE_ARC, facing + np.pi / 2)
    fine = np.linspace(start, end, points_across(radius * (end - start), _OBLIQUITY / radius))
    strips = [radius * np.array([np.cos(arc), np.sin(arc)]) for arc in (fine, np.linspace(end, start + 2 * np.pi, 90))]
    block = swept_block(Section(strips, 0), stations_about(0.0, np.pi / 2), sweep)
    lean = np.arcsin(min(float(outwards @ direction), 1.0))  # of the contact, from the ball's outline
    reach = radius * np.cos(min(_OUTLINE, lean / 2))
    return Flank("balls", block, height, lambda points: reach - off_centre(points))


def _groove_flank(body: str, groove: Groove, flank: int) -> Flank:
    radii, half_widths = groove.flank_points(_FLANK_SAMPLES)
    rising = np.argsort(radii)

    def radius_of(points: Real) -> Real:
        return np.hypot(points[..., 0], points[..., 1])

    def height(points: Real) -> Real:
        half_width = np.interp(radius_of(points), radii[rising], half_widths[rising])
        return half_width + flank * groove.twist * np.arctan2(points[..., 1], points[..., 0])

    def margin(points: Real) -> Real:
        return np.minimum(radius_of(points) - radii.min(), radii.max() - radius_of(points))

    middle = np.array([radii[_FLANK_SAMPLES // 2], flank * half_widths[_FLANK_SAMPLES // 2]])
    count = points_across(groove.arc_radius * (groove.edge_angle - groove.bottom_angle), 1 / groove.arc_radius)
    back = max(radii[0] - groove.inward * _BACKING * groove.ball_radius, radii[0] / 2)
    stations = stations_about(0.0, _HALF_WIDTH * groove.ball_radius / groove.circle_radius)
    block = swept_block(thread_section(groove, range(1), middle, back, count), stations, about_axis(groove.twist))
    return Flank(body, block, height, margin)


def _pocket(mechanism: BallMechanism, flank: int) -> Flank:
    """The half of the pocket's wall that the ball presses on."""
    radius, (inner, outer) = mechanism.dimensions["cage.pocket_diameter"] / 2, mechanism.carrying_radii

    def sweep(from_screw: Real, from_pocket: Real, angle: Real) -> Real:
        y, z = from_pocket * np.sin(angle), flank * from_pocket * np.cos(angle)
        return np.stack([np.sqrt(np.maximum(from_screw**2 - y * y, 0)), y, z], axis=-1)

    def height(points: Real) -> Real:
        return np.sqrt(np.maximum(radius**2 - points[..., 1] ** 2, 0))

    def margin(points: Real) -> Real:
        from_screw = np.hypot(points[..., 0], points[..., 1])
        return np.minimum(from_screw - inner, outer - from_screw)

    back = (1 + _BACKING) * radius
    wall = np.linspace((inner, radius), (outer, radius), 49).T
    section = Section([wall], 0, straight_strips((outer, radius), (outer, back), (inner, back), (inner, radius)))
    _, y, z = flank * across_helix(mechanism.screw)
    count = points_across(2 * _FINE_ARC * radius, 1 / radius)
    stations = np.arctan2(y, flank * z) + np.linspace(-_FINE_ARC, _FINE_ARC, count)
    return Flank("cage", swept_block(section, stations, sweep), height, margin)


def _sleeve(mechanism: BallMechanism) -> Flank:
    bore, radius = mechanism.bore_radius, mechanism.screw.ball_radius
    half, back = _HALF_WIDTH * radius, bore + _BACKING * radius
    heights = stations_about(0.0, half)
    face = np.array([np.full(len(heights), bore), heights])
    section = Section([face], 0, straight_strips((bore, half), (back, half), (back, -half), (bore, -half)))

    def height(points: Real) -> Real:
        return np.sqrt(bore**2 - points[..., 1] ** 2)

    block = swept_block(section, stations_about(0.0, half / bore), about_axis())
    return Flank("sleeve", block, height, lambda points: half - np.abs(points[..., 2]))
