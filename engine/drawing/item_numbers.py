"""The numbers that tie an assembly's section to its parts list."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.drawing.contour import Box
from engine.drawing.cuts import rectangle
from engine.drawing.regions import area_of
from engine.drawing.view import Callout, Edge, Label, Point, Region, View

_TRIALS = 41  # places along a part


def with_item_numbers(section: View, names: Sequence[str]) -> View:
    """Each leader runs straight up from a cut face, as far from the others as its part allows."""
    faces = {
        number: [
            region for region in section.regions if region.is_cut and region.loops and region.part in (name, f"{name}s")
        ]
        for number, name in enumerate(names, 1)
    }
    places = {number: _places_in(regions) for number, regions in faces.items() if regions}
    taken = [each.path[-1][0] for each in section.dimensions if isinstance(each, Callout) and each.edge == Edge.TOP]
    taken += [section.frame.left, section.frame.right]
    callouts = []
    for number in sorted(places, key=lambda each: np.ptp([z for z, _ in places[each]])):
        place = max(places[number], key=lambda point: min(abs(point[0] - z) for z in taken))
        taken.append(place[0])
        callouts.append(Callout(Label(str(number)), Edge.TOP, (place,), "dot", is_item=True))
    return replace(section, dimensions=(*section.dimensions, *callouts))


def _places_in(regions: Sequence[Region]) -> list[Point]:
    """Well inside the material, above the axis if the part has any there."""
    boxes = [Box.around(contour.flattened()) for region in regions for contour in region.loops]
    boxes = [box for box in boxes if box.top > 0] or boxes
    if regions[0].is_sphere:
        return [tuple(box.centre) for box in boxes]
    areas, places = [area_of(region) for region in regions], []
    for box in boxes:
        for z in np.linspace(box.left, box.right, _TRIALS // len(boxes) + 4)[2:-2]:
            needle = rectangle((z, z + 1e-4 * box.size[0]), (box.bottom, box.top))
            spans = [piece.bounds()[1::2] for area in areas for piece in (area ^ needle).decompose()]
            if spans:
                bottom, top = max(spans, key=lambda span: span[1] - span[0])
                places.append((float(z), 0.35 * bottom + 0.65 * top))
    return places
