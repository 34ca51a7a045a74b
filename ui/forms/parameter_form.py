"""The inputs of the design, grouped by part, with a sketch of the one in focus."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QApplication, QCheckBox, QMenu, QWidget

from engine.design.fields import FieldSpec
from ui.forms.change_list import FollowedCard
from ui.forms.field_editor import FieldEditor
from ui.forms.sketch import FieldSketch
from ui.widgets import Fold, action, chain_focus, clear, column, row, scrolling, tool_button, tooltip
from viewmodels.form import FormViewModel
from viewmodels.form_layout import FieldGroup

_SWITCH_HELP = (
    "When you type a diameter, the lead or the starts, or choose a kind, the other dimensions follow so that the "
    "mechanism works. Turn it off to change one value alone, and study a mismatch."
)


class ParameterForm(QWidget):
    """Folded fields get their widgets when they are first unfolded, which keeps the start quick."""

    field_pointed = Signal(str)  # the key under the cursor, or else in focus; empty for none

    def __init__(self, model: FormViewModel) -> None:
        super().__init__()
        self._model = model
        self._built: list[FieldGroup] = []
        self._focused = ""
        self.editors: dict[str, FieldEditor] = {}
        self.groups: dict[str, Fold] = {}
        self._folds: dict[str, list[Fold]] = {}  # around each field, outermost first
        self.switch = QCheckBox("Linked editing")
        self.switch.setToolTip(tooltip(_SWITCH_HELP))
        self.add_menu = QMenu("Add inputs…", self)
        self._groups, content = column(spacing=4), QWidget()
        layout = column(self._groups, row(tool_button(self.add_menu), None), None, spacing=4, on=content)
        layout.setContentsMargins(4, 0, 4, 8)
        self._scroll, self.sketch, self.followed = scrolling(content), FieldSketch(), FollowedCard(model)
        self.sketch.hide()
        header = row(None, self.switch, margin=4)
        column(header, self._scroll, self.sketch, self.followed, spacing=0, on=self).setStretchFactor(self._scroll, 1)

        model.changed.connect(self._refresh)
        model.replaced.connect(self._hide_optional_groups)
        model.replaced.connect(lambda: self._scroll.verticalScrollBar().setValue(0))
        model.linking.moved.connect(self._highlight)
        self.switch.toggled.connect(model.linking.set_enabled)
        self.add_menu.aboutToShow.connect(self._list_optional_groups)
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
        if (groups := self._model.groups()) is not self._built:
            self._built = groups
            self._build(groups)
        for group in groups:
            fold = self.groups[group.title]
            fold.button.defaultAction().setText(f"{group.title} •" if self._model.differs(group) else group.title)
            if fold.isHidden() and self._model.is_used(group):
                fold.show()
        for key in self._model.faulty_keys():
            self._reveal(key)
        for key, editor in self.editors.items():
            editor.show_state(self._model.state(key))
        self.switch.setChecked(self._model.linking.enabled)
        self.switch.setVisible(self._model.linking.applies)
        self.followed.refresh()
        self._show_help()

    def _build(self, groups: list[FieldGroup]) -> None:
        had_focus = next((key for key, editor in self.editors.items() if editor.input.hasFocus()), None)
        for editor in self.editors.values():
            editor.blockSignals(True)  # losing the focus must not commit its text to another design
        self.editors, self.groups, self._folds, self._focused = {}, {}, {}, ""
        clear(self._groups)
        for group in groups:
            self._build_group(group)
        self._hide_optional_groups()
        chain_focus(self)
        if had_focus:
            self.go_to(had_focus)

    def _build_group(self, group: FieldGroup) -> None:
        body = QWidget()
        rows = column(spacing=3, on=body)
        outer = inner = self.groups[group.title] = Fold(group.title, body, is_open=bool(group.essential))
        self._groups.addWidget(outer)
        self._folds |= {key: [outer] for key in group.keys}
        self._fill(body, group.essential)
        if group.essential and group.rest:
            column(spacing=3, on=(more := QWidget()))
            inner = Fold("More", more, "more", is_open=False)
            rows.addWidget(inner)
            self._folds |= {spec.key: [outer, inner] for spec in group.rest}
        if group.rest:
            inner.opened.connect(partial(self._fill_late, inner.content, group.rest))

    def _fill_late(self, container: QWidget, specs: Sequence[FieldSpec]) -> None:
        if specs[0].key not in self.editors:
            self._fill(container, specs)
            chain_focus(self)

    def _fill(self, container: QWidget, specs: Sequence[FieldSpec]) -> None:
        layout = container.layout()
        assert layout is not None
        for spec in specs:
            editor = self.editors[spec.key] = FieldEditor(spec)
            layout.addWidget(editor)
            editor.show_state(self._model.state(spec.key))
            editor.committed.connect(self._commit)
            editor.stepped.connect(self._model.step)
            editor.escaped.connect(self._model.restore)
            editor.lock_toggled.connect(self._model.linking.toggle_lock)
            editor.hovered.connect(lambda key: self.field_pointed.emit(key or self._focused))

    def _hide_optional_groups(self) -> None:
        """The next refresh brings back those that are used. One that has been used stays, so that nothing jumps."""
        for group in self._built:
            if group.optional:
                self.groups[group.title].hide()

    def _list_optional_groups(self) -> None:
        self.add_menu.clear()
        for group in self._built:
            if group.optional:
                command = action(self.add_menu, group.title, partial(self.go_to, group.keys[0]))
                command.setEnabled(self.groups[group.title].isHidden())
                self.add_menu.addAction(command)

    def _highlight(self, keys: list[str]) -> None:
        for key in self.editors.keys() & keys:
            self.editors[key].highlight()

    def _commit(self, key: str, text: str) -> None:
        self._model.commit(key, text)
        if editor := self.editors.get(key):  # text that changes no value, such as "1,60" for 1.6, is tidied too
            editor.show_state(self._model.state(key))
            if editor.input.hasFocus():  # the reason for a bad value may appear below the pane's edge
                self._scroll_to(editor)

    def _reveal(self, key: str) -> FieldEditor | None:
        for fold in self._folds.get(key, ()):
            fold.show()
            fold.unfold()
        return self.editors.get(key)

    def _follow_focus(self, _old: QWidget | None, new: QWidget | None) -> None:
        if new is None:  # another program has it
            return
        editor = next((editor for editor in self.editors.values() if editor.input is new), None)
        self._focused = editor.spec.key if editor else ""
        self.field_pointed.emit(self._focused)
        self._show_help()
        if editor:
            self._scroll_to(editor)

    def _show_help(self) -> None:
        key = self._focused
        if has_help := key in self.editors and key in self._model.specs:
            self.sketch.show_field(self._model.help_text(key), self._model.sketch(key))
        self.sketch.setVisible(has_help)

    def _scroll_to(self, editor: FieldEditor) -> None:
        """Once the layout has settled."""
        QTimer.singleShot(0, editor, lambda: self._scroll.ensureWidgetVisible(editor, 0, 20))
