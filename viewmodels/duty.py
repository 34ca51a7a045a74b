"""Editing the duty cycle as a table of text."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from engine.advice.moves import Move, move_steps
from engine.design.duty_table.headings import ROTARY, SPECS
from engine.design.duty_table.reader import Reading, parse_duty_table
from engine.design.errors import DesignError, Problem
from engine.design.fields import field_specs
from engine.design.text_files import read_text
from engine.project.documents import changed
from viewmodels.form import number_text, read_input, understood_text
from viewmodels.project import ProjectViewModel
from viewmodels.results import ResultsViewModel

COLUMNS = {name: SPECS[name] for name in ROTARY}
Rows = list[list[str]]


class DutyEditor:
    """Each source of rows raises DesignError if it cannot be read."""

    headings = tuple(f"{spec.label} ({spec.unit})" for spec in COLUMNS.values())
    reading_specs = field_specs(Reading)

    def __init__(self, project: ProjectViewModel, results: ResultsViewModel) -> None:
        self._project, self._results = project, results

    def current_rows(self) -> Rows:
        return _rows([step.model_dump(exclude_unset=True) for step in self._project.design.duty.steps])

    def file_text(self, path: Path) -> str:
        return read_text(path).content

    def table_rows(self, text: str, reading: Mapping[str, str]) -> tuple[Rows, str]:
        """The rows of a pasted or imported table, and how it was read. `reading` has a choice for each spec."""
        table = parse_duty_table(text, Reading.model_validate(reading))
        return _rows(table.steps), " ".join(table.remarks)

    def understood(self, place: int, text: str) -> str:
        """What is shown for `text` typed in a column."""
        return understood_text(text, list(COLUMNS.values())[place].unit)

    def move_rows(self, move: Move) -> Rows:
        return _rows(move_steps(move, self._results.analysis.kinematics.travel if self._results.analysis else 0))

    def store(self, rows: Rows) -> None:
        """As one undoable step. Raises DesignError, naming the row, and then changes nothing."""
        filled = [(number, row) for number, row in enumerate(rows, 1) if any(text.strip() for text in row)]
        cells = (
            {name: read_input(spec, text) for (name, spec), text in zip(COLUMNS.items(), row, strict=True)}
            for _, row in filled
        )
        steps = [{name: value for name, value in step.items() if value is not None} for step in cells]
        try:
            changed(self._project.design, {"duty.steps": steps})
        except DesignError as error:
            place, _, name = error.problems[0].field.removeprefix("duty.steps[").partition("].")
            field = f"Row {filled[int(place) - 1][0]}, {name}" if name else "The table"
            raise DesignError(Problem(field, error.problems[0].cause)) from None
        self._project.edit({"duty.steps": steps or None}, "duty cycle")


def _rows(steps: Sequence[Mapping[str, float]]) -> Rows:
    return [[number_text(step[name]) if name in step else "" for name in COLUMNS] for step in steps]
