"""Writing a file so that it is either wholly new or wholly untouched."""

import errno
import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from engine.file_errors import cause_of


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Yield a scratch path that takes the place of `path` once the block succeeds."""
    target = Path(path).resolve()  # write through a link, not over it
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "the file is read-only", str(target))
    scratch = target.with_name(f".{uuid.uuid4().hex[:12]}{Path(path).suffix}")
    try:
        scratch.touch()  # fail before any long work, and with a reason, which some writers do not give
        yield scratch
        with scratch.open("rb+") as written:
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, scratch)
        try:
            scratch.replace(target)
        except OSError as error:
            raise OSError(error.errno, cause_of(error, target)) from error
    except OSError as error:
        error.filename = os.fspath(path) if error.strerror else None  # the scratch name means nothing to the user
        raise
    finally:
        with suppress(OSError):
            scratch.unlink()
