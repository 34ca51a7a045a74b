"""Fitting the constants of the roller screw ratings and friction to the catalogue."""

import numpy as np
import scipy

from engine.design.service import Friction
from engine.families.roller.analysis.geometry import roller_geometry
from engine.families.roller.sizing import makers_basis
from engine.families.roller.sizing.friction import STEEPEST_FITTED_LEAD, roller_friction
from tests.calibration.catalogue import rows


def static_ratio(row):
    return row.analysis.rating.static / (1e3 * row.C0a_kN)


def dynamic_ratio(row):
    return row.analysis.rating.dynamic / (1e3 * row.Ca_kN)


def efficiency_rows():
    return [row for row in rows() if row.lead_angle <= STEEPEST_FITTED_LEAD]


def fitted_constants():
    """By their names in the code. None depends on the value that it has there now."""
    sliding, rolling = _friction_coefficients()
    return {
        "STATIC_CONSTANT": _centred(makers_basis.STATIC_CONSTANT, [static_ratio(row) for row in rows()]),
        "DYNAMIC_CONSTANT": _centred(makers_basis.DYNAMIC_CONSTANT, [dynamic_ratio(row) for row in rows()]),
        "USUAL_SLIDING": sliding,
        "USUAL_ROLLING": rolling,
    }


def _centred(constant, ratios):
    """The constant with which the worst row is least wrong. A rating is proportional to its constant."""
    return 2 * constant / (min(ratios) + max(ratios))


def _friction_coefficients():
    """By least squares on the efficiency."""

    def residuals(coefficients):
        friction = Friction(sliding=float(coefficients[0]), rolling=float(coefficients[1]))
        return [efficiency(friction) - published for efficiency, published in cases]

    cases = [(_efficiency_function(row), row.efficiency) for row in efficiency_rows()]
    return scipy.optimize.least_squares(residuals, [0.05, 0.005], bounds=(0, 1), x_scale=[1, 0.1]).x.tolist()


def _efficiency_function(row):
    geometry, load = roller_geometry(row.design), row.analysis.load
    contacts = roller_friction(geometry.mechanism, geometry.slips, geometry.assembly.gears)
    useful = row.force * row.lead_mm / (2 * np.pi)
    return lambda friction: useful / (useful + contacts.losses(friction, load.loading.sites, load.state).total)
