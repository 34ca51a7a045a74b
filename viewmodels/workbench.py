"""All the view models of one window, wired together."""

from functools import cache
from pathlib import Path

from PySide6.QtCore import QObject, QSettings

import resources
from engine.advice.starter import starter_design
from engine.design.project_file import load
from engine.design.quantities import read_field
from viewmodels.catalogue import roller_tabs
from viewmodels.form import FormViewModel
from viewmodels.methods import MethodsViewModel
from viewmodels.pages import PagesViewModel
from viewmodels.playback import Playback
from viewmodels.preferences import Preferences
from viewmodels.project import ProjectViewModel
from viewmodels.results import ResultsViewModel
from viewmodels.scene import SceneViewModel
from viewmodels.studies import StudiesViewModel
from viewmodels.task import Task
from viewmodels.worker import LatestWorker


@cache
def examples() -> dict[str, Path]:
    return {load(path).name: path for path in resources.example_files()}


class Workbench(QObject):
    def __init__(self, settings: QSettings) -> None:
        super().__init__()
        self.preferences = Preferences(settings, self)
        self.project = ProjectViewModel(load(resources.example_files()[0]), self)
        self.results = ResultsViewModel(self.project)
        self.form = FormViewModel(self.project, self.results)
        self.methods = MethodsViewModel(self.results)
        self.studies = StudiesViewModel(self.project, self.results, self.form)
        tabs = roller_tabs(self)
        self.pages = PagesViewModel(self.results, lambda _kind: tabs)
        self.scene = SceneViewModel(self.results)
        self.playback = Playback(self.scene)

        self.project.replaced.connect(lambda: self.playback.scrub(0))
        self.studies.chosen.connect(self.pages.refresh)
        self.pages.view_shown.connect(self._run_study_on_show)
        for task in self.tasks:
            task.busy_changed.connect(self.pages.refresh)

    @property
    def tasks(self) -> list[Task]:
        return list(self.findChildren(Task))

    @property
    def busy(self) -> bool:
        return any(worker.busy for worker in self.findChildren(LatestWorker))

    def open(self, path: Path) -> None:
        self.project.open(path)
        self.preferences.remember_file(path.absolute())

    def save(self, path: Path) -> None:
        self.project.save(path)
        self.preferences.remember_file(path.absolute())

    def open_example(self, path: Path) -> None:
        """An example has no file of its own, so that saving never overwrites it."""
        self.project.start(load(path))

    def start_new(self, kind: str, screw_diameter: str, lead: str) -> None:
        """Raises DesignError, naming `screw_diameter` or `lead`."""
        lengths = read_field("screw_diameter", screw_diameter, "mm"), read_field("lead", lead, "mm")
        self.project.start(starter_design(kind, *lengths))

    def _run_study_on_show(self) -> None:
        if "studies" in self.pages.view.controls:
            self.studies.keep_running()

    def shut_down(self) -> None:
        self.playback.set_playing(False)
        for worker in self.findChildren(LatestWorker):
            worker.shut_down()
