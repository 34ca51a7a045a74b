"""A form for any declared table, for dialogs."""

from collections.abc import Collection
from typing import Generic, TypeVar

from PySide6.QtWidgets import QWidget

from engine.design.fields import Table
from engine.presentation.units import Units
from ui.forms.field_editor import FieldEditor
from ui.widgets import column
from viewmodels.table_draft import TableDraft

SomeTable = TypeVar("SomeTable", bound=Table)


class TableForm(QWidget, Generic[SomeTable]):
    def __init__(
        self, model: type[SomeTable], texts: dict[str, str], without: Collection[str] = (), units: Units = "metric"
    ) -> None:
        """`texts` is kept up to date with what is typed, in metric units."""
        super().__init__()
        self._draft = TableDraft(model, texts, without, units)
        self.editors = {key: FieldEditor(spec, wide=True) for key, spec in self._draft.specs.items()}
        column(*self.editors.values(), None, spacing=3, on=self)
        for editor in self.editors.values():
            editor.committed.connect(self._commit)
        self._show()

    def value(self) -> SomeTable:
        """Raises DesignError, after marking the fields at fault."""
        for editor in self.editors.values():
            editor.commit_typing()
        try:
            return self._draft.value()
        finally:
            self._show()

    def _commit(self, key: str, text: str) -> None:
        self._draft.commit(key, text)
        self._show()

    def _show(self) -> None:
        for key, editor in self.editors.items():
            editor.show_state(self._draft.state(key))
