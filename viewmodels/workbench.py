"""All the view models of one window, wired together."""

import tomllib
from functools import cache
from pathlib import Path

from PySide6.QtCore import QObject, QSettings

import resources
from engine.advice.starter import starter_design
from engine.design.quantities import read_field
from engine.project.file import load
from viewmodels.exports import ExportsViewModel
from viewmodels.form import FormViewModel
from viewmodels.pages import PagesViewModel
from viewmodels.playback import Playback
from viewmodels.preferences import Preferences
from viewmodels.project import ProjectViewModel
from viewmodels.recovery import Recovery
from viewmodels.results import ResultsViewModel
from viewmodels.scene import SceneViewModel
from viewmodels.sizing import SizingViewModel
from viewmodels.studies import StudiesViewModel
from viewmodels.task import Task
from viewmodels.worker import LatestWorker


@cache
def examples() -> dict[str, Path]:
    return {tomllib.loads(path.read_text(encoding="utf-8"))["name"]: path for path in resources.example_files()}


class Workbench(QObject):
    def __init__(self, settings: QSettings, recovery_folder: Path | None = None) -> None:
        """Autosaves go beside the settings unless a folder is given."""
        super().__init__()
        self.preferences = Preferences(settings, self)
        self.project = ProjectViewModel(load(resources.example_files()[0]), self)
        self.recovery = Recovery(self.project, recovery_folder or Path(settings.fileName()).parent / "recovery")
        self.results = ResultsViewModel(self.project)
        self.baseline = self.results.baseline
        self.results.set_units(self.preferences.units)
        self.preferences.units_changed.connect(lambda: self.results.set_units(self.preferences.units))
        self.form = FormViewModel(self.project, self.results, self.preferences)
        self.studies = StudiesViewModel(self.project, self.results, self.form)
        self.sizing = SizingViewModel(project=self.project, preferences=self.preferences, parent=self)
        self.exports = ExportsViewModel(self.project, self.results)
        self.scene = SceneViewModel(self.results)  # first, so that new markers share a frame with the plots
        self.pages = PagesViewModel(self.results, self.project, self.studies)
        self.playback = Playback(self.scene)

        self.project.replaced.connect(lambda: self.playback.scrub(0))
        self.project.replaced.connect(self.scene.worker.cancel)
        self.scene.changed.connect(self.results.release_tables)
        self.pages.changed.connect(self._release_tables_unless_meshing)
        self.studies.chosen.connect(self.pages.refresh)
        self.pages.view_shown.connect(self._run_study_on_show)
        for task in self._page_tasks:
            task.busy_changed.connect(self.pages.refresh)

    @property
    def tasks(self) -> list[Task]:
        """Those that the status bar shows."""
        return [*self._page_tasks, self.exports.task, self.pages.changes.task, self.form.linking.task]

    @property
    def _page_tasks(self) -> list[Task]:
        return [self.studies.task, *(job.task for job in self.pages.jobs.values())]

    @property
    def folder(self) -> Path:
        """Where to look for files first."""
        return next((path.parent for path in (self.project.path, *self.preferences.recent_files) if path), Path.home())

    @property
    def busy(self) -> bool:
        return any(worker.busy for worker in self.findChildren(LatestWorker))

    def open(self, path: Path) -> str:
        doubt = self.project.open(path)
        self.preferences.remember_file(path.absolute())
        return doubt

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

    def _release_tables_unless_meshing(self) -> None:
        if not self.scene.worker.busy:
            self.results.release_tables()

    def _run_study_on_show(self) -> None:
        if "studies" in self.pages.view.controls:
            self.studies.keep_running()

    def shut_down(self) -> None:
        self.playback.set_playing(False)
        self.recovery.clear()
        for worker in self.findChildren(LatestWorker):
            worker.shut_down()
