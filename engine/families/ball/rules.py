"""The dimensions that a ball screw leaves on auto, and the rules without which its parts are not solids."""

from collections.abc import Iterator

import numpy as np

from engine.arrays import Real
from engine.design.corners import corner_rules
from engine.design.inputs import Inputs, Rule

MOST_BALLS = 20_000
CAGE_BRIDGE = 0.3  # of the ball's diameter (Abdulin et al. 2020)


def ball_dimensions(inputs: Inputs) -> dict[str, Real]:
    """The value in force for each dimension that can be on auto."""
    ball, screw = inputs.number("balls.diameter"), inputs.number("screw.outer_diameter")
    circle = inputs.number_or("balls.circle_diameter", screw + 0.2 * ball)
    derived = {
        "balls.circle_diameter": circle,
        "balls.play": ball / 500,
        "nut.outer_diameter": circle + 4.8 * ball,
        "nut.inner_diameter": np.maximum(circle + 0.2 * ball, (screw + circle + ball) / 2 * (screw > circle)),
        "cage.inner_diameter": screw,
        "cage.outer_diameter": circle + ball,
        "cage.bridge": CAGE_BRIDGE * ball,
        "cage.pocket_diameter": 1.02 * ball,
        "sleeve.outer_diameter": circle + 3 * ball,
    }
    return {key: inputs.number_or(key, value) for key, value in derived.items()}


def ball_rules(inputs: Inputs) -> Iterator[Rule]:
    sizes, caged = ball_dimensions(inputs), inputs.choice("kind") == "ball-caged"
    ball, screw = inputs.number("balls.diameter"), inputs.number("screw.outer_diameter")
    circle = sizes["balls.circle_diameter"]
    bore, circle_and_ball = circle + ball, "the ball circle plus a ball"
    yield inputs.below("balls.diameter", circle / 2, "half the ball circle")
    yield inputs.below("balls.circle_diameter", screw + ball, "the screw's diameter plus a ball")
    yield inputs.above("balls.circle_diameter", screw - ball, "the screw's diameter less a ball")
    yield inputs.below("balls.play", ball / 10, "a tenth of a ball")
    yield inputs.above("balls.play", -ball / 10, "minus a tenth of a ball")
    yield inputs.below("mounting.bore", circle - ball, "the screw's root diameter")
    for part in ("screw",) if caged else ("screw", "nut"):
        yield from corner_rules(inputs, part, "tip", ball / 2, "half a ball")
    if caged:
        yield inputs.below("cage.inner_diameter", sizes["cage.outer_diameter"], "the cage's outer diameter")
        yield inputs.above("cage.outer_diameter", sizes["cage.inner_diameter"], "the cage's inner diameter")
        yield inputs.above("cage.bridge", -ball / 2, "minus half a ball")
        yield inputs.below("cage.pocket_diameter", 2 * ball, "two balls")
        yield inputs.above("sleeve.outer_diameter", bore, circle_and_ball)
    else:
        yield inputs.above("nut.outer_diameter", bore, circle_and_ball)
        yield inputs.below("nut.inner_diameter", bore, circle_and_ball)
        yield inputs.above("nut.inner_diameter", circle - ball, "the ball circle less a ball")
    lead = inputs.number("pitch") * inputs.number("screw.starts")
    per_turn = np.hypot(np.pi * circle, lead) / np.maximum(ball + caged * sizes["cage.bridge"], ball / 2)
    yield inputs.below("balls.turns", MOST_BALLS / per_turn, f"the turns that hold {MOST_BALLS} balls", unit="")
