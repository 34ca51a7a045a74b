"""Starting the window, and what guards it while it runs."""

import gc
import os
import sys
import tempfile
from pathlib import Path

from PySide6.QtCore import QEventLoop, QMessageLogContext, QSettings, QTimer, QtMsgType, qInstallMessageHandler
from PySide6.QtWidgets import QApplication

from engine.atomic import replacing
from engine.presentation.units import Units
from engine.text import one_line
from ui.crash_guard import data_folder, install_exception_hook
from ui.heap import keep_heap_small
from ui.main_window import MainWindow
from ui.scene.opengl import set_default_format
from viewmodels.scene import View
from viewmodels.workbench import Workbench

_NO_DISPLAY = _NO_3D_VIEW = 2
_WORTH_COLLECTING = 700  # new objects


def run(
    file: str | None, with_3d: bool, screenshot: str | None, view: View = "overview", units: Units | None = None
) -> int:
    if not _has_display():
        if not screenshot:
            print("helicoid: there is no display to open a window on; see helicoid --help", file=sys.stderr)
            return _NO_DISPLAY
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = start_application()
    if screenshot:
        return _take_screenshot(file, with_3d, Path(screenshot), view, units)
    window = _make_window(Workbench(QSettings(), data_folder() / "recovery"), with_3d, view, units)
    install_exception_hook(window)
    window.restore_layout()
    window.show()
    if not window.files.offer_recovery() and file:
        window.files.open(Path(file))
    return application.exec()


def start_application() -> QApplication:
    keep_heap_small()
    set_default_format()
    qInstallMessageHandler(_exit_instead_of_aborting)
    application = QApplication(["helicoid"])
    qInstallMessageHandler(None)
    application.setOrganizationName("Helicoid")
    application.setApplicationName("Helicoid")
    application.setDesktopFileName("helicoid")
    _collect_garbage_on_gui_thread(application)
    return application


def wait_until_settled(window: MainWindow) -> None:
    QApplication.processEvents()
    while not window.settled:
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    for _ in range(3):  # layouts settle over a few rounds of events
        QApplication.processEvents()
    if window.scene.viewport:
        window.scene.viewport.finish()


def _make_window(workbench: Workbench, with_3d: bool, view: View, units: Units | None) -> MainWindow:
    workbench.scene.set_view(view)
    if units:
        workbench.preferences.set_units(units)
    return MainWindow(workbench, with_3d)


def _take_screenshot(file: str | None, with_3d: bool, path: Path, view: View, units: Units | None) -> int:
    """The picture ignores the user's remembered layout, and leaves it alone."""
    with tempfile.TemporaryDirectory() as folder:
        workbench = Workbench(QSettings(str(Path(folder) / "settings.ini"), QSettings.Format.IniFormat))
        if file:
            workbench.open(Path(file))
        window = _make_window(workbench, with_3d, view, units)
        try:
            window.show()
            wait_until_settled(window)
            with replacing(path) as scratch:
                if not window.grab().save(str(scratch), "PNG"):
                    raise OSError(f"{path} could not be written")
            if with_3d and not workbench.scene.is_flat and (window.scene.viewport is None or workbench.scene.failure):
                reason = one_line(window.scene.message.text())
                print(f"{path}: saved without the 3D view; --no-3d accepts that. {reason}", file=sys.stderr)
                return _NO_3D_VIEW
        finally:
            window.close()
    return 0


def _has_display() -> bool:
    names = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return sys.platform in ("win32", "darwin") or any(os.environ.get(name) for name in names)


def _exit_instead_of_aborting(kind: QtMsgType, _context: QMessageLogContext, message: str) -> None:
    print(message, file=sys.stderr, flush=True)
    if kind == QtMsgType.QtFatalMsg:
        os._exit(_NO_DISPLAY)


def _collect_garbage_on_gui_thread(application: QApplication) -> None:
    """Python collects on whichever thread allocates, and Qt and OpenGL objects must die on their own."""
    rounds = 0

    def collect() -> None:
        nonlocal rounds
        if gc.get_count()[0] > _WORTH_COLLECTING:
            rounds += 1
            gc.collect(2 if rounds % 15 == 0 else 1)

    gc.disable()
    timer = QTimer(application)
    timer.timeout.connect(collect)
    timer.start(1000)
