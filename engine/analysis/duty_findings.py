"""Findings on a duty cycle that does not suit the design."""

from collections.abc import Iterator

from engine.analysis.finding import Finding
from engine.design.duty_sources import duty_sources
from engine.design.model import Design
from engine.rounding import rounded
from engine.sizing.life import DutyLife


def duty_findings(design: Design, duty: DutyLife | None) -> Iterator[Finding]:
    if duty is None and (sources := duty_sources(design)):
        steps = design.duty.steps
        if steps and not any(step.time or step.distance or step.share for step in steps):
            cause = "takes no time"
        else:
            cause = "is in linear units, and this design does not travel"
        message = f"The duty cycle {cause}. Only its forces are checked: there is no life, speed or motor torque."
        yield Finding("warning", "duty-left-out", "move.velocity" if sources == ["move"] else "duty.steps", message)
    required, either = design.duty.life, duty and duty.life_hours_both_flanks
    if duty and duty.life_hours and required and either and either < required <= duty.life_hours:
        message = (
            f"The life of {duty.life_hours} h is that of the more heavily loaded flanks, as catalogues give it. Here "
            f"both flanks carry, and the life until either fails is {either} h, short of the {required} h required."
        )
        yield Finding("warning", "life-both-flanks", "duty.life", rounded(message, 3))
    moved, stroke = design.move.stroke, design.mounting.stroke
    if moved and stroke and moved > stroke:
        message = f"The move of {moved} mm is longer than the stroke of {stroke} mm, which sets length and inertia."
        yield Finding("warning", "long-move", "move.stroke", rounded(message))
