"""The curve of force against position, for an analysis."""

from dataclasses import replace

from engine.analysis.result import Analysis
from engine.design.errors import DesignError, Problem
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.response import Response, response_of


def response_for(analysis: Analysis) -> Response:
    """Up to the axial force or, without one, a quarter of the static rating. Raises DesignError."""
    if analysis.load is None:
        raise DesignError(Problem("", "There are no loads to show; the findings say why."))
    force = analysis.design.load.axial_force or (analysis.rating.static or 0) / 4
    try:
        response = response_of(analysis.load.system, force)
        if response.preload and not response.lift_off and (untilted := analysis.untilted_model()):
            lift_off = response_of(untilted, 0).lift_off
            response = response_of(analysis.load.system, max(abs(force), 1.3 * (lift_off or 0)))
            return replace(response, lift_off_without_tilt=lift_off)
    except NoEquilibriumError as error:
        raise DesignError(Problem("", f"There is no curve: {error}.")) from None
    return response
