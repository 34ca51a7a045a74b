"""Threads as OpenCascade solids, built face by face. Sweeping a groove and cutting it is slow and unreliable.

A helicoid is its transverse section turned as it rises. So if a piece of that section is a spline with complex
poles c, and the rising turn a spline with poles (w, z), then the face is the spline surface with poles (c w, z).
"""

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakePolygon,
    BRepBuilderAPI_MakeSolid,
    BRepBuilderAPI_MakeWire,
    BRepBuilderAPI_Sewing,
)
from OCP.BRepLib import BRepLib
from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder, BRepPrimAPI_MakeRevol
from OCP.collections import Array1_double, Array1_gp_Pnt, Array1_int, Array2_gp_Pnt
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface
from OCP.gp import gp, gp_Ax2, gp_Circ, gp_Pln, gp_Pnt
from OCP.ShapeFix import ShapeFix_Face
from OCP.TopAbs import TopAbs_FACE, TopAbs_SHELL
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS
from scipy.interpolate import make_interp_spline

from engine.arrays import Real
from engine.design.errors import DesignError, Problem
from engine.geometry.shapes import Threaded

DEGREE = 5
_FIT = 5e-5  # mm, for each of the two splines
_WORST_FIT = 4e-4


def sub_shapes(shape: Any, kind: Any) -> list[Any]:
    explorer, found = TopExp_Explorer(shape, kind), []
    while explorer.More():
        found.append(explorer.Current())
        explorer.Next()
    return found


def fitted(sample: Callable[[int], Real]) -> Any:
    """A spline on 0..1 through `sample(n)`, which gives n points at even steps, with as few as fit."""
    for count in (6, 9, 13, 19, 28, 42, 64, 100, 200, 400):
        dense = sample(2 * count - 1)
        spline = make_interp_spline(np.linspace(0, 1, count), dense[::2], k=DEGREE)
        if (miss := np.abs(spline(np.linspace(0, 1, len(dense))) - dense).max()) < _FIT:
            break
    if not miss < _WORST_FIT:
        raise DesignError(
            Problem("part", "a flank has a kink and cannot be fitted to a micrometre; see the design's findings")
        )
    return spline


def spline_edge(spline: Any, poles: Real) -> Any:
    points = Array1_gp_Pnt(1, len(poles))
    for place, pole in enumerate(poles.tolist(), 1):
        points.SetValue(place, gp_Pnt(*pole))
    return BRepBuilderAPI_MakeEdge(Geom_BSplineCurve(points, *_knots(spline), DEGREE)).Edge()


def line_edge(start: Real, end: Real) -> Any:
    return BRepBuilderAPI_MakeEdge(gp_Pnt(*start.tolist()), gp_Pnt(*end.tolist())).Edge()


def wire_of(edges: list[Any]) -> Any:
    wire = BRepBuilderAPI_MakeWire()
    for edge in edges:
        wire.Add(edge)
    return wire.Wire()


def thread_solid(shape: Threaded) -> Any:
    return _helical(shape) if shape.surface.starts else _ringed(shape)


def _knots(spline: Any) -> tuple[Any, Any]:
    values, counts = np.unique(spline.t, return_counts=True)
    knots, multiplicities = Array1_double(1, len(values)), Array1_int(1, len(values))
    for place, (value, count) in enumerate(zip(values.tolist(), counts.tolist(), strict=True), 1):
        knots.SetValue(place, value)
        multiplicities.SetValue(place, count)
    return knots, multiplicities


