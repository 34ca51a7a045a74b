"""The duty cycle as a table to type in, paste into, import or build."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QSignalBlocker
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QHeaderView, QTableWidgetItem, QWidget

from engine.advice.moves import Move
from engine.design.errors import DesignError
from ui import prompts
from ui.dialogs.form_dialog import FormDialog
from ui.forms.table_form import TableForm
from ui.plots.table_view import Grid
from ui.widgets import Choice, column, label, named, push_button, row, tooltip
from viewmodels.duty import DutyEditor, Rows
from viewmodels.workbench import Workbench

_SPARE_ROWS = 3


class MoveDialog(FormDialog):
    def __init__(self, take: Callable[[Move], None], parent: QWidget) -> None:
        super().__init__(
            parent, "Build from a move", "Out and back, at this design's lead.", lambda: take(self.fields.value())
        )
        self.fields = TableForm(Move, {"mass": "80", "stroke": "1000", "speed": "500", "ramp": "0.15"})
        self.form.addRow(self.fields)


class DutyDialog(FormDialog):
    def __init__(self, workbench: Workbench, parent: QWidget) -> None:
        self._editor = editor = DutyEditor(workbench.project, workbench.results)
        hint = (
            "Paste rows from a spreadsheet, with or without headings. "
            "The motor drives when force and speed have the same sign."
        )
        super().__init__(parent, "Duty cycle", hint, lambda: editor.store(self.rows()))
        self._folder = workbench.folder
        self._table_text = ""  # the last one pasted or imported
        self._rows_before_table: Rows = []
        self.grid = named(Grid(), "Duty steps")
        self.grid.setShowGrid(True)
        self.grid.verticalHeader().show()
        self.grid.setColumnCount(len(editor.headings))
        self.grid.setHorizontalHeaderLabels(editor.headings)
        self.grid.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.grid.installEventFilter(self)
        self.grid.itemChanged.connect(self._take_typing)
        commands = {
            "Paste": self.paste,
            "Import CSV…": self._import,
            "Build from a move…": self._build,
            "Clear": lambda: self.show_rows([]),
        }
        self.form.addRow(row(*(push_button(*command) for command in commands.items()), None))
        self.form.addRow(self.grid)
        self.form.addRow(self._build_reading_panel())
        self.show_rows(editor.current_rows())
        self.resize(620, 480)

    def rows(self) -> Rows:
        cells = (
            (self.grid.item(number, place) for place in range(self.grid.columnCount()))
            for number in range(self.grid.rowCount())
        )
        return [[item.text() if item else "" for item in items] for items in cells]

    def show_rows(self, rows: Rows) -> None:
        self.problem.clear()
        self._reading_panel.hide()
        with QSignalBlocker(self.grid):
            self.grid.setRowCount(0)
            self.grid.setRowCount(len(rows) + _SPARE_ROWS)
            for number, texts in enumerate(rows):
                for place, text in enumerate(texts):
                    self.grid.setItem(number, place, QTableWidgetItem(text))

    def paste(self) -> None:
        """Rows go after those already there."""
        filled = [texts for texts in self.rows() if any(texts)]
        self._try(lambda: self._take_table(QApplication.clipboard().text(), filled))

    def take_move(self, move: Move) -> None:
        self.show_rows(self._editor.move_rows(move))

    def eventFilter(self, _watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return False
        if event.matches(QKeySequence.StandardKey.Delete):
            for item in self.grid.selectedItems():
                item.setText("")
        elif event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        else:
            return False
        return True

    def _import(self) -> None:
        if path := prompts.choose_file(self, "Import a duty cycle", self._folder, "Tables (*.csv *.tsv *.txt)"):
            self._try(lambda: self._take_table(self._editor.file_text(path), []))

    def _take_table(self, text: str, rows_before: Rows) -> None:
        self._table_text, self._rows_before_table = text, rows_before
        for choice in self.reading.values():
            choice.setCurrentIndex(0)
            choice.setEnabled(True)
        self._read_table()

    def _read_table(self) -> None:
        """The choices are offered even if it fails, since another reading may work."""
        self.remarks.clear()
        self._reading_panel.show()
        reading = {key: choice.currentData() for key, choice in self.reading.items()}
        rows, remarks = self._editor.table_rows(self._table_text, reading)
        self.show_rows(self._rows_before_table + rows)
        self.remarks.setText(remarks)
        self._reading_panel.show()

    def _take_typing(self, item: QTableWidgetItem) -> None:
        with QSignalBlocker(self.grid):
            item.setText(self._editor.understood(item.column(), item.text()))
        self.grid.setRowCount(max(self.grid.rowCount(), item.row() + _SPARE_ROWS))
        for choice in self.reading.values():  # reading the table again would lose what was typed
            choice.setEnabled(False)

    def _build_reading_panel(self) -> QWidget:
        """How a table was read, and the means to overrule that."""
        self._reading_panel, self.remarks = QWidget(), label(wrap=True)
        self.reading: dict[str, Choice] = {}
        choices = row()
        for key, spec in self._editor.reading_specs.items():
            choice = self.reading[key] = Choice(spec.label)
            choice.offer({each: each for each in spec.choices}, spec.default)
            choice.setToolTip(tooltip(spec.help))
            choice.activated.connect(lambda: self._try(self._read_table))
            choices.addWidget(label(spec.label))
            choices.addWidget(choice, 1)
        column(self.remarks, choices, on=self._reading_panel)
        return self._reading_panel

    def _build(self) -> None:
        MoveDialog(self.take_move, self).run()

    def _try(self, work: Callable[[], None]) -> None:
        try:
            work()
        except DesignError as error:
            self.problem.setText(str(error.problems[0]))
