"""Changes that take a dialog or a button. Each is one undoable step, or raises DesignError and changes nothing."""

from collections.abc import Callable
from typing import Any

from engine.design.errors import DesignError, Problem
from engine.design.materials import Material
from engine.design.model import Design
from viewmodels.project import ProjectViewModel


def apply_change(project: ProjectViewModel, change: Callable[[Any], Design], title: str) -> None:
    project.apply(change(project.valid_design()), title.lower())


def define_material(project: ProjectViewModel, name: str, material: Material) -> None:
    if not name.strip():
        raise DesignError(Problem("name", "is required"))
    materials = project.document.get("materials", {}) | {name.strip(): material.model_dump(exclude_none=True)}
    project.edit({"materials": materials}, "define a material")
