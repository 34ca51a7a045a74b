"""The long work that a view does only on request."""

from collections.abc import Sequence

from PySide6.QtCore import QObject

from engine.analysis.focus import Focus
from engine.analysis.result import Analysis
from engine.charts.chart import Block
from engine.charts.pages import Job, JobState
from viewmodels.results import ResultsViewModel
from viewmodels.task import Task


class JobViewModel(QObject):
    def __init__(self, job: Job, results: ResultsViewModel) -> None:
        super().__init__(results)
        self._job, self._results = job, results
        self.task = Task(job.title, self)
        results.changed.connect(self._cancel_if_outdated)

    def run(self, parameter: str = "") -> None:
        job, analysis, focus = self._job, self._results.analysis, self._results.focus
        if analysis:
            self.task.start(
                job.subject(analysis, focus), lambda progress: job.run(analysis, focus, parameter, progress)
            )

    def _cancel_if_outdated(self) -> None:
        analysis = self._results.analysis
        if self.task.busy and not self.task.was_started_for(self._job.subject(analysis, self._results.focus)):
            self.task.cancel()

    def blocks(self, analysis: Analysis, focus: Focus) -> Sequence[Block]:
        subject = self._job.subject(analysis, focus)
        return self._job.show(
            analysis, focus, JobState(self.task.result_for(subject), self.task.status_for(subject, ""))
        )
