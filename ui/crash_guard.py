"""An unexpected exception gives a log and a dialog, and the project stays open."""

import sys
import traceback
from datetime import datetime
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QStandardPaths, QTimer
from PySide6.QtWidgets import QWidget

from engine.version import VERSION
from ui import prompts

_LARGEST_LOG = 1_000_000


def data_folder() -> Path:
    return Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation))


def install_exception_hook(window: QWidget) -> None:
    showing = False

    def tell(summary: str, where: str) -> None:
        nonlocal showing
        prompts.complain(
            window, "Something went wrong inside Helicoid. Your project is still open.", f"{summary}\n\n{where}"
        )
        showing = False

    def hook(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        nonlocal showing
        details = "".join(traceback.format_exception(kind, error, trace))
        if sys.stderr:
            sys.stderr.write(details)
        where = _log(details)
        if not showing:  # a fault in painting would otherwise stack dialogs without end
            showing = True
            QTimer.singleShot(0, window, lambda: tell(f"{kind.__name__}: {error}", where))

    sys.excepthook = hook


def _log(details: str) -> str:
    path = data_folder() / "errors.log"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        is_full = path.exists() and path.stat().st_size > _LARGEST_LOG
        with path.open("w" if is_full else "a", encoding="utf-8") as log:
            log.write(f"{datetime.now():%Y-%m-%d %H:%M:%S} Helicoid {VERSION}\n{details}\n")
    except OSError as error:
        return f"The log could not be written: {error.strerror}."
    return f"The details are in {path}."
