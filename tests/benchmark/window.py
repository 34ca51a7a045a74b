import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from PySide6.QtCore import QEventLoop, QSettings, QTimer

from tests.benchmark.timing import Measure, peak_megabytes
from ui.application import start_application, wait_until_settled
from ui.main_window import MainWindow
from viewmodels.workbench import Workbench

# The real entry point, stopped at the end of the window's first painting.
LAUNCH = """
import os, main
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QMainWindow
QMainWindow.paintEvent = lambda *_: QTimer.singleShot(0, lambda: (print(flush=True), os._exit(0)))
main.main([])
"""


def launch_seconds():
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, "-c", LAUNCH], stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        return time.perf_counter() - start


def run_events(seconds):
    loop = QEventLoop()
    QTimer.singleShot(round(1e3 * seconds), loop.quit)
    loop.exec()


def edit_times(window, pitch):
    """Milliseconds from an edit until the new plot, and the new 3D frame, have been painted."""
    workbench, times = window.workbench, {}
    canvas, plotter = window.plots.row.views[0].canvas, window.scene.viewport.plotter
    chart, scene = workbench.pages.blocks, workbench.scene.scene
    start = time.perf_counter()

    def note(name, is_new):
        if is_new:
            times.setdefault(name, 1e3 * (time.perf_counter() - start))

    def paint(event):
        type(canvas).paintEvent(canvas, event)
        note("plots", workbench.pages.blocks is not chart)

    canvas.paintEvent = paint
    connection = plotter.frameSwapped.connect(lambda: note("3D", workbench.scene.scene is not scene))
    workbench.form.commit("pitch", f"{pitch:.3f}")
    run_events(1.2)
    plotter.frameSwapped.disconnect(connection)
    return times


def frames_a_second(window):
    frames = []
    window.scene.viewport.plotter.frameSwapped.connect(lambda: frames.append(window.workbench.scene.turns))
    window.scene.play.setChecked(True)
    run_events(4)
    window.scene.play.setChecked(False)
    return len(set(frames)) / 4


def memory_growth(window):
    sizes = []
    for _ in range(2):
        for step in range(500):
            window.workbench.form.commit("pitch", f"{1.5 + step / 5000:.4f}")
            run_events(0.7 if step % 25 == 24 else 0.01)
        run_events(2)
        sizes.append(int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 2**20)
    return sizes[1] - sizes[0]


def measures():
    yield Measure("Launch to visible window", statistics.median(launch_seconds() for _ in range(5)), "s", 1.5)
    start_application()
    with tempfile.TemporaryDirectory() as folder:
        window = MainWindow(Workbench(QSettings(f"{folder}/settings.ini", QSettings.Format.IniFormat)))
        window.show()
        wait_until_settled(window)
        edits = [edit_times(window, 1.6 + 0.002 * step) for step in range(9, -1, -1)]
        for name, target in (("plots", 100), ("3D", 400)):
            yield Measure(f"Edit to {name}, 48 x 8", statistics.median(edit[name] for edit in edits), "ms", target)
        yield Measure("Motion, 48 x 8", frames_a_second(window), "frames/s", 10, at_least=True)
        run_events(1.5)
        before = time.process_time()
        run_events(5)
        yield Measure("Idle load", 100 * (time.process_time() - before) / 5, "% of a core", 1)
        yield Measure("Peak memory of the window", peak_megabytes(), "MB", 700)
        yield Measure("Growth of memory over 500 rapid edits, after 500 to warm up", memory_growth(window), "MB", 20)
        window.workbench.project.history.setClean()
        window.close()
