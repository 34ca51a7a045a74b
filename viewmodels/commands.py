"""Changes that take a dialog or a button. Each is one undoable step, or raises DesignError and changes nothing."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject

from engine.design.errors import DesignError, Problem
from engine.design.materials import Material
from engine.design.model import Design
from viewmodels.project import ProjectViewModel
from viewmodels.task import Task


def apply_change(project: ProjectViewModel, change: Callable[[Any], Design], title: str) -> None:
    project.apply(change(project.valid_design()), title.lower())


def define_material(project: ProjectViewModel, name: str, material: Material) -> None:
    if not name.strip():
        raise DesignError(Problem("name", "is required"))
    materials = project.document.get("materials", {}) | {name.strip(): material.model_dump(exclude_none=True)}
    project.edit({"materials": materials}, "define a material")


class SlowChanges(QObject):
    """Changes that may take seconds, worked out in the background. `task.failed` says why one is not made."""

    def __init__(self, project: ProjectViewModel) -> None:
        super().__init__(project)
        self._project, self._title = project, ""
        self.task = Task("Changing the design", self)
        self.task.finished.connect(self._apply)
        project.replaced.connect(self.task.cancel)

    def start(self, change: Callable[[Any], Design], title: str) -> None:
        design, self._title = self._project.valid_design(), title
        self.task.start(self._project.document, lambda _: change(design))

    def _apply(self, design: Design) -> None:
        if self.task.was_started_for(self._project.document):
            self._project.apply(design, self._title.lower())
        else:
            self.task.failed.emit("The inputs have changed meanwhile, so it was worked out for another design.")
