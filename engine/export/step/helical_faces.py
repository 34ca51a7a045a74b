"""Threads as OpenCascade solids, built face by face. Sweeping a groove and cutting it is slow and unreliable.

A helicoid is its transverse section turned as it rises. So if a piece of that section is a spline with complex
poles c, and the rising turn a spline with poles (w, z), then the face is the spline surface with poles (c w, z).
"""

from functools import partial
from itertools import pairwise, product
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
from OCP.gp import gp, gp_Ax2, gp_Circ, gp_Pln, gp_Pnt
from OCP.ShapeFix import ShapeFix_Face
from OCP.TopAbs import TopAbs_FACE, TopAbs_SHELL
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

from engine.arrays import Real
from engine.export.step.splines import FIT, fitted, fitted_rise, space_curve, spline_surface
from engine.geometry.shapes import Threaded


def sub_shapes(shape: Any, kind: Any) -> list[Any]:
    explorer, found = TopExp_Explorer(shape, kind), []
    while explorer.More():
        found.append(explorer.Current())
        explorer.Next()
    return found


def spline_edge(spline: Any, poles: Real) -> Any:
    return BRepBuilderAPI_MakeEdge(space_curve(spline, poles)).Edge()


def line_edge(start: Real, end: Real) -> Any:
    return BRepBuilderAPI_MakeEdge(gp_Pnt(*start.tolist()), gp_Pnt(*end.tolist())).Edge()


def wire_of(edges: list[Any]) -> Any:
    wire = BRepBuilderAPI_MakeWire()
    for edge in edges:
        wire.Add(edge)
    return wire.Wire()


def flat_face(level: float, wires: list[Any]) -> Any:
    """Between the outermost of `wires` and the others."""
    face = BRepBuilderAPI_MakeFace(gp_Pln(gp_Pnt(0, 0, level), gp.DZ_s()))
    for wire in wires:
        face.Add(wire)
    fix = ShapeFix_Face(face.Face())
    fix.FixOrientation()
    return fix.Face()


def sewn(faces: list[Any], tolerance: float) -> Any:
    sewing = BRepBuilderAPI_Sewing(tolerance)
    for face in faces:
        sewing.Add(face)
    sewing.Perform()
    return sewing.SewedShape()


def solid_inside(shell: Any) -> Any:
    solid = BRepBuilderAPI_MakeSolid(TopoDS.Shell(shell)).Solid()
    BRepLib.OrientClosedSolid_s(solid)
    return solid


def thread_solid(shape: Threaded) -> Any:
    return _helical(shape) if shape.surface.starts else ringed_solid(shape)


def helical_skin(shape: Threaded, tolerance: float = FIT) -> tuple[list[Any], list[list[Any]]]:
    """The faces of the thread, and the edges of each of its two ends."""
    surface, (bottom, top) = shape.surface, shape.span
    lead, starts = surface.starts * surface.pitch, abs(surface.starts)

    def section(count: int, piece: int) -> Real:
        radius, z = surface.pieces(count)[piece]
        return radius * np.exp(-2j * np.pi * z / lead)

    pieces = [fitted(partial(section, piece=piece), tolerance) for piece in range(len(surface.pieces(2)))]
    # Faces of half a turn at most keep other programs quick and exact.
    levels = np.linspace(bottom, top, int(np.ceil(2 * (top - bottom) / abs(lead) - 1e-9)) + 1)
    step, size = levels[1] - levels[0], max(np.abs(piece.c).max() for piece in pieces)
    rise, turns, heights = fitted_rise((0, 2 * np.pi * step / lead), (0, step), size)
    faces = []
    rims: list[list[Any]] = [[], []]
    for start, piece in product(range(starts), pieces):
        poles = piece.c * np.exp(-2j * np.pi * start / surface.starts)
        for level in levels[:-1]:
            grid = np.outer(poles, turns) * np.exp(2j * np.pi * level / lead)
            faces.append(BRepBuilderAPI_MakeFace(spline_surface(piece, rise, grid, level + heights), 1e-7).Face())
        for rim, level in zip(rims, shape.span, strict=True):
            turned = poles * np.exp(2j * np.pi * level / lead)
            rim.append(spline_edge(piece, np.column_stack([turned.real, turned.imag, np.full(len(turned), level)])))
    return faces, rims


def _helical(shape: Threaded) -> Any:
    (faces, rims), (bottom, top) = helical_skin(shape), shape.span
    back = shape.outer_radius or shape.bore_radius
    for rim, level in zip(rims, shape.span, strict=True):
        wires = [wire_of(rim)]
        if back:
            circle = gp_Circ(gp_Ax2(gp_Pnt(0, 0, level), gp.DZ_s()), back)
            wires.insert(0, wire_of([BRepBuilderAPI_MakeEdge(circle).Edge()]))
        faces.append(flat_face(level, wires))
    if back:
        base = gp_Ax2(gp_Pnt(0, 0, bottom), gp.DZ_s())
        faces.append(BRepPrimAPI_MakeCylinder(base, back, top - bottom).Face())
    return solid_inside(sub_shapes(sewn(faces, 1e-6 * shape.surface.pitch), TopAbs_SHELL)[0])


def ringed_solid(shape: Threaded, tolerance: float = FIT) -> Any:
    surface, (bottom, top) = shape.surface, shape.span
    pitch, back = surface.pitch, shape.outer_radius or shape.bore_radius

    def section(count: int, piece: int) -> Real:
        return surface.pieces(count)[piece].T

    pieces = [fitted(partial(section, piece=piece), tolerance) for piece in range(len(surface.pieces(2)))]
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
