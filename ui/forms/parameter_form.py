"""The inputs of the design, grouped by part, with a sketch of the one in focus."""

from functools import partial

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QApplication, QLabel, QWidget

from engine.design.fields import FieldSpec
from ui.forms.field_editor import FieldEditor, aligned_row
from ui.forms.sketch import FieldSketch
from ui.widgets import Fold, chain_focus, clear, column, label, scrolling
from viewmodels.form import FormViewModel


class ParameterForm(QWidget):
    """Folded fields get their widgets when they are first unfolded, which keeps the start quick."""

    field_pointed = Signal(str)  # the key under the cursor, or else in focus; empty for none

    def __init__(self, model: FormViewModel) -> None:
        super().__init__()
        self._model = model
        self._shape: object = None
        self._focused = ""
        self.editors: dict[str, FieldEditor] = {}
        self._folds: dict[str, list[Fold]] = {}  # around each field, outermost first
        self._leads: dict[str, QLabel] = {}
        content = QWidget()
        self._groups = column(margin=8, spacing=4, on=content)
        self._scroll, self.sketch = scrolling(content), FieldSketch()
        self.sketch.hide()
        column(self._scroll, self.sketch, spacing=0, on=self)
        model.changed.connect(self._refresh)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)
        self._refresh()

    def commit_typing(self) -> None:
        """Take in what was typed but not yet confirmed."""
        for editor in list(self.editors.values()):
            editor.commit_typing()

    def go_to(self, key: str) -> None:
        if editor := self._reveal(key):
            editor.input.setFocus()
            self._scroll.ensureWidgetVisible(editor)

    def _refresh(self) -> None:
        groups = self._model.groups()
        if (shape := (id(self._model.specs), list(groups))) != self._shape:
            self._shape = shape
            self._build(groups)
        for key in self._model.faulty_keys():
            self._reveal(key)
        for key, editor in self.editors.items():
            editor.show_state(self._model.state(key))
        for part, lead in self._leads.items():
            lead.setText(self._model.lead_text(part))

    def _build(self, groups: dict[str, list[FieldSpec]]) -> None:
        had_focus = next((key for key, editor in self.editors.items() if editor.input.hasFocus()), None)
        for editor in self.editors.values():
            editor.blockSignals(True)  # losing the focus must not commit its text to another design
        clear(self._groups)
        self.editors, self._leads, self._folds = {}, {}, {}
        for title, specs in groups.items():
            essential = [spec for spec in specs if spec.essential]
            rest, body = [spec for spec in specs if not spec.essential], QWidget()
            rows = column(spacing=3, on=body)
            group = Fold(title, body, is_open=bool(essential))
            self._groups.addWidget(group)
            self._folds |= {spec.key: [group] for spec in specs}
            self._fill(body, essential)
            fold = group
            if essential and rest:
                column(spacing=3, on=(more := QWidget()))
                fold = Fold("More", more, "more", is_open=False)
                rows.addWidget(fold)
                self._folds |= {spec.key: [group, fold] for spec in rest}
            if rest:
                fold.opened.connect(partial(self._fill_late, fold.content, rest))
        self._groups.addStretch(1)
        chain_focus(self._scroll)
        if had_focus:
            self.go_to(had_focus)

    def _fill_late(self, container: QWidget, specs: list[FieldSpec]) -> None:
        if specs[0].key not in self.editors:
            self._fill(container, specs)
            chain_focus(self._scroll)

    def _fill(self, container: QWidget, specs: list[FieldSpec]) -> None:
        layout = container.layout()
        assert layout is not None
        for spec in specs:
            editor = self.editors[spec.key] = FieldEditor(spec)
            layout.addWidget(editor)
            editor.show_state(self._model.state(spec.key))
            editor.committed.connect(self._commit)
            editor.stepped.connect(self._model.step)
            editor.escaped.connect(self._model.restore)
            editor.hovered.connect(lambda key: self.field_pointed.emit(key or self._focused))
            part, _, name = spec.key.rpartition(".")
            if name == "starts":
                lead = self._leads[part] = label(role="muted")
                lead.setIndent(5)
                layout.addWidget(aligned_row(label("Lead", "muted"), lead, None))

    def _commit(self, key: str, text: str) -> None:
        self._model.commit(key, text)
        if editor := self.editors.get(key):  # text that changes no value, such as "1,60" for 1.6, is tidied too
            editor.show_state(self._model.state(key))
            if editor.input.hasFocus():  # the reason for a bad value may appear below the pane's edge
                self._scroll_to(editor)

    def _reveal(self, key: str) -> FieldEditor | None:
        for fold in self._folds.get(key, ()):
            fold.unfold()
        return self.editors.get(key)

    def _follow_focus(self, _old: QWidget | None, new: QWidget | None) -> None:
        editor = next((editor for editor in self.editors.values() if editor.input is new), None)
        self._focused = editor.spec.key if editor else ""
        self.field_pointed.emit(self._focused)
        if editor:
            self.sketch.show_field(editor.spec, self._model.sketch(editor.spec.key))
            self.sketch.show()
            self._scroll_to(editor)

    def _scroll_to(self, editor: FieldEditor) -> None:
        """Once the layout has settled."""
        QTimer.singleShot(0, editor, lambda: self._scroll.ensureWidgetVisible(editor, 0, 20))
