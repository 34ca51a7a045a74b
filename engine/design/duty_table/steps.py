"""From the rows of a table to the steps of a duty cycle."""

from itertools import pairwise

from engine.design.duty import DutyStep
from engine.design.duty_table.cells import line_error
from engine.design.duty_table.columns import RAMPS, Layout
from engine.design.duty_table.headings import SPECS
from engine.design.duty_table.rows import Row
from engine.design.duty_table.times import Times, durations
from engine.design.errors import DesignError
from engine.design.parsing import parse_table

DISTANCE_AS_POSITION = "Beside time stamps, the distance was read as the position."


def steps_of(rows: list[Row], layout: Layout, times: Times) -> tuple[list[dict[str, float]], list[str]]:
    """With remarks on how they were read. Raises DesignError."""
    steps, remarks = [dict(row.values) for row in rows], []
    if all("time" in step for step in steps):
        lengths, on_times = durations(rows, times)
        remarks.append(on_times)
        steps = [step | {"time": length} for step, length in zip(steps, lengths, strict=True)]
    if layout.motion in (("position",), ("distance",)):
        distances = [step.pop(layout.motion[0]) for step in steps]
        if times != "durations":
            moves = [after - before for before, after in pairwise(distances)]
            distances = [*moves, 0.0] if times == "stamps" else [distances[0], *moves]
            if layout.motion == ("distance",):
                remarks.append(DISTANCE_AS_POSITION)
        for row, step, distance in zip(rows, steps, distances, strict=True):
            if distance and not step["time"]:
                raise line_error(row.line, "moves in no time")
            step["velocity"] = float(f"{distance / step['time']:.12g}") if distance else 0.0
    speeds = {step.get("speed", step.get("velocity")) for step in steps}
    has_ramps = any(name in layout.columns for name in RAMPS)
    if times != "durations" and len(speeds) > 1 and not has_ramps:
        remarks.append("Each row is a steady step, so no torque is counted for the changes of speed.")
    if any(step.get("distance", 0) < 0 for step in steps):
        remarks.append("A step with a negative distance was read as going back.")
    steps = [_checked(_directed(step), row.line) for row, step in zip(rows, steps, strict=True)]
    return steps, remarks


def _directed(step: dict[str, float]) -> dict[str, float]:
    """The direction is that of the speed, though people also give it with the distance."""
    if step.get("distance", 0) >= 0:
        return step
    motion = "speed" if "speed" in step else "velocity"
    return step | {motion: -abs(step[motion]), "distance": -step["distance"]}


def _checked(step: dict[str, float], line: int) -> dict[str, float]:
    for name, value in step.items():
        spec = SPECS[name]
        if not spec.within[0] <= value <= spec.within[1]:
            raise line_error(line, f"the {spec.label.lower()} must be from {spec.range_text} (got {value:g})")
    try:
        parse_table(DutyStep, step)
    except DesignError as error:
        raise line_error(line, error.problems[0].cause) from None
    return step
