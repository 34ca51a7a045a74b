"""The duty cycle as it was stated, for the report."""

from engine.design.duty import DutyLog, DutyStep
from engine.design.fields import field_specs
from engine.design.model import Design
from engine.design.move import move_steps
from engine.presentation.tables import FigureTable, Row
from engine.rounding import significant

_MOST_ROWS = 200


def duty_tables(design: Design) -> list[FigureTable]:
    """One, or none if there is no duty."""
    if design.duty.log:
        return [_log_table(design.duty.log)]
    steps = move_steps(design.move, design.mounting.stroke) if design.move.is_stated else design.duty.steps
    if not steps:
        return []
    used = [spec for key, spec in field_specs(DutyStep).items() if any(getattr(s, key) != spec.default for s in steps)]
    rows = (
        Row(str(number), tuple(significant(getattr(step, spec.key), 7) for spec in used))
        for number, step in enumerate(steps[:_MOST_ROWS], 1)
    )
    note = f"{len(steps) - _MOST_ROWS} more steps are in the project file." if len(steps) > _MOST_ROWS else ""
    return [FigureTable("Duty step", tuple(f"{spec.label} ({spec.unit})" for spec in used), tuple(rows), note)]


def _log_table(log: DutyLog) -> FigureTable:
    rows = (
        Row("Rows", (str(log.rows),)),
        Row("Time", (significant(sum(time for *_, time in log.classes), 6),), "s"),
        Row("Condensed to classes", (str(len(log.classes)),)),
    )
    return FigureTable("Duty log", (), rows, "The classes are in the project file.")
