"""Changes that take a dialog or a button. Each is one undoable step, or raises DesignError and changes nothing."""

from engine.advice.cures import grow_nut, thin_to_backlash
from engine.advice.relief import relieve
from engine.design.errors import DesignError, Problem
from engine.design.materials import Material
from engine.design.quantities import read_field
from engine.design.roller_screw import RollerScrewDesign
from viewmodels.project import ProjectViewModel


def set_backlash(project: ProjectViewModel, backlash: str, part: str) -> None:
    project.apply(thin_to_backlash(_rollers(project), read_field("backlash", backlash, "mm"), part), "set the backlash")


def set_nut_clearance(project: ProjectViewModel, clearance: str) -> None:
    project.apply(grow_nut(_rollers(project), read_field("radial_clearance", clearance, "mm")), "correct the nut")


def apply_relief(project: ProjectViewModel) -> None:
    project.apply(relieve(_rollers(project)), "apply the relief")


def remove_relief(project: ProjectViewModel) -> None:
    project.edit({"relief": None}, "remove the relief")


def define_material(project: ProjectViewModel, name: str, material: Material) -> None:
    if not name.strip():
        raise DesignError(Problem("name", "is required"))
    materials = project.document.get("materials", {}) | {name.strip(): material.model_dump(exclude_none=True)}
    project.edit({"materials": materials}, "define a material")


def _rollers(project: ProjectViewModel) -> RollerScrewDesign:
    if not isinstance(design := project.valid_design(), RollerScrewDesign):
        raise DesignError(Problem("", "This is for roller screws."))
    return design
