"""All the view models of one window, wired together."""

from functools import cache
from pathlib import Path

from PySide6.QtCore import QObject, QSettings

import resources
from engine.advice.starter import starter_design
from engine.design.errors import DesignError, Problem
from engine.design.project_file import load
from engine.design.quantities import parse_quantity
from viewmodels.charts import ChartsViewModel
from viewmodels.form import FormViewModel
from viewmodels.preferences import Preferences
from viewmodels.project import ProjectViewModel
from viewmodels.results import ResultsViewModel
from viewmodels.scene import SceneViewModel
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
        self.charts = ChartsViewModel(self.results)
        self.scene = SceneViewModel(self.results)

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
        lengths = []
        for name, text in (("screw_diameter", screw_diameter), ("lead", lead)):
            try:
                lengths.append(parse_quantity(text, "mm"))
            except ValueError as error:
                raise DesignError(Problem(name, str(error))) from None
        self.project.start(starter_design(kind, *lengths))

    def shut_down(self) -> None:
        for worker in self.findChildren(LatestWorker):
            worker.shut_down()
