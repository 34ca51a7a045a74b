"""Taking hidden lines out of a view, for formats in which one face cannot be painted over another."""

from dataclasses import replace

from manifold3d import CrossSection

from engine.drawing.arcs import rounded_off
from engine.drawing.cuts import union
from engine.drawing.regions import area_of, region_of
from engine.drawing.view import OVERLAP, View

_SLIVER = 1e-5  # of the view's height squared; smaller ones lie between two polygons of one circle


def without_hidden_lines(view: View) -> View:
    """Cut faces all lie in one plane and stay whole, so that interference shows."""
    nearer, kept, least = CrossSection(), [], _SLIVER * float(view.frame.size[1]) ** 2
    for region in reversed([each for each in view.regions if each.loops and each.part != OVERLAP]):
        area = area_of(region)
        if not region.is_cut and not (area ^ nearer).is_empty():
            pieces = [piece for piece in (area - nearer).decompose() if piece.area() > least]
            region = region_of(region.part, union(pieces), is_cut=False)
        kept.append(replace(region, edges=tuple(map(rounded_off, region.edges))))
        nearer += area
    return replace(view, regions=tuple(reversed(kept)))
