"""The duty cycle as a table to type in, paste into, import or build."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QHeaderView, QTableWidgetItem, QWidget

from engine.advice.moves import Move
from engine.design.errors import DesignError
from ui.dialogs import prompts
from ui.dialogs.form_dialog import FormDialog
from ui.forms.table_form import TableForm
from ui.plots.table_view import Grid
from ui.widgets import named, push_button, row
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
        self.grid = named(Grid(), "Duty steps")
        self.grid.setShowGrid(True)
        self.grid.verticalHeader().show()
        self.grid.setColumnCount(len(editor.headings))
        self.grid.setHorizontalHeaderLabels(editor.headings)
        self.grid.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.grid.installEventFilter(self)
        self.grid.cellChanged.connect(
            lambda number: self.grid.setRowCount(max(self.grid.rowCount(), number + _SPARE_ROWS))
        )
        commands = {
            "Paste": self.paste,
            "Import CSV…": self._import,
            "Build from a move…": self._build,
            "Clear": lambda: self.show_rows([]),
        }
        self.form.addRow(row(*(push_button(*command) for command in commands.items()), None))
        self.form.addRow(self.grid)
        self.show_rows(editor.current_rows())
        self.resize(620, 440)

    def rows(self) -> Rows:
        cells = (
            (self.grid.item(number, place) for place in range(self.grid.columnCount()))
            for number in range(self.grid.rowCount())
        )
        return [[item.text() if item else "" for item in items] for items in cells]

    def show_rows(self, rows: Rows, first: int = 0) -> None:
        """In place of the rows from `first` on."""
        self.problem.clear()
        self.grid.setRowCount(first)
        self.grid.setRowCount(first + len(rows) + _SPARE_ROWS)
        for number, texts in enumerate(rows, first):
            for place, text in enumerate(texts):
                self.grid.setItem(number, place, QTableWidgetItem(text))

    def paste(self) -> None:
        """Rows go after those already there."""
        filled = [number for number, texts in enumerate(self.rows(), 1) if any(texts)]
        self._try(
            lambda: self.show_rows(self._editor.pasted_rows(QApplication.clipboard().text()), max(filled, default=0))
        )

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
            self._try(lambda: self.show_rows(self._editor.file_rows(path)))

    def _build(self) -> None:
        MoveDialog(self.take_move, self).run()

    def _try(self, work: Callable[[], None]) -> None:
        try:
            work()
        except DesignError as error:
            self.problem.setText(str(error.problems[0]))
