"""Probes of the window, which stays open from the first of them to the last."""

import atexit
import math
import os
import subprocess
import sys
import time
from functools import cache
from itertools import count, cycle
from pathlib import Path

from PySide6.QtCore import QEventLoop, QPoint, QSettings, Qt, QTimer
from PySide6.QtTest import QTest

from tests.benchmark.subject import SCRATCH, TREE, example_file, internals
from tests.benchmark.timing import peak_megabytes

# The real entry point, stopped at the end of the window's first painting.
LAUNCH = """
import os, main
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QMainWindow
QMainWindow.paintEvent = lambda *_: QTimer.singleShot(0, lambda: (print(flush=True), os._exit(0)))
main.main([])
"""
# No value comes twice, so that no cache holds its result.
NEW_VALUES = {"pitch": count(1.6002, 0.0002), "load.axial_force": count(50_100, 100)}
LONGEST_EDIT = 20  # s
MOUSE_INTERVAL = 4  # ms between moves
DRAG_REACH = 80  # pixels to either side
SPELL = 2  # s of orbiting or motion in a turn


def launch():
    while True:
        start = time.perf_counter()
        with subprocess.Popen([sys.executable, "-c", LAUNCH], cwd=TREE, stdout=subprocess.PIPE) as process:
            if not process.stdout.readline():
                raise RuntimeError("the window did not open")
            elapsed = time.perf_counter() - start
        yield elapsed


def edit(key, pane):
    _edit_ms(key, pane)
    while True:
        yield _edit_ms(key, pane)


def edit_with_baseline(key, pane):
    """The baseline is cleared after each turn, since the other probes share the window."""
    while True:
        _ready_window().pin_baseline(True)
        _edit_ms(key, pane)  # the first brings the marks of change, and lays the results out anew
        elapsed = _edit_ms(key, pane)
        _ready_window().pin_baseline(False)
        _ready_window()
        yield elapsed


def close_up():
    """From the overview until the close-up has been painted. Nothing of it is kept from one turn to the next."""
    while True:
        window, loop = _ready_window(), QEventLoop()
        connection = window.view.frameSwapped.connect(loop.quit)
        start = time.perf_counter()
        window.show_view("contact")
        _run_events(LONGEST_EDIT, loop)
        elapsed = time.perf_counter() - start
        window.view.frameSwapped.disconnect(connection)
        window.show_view("overview")
        window.settle()
        yield 1e3 * elapsed


def orbit():
    for direction in cycle((1, -1)):
        yield _orbit_rate(direction)


def motion():
    while True:
        window = _ready_window()
        window.play(True)
        rate = _frames_a_second(window, window.turns)
        window.play(False)
        window.settle()
        yield rate


def idle():
    _ready_window()
    _run_events(1.5)
    before = time.process_time()
    _run_events(5)
    yield 100 * (time.process_time() - before) / 5


def peak_memory():
    """With some of each kind of work, in case it is the only measure asked for."""
    for key in NEW_VALUES:
        _edit_ms(key, "3D")
    _orbit_rate(1)
    yield peak_megabytes()


def memory_growth():
    window, sizes = _ready_window(), []
    for _ in range(2):
        for step in range(500):
            window.type("pitch", f"{1.5 + step / 5000:.4f}")
            _run_events(0.7 if step % 25 == 24 else 0.01)
        _run_events(2)
        sizes.append(int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 2**20)
    yield sizes[1] - sizes[0]


@cache
def _open_window():
    settings = QSettings(str(SCRATCH / "settings.ini"), QSettings.Format.IniFormat)
    window = internals.Window(example_file("standard"), settings)
    window.widget.show()
    atexit.register(window.close)
    return window


def _ready_window():
    """In front and at rest, having dealt with what fell due during the other tree's turn."""
    window = _open_window()
    window.widget.raise_()
    window.settle()
    _run_events(0.05)
    return window


def _run_events(seconds, loop=None):
    loop = loop or QEventLoop()
    timer = QTimer(singleShot=True)
    timer.timeout.connect(loop.quit)
    timer.start(round(1e3 * seconds))
    loop.exec()
    timer.stop()


def _edit_ms(key, pane):
    """From an edit until the pane has painted its result."""
    window, loop, times = _ready_window(), QEventLoop(), []
    plot, before = window.plot, window.content()

    def painted(which):
        if which == pane and window.content()[pane] is not before[pane]:
            times.append(time.perf_counter())
            loop.quit()

    def paint_plot(event):
        type(plot).paintEvent(plot, event)
        painted("plots")

    plot.paintEvent = paint_plot
    connection = window.view.frameSwapped.connect(lambda: painted("3D"))
    start = time.perf_counter()
    window.type(key, f"{next(NEW_VALUES[key]):.4f}")
    if not times:
        _run_events(LONGEST_EDIT, loop)
    window.view.frameSwapped.disconnect(connection)
    window.settle()
    if not times:
        raise RuntimeError(f"an edit of {key} did not reach the {pane}")
    return 1e3 * (times[0] - start)


def _orbit_rate(direction):
    """Drags to and fro with the left button, through the window's own handling of the mouse."""
    window = _ready_window()
    screen, button = window.widget.windowHandle(), Qt.MouseButton.LeftButton
    centre = window.view.mapTo(window.widget, window.view.rect().center())
    start = time.perf_counter()

    def move():
        phase = 2 * math.pi * (time.perf_counter() - start) / SPELL
        QTest.mouseMove(screen, centre + QPoint(round(DRAG_REACH * math.sin(phase)), 0))

    mouse = QTimer(interval=MOUSE_INTERVAL)
    mouse.timeout.connect(move)
    QTest.mousePress(screen, button, pos=centre)
    mouse.start()
    rate = _frames_a_second(window, lambda: tuple(window.view.camera.position))
    mouse.stop()
    end = centre + QPoint(10 * direction, 0)  # a release where the drag began would be a click
    QTest.mouseMove(screen, end)
    QTest.mouseRelease(screen, button, pos=end)
    window.settle()
    return rate


def _frames_a_second(window, state):
    """Only frames that show another `state` than the one before count."""
    states, times = [state()], []

    def note_frame():
        if state() != states[-1]:
            states.append(state())
            times.append(time.perf_counter())

    connection = window.view.frameSwapped.connect(note_frame)
    _run_events(SPELL)
    window.view.frameSwapped.disconnect(connection)
    if len(times) < 2:
        raise RuntimeError("the picture did not move")
    return (len(times) - 1) / (times[-1] - times[0])
