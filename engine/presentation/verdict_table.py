"""The verdict as a table."""

from engine.analysis.result import Analysis
from engine.presentation.tables import FigureTable, Row, significant
from engine.sizing.verdict import tightest


def verdict_table(analysis: Analysis) -> FigureTable:
    worst, colours = tightest(analysis.verdict), {"passed": "", "failed": "error", "not checked": "note"}
    rows = []
    for check in analysis.verdict:
        numbers = (
            significant(check.demand, 4),
            significant(check.capacity, 4),
            check.unit,
            significant(check.margin, 3),
        )
        rows.append(
            Row(check.name, (*numbers, check.status, check.governs), help=check.governs, severity=colours[check.status])
        )
    note = f"{worst.name} governs." if worst else "Nothing could be checked yet."
    if analysis.has_errors:
        note += " The design also has errors; see the findings."
    return FigureTable("Check", ("Demand", "Capacity", "", "Margin", "Verdict", "Governed by"), tuple(rows), note)
