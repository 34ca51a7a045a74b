"""Editing the duty cycle: as a table of text, as a move, or by reading a log."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal

from engine.charts.chart import Block
from engine.charts.conversion import block_in
from engine.charts.service_charts import log_charts
from engine.design.duty import Duty, DutyLog, DutyStep
from engine.design.duty_sources import NO_DUTY, duty_sources
from engine.design.duty_table.reader import DutyTable, Reading, parse_duty_table, read_duty_file
from engine.design.errors import DesignError, Problem
from engine.design.fields import field_specs
from engine.design.move import Move
from engine.design.parsing import parse_table
from engine.presentation.units import Units, unit_in
from engine.progress import Progress, unwatched
from engine.project.documents import changed
from viewmodels.form import number_text, read_input
from viewmodels.project import ProjectViewModel
from viewmodels.task import Task
from viewmodels.value_text import value_text

Rows = list[list[str]]  # in the units of the file

_COLUMNS = field_specs(DutyStep)
_ALTERNATIVES = ("velocity", "distance", "share", "linear_acceleration")  # each to the column before it
_QUICK_SIZE = 20_000  # letters or bytes of a table that is read at once, not in the background
_FIRST_MOVE = {"mass": 80.0, "stroke": 1000.0, "velocity": 500.0, "ramp_time": 0.15}


class DutyEditor(QObject):
    """Each way to store a duty is one undoable step. If it raises DesignError, it has changed nothing."""

    table_read = Signal(object)  # a DutyTable
    reading_failed = Signal(str)

    reading_specs = field_specs(Reading)

    def __init__(self, project: ProjectViewModel, units: Units, parent: QObject) -> None:
        super().__init__(parent)
        self._project, self.units = project, units
        self.task = Task("Reading", self)
        self.task.finished.connect(self.table_read)
        self.task.failed.connect(self.reading_failed)

    @property
    def source(self) -> str:
        """The key of what states the project's duty."""
        return next(iter(duty_sources(self._project.design)), "duty.steps")

    @property
    def headings(self) -> list[str]:
        return [
            f"{'or ' + spec.label.lower() if key in _ALTERNATIVES else spec.label}\n({unit_in(spec.unit, self.units)})"
            for key, spec in _COLUMNS.items()
        ]

    def current_rows(self) -> Rows:
        return rows_of([step.model_dump(exclude_unset=True, exclude_none=True) for step in self._duty.steps])

    def current_log(self) -> dict[str, Any] | None:
        return self._duty.log.model_dump(mode="json") if self._duty.log else None

    def move_texts(self) -> dict[str, str]:
        """The project's move, or a first one that suits its stroke."""
        design = self._project.design
        values = design.move.model_dump(exclude_defaults=True) or dict(_FIRST_MOVE)
        if design.mounting.stroke and not design.move.stroke:
            values["stroke"] = design.mounting.stroke
        if not design.move.is_stated:
            values["velocity"] = min(values["velocity"], values["stroke"])  # so that the ramps fit
        return {key: number_text(value) for key, value in values.items()}

    def shown(self, place: int, text: str) -> str:
        """A cell of a row, in the user's units."""
        spec = list(_COLUMNS.values())[place]
        return value_text(read_input(spec, text), spec.unit, self.units) if text else ""

    def understood(self, place: int, typed: str) -> str:
        """What is typed in a column, as a cell of a row."""
        value = read_input(list(_COLUMNS.values())[place], typed, self.units)
        return number_text(value) if isinstance(value, float) else typed.strip()

    def log_blocks(self, log: Mapping[str, Any]) -> list[Block]:
        return [block_in(chart, self.units) for chart in log_charts(parse_table(DutyLog, log))]

    def read(self, table: str | Path, choices: Mapping[str, str]) -> None:
        """Pasted text or a file; `choices` has one for each reading spec. A signal gives the outcome."""
        reading = Reading.model_validate(choices)
        job: Callable[[Progress], DutyTable]
        if isinstance(table, Path):
            job = partial(read_duty_file, table, reading)
            is_quick = table.suffix.lower() != ".xlsx" and table.is_file() and table.stat().st_size < _QUICK_SIZE
        else:
            job, is_quick = partial(parse_duty_table, table, reading), len(table) < _QUICK_SIZE
        if not is_quick:
            self.task.start(table, job)
            return
        self.task.cancel()
        try:
            self.table_read.emit(job(unwatched))
        except DesignError as error:
            self.reading_failed.emit(str(error.problems[0]))

    def store_rows(self, rows: Rows) -> None:
        filled = [(number, row) for number, row in enumerate(rows, 1) if any(text.strip() for text in row)]
        cells = (
            {name: read_input(spec, text) for (name, spec), text in zip(_COLUMNS.items(), row, strict=True)}
            for _, row in filled
        )
        steps = [{name: value for name, value in step.items() if value is not None} for step in cells]
        try:
            self._store({"duty.steps": steps or None})
        except DesignError as error:
            place, bracket, name = error.problems[0].field.removeprefix("duty.steps[").partition("]")
            field = f"Row {filled[int(place) - 1][0]}{name.replace('.', ', ')}" if bracket else "The table"
            raise DesignError(Problem(field.replace("_", " "), error.problems[0].cause)) from None

    def store_move(self, move: Move) -> None:
        """A stroke that is the project's is left out, so that it follows that."""
        values = move.model_dump(exclude_defaults=True)
        if move.stroke == self._project.design.mounting.stroke:
            values.pop("stroke", None)
        try:
            self._store({"move": values or None})
        except DesignError as error:
            field, cause = error.problems[0].field, error.problems[0].cause
            spec = field_specs(Move).get(field.removeprefix("move."))
            raise DesignError(Problem(spec.label if spec else field, cause)) from None

    def store_log(self, log: dict[str, Any] | None) -> None:
        if log is None:
            raise DesignError(Problem("", "Import or paste a log first."))
        self._store({"duty.log": log})

    @property
    def _duty(self) -> Duty:
        return self._project.design.duty

    def _store(self, changes: dict[str, Any]) -> None:
        if self.task.busy:
            raise DesignError(Problem("", "The table is still being read."))
        changed(self._project.design, NO_DUTY | changes)
        self._project.edit(NO_DUTY | changes, "duty cycle")


def rows_of(steps: Sequence[Mapping[str, float]]) -> Rows:
    return [[number_text(step[name]) if name in step else "" for name in _COLUMNS] for step in steps]
