"""Keeping what does not change when only a design's job does."""

from collections.abc import Callable
from threading import Lock
from typing import Any, Generic, TypeVar

from engine.design.model import Design
from engine.design.service import Mounting

Result = TypeVar("Result")

_MOST_KEPT = 16
# Any input that is not listed counts as part of the mechanism, so a new one can never be served a stale result.
_JOB: dict[str, Any] = {
    **dict.fromkeys(
        ("name", "description", "motion", "friction", "rating", "motor", "cooling", "duty", "move", "studies"), True
    ),
    "mounting": set(Mounting.model_fields) - {"bore"},
    "load": {"axial_force", "radial_force", "moment"},
}


_latest: list[tuple[Design | None, str]] = [(None, "")]


def _mechanism_of(design: Design) -> str:
    """One analysis asks several times."""
    asked, mechanism = _latest[0]
    if asked is not design:
        mechanism = design.model_dump_json(exclude=_JOB)
        _latest[0] = design, mechanism
    return mechanism


class RecentResults(Generic[Result]):
    """The results for the last few mechanisms, so that an edit of the force or the duty does not solve them again."""

    def __init__(self) -> None:
        self._results: dict[str, Result] = {}
        self._lock = Lock()

    def of(self, design: Design, compute: Callable[[], Result]) -> Result:
        mechanism = _mechanism_of(design)
        result = self._results.get(mechanism)
        if result is None:
            result = compute()
            with self._lock:
                self._results[mechanism] = result
                if len(self._results) > _MOST_KEPT:
                    del self._results[next(iter(self._results))]
        return result
