"""A duty cycle from a mass that is moved out and back."""

from typing import Self

from pydantic import model_validator

from engine.design.errors import DesignError, Problem
from engine.design.fields import Table, declare, length

GRAVITY = 9.80665


class Move(Table):
    mass: float = declare("Mass", "Of all that the screw moves.", unit="kg", within=(0, 1e8))
    stroke: float = length("Stroke", "One way.")
    speed: float = declare("Speed", "Between the ramps.", unit="mm/s", within=(1e-6, 1e6))
    ramp: float = declare("Ramp time", "To reach the speed, and to stop.", unit="s", within=(1e-6, 1e6))
    dwell: float = declare("Dwell", "At each end.", 0.0, unit="s", within=(0, 1e9))
    guide_friction: float = declare("Guide friction", "As a share of the weight.", 0.0, within=(0, 10))
    resistance: float = declare("Resistance", "A further force against the motion.", 0.0, unit="N", within=(0, 1e12))
    lifted: float = declare(
        "Share lifted", "Of the weight: 0 for a level axis, 1 for a vertical one.", 0.0, within=(0, 1)
    )

    @model_validator(mode="after")
    def _reaches_its_speed(self) -> Self:
        if self.speed * self.ramp > self.stroke:
            raise ValueError(f"the two ramps take {self.speed * self.ramp:.4g} mm, more than the stroke")
        return self


def move_steps(move: Move, lead: float) -> list[dict[str, float]]:
    if not lead:
        raise DesignError(Problem("", "this design does not travel"))
    speed, weight = 60 * move.speed / abs(lead), move.mass * GRAVITY
    drag, inertia = move.guide_friction * weight + move.resistance, move.mass * move.speed / (1e3 * move.ramp)
    held, steps = move.lifted * weight, []
    for way in (1, -1):
        steps += [
            (held + way * (drag + inertia), way * speed / 2, move.ramp, way * speed / move.ramp),
            (held + way * drag, way * speed, move.stroke / move.speed - move.ramp, 0),
            (held + way * (drag - inertia), way * speed / 2, move.ramp, -way * speed / move.ramp),
            (held, 0, move.dwell, 0),
        ]
    names = ("force", "speed", "time", "acceleration")
    tidy = (
        {name: float(f"{value:.7g}") for name, value in zip(names, step, strict=True)} for step in steps if step[2] > 0
    )
    return [{name: value for name, value in step.items() if value or name != "acceleration"} for step in tidy]
