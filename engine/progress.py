"""How long work reports its progress and learns that it is no longer wanted."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeAlias

# Called with the share that is done. It stops the work by raising CancelledError.
Progress: TypeAlias = Callable[[float], None]


class CancelledError(Exception):
    """The work was stopped on request."""


_WATCHER: ContextVar[Callable[[], None] | None] = ContextVar("watcher", default=None)


@contextmanager
def interruptible(check: Callable[[], None]) -> Iterator[None]:
    """Let `check` stop any solver that this thread runs meanwhile, by raising CancelledError."""
    token = _WATCHER.set(check)
    try:
        yield
    finally:
        _WATCHER.reset(token)


def checkpoint() -> None:
    """For iterations, which cannot tell what share of them is done."""
    if check := _WATCHER.get():
        check()


def unwatched(_share: float) -> None:
    """The progress callback for work that nobody watches."""
