"""Asks for the few inputs of a change to the design."""

from typing import Any

from PySide6.QtWidgets import QWidget

from engine.family import DesignTool
from engine.presentation.units import Units
from ui.dialogs.form_dialog import FormDialog
from ui.forms.table_form import TableForm
from viewmodels.commands import apply_change
from viewmodels.project import ProjectViewModel


class ToolDialog(FormDialog):
    def __init__(
        self, tool: DesignTool[Any], project: ProjectViewModel, parent: QWidget, units: Units = "metric"
    ) -> None:
        def apply() -> None:
            apply_change(project, lambda design: tool.apply(design, self.fields.value()), tool.title)

        super().__init__(parent, tool.title, tool.hint, apply)
        self.fields = TableForm(tool.inputs, tool.suggestions(project.design), units=units)
        self.form.addRow(self.fields)

    def title_of(self, field: str) -> str:
        editor = self.fields.editors.get(field)
        return editor.spec.label if editor else field
