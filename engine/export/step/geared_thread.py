"""A thread with gear teeth cut into its ends, sewn from faces. Cutting the teeth takes up to fifteen times as long."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_Plane
from OCP.gp import gp, gp_Trsf, gp_Vec
from OCP.ShapeAnalysis import ShapeAnalysis_FreeBounds
from OCP.ShapeFix import ShapeFix_Shell
from OCP.TopAbs import TopAbs_FACE, TopAbs_VERTEX, TopAbs_WIRE
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Shell

from engine.export.step.geared_patches import geared_patches
from engine.export.step.helical_faces import flat_face, helical_skin, ringed_solid, sewn, solid_inside, sub_shapes
from engine.export.step.solids import solid_of
from engine.export.step.swept_faces import SweptFaces
from engine.geometry.gear import Gear
from engine.geometry.shapes import Compound, Cylinder, GearPrism, Shape, Span, Threaded
from engine.geometry.thread import Thread
from engine.geometry.thread_surface import ThreadSurface

_TOLERANCE = 1e-5  # of the pitch


def sewn_geared_thread(shape: Shape) -> Any | None:
    """None for any other shape."""
    match shape:
        case Compound(
            Threaded(ThreadSurface(thread), (bottom, top)) as body,
            (Compound(Cylinder(span=(_, start)), (GearPrism(gear),)), Compound(Cylinder(span=(end, _)))),
            (Cylinder() as lower, Cylinder() as upper),
        ):
            tolerance = _TOLERANCE * float(thread.pitch)
            faces = [
                *_thread_faces(replace(body, span=(start, end)), tolerance),
                *_geared_faces(thread, gear, [(bottom, start), (end, top)], tolerance),
                *_journal_faces(lower, 0),
                *_journal_faces(upper, 1),
            ]
            return _closed(sewn(faces, tolerance), (bottom, start, end, top), not thread.starts)
    return None


def _thread_faces(shape: Threaded, tolerance: float) -> list[Any]:
    if shape.surface.starts:
        return helical_skin(shape, tolerance / 4)[0]
    faces = sub_shapes(ringed_solid(shape, tolerance / 4), TopAbs_FACE)
    return [face for face in faces if BRepAdaptor_Surface(TopoDS.Face(face)).GetType() != GeomAbs_Plane]


def _geared_faces(thread: Thread, gear: Gear, spans: list[Span], tolerance: float) -> Iterator[Any]:
    pitch, twist = float(thread.pitch), float(thread.twist)
    for patch in geared_patches(thread, gear, max(top - bottom for bottom, top in spans) + abs(twist)):
        faces = SweptFaces(patch, twist, tolerance)
        for bottom, top in spans:
            for angle in gear.phase + 2 * np.pi * np.arange(patch.around) / patch.around:
                first, last = (np.array([bottom - faces.extent[1], top - faces.extent[0]]) - twist * angle) / pitch
                heights = twist * angle + pitch * np.arange(np.ceil(first), last)
                for height in heights.tolist() if patch.in_every_pitch else [(bottom + top) / 2]:
                    move = gp_Trsf()
                    move.SetRotation(gp.OZ_s(), float(angle))
                    move.SetTranslationPart(gp_Vec(0, 0, height))
                    yield from (
                        face.Moved(TopLoc_Location(move)) for face in faces.within((bottom - height, top - height))
                    )


def _journal_faces(journal: Cylinder, free_end: int) -> list[Any]:
    side, upper, lower = sub_shapes(solid_of(journal), TopAbs_FACE)
    return [side, (lower, upper)[free_end]]


def _closed(skin: Any, levels: tuple[float, ...], has_rings: bool) -> Any:
    """The openings lie in four planes: where the journals start, and where the tooth spaces end."""
    rims: list[list[Any]] = [[] for _ in levels]
    for wire in sub_shapes(ShapeAnalysis_FreeBounds(skin, False, False).GetClosedWires(), TopAbs_WIRE):
        z = BRep_Tool.Pnt_s(TopoDS.Vertex(sub_shapes(wire, TopAbs_VERTEX)[0])).Z()
        rims[np.abs(np.subtract(levels, z)).argmin()].append(TopoDS.Wire(wire))
    builder, shell = BRep_Builder(), TopoDS_Shell()
    builder.MakeShell(shell)
    for face in sub_shapes(skin, TopAbs_FACE):
        builder.Add(shell, face)
    for place, (level, wires) in enumerate(zip(levels, rims, strict=True)):
        is_annulus = place in (0, 3) or (has_rings and len(wires) == 2)  # a ring may stand above the gear's tips
        for bounds in [wires] if is_annulus else [[wire] for wire in wires]:
            builder.Add(shell, flat_face(level, bounds))
    fix = ShapeFix_Shell()
    fix.FixFaceOrientation(shell)
    return solid_inside(fix.Shell())
