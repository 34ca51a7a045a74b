"""A roller's tooth in the groove of the screw or the nut, for the close-up. Coordinates are those of `FlankPair`."""

import numpy as np

from engine.analysis.focus import Focus, loaded_flank_direction
from engine.arrays import Real
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.meshing.sliding import slip_at
from engine.geometry.thread import Thread
from engine.geometry.thread_surface import ThreadSurface
from engine.loading.axes import contact_gaps
from engine.scene.blocks import about_axis, points_across, stations_about, swept_block, thread_section
from engine.scene.engagement import Engagement, Flank

_HALF_WIDTH = 1.1  # of the blocks along the helix, in pitches
_WIDEST_ANGLE = 0.9  # radians to either side, for a roller that is thin for its pitch
_BACKING = 0.2  # behind the roots, in pitches


def tooth_engagement(analysis: RollerAnalysis, focus: Focus) -> Engagement:
    mechanism, meshing, flank = analysis.mechanism, analysis.meshing.side(focus.mate), focus.flank
    x, y, clearance = meshing.x, meshing.y, meshing.axial_clearance
    assert x is not None and y is not None and clearance is not None, "only sides that touch are shown"
    mate, pitch, on_plan = (
        mechanism.thread(focus.mate),
        float(mechanism.thread(focus.mate).pitch),
        np.array([x, flank * y, 0]),
    )
    outwards = float(mate.tipward)  # the x direction in which the mate's teeth point

    roller_origin = np.array([float(mechanism.orbit_radius), 0, 0])
    roller = mechanism.roller_on(focus.mate)
    element = _tooth_flank("roller", roller, roller_origin, -outwards, flank, flank, on_plan, range(1))
    mate_origin = np.array([0, 0, flank * (pitch / 2 - clearance)])
    track = _tooth_flank(focus.mate, mate, mate_origin, 1.0, -flank, flank, on_plan, range(-1, 2))

    # Half a turn about x takes the upper flank to the lower one, and reverses the motion.
    slip, half_turn = slip_at(mechanism, analysis.kinematics, focus.mate, x, y), np.array([1, flank, flank])
    direction = np.array([0, 0, float(flank)])
    return Engagement(
        track=track,
        element=element,
        point=on_plan + element.height(on_plan) * direction,
        normal=-slip.normal * half_turn,
        direction=direction,
        least_gap=_least_gap(analysis, focus, clearance),
        sliding=flank * slip.velocity * half_turn,
        up=np.array([outwards, 0, 0]),
        reach=0.5 * pitch,
        to_neighbour=pitch * direction,
    )


def _least_gap(analysis: RollerAnalysis, focus: Focus, clearance: float) -> float:
    """Flanks that carry force touch. The others stand as solved or, without any force, as the play leaves them."""
    load = analysis.load
    is_solved = load is not None and (load.system.absent is None or not load.system.absent[focus.index])
    if load and is_solved and load.state.forces.any():
        if load.state.forces[focus.index] > 0:
            return min(clearance, 0.0)
        return max(float(contact_gaps(load)[focus.index]), 0.0)
    if clearance < 0:
        return clearance
    return 0.0 if focus.flank == loaded_flank_direction(analysis, focus.side) else 2 * clearance


def _tooth_flank(
    body: str, thread: Thread, origin: Real, facing: float, face: int, direction: int, contact: Real, teeth: range
) -> Flank:
    """The flank that faces `face` along z, of a tooth centred at `origin` that points along x as `facing` says."""
    pitch, twist, tipward = float(thread.pitch), float(thread.twist), float(thread.tipward)
    floor, crest = float(thread.floor_radius), float(thread.crest_radius)
    turned = np.array([facing, facing, 1.0])

    def polar(points: Real) -> tuple[Real, Real]:
        own = (points - origin) * turned
        return np.hypot(own[..., 0], own[..., 1]), np.arctan2(own[..., 1], own[..., 0])

    def height(points: Real) -> Real:
        radius, angle = polar(points)
        return direction * (origin[2] + twist * angle + face * thread.half_thickness_at(radius))

    def margin(points: Real) -> Real:
        return tipward * (crest - polar(points)[0])

    def sweep(radius: Real, z: Real, angle: Real) -> Real:
        return origin + about_axis(twist)(radius, z, angle) * turned

    radius, angle = polar(contact)
    length = float(np.hypot(crest - floor, thread.floor_half_thickness - thread.crest_half_thickness))
    count = points_across(length / float(np.cos(thread.flank_angle)), float(thread.curvature))
    middle = np.asarray((floor + crest) / 2)
    on_flank = np.array([middle, face * thread.half_thickness_at(middle)])
    back = max(floor - tipward * _BACKING * pitch, floor / 2)
    section = thread_section(ThreadSurface(thread), teeth, on_flank, back, count)
    stations = stations_about(float(angle), min(_HALF_WIDTH * pitch / float(radius), _WIDEST_ANGLE))
    return Flank(body, swept_block(section, stations, sweep), height, margin)
