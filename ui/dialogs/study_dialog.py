"""Defining a study."""

import re
from functools import partial
from typing import Any

from PySide6.QtWidgets import QCheckBox, QFormLayout, QWidget

from engine.design.study import Study, Variation
from engine.presentation.units import unit_in
from ui.dialogs.form_dialog import FormDialog
from ui.forms.text_field import TextField
from ui.widgets import Choice, label, named, row, tooltip
from viewmodels.form import read_list_item, understood_values
from viewmodels.studies import StudiesViewModel
from viewmodels.value_text import value_text

_RANGE = {"start": "From", "stop": "To", "points": "Points"}


class VariationRows:
    """An input with its range. Several values in From, parted by semicolons, stand for a list."""

    def __init__(self, form: QFormLayout, title: str, model: StudiesViewModel, optional: bool) -> None:
        self._model = model
        self.key = Choice(title)
        self.key.offer(({"": "nothing"} if optional else {}) | model.input_choices(), "" if optional else "pitch")
        self.lines = {name: named(TextField(), text) for name, text in _RANGE.items()}
        start, stop, points = self.lines.values()
        form.addRow(title, self.key)
        self.unit = label(role="muted")
        self._stored: dict[str, float] = {}  # by their texts, so that values keep the digits that those leave out
        form.addRow("from", row(start, label("to"), stop, self.unit, label("at"), points, label("points")))
        for line in (start, stop):
            line.editingFinished.connect(partial(self._show_understood, line))
        self.key.activated.connect(self.suggest)
        self.suggest()

    def suggest(self) -> None:
        key = self.key.currentData()
        for line, text in zip(self.lines.values(), self._model.suggested_range(key) if key else [""] * 3, strict=True):
            line.setText(text)
            line.setEnabled(bool(key))
        self.unit.setText(unit_in(self._model.unit_of(key), self._model.units))
        self._stored = {}

    def show(self, variation: Variation) -> None:
        self.key.setCurrentIndex(max(self.key.findData(variation.key), 0))
        self.suggest()
        start, stop, points = self.lines.values()
        start.setText("; ".join(map(self._text_of, variation.values or [variation.start])))
        stop.setText(self._text_of(variation.stop))
        points.setText(str(variation.points or ""))

    def _text_of(self, value: float | None) -> str:
        if value is None:
            return ""
        text = value_text(value, self._metric_unit, self._model.units)
        if self._stored.setdefault(text, value) != value:  # two values that differ only in later digits
            return f"{value!r} {self._metric_unit}".strip()
        return text

    @property
    def _metric_unit(self) -> str:
        return self._model.unit_of(self.key.currentData())

    def _show_understood(self, line: TextField) -> None:
        line.setText(understood_values(line.text(), self._metric_unit, self._model.units))

    def _value_of(self, text: str) -> float | str:
        text = text.strip()
        return self._stored.get(text, read_list_item(text, self._metric_unit, self._model.units))

    def document(self) -> dict[str, Any]:
        key, (start, stop, points) = self.key.currentData(), (line.text() for line in self.lines.values())
        if ";" in start or not (stop + points).strip():
            return {"key": key, "values": [self._value_of(text) for text in start.split(";") if text.strip()]}
        return {"key": key, "start": self._value_of(start), "stop": self._value_of(stop), "points": points}


class StudyDialog(FormDialog):
    def __init__(self, model: StudiesViewModel, index: int | None, parent: QWidget) -> None:
        hint = "For a list of values, part them with semicolons in the first box. A second input gives curves or a map."
        super().__init__(parent, "Study", hint, lambda: model.store(self._document(), index))
        self.setMinimumWidth(520)
        study = None if index is None else model.study
        results = model.result_choices()
        self.name = self.add_line("name", "Name", study.name if study else "")
        self.plotted = self.add_choice("Plot", results, study.result if study else "load.stiffness")
        self.beside = self.add_choice("Beside it", {"": "nothing"} | results, (study and study.beside) or "")
        self.variations = [
            VariationRows(self.form, "Against", model, False),
            VariationRows(self.form, "And", model, True),
        ]
        self.plot = self.add_choice(
            "Draw as", {"auto": "auto", "curves": "curves", "map": "map"}, study.plot if study else "auto"
        )
        matched = Study.model_fields["matched"]
        self.matched = QCheckBox(matched.title or "")
        self.matched.setToolTip(tooltip(matched.description or ""))
        self.matched.setChecked(study.matched if study else True)
        self.form.addRow("", self.matched)
        self.both_kinds = QCheckBox(model.twin_kinds, self)
        self.both_kinds.setChecked(bool(study and study.both_kinds))
        self.form.addRow("", self.both_kinds)
        self.form.setRowVisible(self.both_kinds, bool(model.twin_kinds))
        for rows, variation in zip(self.variations, study.vary if study else (), strict=False):
            rows.show(variation)

    def title_of(self, field: str) -> str:
        found = re.search(r"vary\[(\d)\]\.?(\w*)", field)
        return f"Input {found[1]} {_RANGE.get(found[2], '').lower()}".strip() if found else "The study"

    def _document(self) -> dict[str, Any]:
        chosen = [rows for rows in self.variations if rows.key.currentData()]
        automatic = f"{self.plotted.currentText()} against {chosen[0].key.currentText().lower()}"
        return {
            "name": self.name.text().strip() or automatic,
            "result": self.plotted.currentData(),
            "beside": self.beside.currentData() or None,
            "matched": self.matched.isChecked(),
            "both_kinds": self.both_kinds.isChecked(),
            "plot": self.plot.currentData(),
            "vary": [rows.document() for rows in chosen],
        }
