"""How long work reports its progress and learns that it is no longer wanted."""

from collections.abc import Callable
from typing import TypeAlias

# Called with the share that is done. It stops the work by raising CancelledError.
Progress: TypeAlias = Callable[[float], None]


class CancelledError(Exception):
    """The work was stopped on request."""


def unwatched(_share: float) -> None:
    """The progress callback for work that nobody watches."""
