"""The single-valued results of a design, those of its family among them."""

from dataclasses import replace
from itertools import chain
from typing import Any

from engine.analysis.result import Analysis
from engine.design.bought import ASSUMED_GEOMETRY
from engine.design.inputs import value_of
from engine.design.model import Design
from engine.presentation.figures import KEY_FIGURES, SERVICE_FIGURES, Figure
from engine.presentation.tables import MISSING, FigureTable, Row, significant
from engine.presentation.theory import result_anchor
from engine.registry import family_of
from engine.rounding import rounded, unrounded

_FIRST_GROUP = "Travel and stiffness"
_TRAVEL = "kinematics.travel"
_SELF_LOCKING = "Self-locking: the force cannot turn it back."
_RUNS_BACK = "Not self-locking: the force turns it back, unless a brake or the motor gives the holding torque."
# The first that is known is a key figure.
_TORQUES = (
    ("motor.peak_torque", "Motor torque"),
    ("drive.peak_torque", "Peak torque"),
    ("drive.drive_torque", "Drive torque"),
)


def _groups(design: Design) -> dict[str, tuple[Figure, ...]]:
    return {_FIRST_GROUP: KEY_FIGURES, **family_of(design).presentation.figures, **SERVICE_FIGURES}


def result_figures(design: Design) -> dict[str, Figure]:
    """Every single-valued result by its full key."""
    figures = {}
    for figure in chain(*_groups(design).values(), family_of(design).presentation.study_figures):
        if not figure.is_per_side:
            figures[figure.key] = figure
            continue
        for side in design.sites:
            key = figure.key.format(side=side)
            figures[key] = replace(figure, key=key, label=f"{figure.label}, {side} side")
    return figures


def figure_tables(analysis: Analysis, *, on_screen: bool, baseline: Analysis | None = None) -> list[FigureTable]:
    """A group but the first is left out if none of its figures is known and it has no note.

    Those of a bought screw that are wholly assumed come last.
    """
    notes, tables = _notes(analysis), []
    for title, figures in _groups(analysis.design).items():
        values = (value_of(analysis, key) for figure in figures for key in _keys(figure, analysis.design))
        if title == _FIRST_GROUP or title in notes or any(value is not None for value in values):
            rows = tuple(figure_row(analysis, figure, on_screen, baseline) for figure in figures)
            columns = tuple(site.title for site in analysis.design.sites.values()) if figures[0].is_per_side else ()
            tables.append(with_assumed_marked(FigureTable(title, columns, rows, notes.get(title, "")), analysis))
    return sorted(tables, key=lambda table: all(map(analysis.is_assumed, chain(*(row.keys for row in table.rows)))))


def key_figures(analysis: Analysis, *, on_screen: bool, baseline: Analysis | None = None) -> FigureTable:
    """What a buyer asks first."""
    figures = {figure.key: figure for figure in chain(*_groups(analysis.design).values())}

    def row(key: str, label: str) -> Row:
        return replace(figure_row(analysis, figures[key], on_screen, baseline), label=label)

    lead = replace(
        row(_TRAVEL, "Lead"),
        cells=(_lead(analysis),),
        baseline=(_lead(baseline),) if baseline else (),
        help="How far the nut travels in one turn of the driving part.",
    )
    hand = Row(
        "Hand *" if analysis.design.is_bought else "Hand",
        (_hand(analysis),),
        help="That of a plain screw that would move the nut the same way.",
        anchor=lead.anchor,
        baseline=(_hand(baseline),) if baseline else (),
    )
    life = row("duty.life_hours", "Life")
    if analysis.duty is None:
        life = replace(life, help=f"{life.help} It needs a duty cycle.")
    torque = row(*next((pair for pair in _TORQUES if value_of(analysis, pair[0]) is not None), _TORQUES[-1]))
    stiffness = row("load.stiffness", "Stiffness")
    stiffness = replace(
        stiffness,
        cells=_unless_zero(stiffness.cells),
        baseline=_unless_zero(stiffness.baseline),
        help=f"{stiffness.help} It needs an axial force or a preload.",
    )
    rows = (lead, hand, row("backlash", "Backlash"), life, stiffness, torque)
    return with_assumed_marked(FigureTable("Key figures", (), rows), analysis)


def with_assumed_marked(table: FigureTable, *analyses: Analysis) -> FigureTable:
    """A star on each figure that rests on the assumed geometry of a bought screw."""

    def marked(row: Row) -> Row:
        is_assumed = any(analysis.is_assumed(key) for analysis in analyses for key in row.keys)
        return replace(row, label=f"{row.label} *") if is_assumed and set(row.cells) != {MISSING} else row

    rows = tuple(map(marked, table.rows)) if any(each.design.is_bought for each in analyses) else table.rows
    if rows == table.rows:
        return table
    return replace(table, rows=rows, note=rounded(f"{unrounded(table.note)}\n* {ASSUMED_GEOMETRY}.".strip()))


def figure_row(analysis: Analysis, figure: Figure, on_screen: bool, baseline: Analysis | None = None) -> Row:
    factor, unit = figure.on_screen() if on_screen else (1.0, figure.unit)
    keys = _keys(figure, analysis.design)

    def cells(source: Analysis) -> tuple[str, ...]:
        values = (value_if_any(source, key) for key in keys)
        shown = (None if value is None else max(value, figure.least_shown) * factor for value in values)
        return tuple(significant(value, figure.digits) for value in shown)

    anchor = result_anchor(figure.key, family_of(analysis.design).presentation.theory)
    before = cells(baseline) if baseline else ()
    return Row(figure.label, cells(analysis), unit, figure.help, anchor=anchor, keys=keys, baseline=before)


def _keys(figure: Figure, design: Design) -> tuple[str, ...]:
    return tuple(figure.key.format(side=side) for side in design.sites) if figure.is_per_side else (figure.key,)


def value_if_any(record: Analysis | Design, key: str) -> Any:
    """None also if only other kinds have this key."""
    try:
        return value_of(record, key)
    except AttributeError:
        return None


def _unless_zero(cells: tuple[str, ...]) -> tuple[str, ...]:
    """Contacts that carry nothing have no stiffness, which tells nothing of the screw."""
    return tuple(MISSING if cell == "0" else cell for cell in cells)


def _lead(analysis: Analysis) -> str:
    return significant(abs(analysis.kinematics.travel), 5)


def _hand(analysis: Analysis) -> str:
    """A right-hand nut advances along +z when it makes a right-handed turn about +z on its screw."""
    moves = analysis.kinematics
    advance = moves.travel * (moves.nut_turns - moves.screw_turns)
    if abs(advance) < 1e-9 * analysis.design.pitch:
        return MISSING
    return "right" if advance > 0 else "left"


def _notes(analysis: Analysis) -> dict[str, str]:
    static, dynamic = unrounded(analysis.rating.static_method), unrounded(analysis.rating.dynamic_method)
    locks = analysis.drive.self_locking if analysis.drive else None
    return {
        _FIRST_GROUP: _force_note(analysis),
        "Ratings": rounded(f"Static: {static}.\nDynamic: {dynamic}."),
        "Drive": "" if locks is None else _SELF_LOCKING if locks else _RUNS_BACK,
    }


def _force_note(analysis: Analysis) -> str:
    """Beside a duty, it is easy to take the loads for those at its peak."""
    stated, peak = abs(analysis.design.load.axial_force), analysis.duty.peak_force if analysis.duty else 0.0
    if peak <= stated:
        return ""
    force = f"the axial force of {stated} N" if stated else "no axial force"
    return rounded(f"Stiffness, contact loads and views are for {force}. The checks take the duty's peak, {peak} N.")
