"""A ball in its groove, in the plane normal to the helix."""

import numpy as np

from engine.analysis.focus import Focus, force_direction
from engine.arrays import Real
from engine.charts.chart import Axis, Block, Chart, Series
from engine.families.ball.analysis.result import BallAnalysis
from engine.families.ball.geometry.groove import Groove
from engine.families.ball.geometry.mechanism import BallMechanism
from engine.presentation.tables import FigureTable, Row, significant


def ball_section(analysis: BallAnalysis, _focus: Focus) -> list[Block]:
    """The ball is at the origin, with the play taken up by the load."""
    mechanism, groove, way = analysis.mechanism, analysis.mechanism.screw, force_direction(analysis)
    radius, turn = groove.ball_radius, np.linspace(0, 2 * np.pi, 241)
    outer_shift = -way * max(mechanism.outer_side_play, 0)
    series = [_grooved("Screw", groove, way * max(groove.side_play, 0), "screw")]
    sine, cosine = np.sin(groove.contact_angle), np.cos(groove.contact_angle)
    directions = [(-way * sine, -cosine)]
    if mechanism.nut:
        series.append(_grooved("Nut", mechanism.nut, outer_shift, "nut"))
        directions.append((way * sine, cosine))
    else:
        series += _cage_and_sleeve(mechanism, outer_shift)
        directions += [(way, 0), (0, 1)]
    across, outwards = radius * np.array(directions).T
    ray_x, ray_y = (np.column_stack([0 * values, values, np.nan * values]).ravel() for values in (across, outwards))
    series += [
        Series("Ball", radius * np.cos(turn), radius * np.sin(turn), "element", "area"),
        Series("", ray_x, ray_y, "accent", "dashed"),
        Series(f"Contacts, {np.degrees(groove.contact_angle):g}°", across, outwards, "accent", "mark"),
    ]
    window = (-1.3 * radius, 1.3 * radius, -1.35 * radius, 1.35 * radius)
    chart = Chart(
        "Normal section",
        Axis("Across the groove", "mm"),
        Axis("Radial", "mm"),
        tuple(series),
        to_scale=True,
        window=window,
    )
    return [chart, _gaps(mechanism)]


def ball_motion_table(analysis: BallAnalysis) -> FigureTable:
    motion = analysis.motion
    speeds = [
        ("Travel", motion.travel_speed, "mm/s"),
        ("Balls round the screw", motion.carrier_speed, "rpm"),
        ("Each ball", motion.roller_speed, "rpm"),
    ]
    note = "The balls roll on both grooves, and leave the loaded turns by a return that is not drawn."
    if motion.sleeve_speed is not None:
        speeds.append(("Sleeve", motion.sleeve_speed, "rpm"))
        note = "The cage is held like a nut, so it travels a whole lead in a turn. The sleeve is taken to turn freely."
    return FigureTable(
        f"At {motion.speed:g} rpm",
        ("Speed",),
        tuple(Row(name, (significant(value, 5),), unit) for name, value, unit in speeds),
        note,
        help="At this speed of the driving part, for rolling without slip.",
    )


def _grooved(name: str, groove: Groove, shift: float, colour: str) -> Series:
    outwards, across = groove.side_in_normal_section(80)
    ends_sharp = groove.land_width > 1e-5 * groove.pitch and not groove.has_eased_edge
    land = groove.land_radius - groove.circle_radius if ends_sharp else outwards[-1]
    end, back = groove.pitch * np.cos(groove.lead_angle) / 2, -3 * groove.inward * groove.ball_radius
    across, outwards = np.append(across, [across[-1], end, end]), np.append(outwards, [land, land, back])
    return Series(name, np.append(-across[::-1], across) + shift, np.append(outwards[::-1], outwards), colour, "area")


def _cage_and_sleeve(mechanism: BallMechanism, shift: float) -> list[Series]:
    def box(left: float, right: float, low: float, high: float) -> Real:
        return np.array([[left, right, right, left, left, np.nan], [low, low, high, high, low, np.nan]])

    groove, pocket = mechanism.screw, mechanism.dimensions["cage.pocket_diameter"] / 2
    end, wall = (
        groove.pitch * np.cos(groove.lead_angle) / 2,
        [radius - groove.circle_radius for radius in mechanism.carrying_radii],
    )
    cage = np.hstack([box(-end, -pocket, *wall), box(pocket, end, *wall)])
    sleeve = box(-end, end, groove.ball_radius, mechanism.outer_radius - groove.circle_radius)
    return [
        Series("Cage", cage[0] + shift, cage[1], "nut", "area"),
        Series("Sleeve", sleeve[0], sleeve[1], "neutral", "area"),
    ]


def _gaps(mechanism: BallMechanism) -> FigureTable:
    groove, bore = mechanism.screw, mechanism.nut.land_radius if mechanism.nut else mechanism.carrying_radii[0]
    below = groove.circle_radius - groove.ball_radius - float(groove.flank_points(2)[0][0])
    lengths = {
        "Back gap, screw": 2 * groove.side_play,
        f"Back gap, {'nut' if mechanism.nut else 'pocket'}": 2 * mechanism.outer_side_play,
        "Under the ball": below,
        "Over the lands": bore - groove.land_radius,
    }
    rows = [Row(name, (significant(1e3 * value, 3),), "µm") for name, value in lengths.items()]
    rows.append(Row("Groove's edge at", (significant(np.degrees(groove.edge_angle), 3),), "°"))
    return FigureTable("Gaps", (), tuple(rows), help="Around one ball in its grooves, as drawn and without load.")
