"""How unusable input is reported."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One reason why input cannot be used. `field` is a dotted key, or empty for the file as a whole."""

    field: str
    cause: str

    def __str__(self) -> str:
        return f"{self.field}: {self.cause}" if self.field else self.cause


class DesignError(ValueError):
    """Input that cannot be used, with every problem found and the file it came from, if any."""

    def __init__(self, *problems: Problem, source: str = "") -> None:
        self.problems = problems
        self.source = source
        prefix = f"{source}: " if source else ""
        super().__init__("\n".join(f"{prefix}{problem}" for problem in problems))


def nearest(word: str, known: Iterable[str]) -> str:
    """A suggestion to append to a complaint about an unknown name."""
    matches = difflib.get_close_matches(word.lower()[:100], list(known), n=1)
    return f"; did you mean {matches[0]}?" if matches else ""
