"""The inputs that move a result, as a table."""

from engine.design.bought import ASSUMED_GEOMETRY
from engine.editing.differences import differences
from engine.presentation.changes import signed
from engine.presentation.tables import FigureTable, Row
from engine.rounding import rounded, significant
from engine.studies.sensitivity import MARGIN, Effect, Trials, sensitivity_figures, sensitivity_of

SENSITIVITY_ANCHOR = "results.md#what-moves-a-result"


def sensitivity_table(trials: Trials, result: str, *, on_screen: bool) -> FigureTable:
    sensitivity, figure = sensitivity_of(trials, result), sensitivity_figures(trials.analysis.design)[result]
    factor, unit = figure.on_screen() if on_screen else (1.0, figure.unit)
    tried = {each.key: (each, low, high) for each, low, high in trials.pairs}

    def row(effect: Effect) -> Row:
        each, low, high = tried[effect.input]
        help = f"Tried from {low.value} to {high.value} {each.unit}".strip() + "."
        moved = differences(low.design, high.design)
        followers = ", ".join(other.label.lower() for other in moved if other.key not in (each.key, "name", "studies"))
        cells = (significant(effect.value, 5), each.unit, signed(effect.percent, 3), signed(factor * effect.change, 3))
        return Row(each.label, (*cells, followers), help=rounded(help, 5), keys=(each.key,))

    if sensitivity.value is None:
        note = f"{figure.label} is not known for this design."
    else:
        value = f"{figure.label} is {factor * sensitivity.value} {unit}".strip()
        note = (
            f"{value}. Each change is for 1 % more of that input. Those that are zero or have no effect are left out."
        )
    if trials.analysis.is_assumed(result) and result != MARGIN.key:
        note += f" {ASSUMED_GEOMETRY}."
    if trials.analysis.design.rating.dynamic or trials.analysis.design.rating.static:
        note += " The catalogue's ratings stay as entered, whatever the size."
    labels = {each.key: each.label.lower() for each in (*trials.stuck, *(each for each, *_ in trials.pairs))}
    if sensitivity.not_tried:
        note += (
            f"\nNot tried, since a change gives an error: {', '.join(labels[key] for key in sensitivity.not_tried)}."
        )
    in_unit = "Change, points" if unit == "%" else f"Change ({unit})" if unit else "Change"
    columns = ("Value", "", "Change (%)", in_unit, "Moves with it")
    rows = tuple(map(row, sensitivity.effects))
    return FigureTable("Input", columns, rows, rounded(note, figure.digits), anchor=SENSITIVITY_ANCHOR)
