"""The mechanics and file formats of Helicoid. The names in `__all__` are its public interface."""

from engine.advice.cures import fit_roller_count, grow_nut, stop_migration, thin_to_backlash
from engine.advice.relief import relieve
from engine.design.errors import DesignError
from engine.design.model import Design
from engine.design.parsing import changed, parse_design
from engine.design.project_file import load, save
from engine.results.analysis import analyze
from engine.results.base import Analysis
from engine.results.finding import Finding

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