def _helical(shape: Threaded) -> Any:
    surface, (bottom, top) = shape.surface, shape.span
    lead, starts = surface.starts * surface.pitch, abs(surface.starts)

    def section(count: int, piece: int) -> Real:
        radius, z = surface.pieces(count)[piece]
        return radius * np.exp(-2j * np.pi * z / lead)

    pieces = [fitted(partial(section, piece=piece)) for piece in range(len(surface.pieces(2)))]
    # Faces of half a turn at most keep other programs, and the cutting of gear teeth, quick and exact.
    levels = np.linspace(bottom, top, int(np.ceil(2 * (top - bottom) / abs(lead) - 1e-9)) + 1)
    step, size = levels[1] - levels[0], max(np.abs(piece.c).max() for piece in pieces)
    rise = fitted(lambda count: size * np.exp(2j * np.pi * np.linspace(0, step, count) / lead))
    heights = step * np.convolve(rise.t[1:-1], np.ones(DEGREE) / DEGREE, "valid")  # the poles of a straight rise
    sewing = BRepBuilderAPI_Sewing(1e-6 * surface.pitch)
    rims: list[list[Any]] = [[], []]
    for start in range(starts):
        for piece in pieces:
            poles = piece.c * np.exp(-2j * np.pi * start / surface.starts)
            for level in levels[:-1]:
                grid = np.outer(poles, rise.c / size) * np.exp(2j * np.pi * level / lead)
                sewing.Add(_spline_face(piece, rise, grid, level + heights))
            for rim, level in zip(rims, shape.span, strict=True):
                turned = poles * np.exp(2j * np.pi * level / lead)
                rim.append(spline_edge(piece, np.column_stack([turned.real, turned.imag, np.full(len(turned), level)])))
    for rim, level in zip(rims, shape.span, strict=True):
        sewing.Add(_end_face(wire_of(rim), level, shape.outer_radius))
    if shape.outer_radius:
        sewing.Add(
            BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(0, 0, bottom), gp.DZ_s()), shape.outer_radius, top - bottom).Face()
        )
    sewing.Perform()
    solid = BRepBuilderAPI_MakeSolid(TopoDS.Shell(sub_shapes(sewing.SewedShape(), TopAbs_SHELL)[0])).Solid()
    BRepLib.OrientClosedSolid_s(solid)
    return solid


def _spline_face(across: Any, along: Any, grid: Real, heights: Real) -> Any:
    poles = Array2_gp_Pnt(1, grid.shape[0], 1, grid.shape[1])
    for i, row in enumerate(grid.tolist(), 1):
        for j, (pole, height) in enumerate(zip(row, heights.tolist(), strict=True), 1):
            poles.SetValue(i, j, gp_Pnt(pole.real, pole.imag, height))
    (u_knots, u_counts), (v_knots, v_counts) = _knots(across), _knots(along)
    return BRepBuilderAPI_MakeFace(
        Geom_BSplineSurface(poles, u_knots, v_knots, u_counts, v_counts, DEGREE, DEGREE), 1e-7
    ).Face()


def _end_face(rim: Any, level: float, outer_radius: float | None) -> Any:
    plane = gp_Pln(gp_Pnt(0, 0, level), gp.DZ_s())
    if not outer_radius:
        return BRepBuilderAPI_MakeFace(plane, rim, True).Face()
    circle = BRepBuilderAPI_MakeEdge(gp_Circ(gp_Ax2(gp_Pnt(0, 0, level), gp.DZ_s()), outer_radius)).Edge()
    face = BRepBuilderAPI_MakeFace(plane, wire_of([circle]), True)
    face.Add(rim)
    fix = ShapeFix_Face(face.Face())
    fix.FixOrientation()
    return fix.Face()


def _ringed(shape: Threaded) -> Any:
    surface, (bottom, top) = shape.surface, shape.span
    pitch, back = surface.pitch, shape.outer_radius or 0.0

    def section(count: int, piece: int) -> Real:
        return surface.pieces(count)[piece].T

    pieces = [fitted(partial(section, piece=piece)) for piece in range(len(surface.pieces(2)))]
    edges, corners = [], []
    for period in range(int(np.floor(bottom / pitch)) - 1, int(np.ceil(top / pitch)) + 2):
        for piece in pieces:
            poles = np.column_stack([piece.c[:, 0], 0 * piece.c[:, 0], piece.c[:, 1] + period * pitch])
            is_straight = np.linalg.matrix_rank(poles - poles[0], tol=1e-9 * pitch) < 2
            edges.append(line_edge(poles[0], poles[-1]) if is_straight else spline_edge(piece, poles))
            corners += [poles[0], poles[-1]]
    behind = [corners[-1], np.array([back, 0, corners[-1][2]]), np.array([back, 0, corners[0][2]]), corners[0]]
    comb = BRepBuilderAPI_MakeFace(wire_of(edges + [line_edge(*pair) for pair in pairwise(behind)]), True).Face()
    far = 2 * max(back, *(corner[0] for corner in corners))
    window = BRepBuilderAPI_MakePolygon(
        *(gp_Pnt(x, 0, z) for x, z in ((-far, bottom), (far, bottom), (far, top), (-far, top))), True
    )
    section = BRepAlgoAPI_Common(comb, BRepBuilderAPI_MakeFace(window.Wire(), True).Face()).Shape()
    solid = TopoDS.Solid(BRepPrimAPI_MakeRevol(sub_shapes(section, TopAbs_FACE)[0], gp.OZ_s()).Shape())
    BRepLib.OrientClosedSolid_s(solid)
    return solid
