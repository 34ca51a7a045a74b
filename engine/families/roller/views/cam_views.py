"""The drawing of a recirculating screw's cam ring: that for the nut's left end, turned so that its lobe is on top."""

from dataclasses import replace

import numpy as np

from engine.arrays import Real
from engine.drawing.contour import Box, line
from engine.drawing.cuts import area_within, axial_cut, rectangle, silhouette
from engine.drawing.fits import fit, plus_minus
from engine.drawing.regions import cropped, frame_of, region_of
from engine.drawing.view import Callout, Distance, Edge, Label, View, diameter, diameter_across, radial_callout
from engine.families.roller.geometry.cam import Cam
from engine.geometry.ramp import Ramp
from engine.geometry.shapes import Compound, Cylinder


class CamViews:
    """x runs to the right from the slot's middle plane, and z out of the face that bears on the nut."""

    def __init__(self, cam: Cam, tolerance: float) -> None:
        self._cam, self._shape, self._tolerance = cam, cam.shape(-1), tolerance
        assert isinstance(self._shape, Compound) and isinstance(self._shape.base, Compound)
        ring, [lobe] = self._shape.base.base, self._shape.added
        assert isinstance(ring, Cylinder) and isinstance(lobe, Compound) and isinstance(lobe.base, Ramp)
        self._outer_radius, self._ramp = ring.radius, lobe.base

    @property
    def track(self) -> Real:
        """Indexed [point, x or z], from its toe up to the far end of its level top."""
        return self._ramp.section[:-2] * [-1, 1]

    @property
    def back_radius(self) -> float:
        """Of the lobe's outer side, which lies in the slot."""
        return self._cam.slot.radius - self._cam.slot.gap / 2

    def rows(self) -> tuple[tuple[View, ...], ...]:
        return (self._from_the_right(), self._section()), (self._track(),)

    def _from_the_right(self) -> View:
        slot, heights = self._cam.slot, (-self._cam.thickness / 2, self._cam.height / 2)
        areas = (silhouette(self._shape, z).rotate(90 - np.degrees(slot.angle)) for z in heights)
        regions = tuple(region_of("cam", area, is_cut=False) for area in areas)
        frame, middle = frame_of(regions), float(self.track[[0, -1], 0].mean())
        on_back, centre = float(np.arccos(np.clip(middle / self.back_radius, -1, 1))), (0.0, slot.centre)
        near, far = (Edge.RIGHT, Edge.LEFT) if middle > 0 else (Edge.LEFT, Edge.RIGHT)
        dimensions = (
            radial_callout(
                Label("R{}", self.back_radius), near, centre, self.back_radius, on_back, 0.2 * self.back_radius
            ),
            Distance(Label("{} to centre of R", slot.centre), far, (0.0, 0.0), centre),
        )
        centres = line((frame.left, 0), (frame.right, 0)), line((0, frame.bottom), (0, frame.top))
        return View("Seen from the right", frame, regions, dimensions, centres)

    def _section(self) -> View:
        cam, (across, _) = self._cam, self._ramp.track[-1]
        on_land = (across + self._ramp.end) / 2
        angle = self._ramp.angle + np.arcsin(np.clip(on_land / cam.bore_radius, -1, 1))
        face = region_of("cam", axial_cut(self._shape, angle, angle + np.pi))
        back, outer = -cam.thickness, self._outer_radius
        far_wall = region_of("cam", rectangle((back, 0), (-outer, outer)), is_cut=False)
        outside = replace(diameter(outer), tolerance=fit("h6", 2 * outer))
        bore = replace(diameter(cam.bore_radius), tolerance=fit("H7", 2 * cam.bore_radius))
        dimensions = (
            diameter_across(outside, Edge.LEFT, back),
            diameter_across(bore, Edge.LEFT, back),
            Distance(Label("{}", cam.thickness), Edge.BOTTOM, (back, -outer), (0.0, -outer)),
        )
        frame = frame_of([face])
        return View("Section", frame, (far_wall, face), dimensions, (line((frame.left, 0), (frame.right, 0)),))

    def _track(self) -> View:
        cam, (toe, end) = self._cam, map(tuple, self.track[[0, -1]].tolist())
        lobe = self._ramp.section * [-1, 1]
        box = Box.around(lobe, (0.0, 0.0))
        margin = 0.12 * float(box.size.max())
        window = Box(box.left - margin, -min(margin, cam.thickness / 2), box.right + margin, box.top)
        whole = window.grown(margin)
        area = area_within(lobe) + rectangle((whole.left, whole.right), (whole.bottom, 0))
        regions = cropped([region_of("cam", area, is_cut=False)], replace(window, top=whole.top))
        behind = Edge.RIGHT if end[0] > toe[0] else Edge.LEFT
        dimensions = (
            Distance(Label("{}", cam.height, tolerance=plus_minus(self._tolerance)), behind, (end[0], 0.0), end),
            Distance(Label("{}", abs(end[0])), Edge.BOTTOM, (0.0, window.bottom), (end[0], 0.0)),
            Callout(Label("point 1"), Edge.TOP, (toe,), "dot"),
            Callout(Label("x = 0"), Edge.TOP, ((0.0, window.top),)),
        )
        border = line((window.left, 0), *window.corners[:2], (window.right, 0))
        axis = line((0, window.bottom), (0, window.top))
        return View("The lobe, seen from the axis", window, regions, dimensions, (axis,), (border,))
