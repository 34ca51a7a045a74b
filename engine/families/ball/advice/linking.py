"""How the dimensions of a ball screw follow each other."""

import math
from collections.abc import Iterator
from typing import Any

from engine.design.inputs import value_of
from engine.design.linking import LEAD, Linking, Values, nearest_first, tidy, to_step
from engine.design.series import nearest_size
from engine.design.shop import THREAD_INPUTS
from engine.families.ball.advice.layouts import usual_ball
from engine.families.ball.design import BallScrewDesign
from engine.geometry.sides import SIDES

# Each of these stands so many balls off the screw's outside.
_DIAMETERS = (
    "balls.circle_diameter",
    *(f"{part}.{name}" for part in ("nut", "cage") for name in ("inner_diameter", "outer_diameter")),
    "sleeve.outer_diameter",
)
_SIZES = ("balls.play", "cage.bridge", "cage.pocket_diameter")  # and each of these is a share of a ball
_EDGES = tuple(f"{part}.tip_{form}" for part in SIDES for form in ("radius", "chamfer"))  # likewise
_SMALLER_BALLS = (0.9, 0.75, 0.6)
_SEARCHED_STARTS = 12
_LEADING = ("pitch", "screw.outer_diameter", "screw.starts", "balls.diameter")


def ball_lead(design: BallScrewDesign) -> float:
    return tidy(design.pitch * design.screw.starts)


def ball_proposals(design: BallScrewDesign, held: Values) -> Iterator[Values]:
    """For each number of starts and size of ball: with the stated dimensions scaled, and then with them on auto."""
    diameter = held.get("screw.outer_diameter", design.screw.outer_diameter)
    for starts in _starts_options(design, held):
        pitch = held.get("pitch") or (tidy(held[LEAD] / starts) if LEAD in held else design.pitch)
        turns = design.balls.turns if starts == design.screw.starts else max(design.balls.turns, starts)
        for ball in [held["balls.diameter"]] if "balls.diameter" in held else _balls(design, diameter, pitch, starts):
            layout = {"pitch": pitch, "screw.starts": starts, "balls.diameter": ball, "balls.turns": turns}
            layout |= _scaled_edges(design, ball)
            yield layout | _scaled(design, diameter, ball)
            if any(value_of(design, key) is not None for key in (*_DIAMETERS, *_SIZES) if key not in held):
                yield (
                    layout
                    | dict.fromkeys(key for key in (*_DIAMETERS, *_SIZES) if design.uses(key))
                    | _unused(design, held, diameter, ball)
                )


def _unused(design: BallScrewDesign, held: Values, diameter: float, ball: float) -> dict[str, Any]:
    """The other kind's dimensions go on auto only if the design becomes of that kind."""
    scaled = {key: value for key, value in _scaled(design, diameter, ball).items() if not design.uses(key)}
    unused = [key for key in (*_DIAMETERS, *_SIZES) if not design.uses(key)]
    return scaled if held.get("kind", design.kind) == design.kind else dict.fromkeys(unused)


def _starts_options(design: BallScrewDesign, held: Values) -> list[int]:
    if "screw.starts" in held:
        return [held["screw.starts"]]
    if "pitch" in held and LEAD in held:
        return [max(round(held[LEAD] / held["pitch"]), 1)]
    return nearest_first(design.screw.starts, 1, _SEARCHED_STARTS)


def _balls(design: BallScrewDesign, diameter: float, pitch: float, starts: int) -> list[float]:
    """The standard ball that is as large for the new screw as the old one was for the old; then smaller ones."""
    old, old_usual = design.balls.diameter, usual_ball(design.screw.outer_diameter, design.pitch, design.screw.starts)
    usual = usual_ball(diameter, pitch, starts)
    wanted = old * usual / old_usual
    first = min(old, nearest_size("balls", wanted), key=lambda ball: abs(math.log(ball / wanted)))
    smaller = (nearest_size("balls", share * min(wanted, usual / _SMALLER_BALLS[0])) for share in _SMALLER_BALLS)
    return list(dict.fromkeys([first, *smaller]))


def _scaled_edges(design: BallScrewDesign, ball: float) -> dict[str, float]:
    scale = ball / design.balls.diameter
    return {key: to_step(size * scale, ball, 4) for key in _EDGES if (size := value_of(design, key)) and scale != 1}


def _scaled(design: BallScrewDesign, diameter: float, ball: float) -> dict[str, float]:
    scale = ball / design.balls.diameter
    if scale == 1 and diameter == design.screw.outer_diameter:
        return {}
    scaled = {}
    for key in (*_DIAMETERS, *_SIZES):
        if (value := value_of(design, key)) is None:
            continue
        if key in _DIAMETERS:
            scaled[key] = tidy(diameter + to_step((value - design.screw.outer_diameter) * scale, ball, 5))
        else:
            scaled[key] = to_step(value * scale, ball, 5)
    return scaled


LINKING = Linking[BallScrewDesign](
    diameter="screw.outer_diameter",
    other_diameters=(),
    leading=_LEADING,
    following=(
        *_LEADING,
        *_DIAMETERS,
        *_SIZES,
        *_EDGES,
        "balls.turns",
        *(f"{part}.{name}" for part in SIDES for name in THREAD_INPUTS),
        *(f"model.{side}_side_compliance" for side in SIDES),
    ),
    implied=(),
    lead=ball_lead,
    proposals=ball_proposals,
)
