"""Why a file could not be read or replaced, in words that say what to do."""

import errno
import os
from pathlib import Path

HELD_OPEN = "another program seems to have it open; close it there and try again"

_WINDOWS_SHARING_VIOLATIONS = (32, 33)


def cause_of(error: OSError, path: Path) -> str:
    """Windows mostly reports a file in use as "permission denied", although its permissions are in order."""
    is_busy = error.errno == errno.EBUSY or getattr(error, "winerror", None) in _WINDOWS_SHARING_VIOLATIONS
    is_denied_without_reason = isinstance(error, PermissionError) and os.access(path, os.R_OK) and path.is_file()
    return HELD_OPEN if is_busy or is_denied_without_reason else error.strerror or str(error)
