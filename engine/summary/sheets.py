"""The flat views of an analysis of any kind, with their dimensions in the reader's units."""

from functools import partial

import numpy as np

from engine.analysis.result import Analysis
from engine.arrays import Real
from engine.design.bought import ASSUMED_GEOMETRY
from engine.drawing.fits import Tolerance
from engine.drawing.sheet import Sheet, lay_out
from engine.drawing.view import Drawing, DrawingName, Label
from engine.presentation.units import Units, value_in
from engine.registry import family_of

_DECIMALS = {"metric": 3, "inch": 4}
_LEAST_DIGITS, _TOLERANCE_DIGITS = 3, 2


def drawing_of(analysis: Analysis, name: DrawingName) -> Drawing:
    return family_of(analysis.design).presentation.drawing(analysis, name)


def sheet_of(analysis: Analysis, drawing: Drawing, size: Real, units: Units) -> Sheet:
    note = f"Dimensions in {'inches' if units == 'inch' else 'mm'}."
    if analysis.design.is_bought:
        note = f"{ASSUMED_GEOMETRY}. {note}"
    return lay_out(drawing, size, partial(written, units=units), note)


def written(label: Label, units: Units) -> str:
    if label.value is None:
        return label.text
    if label.unit == "°":
        return label.text.format(f"{round(label.value, 2):g}°")
    # A size has as many decimals as its tolerance, or rounding it would shift the limits.
    finest = max(map(abs, label.tolerance.deviations or (0.0,)))
    decimals = max(_decimals(label.value, units, _LEAST_DIGITS), _decimals(finest, units, _TOLERANCE_DIGITS))
    return label.text.format(_number(label.value, units, decimals) + _tolerance_text(label.tolerance, units, decimals))


def length_text(length: float, units: Units) -> str:
    return _number(length, units, _decimals(length, units, _LEAST_DIGITS))


def _decimals(length: float, units: Units, least_digits: int) -> int:
    """To a micrometre or a tenth of a thou, but with at least so many digits."""
    zeros = -int(np.floor(np.log10(abs(value_in(length, "mm", units))))) - 1 if length else 0
    return max(_DECIMALS[units], zeros + least_digits)


def _number(length: float, units: Units, decimals: int) -> str:
    return np.format_float_positional(value_in(length, "mm", units), decimals, trim="-")


def _tolerance_text(tolerance: Tolerance, units: Units, decimals: int) -> str:
    """Inch drawings give only the deviations, since the names of the classes belong to metric sizes."""
    if tolerance.deviations is None:
        return f" {tolerance.name}".rstrip()
    upper, lower = (_number(abs(each), units, decimals) for each in tolerance.deviations)
    if not tolerance.name:
        return f" ±{upper}"
    deviations = f"+{upper}/0" if tolerance.deviations[0] else f"0/-{lower}"
    return f" {tolerance.name} ({deviations})" if units == "metric" else f" {deviations}"
