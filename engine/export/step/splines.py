"""Fitting splines to exact curves, and handing them to OpenCascade."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from OCP.collections import Array1_double, Array1_gp_Pnt, Array1_gp_Pnt2d, Array1_int, Array2_gp_Pnt
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface
from OCP.Geom2d import Geom2d_BSplineCurve
from OCP.gp import gp_Pnt, gp_Pnt2d
from scipy.interpolate import BSpline, make_interp_spline

from engine.arrays import Real
from engine.design.errors import DesignError, Problem
from engine.geometry.shapes import Span

DEGREE = 5
FIT = 5e-5  # mm, for each of a surface's two splines
_WORST_FIT = 4e-4


def fitted(sample: Callable[[int], Real], tolerance: float = FIT) -> Any:
    """A spline on 0..1 through `sample(n)`, which gives n points at even steps, with as few as fit."""
    for count in (6, 9, 13, 19, 28, 42, 64, 100, 200, 400):
        dense, (basis, between) = sample(2 * count - 1), _interpolation(count)
        if (miss := np.abs(between @ dense[::2] - dense[1::2]).max()) < tolerance:
            break
    if not miss < _WORST_FIT:
        raise DesignError(
            Problem("part", "a flank has a kink and cannot be fitted to a micrometre; see the design's findings")
        )
    return BSpline.construct_fast(basis.t, basis.c @ dense[::2], DEGREE)


def through_points(points: Real) -> Any:
    """A spline on 0..1 through points at even steps."""
    basis, _ = _interpolation(len(points))
    return BSpline.construct_fast(basis.t, basis.c @ points, DEGREE)


def fitted_rise(angles: Span, span: Span, radius: float, tolerance: float = FIT) -> tuple[Any, Real, Real]:
    """A motion that turns evenly as it rises: its spline, and its poles as complex turns and as heights."""
    spline = fitted(lambda count: np.exp(1j * np.linspace(*angles, count)) * radius, tolerance)
    straight = np.convolve(spline.t[1:-1], np.ones(DEGREE) / DEGREE, "valid")
    return spline, spline.c / radius, span[0] + (span[1] - span[0]) * straight


def space_curve(spline: Any, poles: Real) -> Any:
    return Geom_BSplineCurve(
        _filled(Array1_gp_Pnt, [gp_Pnt(*pole) for pole in poles.tolist()]), *_knots(spline), DEGREE
    )


def parameter_curve(spline: Any, poles: Real) -> Any:
    points = _filled(Array1_gp_Pnt2d, [gp_Pnt2d(*pole) for pole in poles.tolist()])
    return Geom2d_BSplineCurve(points, *_knots(spline), DEGREE)


def spline_surface(across: Any, along: Any, grid: Real, heights: Real) -> Any:
    """The poles are `grid`, as x + iy, at `heights`."""
    poles = Array2_gp_Pnt(1, grid.shape[0], 1, grid.shape[1])
    for i, row in enumerate(np.dstack(np.broadcast_arrays(grid.real, grid.imag, heights)).tolist(), 1):
        for j, pole in enumerate(row, 1):
            poles.SetValue(i, j, gp_Pnt(*pole))
    (u_knots, u_counts), (v_knots, v_counts) = _knots(across), _knots(along)
    return Geom_BSplineSurface(poles, u_knots, v_knots, u_counts, v_counts, DEGREE, DEGREE)


@cache
def _interpolation(count: int) -> tuple[Any, Real]:
    """A spline whose poles are the weights of `count` points, and their weights half way between them."""
    places = np.linspace(0, 1, 2 * count - 1)
    basis = make_interp_spline(places[::2], np.eye(count), k=DEGREE)
    return basis, basis(places[1::2])


def _knots(spline: Any) -> tuple[Any, Any]:
    return _knots_for(len(spline.c))


@cache
def _knots_for(count: int) -> tuple[Any, Any]:
    values, multiplicities = np.unique(_interpolation(count)[0].t, return_counts=True)
    return _filled(Array1_double, values.tolist()), _filled(Array1_int, multiplicities.tolist())


def _filled(kind: Any, values: list[Any]) -> Any:
    array = kind(1, len(values))
    for place, value in enumerate(values, 1):
        array.SetValue(place, value)
    return array
