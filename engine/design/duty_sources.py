"""A design takes its duty from typed steps, from a log, or from a move."""

from collections.abc import Iterator
from typing import Any

from engine.design.errors import Problem
from engine.design.model import Design
from engine.design.move import move_problems

# Changes that remove the duty, to go before those that state another.
NO_DUTY: dict[str, Any] = dict.fromkeys(("duty.steps", "duty.log", "move"))


def duty_sources(design: Design) -> list[str]:
    """The keys of those that are stated. A valid design has one at most."""
    stated = {"duty.steps": design.duty.steps, "duty.log": design.duty.log, "move": design.move.is_stated}
    return [key for key, source in stated.items() if source]


def duty_problems(design: Design) -> Iterator[Problem]:
    sources = duty_sources(design)
    if len(sources) > 1:
        field = f"move.{next(iter(design.move.model_dump(exclude_defaults=True)))}" if "move" in sources else "duty.log"
        yield Problem(field, f"states the duty a second time; keep just one of {' and '.join(sources)}")
    elif sources == ["move"]:
        yield from move_problems(design.move, design.mounting.stroke)
