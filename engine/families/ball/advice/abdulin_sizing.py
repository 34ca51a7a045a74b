"""Sizing a ball screw by the six steps of Abdulin, Podshibnev and Samsonovich (2020)."""

import math
from dataclasses import dataclass, replace

from engine.design.errors import DesignError, Problem
from engine.design.inputs import value_of
from engine.design.parsing import edited, revised, validated
from engine.design.requirements import Requirements
from engine.design.series import nearest_size, series
from engine.families.ball.advice.layouts import BALL_TO_PITCH
from engine.families.ball.analysis.result import BallAnalysis
from engine.families.ball.analysis.steps import analyze_balls
from engine.families.ball.design import BallScrewDesign
from engine.families.ball.geometry.mechanism import ball_mechanism
from engine.families.ball.geometry.parts import BallParts
from engine.families.ball.loading.closed_form import closed_form
from engine.families.ball.sizing.abdulin_rule import TurnsCheck, turns_check
from engine.family import Sized, SizingMethod
from engine.presentation.tables import FigureTable, Row, significant
from engine.progress import Progress, unwatched
from engine.sizing.shaft import shaft_of

MOST_TURNS = 20  # beyond this, further turns add next to nothing
_SHORT_NUT = 5  # the paper's bound on the turns of the second option
_FORCE_PER_AREA = 30.0  # N per mm^2 of diameter squared (eq. 19)


@dataclass(frozen=True)
class AbdulinSizing:
    least_diameter: float
    options: dict[str, BallAnalysis]  # the long nut, then the larger screw; one if the smallest screw needs few turns
    remarks: tuple[str, ...]


def size_ball_screw(needs: Requirements, kind: str = "ball-caged", progress: Progress = unwatched) -> AbdulinSizing:
    if not kind.startswith("ball-"):
        raise DesignError(Problem("kind", "Abdulin's method sizes ball screws only"))
    if needs.life is None:
        raise DesignError(Problem("life", "is required for this method"))
    least = math.sqrt(needs.largest_force / _FORCE_PER_AREA)
    found: list[BallScrewDesign] = []
    buckling, saturated = [], []
    for diameter, pitch in (size for size in series("screws") if size[0] > least):
        progress(0.5 * len(found))
        design, check = _fewest_turns(needs, kind, diameter, pitch)
        if not check.passes:
            saturated.append((diameter, check))
        elif _buckles(design, needs):
            buckling.append(diameter)
        elif not found or design.balls.turns < _SHORT_NUT:
            found.append(design)
            if design.balls.turns < _SHORT_NUT:
                break
    remarks = []
    if saturated:
        (first, _), (last, check) = saturated[0], saturated[-1]
        remarks.append(
            f"No number of turns is enough on {f'{first:g} to ' * (first != last)}{last:g} "
            f"mm: there {MOST_TURNS} turns act as "
            f"{check.effective_turns:.3g}, and {check.required_turns:.3g} are needed. The size goes up."
        )
    if buckling:
        remarks.append(f"Screws up to {buckling[-1]:g} mm would buckle over this stroke. The size goes up.")
    short = [design for design in found if design.balls.turns < _SHORT_NUT]
    if not short:
        remarks.append(
            f"No standard screw, up to {series('screws')[-1][0]} mm, "
            f"does{' it with under 5 turns' if found else ' this job'}."
        )
    elif len(found) == 1:
        remarks.append("The smallest screw already needs under 5 turns, so the two options are one.")
    names = ["Short nut"] if found == short else ["Long nut", "Larger screw"]
    return AbdulinSizing(least, dict(zip(names, map(analyze_balls, found), strict=False)), tuple(remarks))


def steps_table(sizing: AbdulinSizing) -> FigureTable:
    def row(label: str, unit: str, key: str, digits: int = 4) -> Row:
        return Row(label, tuple(significant(value_of(option, key), digits) for option in sizing.options.values()), unit)

    rows = (
        Row("1. Least diameter", (significant(sizing.least_diameter, 4),) * len(sizing.options), "mm"),
        row("1. Screw diameter", "mm", "design.screw.outer_diameter"),
        row("1. Pitch", "mm", "design.pitch"),
        row("2. Ball", "mm", "design.balls.diameter", 5),
        row("3. Required capacity", "N", "abdulin.required_force"),
        row("4. Balls needed", "", "abdulin.required_balls"),
        row("5. Balls in a turn", "", "abdulin.balls_per_turn"),
        row("6. Effective turns needed", "", "abdulin.required_turns"),
        row("6. Turns", "", "design.balls.turns"),
        row("6. Uniformity", "", "load.closed_form.uniformity"),
        row("6. Effective turns", "", "abdulin.effective_turns"),
        row("Outer diameter", "mm", "bulk.outer_diameter"),
        row("Nut length", "mm", "bulk.nut_length"),
        row("Mass", "kg", "bulk.mass", 3),
    )
    failed = {
        name: [c.name.lower() for c in option.verdict if c.status == "failed"]
        for name, option in sizing.options.items()
    }
    cautions = [
        f"{name}: passes the paper's rule, but not the checks of {', '.join(checks)}."
        for name, checks in failed.items()
        if checks
    ]
    return FigureTable(
        "Step", tuple(sizing.options), rows if sizing.options else (), "\n".join([*sizing.remarks, *cautions])
    )


def _fewest_turns(needs: Requirements, kind: str, diameter: float, pitch: float) -> tuple[BallScrewDesign, TurnsCheck]:
    """In half turns. The uniformity is that at the peak force, where it is lowest."""
    document = {
        "kind": kind,
        "pitch": pitch,
        "screw": {"outer_diameter": diameter, "starts": 1},
        "balls": {"diameter": nearest_size("balls", BALL_TO_PITCH * pitch)},
    }
    design = validated(BallScrewDesign, edited(document, needs.as_inputs(pitch)))
    assert needs.life is not None
    mechanism, revolutions = ball_mechanism(design), 60 * design.motion.speed * needs.life
    for half_turns in range(2, 2 * MOST_TURNS + 1):
        mechanism = replace(mechanism, turns=half_turns / 2)
        uniformity = closed_form(mechanism, design.common_material, needs.largest_force).uniformity
        if (check := turns_check(mechanism, needs.force, revolutions, uniformity)).passes:
            break
    span = needs.stroke and math.ceil(needs.stroke + BallParts(mechanism).length)
    name = f"{diameter:g} x {pitch:g} {kind}, {mechanism.turns:g} turns"
    return revised(design, {"name": name, "balls.turns": mechanism.turns, "mounting.span": span}), check


def _buckles(design: BallScrewDesign, needs: Requirements) -> bool:
    force = shaft_of(
        design.mounting, design.common_material, ball_mechanism(design).root_radius, 0, 0, 0
    ).buckling_force
    return force is not None and design.mounting.buckling_factor * force < needs.largest_force


def _sized(needs: Requirements, kind: str, progress: Progress) -> Sized:
    sizing = size_ball_screw(needs, kind, progress)
    return Sized(steps_table(sizing), sizing.options)


ABDULINS_METHOD = SizingMethod(
    name="abdulin",
    title="Size a ball screw by Abdulin's method",
    menu_text="Size by &Abdulin's Method…",
    kinds=("ball-caged", "ball-recirculating"),
    unused_requirements=("max_diameter", "max_length", "min_pitch", "max_speed", "preload", "material", "aim"),
    size=_sized,
)
