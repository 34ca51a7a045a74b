"""The single-valued results of a design, those of its family among them."""

from dataclasses import replace
from itertools import chain

from engine.analysis.result import Analysis
from engine.design.inputs import value_of
from engine.design.model import Design
from engine.presentation.figures import KEY_FIGURES, SERVICE_FIGURES, Figure
from engine.presentation.tables import MISSING, FigureTable, Row, significant
from engine.registry import family_of

_KEY_GROUP = "Key figures"


def _groups(design: Design) -> dict[str, tuple[Figure, ...]]:
    return {_KEY_GROUP: KEY_FIGURES, **family_of(design).presentation.figures, **SERVICE_FIGURES}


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


def figure_tables(analysis: Analysis, *, on_screen: bool) -> list[FigureTable]:
    """The key figures first. A later group is left out if none of its figures is known and it has no note."""
    notes, tables = _notes(analysis), []
    for title, figures in _groups(analysis.design).items():
        rows = tuple(_row(analysis, figure, on_screen) for figure in figures)
        if title == _KEY_GROUP or title in notes or any(cell != MISSING for row in rows for cell in row.cells):
            columns = tuple(site.title for site in analysis.design.sites.values()) if figures[0].is_per_side else ()
            tables.append(FigureTable(title, columns, rows, notes.get(title, "")))
    return tables


def _row(analysis: Analysis, figure: Figure, on_screen: bool) -> Row:
    factor, unit = figure.on_screen() if on_screen else (1.0, figure.unit)
    keys = [figure.key.format(side=side) for side in analysis.design.sites] if figure.is_per_side else [figure.key]
    values = (value_of(analysis, key) for key in keys)
    shown = (None if value is None else max(value, figure.least_shown) * factor for value in values)
    return Row(figure.label, tuple(significant(value, figure.digits) for value in shown), unit, figure.help)


def _notes(analysis: Analysis) -> dict[str, str]:
    locks = analysis.drive and analysis.drive.self_locking
    return {
        "Ratings": f"Static: {analysis.rating.static_method}.\nDynamic: {analysis.rating.dynamic_method}.",
        "Drive": "Self-locking: the force cannot turn it back." if locks else "",
    }
