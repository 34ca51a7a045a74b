"""The tables and notes on the drawings of a ball screw."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.arrays import Real
from engine.drawing.facts import EasedCorner, PartFacts, SheetFacts, fact, helix_rows, lead_rows
from engine.families.ball.analysis.result import BallAnalysis
from engine.families.ball.geometry.circuit import Circuit, fitting_circuit
from engine.families.ball.geometry.groove import Groove
from engine.families.ball.geometry.parts import BallParts
from engine.families.ball.tolerances import BallTolerances
from engine.families.ball.views.return_views import POINTS, passage_length, points_of, return_views, turned_into_section
from engine.geometry.part import ASSEMBLY
from engine.geometry.thread_profile import ThreadProfile
from engine.presentation.tables import FigureTable, Row, significant
from engine.rounding import rounded

_RETURN = "The ball return is dashed, and turned into the plane of the section. The nut's drawing has a sheet for it."
_MAKING_THE_RETURN = (
    "The channel is round. Its axis leaves the helix of the balls' centres at A and joins it at F. Its ends are alike.",
    "It lies wholly inside the wall. Print the nut, or cut the channel and the pins into an insert of your own design.",
    "The pins are radial, and scooped by the channel. Round off its mouths. The STEP solid has the exact surfaces.",
)
_PLACE = ("Angle (°)", "z (mm)")
_NO_RETURN = "The nut has no room for a ball return in its wall. One must be added."


def ball_facts(analysis: BallAnalysis, profiles: Sequence[ThreadProfile]) -> dict[str, PartFacts]:
    mechanism, sizes = analysis.mechanism, analysis.dimensions
    facts = {
        part: PartFacts(
            tables=(_groove_table(groove, getattr(analysis.design, part).groove, analysis.design.tolerances),),
            inputs=part,
            threads=tuple(profile for profile in profiles if profile.part == part),
            corners={part: _corners(groove)},
            pitch_tolerance=sizes["tolerances.pitch"],
            contact_angle=groove.contact_angle,
            fits={"outside": "h6"},
        )
        for part, groove in (("screw", mechanism.screw), ("nut", mechanism.nut))
        if groove
    }
    facts["ball"] = PartFacts(
        notes=("All balls of one screw come from one lot.",),
        inputs="balls",
        quantity=analysis.meshing.total_balls,
        fits={"outside": sizes["tolerances.ball_diameter"] or ""},
    )
    if not mechanism.nut:
        facts["cage"] = PartFacts(
            (_pocket_table(analysis),), inputs="cage", fits={"holes": "H7", "bore": "H7", "outside": "h6"}
        )
        facts["sleeve"] = PartFacts(
            inputs="sleeve", fits={"outside": "h6", "bore": sizes["tolerances.nut_diameter"] or "H6"}
        )
    rows = Row("Loaded balls", (str(mechanism.ball_count),)), fact("Loaded turns", mechanism.turns, "")
    facts[ASSEMBLY] = PartFacts((FigureTable("Balls", (), rows),))
    if mechanism.nut:
        circuit = fitting_circuit(mechanism)
        notes: tuple[str, ...] = (_RETURN if circuit else _NO_RETURN,)
        if circuit and analysis.design.load.preload:
            notes = (*notes, "The return crosses the parting. Carry it through the shim, or give each half its own.")
        facts |= {name: replace(facts[name], notes=notes) for name in ("nut", ASSEMBLY)}
        if circuit:
            sheet = SheetFacts(return_views(circuit), _return_tables(circuit), _MAKING_THE_RETURN)
            facts["nut"] = replace(facts["nut"], hidden_lines=turned_into_section(circuit), sheets=(sheet,))
    return facts


def _return_tables(circuit: Circuit) -> tuple[FigureTable, ...]:
    pins, starts, length = circuit.deflectors(), circuit.mechanism.starts, circuit.mechanism.nut_length
    rows = [
        Row("Channels", (str(starts),)),
        *([fact("From each to the next", 360 / starts, "°")] if starts > 1 else []),
        fact("Channel diameter", 2 * circuit.channel_radius),
        fact("Radius of its bends", circuit.bend),
        fact("Its passage lies on the diameter", 2 * circuit.passage_radius),
        fact("From B to E, on that diameter", passage_length(circuit)),
        fact("From B to E, turned by", np.sign(circuit.mechanism.screw.starts) * np.degrees(circuit.turn), "°"),
        fact(
            "Wall left over the passage",
            circuit.mechanism.outer_radius - circuit.passage_radius - circuit.channel_radius,
        ),
        fact("Deflector pins, diameter", 2 * pins.radius),
    ]
    points = points_of(circuit)
    places = (
        Row(name, (*row.cells, significant(2 * np.hypot(x, y), 6)))
        for name, row, (x, y, _) in zip(POINTS, _place_rows(points, length), points, strict=True)
    )
    return (
        FigureTable("Ball return", (), tuple(rows)),
        FigureTable("Point", (*_PLACE, "On Ø (mm)"), tuple(places)),
        _places_table("Pin", pins.centres, length, "0° is the top of the section on the first sheet."),
    )


def _groove_table(groove: Groove, form: str, tolerances: BallTolerances) -> FigureTable:
    outwards, across = groove.arc_centre
    rows = (
        *helix_rows(groove.starts, groove.pitch, groove.lead_angle),
        *lead_rows(tolerances),
        fact("Ball circle diameter", 2 * groove.circle_radius),
        fact("Ball diameter", 2 * groove.ball_radius),
        Row("Form", (form,)),
        fact("Contact angle", np.degrees(groove.contact_angle), "°"),
        fact("Arc radius", groove.arc_radius),
        fact(f"Arc centres, {'outside' if outwards > 0 else 'inside'} the ball circle", abs(outwards)),
        fact("Arc centres, past the middle" if across <= 0 else "Arc centres, short of the middle", abs(across)),
        *(each.row for each in _corners(groove)),
    )
    return FigureTable("Groove", (), rows, "The arcs lie in the plane normal to the helix of the balls' centres.")


def _corners(groove: Groove) -> list[EasedCorner]:
    if not groove.has_eased_edge:
        return []
    return [EasedCorner("Edge", groove.edge, np.array(groove.edge_points(np.array(0.5))))]


def _pocket_table(analysis: BallAnalysis) -> FigureTable:
    whole = BallParts(analysis.mechanism)
    note = f"The pockets are radial, each with its z within ± {analysis.dimensions['tolerances.pitch']} mm."
    return _places_table("No.", whole.centres, whole.length, note)


def _places_table(title: str, centres: Real, length: float, note: str) -> FigureTable:
    note += " Angles run anticlockwise as seen from the right, and z from the left face."
    return FigureTable(title, _PLACE, _place_rows(centres, length), rounded(note, 2))


def _place_rows(centres: Real, length: float) -> tuple[Row, ...]:
    """Of points in a part that is centred on z = 0."""
    x, y, z = centres.T
    places = enumerate(zip(np.round(np.degrees(np.arctan2(y, x)), 3) % 360, z + length / 2, strict=True), 1)
    return tuple(Row(str(n), (significant(angle, 6), significant(height, 6))) for n, (angle, height) in places)
