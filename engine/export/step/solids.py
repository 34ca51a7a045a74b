"""Shapes as exact OpenCascade solids."""

from typing import Any

import numpy as np
from OCP.BOPAlgo import BOPAlgo_GlueShift
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace
from OCP.BRepOffsetAPI import BRepOffsetAPI_MakePipeShell
from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder, BRepPrimAPI_MakePrism, BRepPrimAPI_MakeSphere
from OCP.collections import List_TopoDS_Shape
from OCP.GC import GC_MakeArcOfCircle
from OCP.gp import gp, gp_Ax2, gp_Circ, gp_Dir, gp_Pnt, gp_Vec

from engine.arrays import Real
from engine.export.step.helical_faces import line_edge, spline_edge, thread_solid, wire_of
from engine.export.step.splines import fitted, through_points
from engine.geometry.pipe import Pipe
from engine.geometry.ramp import Ramp
from engine.geometry.shapes import Compound, Cylinder, GearPrism, RadialHoles, Shape, Spheres, Threaded


def solid_of(shape: Shape) -> Any:
    if isinstance(shape, Compound):
        solid = solid_of(shape.base)
        if shape.removed:
            solid = _combine(BRepAlgoAPI_Cut(), solid, [tool for piece in shape.removed for tool in _tools(piece)])
        if shape.added:
            fuse = BRepAlgoAPI_Fuse()
            if not any(isinstance(piece, RadialHoles) for piece in shape.added):
                fuse.SetGlue(BOPAlgo_GlueShift)  # they only butt on end faces, so no flank need be searched
            solid = _combine(fuse, solid, [tool for piece in shape.added for tool in _tools(piece)])
        return solid
    if isinstance(shape, Threaded):
        return thread_solid(shape)
    if isinstance(shape, Cylinder):
        base = gp_Ax2(gp_Pnt(*shape.centre, shape.span[0]), gp.DZ_s())
        return BRepPrimAPI_MakeCylinder(base, shape.radius, shape.span[1] - shape.span[0]).Solid()
    if isinstance(shape, GearPrism):
        return _gear(shape)
    if isinstance(shape, Pipe):
        return _pipe(shape)
    if isinstance(shape, Ramp):
        return _ramp(shape)
    assert isinstance(shape, Spheres)
    return BRepPrimAPI_MakeSphere(gp_Pnt(*shape.centres[0].tolist()), shape.radius).Solid()


def _tools(shape: Shape) -> list[Any]:
    if not isinstance(shape, RadialHoles):
        return [solid_of(shape)]
    tools = []
    for centre in shape.centres:
        outwards = centre * [1, 1, 0] / np.hypot(*centre[:2])
        base = gp_Ax2(gp_Pnt(*(shape.reach[0] * outwards + centre * [0, 0, 1]).tolist()), gp_Dir(*outwards.tolist()))
        tools.append(BRepPrimAPI_MakeCylinder(base, shape.radius, shape.reach[1] - shape.reach[0]).Solid())
    return tools


def _combine(operation: Any, solid: Any, tools: list[Any]) -> Any:
    lists = List_TopoDS_Shape(), List_TopoDS_Shape()
    for shapes, members in zip(lists, ([solid], tools), strict=True):
        for member in members:
            shapes.Append(member)
    operation.SetArguments(lists[0])
    operation.SetTools(lists[1])
    operation.SetRunParallel(True)
    operation.SetUseOBB(True)
    operation.Build()
    return operation.Shape()


def _pipe(pipe: Pipe) -> Any:
    splines = [through_points(leg) for leg in pipe.legs]
    start = gp_Ax2(gp_Pnt(*pipe.legs[0][0].tolist()), gp_Dir(*splines[0](0, nu=1).tolist()))
    sweep = BRepOffsetAPI_MakePipeShell(wire_of([spline_edge(spline, spline.c) for spline in splines]))
    sweep.Add(wire_of([BRepBuilderAPI_MakeEdge(gp_Circ(start, pipe.radius)).Edge()]))
    sweep.Build()
    sweep.MakeSolid()
    return sweep.Shape()


def _ramp(ramp: Ramp) -> Any:
    (near, far), last = ramp.reach, len(ramp.track) - 1
    points = np.column_stack([ramp.section, np.full(len(ramp.section), near)]) @ ramp.frame.T
    track = through_points(points[: last + 1])
    edges = [spline_edge(track, track.c), *map(line_edge, points[last:], [*points[last + 1 :], points[0]])]
    face = BRepBuilderAPI_MakeFace(wire_of(edges), True).Face()
    return BRepPrimAPI_MakePrism(face, gp_Vec(*((far - near) * ramp.frame[:, 2]).tolist())).Shape()


def _gear(shape: GearPrism) -> Any:
    gear, level = shape.gear, shape.span[0]
    radial = gear.root_radius < gear.base_radius  # the flank starts with a line below the base circle

    def involute(count: int) -> Real:
        radius, angle = gear.involute(count)
        return radius * np.exp(1j * angle)

    def in_space(points: Any) -> Real:
        return np.stack([np.real(points), np.imag(points), np.full(np.shape(points), level)], axis=-1)

    def arc(start: complex, end: complex) -> Any:
        points = in_space([start, start * np.sqrt(end / start), end]).tolist()
        return BRepBuilderAPI_MakeEdge(GC_MakeArcOfCircle(*(gp_Pnt(*point) for point in points)).Value()).Edge()

    spline, edges = fitted(involute), []
    foot, step = spline.c[0] * gear.root_radius / abs(spline.c[0]), np.exp(2j * np.pi / gear.teeth)
    for tooth in range(gear.teeth):
        turn = np.exp(1j * gear.phase) * step**tooth
        rising, falling = turn * np.conj(spline.c), turn * spline.c[::-1]
        tooth_edges = [
            spline_edge(spline, in_space(rising)),
            arc(rising[-1], falling[0]),
            spline_edge(spline, in_space(falling)),
        ]
        if radial:
            tooth_edges = [
                line_edge(*in_space([turn * np.conj(foot), rising[0]])),
                *tooth_edges,
                line_edge(*in_space([falling[-1], turn * foot])),
            ]
        edges += [*tooth_edges, arc(turn * foot, turn * step * np.conj(foot))]
    face = BRepBuilderAPI_MakeFace(wire_of(edges), True).Face()
    return BRepPrimAPI_MakePrism(face, gp_Vec(0, 0, shape.span[1] - level)).Shape()
