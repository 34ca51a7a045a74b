"""The inputs of the design, grouped by part."""

from PySide6.QtWidgets import QLabel, QWidget

from engine.design.fields import FieldSpec
from ui.forms.field_editor import FieldEditor, aligned_row
from ui.widgets import Fold, clear, column, label, scrolling
from viewmodels.form import FormViewModel


class ParameterForm(QWidget):
    def __init__(self, model: FormViewModel) -> None:
        super().__init__()
        self._model = model
        self._specs: dict[str, FieldSpec] | None = None
        self.editors: dict[str, FieldEditor] = {}
        self._leads: dict[str, QLabel] = {}
        content = QWidget()
        self._groups = column(margin=8, spacing=6, on=content)
        self._scroll = scrolling(content)
        column(self._scroll, on=self)
        model.changed.connect(self._refresh)
        self._refresh()

    def commit_typing(self) -> None:
        """Take in what was typed but not yet confirmed."""
        for editor in list(self.editors.values()):
            editor.commit_typing()

    def go_to(self, key: str) -> None:
        if editor := self.editors.get(key):
            self._reveal(editor)
            editor.input.setFocus()
            self._scroll.ensureWidgetVisible(editor)

    def _refresh(self) -> None:
        if self._specs is not self._model.specs:
            self._specs = self._model.specs
            self._build()
        for key, editor in self.editors.items():
            state = self._model.state(key)
            editor.show_state(state)
            if state.problem:
                self._reveal(editor)
        for part, lead in self._leads.items():
            lead.setText(self._model.lead_text(part))

    def _build(self) -> None:
        clear(self._groups)
        self.editors, self._leads = {}, {}
        for title, specs in self._model.groups().items():
            essential = [spec for spec in specs if spec.essential]
            rest = [spec for spec in specs if not spec.essential]
            rows = self._rows(essential or rest)
            if essential and rest:
                rows.append(Fold("More", self._stack(self._rows(rest)), "more", is_open=False))
            self._groups.addWidget(Fold(title, self._stack(rows), is_open=bool(essential)))
        self._groups.addStretch(1)

    def _rows(self, specs: list[FieldSpec]) -> list[QWidget]:
        rows: list[QWidget] = []
        for spec in specs:
            editor = self.editors[spec.key] = FieldEditor(spec)
            editor.committed.connect(self._commit)
            editor.stepped.connect(self._model.step)
            rows.append(editor)
            part, _, name = spec.key.rpartition(".")
            if name == "starts":
                lead = self._leads[part] = label(role="muted")
                lead.setIndent(5)
                rows.append(aligned_row(label("Lead", "muted"), lead, "mm"))
        return rows

    def _commit(self, key: str, text: str) -> None:
        self._model.commit(key, text)
        self._refresh()  # text that changes no value, such as "1,60" for 1.6, is tidied too

    @staticmethod
    def _stack(rows: list[QWidget]) -> QWidget:
        stack = QWidget()
        column(*rows, spacing=3, on=stack)
        return stack

    @staticmethod
    def _reveal(widget: QWidget | None) -> None:
        while widget := widget and widget.parentWidget():
            if isinstance(widget, Fold):
                widget.unfold()
