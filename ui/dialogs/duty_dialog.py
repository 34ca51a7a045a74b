"""The duty cycle: steps to type, paste or import; a move; or a drive's log."""

from pathlib import Path

from PySide6.QtWidgets import QApplication, QStackedWidget, QWidget

from engine.charts.chart import absent
from engine.design.duty_table.reader import DutyTable
from engine.design.errors import DesignError, Problem
from engine.design.move import Move
from ui import prompts
from ui.dialogs.duty_grid import DutyGrid
from ui.dialogs.form_dialog import FormDialog
from ui.forms.table_form import TableForm
from ui.plots.block_row import BlockRow
from ui.task_bar import TaskBar
from ui.widgets import Choice, column, label, push_button, row, tooltip
from viewmodels.duty import DutyEditor, Rows, rows_of
from viewmodels.workbench import Workbench

TABLE_FILES = "Tables (*.csv *.tsv *.txt *.xlsx)"

_SOURCES = {"duty.steps": "Steps", "move": "A move, out and back", "duty.log": "A drive's log"}
_HINTS = {
    "duty.steps": "Type, or paste rows from a spreadsheet. The motor drives when force and speed have the same sign.",
    "move": "Out is positive. The move stays in the project, and its steps follow a change of lead.",
    "duty.log": "The project keeps the condensed log, and not the file.",
}
_TABLES_ARE_METRIC = "A table is read as metric where it names no unit; head a column as in Force (lbf)."
_NO_LOG = "Import or paste a log with time stamps, force, and position, velocity or speed."


class DutyDialog(FormDialog):
    def __init__(self, workbench: Workbench, parent: QWidget) -> None:
        super().__init__(parent, "Duty cycle", "What is shown replaces the project's duty.", self._store)
        self._editor = editor = DutyEditor(workbench.project, workbench.preferences.units, self)
        self.task, self._folder = editor.task, workbench.folder
        self._table: str | Path = ""  # the last one pasted or imported
        self._rows_before_table: Rows = []
        self._log = editor.current_log()

        self.source, self._hint, self._pages = Choice("Duty from"), label(role="muted", wrap=True), QStackedWidget()
        self.grid, self.log_plots = DutyGrid(editor), BlockRow()
        self.move_fields = TableForm(Move, editor.move_texts(), units=editor.units)
        self.move_fields.setMaximumWidth(420)
        row(self.move_fields, None, on=(move_page := QWidget()))
        for page in (self.grid, move_page, self.log_plots):
            self._pages.addWidget(page)
        commands = {"Paste": self.paste, "Import…": self.import_file, "Clear": self._clear}
        buttons = (push_button(*command) for command in commands.items())
        self.form.addRow(row(label("Duty from"), self.source, *buttons, None, TaskBar(self.task, self)))
        self.form.addRow(self._pages)
        self.form.addRow(self._build_reading_panel())
        self.form.addRow(self._hint)

        self.source.activated.connect(lambda: self._show_source(self.source.currentData()))
        self.grid.typed.connect(self._keep_typing)
        self.grid.paste_requested.connect(self.paste)
        editor.table_read.connect(self._show_table)
        editor.reading_failed.connect(self.problem.setText)
        self.finished.connect(self.task.shut_down)
        self.grid.show_rows(editor.current_rows())
        self._show_source(editor.source)
        self.resize(940, 560)

    def paste(self) -> None:
        """Rows go after those already there."""
        self._take_table(QApplication.clipboard().text(), [texts for texts in self.grid.rows() if any(texts)])

    def import_file(self) -> None:
        if path := prompts.choose_file(self, "Import a duty cycle or a log", self._folder, TABLE_FILES):
            self._take_table(path, [])

    def _store(self) -> None:
        source = self.source.currentData()
        if source == "duty.steps":
            self._editor.store_rows(self.grid.rows())
        elif source == "duty.log":
            self._editor.store_log(self._log)
        else:
            try:
                move = self.move_fields.value()
            except DesignError:
                raise DesignError(Problem("", "Correct the marked fields.")) from None
            self._editor.store_move(move)

    def _show_source(self, source: str) -> None:
        self.source.offer(_SOURCES, source)
        self._pages.setCurrentIndex(list(_SOURCES).index(source))
        self._hint.setText(_HINTS[source])
        self.problem.clear()
        self._reading_panel.hide()
        if source == "duty.log":
            self.log_plots.show_blocks(self._editor.log_blocks(self._log) if self._log else absent(_NO_LOG))

    def _clear(self) -> None:
        self.task.cancel()
        self.grid.show_rows([])
        self._show_source("duty.steps")

    def _take_table(self, table: str | Path, rows_before: Rows) -> None:
        self._table, self._rows_before_table = table, rows_before
        for choice in self.reading.values():
            choice.setCurrentIndex(0)
            choice.setEnabled(True)
        self._read_table()

    def _read_table(self) -> None:
        """The choices are offered even if it fails, since another reading may work."""
        self.remarks.clear()
        self.problem.clear()
        self._reading_panel.show()
        self._editor.read(self._table, {key: choice.currentData() for key, choice in self.reading.items()})

    def _show_table(self, table: DutyTable) -> None:
        if table.log:
            self._log = table.log
        else:
            self.grid.show_rows(self._rows_before_table + rows_of(table.steps))
        self._show_source("duty.log" if table.log else "duty.steps")
        remarks = [*table.remarks, _TABLES_ARE_METRIC] if self._editor.units == "inch" else table.remarks
        self.remarks.setText(" ".join(remarks))
        self._reading_panel.show()

    def _keep_typing(self) -> None:
        """Reading the table again would lose it."""
        for choice in self.reading.values():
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
            choice.activated.connect(lambda: self._read_table())
            choices.addWidget(label(spec.label))
            choices.addWidget(choice, 1)
        column(self.remarks, choices, on=self._reading_panel)
        return self._reading_panel
