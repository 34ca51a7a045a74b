"""The figures of the curve of force against position."""

from dataclasses import replace

from engine.design.errors import DesignError, Problem
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.response import Response, response_of
from engine.results.base import Analysis
from engine.results.roller_analysis import RollerAnalysis
from engine.results.tables import FigureTable, Row, significant


def response_for(analysis: Analysis) -> Response:
    """Up to the axial force or, without one, a quarter of the static rating. Raises DesignError."""
    if analysis.load is None:
        raise DesignError(Problem("", "There are no loads to show; the findings say why."))
    force = analysis.design.load.axial_force or (analysis.rating.static or 0) / 4
    try:
        response = response_of(analysis.load.system, force)
        if response.preload and not response.lift_off and isinstance(analysis, RollerAnalysis) and analysis.loading:
            without_tilt = response_of(analysis.loading.as_bars().model(), 0).lift_off
            return replace(
                response_of(analysis.load.system, max(abs(force), 1.3 * (without_tilt or 0))),
                lift_off_without_tilt=without_tilt,
            )
    except NoEquilibriumError as error:
        raise DesignError(Problem("", f"There is no curve: {error}.")) from None
    return response


def response_table(response: Response, *, on_screen: bool) -> FigureTable:
    factor, unit = (1e3, "µm") if on_screen else (1.0, "mm")
    without_tilt = response.lift_off_without_tilt
    rows = (
        Row("Backlash", (significant(factor * response.backlash, 4),), unit),
        Row("Preload", (significant(response.preload, 4),), "N"),
        Row("Stiffness at rest", (significant(response.stiffness_at_rest / factor, 4),), f"N/{unit}"),
        Row("Stiffness at the end", (significant(response.stiffness_at_end / factor, 4),), f"N/{unit}"),
        Row("Lift-off" + ", no tilt" * bool(without_tilt), (significant(response.lift_off or without_tilt, 4),), "N"),
    )
    note = "Tilt keeps some back flanks in contact past the lift-off of straight rollers."
    return FigureTable("Response", (), rows, note * bool(response.preload and not response.lift_off))
