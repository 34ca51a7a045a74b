"""The figures of the curve of force against position."""

from engine.design.errors import DesignError, Problem
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.response import Response, response_of
from engine.results.base import Analysis
from engine.results.tables import FigureTable, Row, significant


def response_for(analysis: Analysis) -> Response:
    """Up to the axial force or, without one, a quarter of the static rating. Raises DesignError."""
    if analysis.load is None:
        raise DesignError(Problem("", "There are no loads to show; the findings say why."))
    try:
        return response_of(analysis.load.system, analysis.design.load.axial_force or (analysis.rating.static or 0) / 4)
    except NoEquilibriumError as error:
        raise DesignError(Problem("", f"There is no curve: {error}.")) from None


def response_table(response: Response, *, on_screen: bool) -> FigureTable:
    factor, unit = (1e3, "µm") if on_screen else (1.0, "mm")
    rows = (
        Row("Backlash", (significant(factor * response.backlash, 4),), unit),
        Row("Preload", (significant(response.preload, 4),), "N"),
        Row("Stiffness at rest", (significant(response.stiffness_at_rest / factor, 4),), f"N/{unit}"),
        Row("Stiffness at the end", (significant(response.stiffness_at_end / factor, 4),), f"N/{unit}"),
        Row("Lift-off", (significant(response.lift_off, 4),), "N"),
    )
    note = "The back flanks stay loaded well past the usual lift-off: tilt keeps some of their teeth in contact."
    return FigureTable("Response", (), rows, note * bool(response.preload and not response.lift_off))
