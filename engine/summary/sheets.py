"""The flat views of an analysis of any kind, with their dimensions in the reader's units."""

from functools import partial

import numpy as np

from engine.analysis.result import Analysis
from engine.arrays import Real
from engine.design.bought import ASSUMED_GEOMETRY
from engine.drawing.sheet import Sheet, lay_out
from engine.drawing.view import Drawing, DrawingName, Label
from engine.presentation.units import Units, value_in
from engine.registry import family_of

_DECIMALS = {"metric": 3, "inch": 4}
_LEAST_DIGITS = 3


def drawing_of(analysis: Analysis, name: DrawingName) -> Drawing:
    return family_of(analysis.design).presentation.drawing(analysis, name)


def sheet_of(analysis: Analysis, drawing: Drawing, size: Real, units: Units) -> Sheet:
    note = f"Dimensions in {'inches' if units == 'inch' else 'mm'}."
    if analysis.design.is_bought:
        note = f"{ASSUMED_GEOMETRY}. {note}"
    return lay_out(drawing, size, partial(written, units=units), note)


def written(label: Label, units: Units) -> str:
    """Lengths to a micrometre or a tenth of a thou, but with at least three digits, and without trailing zeros."""
    if label.value is None:
        return label.text
    if label.unit == "°":
        return label.text.format(f"{round(label.value, 2):g}°")
    value = value_in(label.value, label.unit, units)
    zeros = -int(np.floor(np.log10(abs(value)))) - 1 if value else 0
    number = np.format_float_positional(value, max(_DECIMALS[units], zeros + _LEAST_DIGITS), trim="-")
    return label.text.format(number)
