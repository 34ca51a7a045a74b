"""A patch as OpenCascade faces, cut off at two heights."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge
from OCP.gp import gp_Pnt
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Face, TopoDS_Vertex, TopoDS_Wire
from scipy.interpolate import PPoly

from engine.arrays import Real
from engine.export.step.geared_patches import Patch
from engine.export.step.splines import fitted, fitted_rise, parameter_curve, space_curve, spline_surface
from engine.geometry.shapes import Span

# A side of a face: for shares from 0 to 1, the parameter on the swept curve and how far it is swept.
_Side: TypeAlias = Callable[[Real], tuple[Real, Real]]
_X, _Y, _Z, _REACH = range(4)


class SweptFaces:
    def __init__(self, patch: Patch, twist: float, tolerance: float) -> None:
        def sample(count: int) -> Real:
            radius, angle, z, reach = np.broadcast_arrays(*patch.sample(count))
            return np.column_stack([radius * np.cos(angle), radius * np.sin(angle), z, reach])

        # For each unit of sweep, which never goes downwards.
        self._turn, self._rise = (-1 if twist < 0 else 1, abs(twist)) if patch.along_thread else (0, 1.0)
        self._tolerance, self._curve = tolerance, (curve := fitted(sample, tolerance / 50))
        poles, self._sweep = curve.c[:, _X] + 1j * curve.c[:, _Y], 1.01 * float(curve.c[:, _REACH].max())
        angle, height = self._turn * self._sweep, self._rise * self._sweep
        motion, turns, heights = fitted_rise((-angle, angle), (-height, height), np.abs(poles).max(), tolerance / 10)
        self._surface = spline_surface(curve, motion, np.outer(poles, turns), curve.c[:, _Z, None] + heights)
        bounds = {sign: curve.c[:, _Z] + sign * self._rise * curve.c[:, _REACH] for sign in (-1, 1)}
        self._bounds = {sign: PPoly.from_spline((curve.t, bounds[sign], curve.k)) for sign in bounds}
        self.extent = float(bounds[-1].min()), float(bounds[1].max())
        self._whole: list[Any] = []

    def within(self, span: Span) -> list[Any]:
        if span[0] > self.extent[0] or span[1] < self.extent[1]:
            return list(self._faces(span))
        self._whole = self._whole or list(self._faces(span))
        return self._whole

    def _faces(self, span: Span) -> Iterator[Any]:
        bottom, top = span
        for start, end in pairwise(sorted({*self._breaks(1, bottom, 0, 1), *self._breaks(-1, top, 0, 1)})):
            low, high = (float(self._bounds[sign]((start + end) / 2)) for sign in (-1, 1))
            if min(high - bottom, top - low) > self._tolerance:
                sides = [
                    *(self._along(-1, *ends, bottom) for ends in pairwise(self._breaks(-1, bottom, start, end))),
                    self._across(end, span, 1),
                    *(self._along(1, *ends, top) for ends in pairwise(self._breaks(1, top, start, end)[::-1])),
                    self._across(start, span, -1),
                ]
                yield self._face(sides)

    def _breaks(self, sign: int, level: float, start: float, end: float) -> list[float]:
        """`start`, the places where the lower or upper bound crosses `level`, and `end`."""
        crossings = self._bounds[sign].solve(level, extrapolate=False)
        return [start, *np.unique(crossings[(crossings > start + 1e-7) & (crossings < end - 1e-7)]).tolist(), end]

    def _along(self, sign: int, start: float, end: float, level: float) -> _Side:
        is_cut = sign * (self._bounds[sign]((start + end) / 2) - level) > 0

        def side(share: Real) -> tuple[Real, Real]:
            values = self._curve(place := start + share * (end - start))
            return place, (level - values[:, _Z]) / self._rise if is_cut else sign * values[:, _REACH]

        return side

    def _across(self, place: float, span: Span, sign: int) -> _Side:
        _, _, z, reach = self._curve(place)
        limits = np.subtract(span, z) / self._rise if self._rise else np.array([-reach, reach])
        start, end = np.clip(limits, -reach, reach)[::sign]
        return lambda share: (np.full(len(share), place), start + share * (end - start))

    def _points(self, side: _Side, count: int) -> Real:
        """x, y and z, and the surface's two parameters."""
        place, sweep = side(np.linspace(0, 1, count))
        x, y, z, _ = self._curve(place).T
        turned = (x + 1j * y) * np.exp(1j * self._turn * sweep)
        return np.column_stack([turned.real, turned.imag, z + self._rise * sweep, place, (1 + sweep / self._sweep) / 2])

    def _face(self, sides: list[_Side]) -> Any:
        builder, face, wire, tolerance = BRep_Builder(), TopoDS_Face(), TopoDS_Wire(), self._tolerance
        splines = [fitted(partial(self._points, side), tolerance / 10) for side in sides]
        splines = [spline for spline in splines if np.ptp(spline.c[:, :3], axis=0).max() > tolerance / 2]
        corners = [TopoDS_Vertex() for _ in splines]
        for corner, spline in zip(corners, splines, strict=True):
            builder.MakeVertex(corner, gp_Pnt(*spline.c[0, :3].tolist()), tolerance)
        builder.MakeFace(face, self._surface, 1e-7)
        builder.MakeWire(wire)
        for spline, start, end in zip(splines, corners, corners[1:] + corners[:1], strict=True):
            edge = BRepBuilderAPI_MakeEdge(space_curve(spline, spline.c[:, :3]), start, end, 0.0, 1.0).Edge()
            builder.UpdateEdge(
                edge, parameter_curve(spline, spline.c[:, 3:]), self._surface, TopLoc_Location(), tolerance
            )
            builder.Add(wire, edge)
        builder.Add(face, wire)
        return face
