"""Adding a material of the user's own to the project."""

from PySide6.QtWidgets import QWidget

from engine.design.materials import Material
from engine.presentation.units import Units
from ui.dialogs.form_dialog import FormDialog
from ui.forms.table_form import TableForm
from viewmodels.commands import define_material
from viewmodels.project import ProjectViewModel


class MaterialDialog(FormDialog):
    def __init__(self, project: ProjectViewModel, parent: QWidget, units: Units = "metric") -> None:
        hint = (
            "It is saved in the project, and replaces any material of the same name. "
            "Checks that need a property left empty are not made."
        )
        super().__init__(
            parent, "Define a material", hint, lambda: define_material(project, self.name.text(), self.fields.value())
        )
        self.name = self.add_line("name", "Name", "")
        self.fields = TableForm(Material, {}, units=units)
        self.form.addRow(self.fields)
