"""A mass that is moved out and back, and the duty that this makes (docs/duty.md, Moves)."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from engine.design.duty import DutyStep
from engine.design.errors import Problem
from engine.design.fields import Table, declare, length

GRAVITY = 9.80665

_NEEDED = ("mass", "velocity", "ramp_time")
_NEWTONS = 1e-3  # in one kg mm / s^2
_ROUNDING = 1e-9


class Move(Table):
    mass: float | None = declare("Mass", "Of all that the screw moves.", None, unit="kg", within=(0, 1e8))
    stroke: float | None = length("Stroke", "One way. Auto is the stroke under Mounting.", None)
    velocity: float | None = declare("Velocity", "Between the ramps.", None, unit="mm/s", within=(1e-6, 1e6))
    ramp_time: float | None = declare(
        "Ramp time", "To reach the velocity, and to stop.", None, unit="s", within=(1e-6, 1e6)
    )
    cycles_per_minute: float | None = declare(
        "Cycles a minute", "Round trips; the rest is dwell. Auto is no dwell.", None, within=(1e-6, 1e6)
    )
    incline: float = declare("Incline", "90 is vertical, and out is up.", 0.0, unit="°", within=(-90, 90))
    guide_friction: float = declare(
        "Guide friction", "Coefficient, on the weight that the guide carries.", 0.0, within=(0, 10)
    )
    resistance: float = declare("Resistance", "A further force against the motion.", 0.0, unit="N", within=(0, 1e9))
    process_force: float = declare(
        "Process force", "Against the motion on the way out; negative if it helps.", 0.0, unit="N", within=(-1e9, 1e9)
    )
    process_distance: float | None = length(
        "Process distance", "The end of the way out, over which the process force acts. Auto is all of it.", None
    )

    @property
    def is_stated(self) -> bool:
        return bool(self.model_dump(exclude_defaults=True))

    @property
    def weight_on_screw(self) -> float:
        """The axial force at rest."""
        return (self.mass or 0) * GRAVITY * math.sin(math.radians(self.incline))


def move_problems(move: Move, mounting_stroke: float | None) -> Iterator[Problem]:
    """Why a stated move cannot be made."""
    stroke = move.stroke or mounting_stroke
    yield from (Problem(f"move.{key}", "is required for a move") for key in _NEEDED if getattr(move, key) is None)
    if stroke is None:
        yield Problem("move.stroke", "is required for a move, here or under mounting")
    if not (stroke and move.velocity and move.ramp_time):
        return
    if (ramps := move.velocity * move.ramp_time) > stroke * (1 + _ROUNDING):
        yield Problem("move.ramp_time", f"makes the two ramps take {ramps:.4g} mm, more than the stroke of {stroke:g}")
    most_cycles = 30 / (stroke / move.velocity + move.ramp_time)
    if (cycles := move.cycles_per_minute or 0) > most_cycles * (1 + _ROUNDING):
        yield Problem("move.cycles_per_minute", f"can be {most_cycles:.6g} at most, with no dwell (got {cycles:g})")
    if (distance := move.process_distance or 0) > stroke:
        yield Problem("move.process_distance", f"must be within the stroke, {stroke:g} mm (got {distance:g})")


@lru_cache(maxsize=1)  # a search asks for the same move with every candidate
def move_steps(move: Move, mounting_stroke: float | None) -> tuple[DutyStep, ...]:
    """For a move that has no problems. Out is positive."""
    stroke, velocity, ramp_time = move.stroke or mounting_stroke, move.velocity, move.ramp_time
    assert stroke and velocity and ramp_time and move.mass is not None
    trapezoid = _Trapezoid(stroke, velocity, ramp_time)
    held, weight_on_guide = move.weight_on_screw, move.mass * GRAVITY * math.cos(math.radians(move.incline))
    drag = move.guide_friction * weight_on_guide + move.resistance
    dwell = 30 / move.cycles_per_minute - trapezoid.time if move.cycles_per_minute else 0.0
    process_start = trapezoid.time_at(stroke - (move.process_distance or stroke)) if move.process_force else 0.0

    steps = []
    for way, process_force, cut in ((1, move.process_force, process_start), (-1, 0.0, 0.0)):
        for start, end in trapezoid.stretches(cut):
            first, last = way * trapezoid.velocity_at(start), way * trapezoid.velocity_at(end)
            acceleration = (last - first) / (end - start)
            force = held + way * drag + _NEWTONS * move.mass * acceleration
            if (start + end) / 2 > cut:
                force += process_force
            steps.append(_step(force, (first + last) / 2, end - start, acceleration))
        if dwell > _ROUNDING * trapezoid.time:
            steps.append(_step(held, 0.0, dwell, 0.0))
    return tuple(steps)


def _step(force: float, velocity: float, time: float, acceleration: float) -> DutyStep:
    """Not validated, since the limits on a typed step would refuse an extreme move in terms that nobody typed."""
    return DutyStep.model_construct(force=force, velocity=velocity, time=time, linear_acceleration=acceleration)


class _Trapezoid:
    """One way of the move: a ramp up, a steady stretch and a ramp down."""

    def __init__(self, stroke: float, velocity: float, ramp_time: float) -> None:
        self._stroke, self._velocity, self._ramp_time = stroke, velocity, ramp_time
        self.time = stroke / velocity + ramp_time

    def stretches(self, cut: float) -> list[tuple[float, float]]:
        """The start and end of each, with the one at the time `cut` in two."""
        corners = sorted([0.0, self._ramp_time, self.time - self._ramp_time, self.time, cut])
        return [(start, end) for start, end in pairwise(corners) if end - start > _ROUNDING * self._ramp_time]

    def velocity_at(self, time: float) -> float:
        share = min(time, self.time - time) / self._ramp_time
        return self._velocity if share > 1 - _ROUNDING else self._velocity * share

    def time_at(self, distance: float) -> float:
        if distance > self._stroke / 2:
            return self.time - self.time_at(self._stroke - distance)
        ramp_distance = self._velocity * self._ramp_time / 2
        if distance < ramp_distance:
            return self._ramp_time * math.sqrt(distance / ramp_distance)
        return self._ramp_time + (distance - ramp_distance) / self._velocity
