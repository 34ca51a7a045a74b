"""The mechanics and file formats of Helicoid. The names in `__all__` are its public interface."""

from engine.analysis.finding import Finding
from engine.analysis.result import Analysis
from engine.design.errors import DesignError
from engine.design.model import Design
from engine.editing.changes import changed
from engine.families.roller.advice.cures import fit_roller_count, grow_nut, stop_migration, thin_to_backlash
from engine.families.roller.advice.relief import relieve
from engine.project.documents import parse_design
from engine.project.file import load, save
from engine.registry import analyze

__all__ = [
    "Analysis",
    "Design",
    "DesignError",
    "Finding",
    "analyze",
    "changed",
    "fit_roller_count",
    "grow_nut",
    "load",
    "parse_design",
    "relieve",
    "save",
    "stop_migration",
    "thin_to_backlash",
]
