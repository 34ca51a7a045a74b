import threading

from PySide6.QtCore import QObject

from viewmodels.worker import LatestWorker


def test_only_the_newest_request_is_delivered_and_it_runs_off_the_gui_thread(qtbot):
    owner, gate, results = QObject(), threading.Event(), []
    worker = LatestWorker(owner)
    worker.finished.connect(results.append)
    worker.submit(lambda _: gate.wait(10))
    for number in range(20):
        worker.submit(lambda _, number=number: (number, threading.current_thread() is threading.main_thread()))
    gate.set()
    qtbot.waitUntil(lambda: not worker.busy)
    worker.shut_down()
    assert results == [(19, False)]


def test_cancel_stops_a_job_at_its_next_report(qtbot):
    owner, started, gate, steps = QObject(), threading.Event(), threading.Event(), []
    worker = LatestWorker(owner)

    def job(progress):
        started.set()
        gate.wait(10)
        steps.append("before")
        progress(0.5)
        steps.append("after")

    worker.submit(job)
    started.wait(10)
    worker.cancel()
    gate.set()
    worker.shut_down()
    assert steps == ["before"]
