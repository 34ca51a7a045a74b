"""Cures to a target that the user chooses."""

from engine.advice.cures import grow_nut, thin_to_backlash
from engine.design.quantities import read_field
from viewmodels.project import ProjectViewModel


def set_backlash(project: ProjectViewModel, backlash: str, part: str) -> None:
    """Raises DesignError, and then changes nothing."""
    project.apply(
        thin_to_backlash(project.valid_design(), read_field("backlash", backlash, "mm"), part), "set the backlash"
    )


def set_nut_clearance(project: ProjectViewModel, clearance: str) -> None:
    """Raises DesignError, and then changes nothing."""
    project.apply(grow_nut(project.valid_design(), read_field("radial_clearance", clearance, "mm")), "correct the nut")
