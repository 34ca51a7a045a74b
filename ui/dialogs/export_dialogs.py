"""The dialogs that ask what to export."""

from dataclasses import replace

from PySide6.QtWidgets import QMainWindow

from engine.export.formats import DRAWING_FORMATS, FORMATS, WHEEL_FORMATS, ExportOptions, Wheel
from engine.presentation.units import value_in
from engine.rounding import significant
from ui.dialogs.form_dialog import FormDialog
from viewmodels.workbench import Workbench

_STRUCTURES = {"components": "components", "one mesh": "one mesh, for PrusaSlicer"}
_UNITS = {"metric": "millimetres", "inch": "inches"}


class ExportDialog(FormDialog):
    def __init__(self, workbench: Workbench, suffix: str, parent: QMainWindow) -> None:
        is_mesh, is_solid = suffix in (".stl", ".3mf"), suffix in (".stl", ".3mf", ".step")
        hint = (
            "For printing, each surface but a sphere's recedes by half the clearance. The file is in mm."
            if is_solid
            else ""
        )
        super().__init__(parent, f"Export {FORMATS[suffix]}", hint, self._read)
        self._exports = workbench.exports
        self.part = self.add_choice("Part", {name: name for name in self._exports.parts(suffix)}, "assembly")
        units = workbench.preferences.units
        chord = str(significant(value_in(workbench.project.design.pitch / 200, "mm", units), 2))
        self.tolerance = self.add_number("tolerance", "Chord tolerance", chord, "mm", units) if is_mesh else None
        self.clearance = self.add_number("clearance", "Print clearance", "0", "mm", units) if is_solid else None
        self.structure = self.add_choice("Assembly as", _STRUCTURES, "components") if suffix == ".3mf" else None
        self.units = self.add_choice("Units", _UNITS, units) if suffix == ".dxf" else None
        self.suffix = suffix

    def _read(self) -> None:
        tolerance, clearance = (line.quantity() if line else "" for line in (self.tolerance, self.clearance))
        one_mesh = self.structure is not None and self.structure.currentData() == "one mesh"
        self.options = self._exports.options(self.part.currentData(), tolerance, clearance, one_mesh)
        if self.units:
            self.options = replace(self.options, units=self.units.currentData())


class DrawingDialog(FormDialog):
    def __init__(self, workbench: Workbench, parent: QMainWindow) -> None:
        hint = "The title block takes company, author and revision from the report's heading, under File, Report."
        super().__init__(parent, "Export shop drawing", hint, self._read)
        names = workbench.exports.parts(".dxf", drawing=True)
        self.part = self.add_choice("Part", {name: name for name in names}, "assembly")
        self.format = self.add_choice("Format", DRAWING_FORMATS, ".pdf")
        self.units = self.add_choice("Units", _UNITS, workbench.preferences.units)

    def _read(self) -> None:
        self.suffix: str = self.format.currentData()
        self.options = ExportOptions(self.part.currentData(), drawing=True, units=self.units.currentData())


class WheelDialog(FormDialog):
    def __init__(self, workbench: Workbench, parent: QMainWindow) -> None:
        super().__init__(parent, "Export form wheel", "Its diameter and tilt are among the part's inputs.", self._read)
        self.part = self.add_choice("Part", {name: name for name in workbench.exports.ground_parts()}, "screw")
        self.format = self.add_choice("Format", WHEEL_FORMATS, ".dxf")
        self.units = self.add_choice("Units", _UNITS, workbench.preferences.units)

    def _read(self) -> None:
        self.suffix: str = self.format.currentData()
        self.options = ExportOptions(self.part.currentData(), units=self.units.currentData(), wheel=Wheel())
