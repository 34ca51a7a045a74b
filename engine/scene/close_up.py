"""The close-up of one contact: the exact flanks in their loaded position, with the gap painted on them."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

import numpy as np
from contourpy import contour_generator

from engine.analysis.focus import FLANK_NAMES, Focus
from engine.arrays import Real
from engine.design.errors import DesignError, Problem
from engine.geometry.mesh import joined, placement
from engine.loading.sites import ContactSite
from engine.presentation.units import Units, size_in
from engine.rounding import rounded
from engine.scene.blocks import Block
from engine.scene.display import NEIGHBOUR, Display, GapScale, Label, Line, Look, Paint, Piece, Shot, Touch
from engine.scene.engagement import Engagement, Flank
from engine.scene.meshes import Meshes
from engine.scene.scene import Scene

_BANDS = 8  # about
_BLUES = ("#0626b8", "#0f6cf0", "#3db4ff", "#a5e6ff")  # from touching to the top of the scale
_REDS = ("#ff1744", "#ff00d4")  # from touching to the deepest overlap
_SECTION_FRAME = 1.6  # reaches to each side of the contact that a section takes in
_ON_EDGE = 1e-4  # of the reach
_NO_SLIDING = 1e-6  # of the reach, in a turn


def close_up(scene: Scene, focus: Focus, looks: Mapping[str, Look], units: Units = "metric") -> Display:
    """The contours are at round numbers of `units`. Raises DesignError if that side has no contact."""
    analysis = scene.analysis
    side = f"{analysis.design.sites[focus.side].title.lower()} side"
    if focus.side not in scene.mates:
        raise DesignError(Problem("", f"There is no contact on the {side} to show. The findings say why."))
    pair = scene.engagement(focus)
    force = float(analysis.load.state.forces[focus.index]) if analysis.load else 0.0
    site = analysis.load.loading.sites[focus.side] if analysis.load and force else None
    pieces, lines = _solids(scene, pair, looks, _gap_scale(pair, units))
    marks, labels = _contact_marks(pair, site, force)

    along = np.cross(pair.normal, pair.up)
    along /= np.linalg.norm(along)
    around = pair.point + _SECTION_FRAME * pair.reach * np.concatenate([np.eye(3), -np.eye(3)])
    # A round element is large beside its contact, so its track may run out of the picture.
    is_round = not pair.element.block.edges
    framed = [piece for piece in pieces if piece.paint or piece.body == pair.element.body or not is_round]
    title = f"{analysis.contact_name(focus.row, focus.place)}, {side}"
    if pair.direction[2]:  # a contact that faces along the radius has no flanks to tell apart
        title += f", {FLANK_NAMES[focus.flank]}"
    return Display(
        pieces=tuple(pieces),
        lines=(*lines, *marks),
        labels=tuple(labels),
        captions=(title, _state_of(pair)),
        shot=Shot(pair.normal + 0.75 * along - 0.1 * pair.up, pair.up, Display(tuple(framed)).outline_points()),
        touch=Touch(
            point=pair.point,
            normal=pair.normal,
            direction=pair.direction,
            track=pair.track.body,
            element=pair.element.body,
            section=Shot(along, pair.up, around),
        ),
    )


def _solids(
    scene: Scene, pair: Engagement, looks: Mapping[str, Look], scale: GapScale
) -> tuple[list[Piece], list[Line]]:
    """The blocks in their loaded position, with their edges and contours."""
    pieces, lines = [], []
    for flank, shift in ((pair.track, np.zeros(3)), (pair.element, -pair.least_gap * pair.direction)):
        body, block, colour = flank.body, flank.block, scene.bodies[flank.body].colour
        if looks.get(body) == "hidden":
            continue
        rest = Piece(
            body=body,
            meshes=Meshes.of(block.rest),
            placements=placement(0.0, *shift)[np.newaxis],
            colour=_lightened(colour) if flank is pair.track else colour,
            transparent=looks.get(body) == "transparent",
            has_split_edges=True,
        )
        paint = Paint(pair.gap(block.flank.points), pair.margin(block.flank.points), scale)
        pieces += [rest, replace(rest, meshes=Meshes.of(block.flank), paint=paint)]
        lines += _edges(block, shift, body)
        lines.append(Line(_in_one(_contours(pair, flank, scale)) + shift, "contour", body))
        if flank is pair.element and pair.to_neighbour is not None:
            further, whole = shift + pair.to_neighbour, Meshes.of(joined([block.flank, block.rest]))
            at = placement(0.0, *further)[np.newaxis]
            pieces.append(replace(rest, meshes=whole, placements=at, is_neighbour=True))
            lines += _edges(block, further, NEIGHBOUR)
    return pieces, lines


def _edges(block: Block, shift: Real, group: str) -> list[Line]:
    own, cut = _in_one(block.edges), _in_one(block.cut_edges)
    return [Line(own + shift, "edge", group), Line(cut + shift, "cut", group)]


def _in_one(curves: Iterable[Real]) -> Real:
    """With a break after each. One line is far quicker to draw than many."""
    gap = np.full((1, 3), np.nan)
    return np.concatenate([gap, *(np.concatenate([curve, gap]) for curve in curves)])


def _contact_marks(pair: Engagement, site: ContactSite | None, force: float) -> tuple[list[Line], list[Label]]:
    """The ellipse, the normal and the sliding. A contact on an edge has no ellipse."""
    lines, labels, outline = [], [], pair.point[np.newaxis]
    if site and site.edge_force:
        major, minor = site.ellipse(force).semi_axes
        outline = _ellipse(pair, major, minor)
        lines += _ellipse_lines(pair, outline)
        remark = f"{site.pressure(force)} MPa" if force <= site.edge_force else "over an edge"
        labels.append(
            Label(rounded(f"Hertz ellipse {2e3 * major} × {2e3 * minor} µm, {remark}", 3), outline, "ellipse")
        )
    normal_text = rounded(f"Normal, {site.normal_force(force)} N") if site else "Normal"
    for arrow, label in _arrows(pair, outline, normal_text):
        lines.append(arrow)
        labels.append(label)
    return lines, labels


def _gap_scale(pair: Engagement, units: Units) -> GapScale:
    """Round steps from the least gap to that at the end of the reach, and past zero if the flanks overlap."""
    points = pair.track.block.flank.points
    near = points[(np.linalg.norm(points - pair.point, axis=1) <= pair.reach) & (pair.margin(points) > 0)]
    rise = np.nanmax(pair.gap(near) - pair.least_gap, initial=1e-3 * pair.reach)
    wanted = max(rise, -1.5 * pair.least_gap) / _BANDS
    unit = size_in("mm", units)
    steps = unit * 10 ** np.floor(np.log10(wanted / unit)) * np.array([1, 2, 5, 10])
    step = steps[np.abs(np.log(steps / wanted)).argmin()]
    lowest = np.floor(pair.least_gap / step + 1e-9)
    levels = step * np.arange(lowest, max(lowest + _BANDS, 2) + 1)
    overlapping = int(max(-lowest, 0))
    reds = _ramp(_REDS, overlapping)[::-1]
    return GapScale(levels, (*reds, *_ramp(_BLUES, len(levels) - 1 - overlapping)))


def _ramp(colours: tuple[str, ...], count: int) -> list[str]:
    channels = np.array([list(bytes.fromhex(colour[1:])) for colour in colours]).T
    shares, stops = np.linspace(0, 1, count), np.linspace(0, 1, len(colours))
    mixed = np.column_stack([np.interp(shares, stops, channel) for channel in channels])
    return ["#" + colour.tobytes().hex() for colour in mixed.astype(np.uint8)]


def _lightened(colour: str) -> str:
    """So that the paint stands out."""
    return _ramp((colour, "#f4f4f4"), 3)[1]


def _contours(pair: Engagement, flank: Flank, scale: GapScale) -> Iterator[Real]:
    """Of the gap at each level, and the border of the paint where the other flank ends."""
    grid = flank.block.grid
    gap, other = pair.gap(grid), pair.element if flank is pair.track else pair.track
    gaps = contour_generator(z=gap)
    for level in scale.levels[1:]:
        for curve in gaps.lines(level):
            points = _on_grid(grid, np.asarray(curve))
            yield _where(other.margin(points) >= 0, points)
    for curve in contour_generator(z=other.margin(grid)).lines(0.0):
        points = _on_grid(grid, np.asarray(curve))
        yield _where(pair.gap(points) <= scale.levels[-1], points)


def _on_grid(grid: Real, places: Real) -> Real:
    """The points at fractional (column, row) numbers."""
    corner = np.minimum(places.astype(int), np.array(grid.shape[1::-1]) - 2)
    (column, row), (along, across) = corner.T, (places - corner).T[..., np.newaxis]
    near = grid[row, column] * (1 - along) + grid[row, column + 1] * along
    far = grid[row + 1, column] * (1 - along) + grid[row + 1, column + 1] * along
    return near * (1 - across) + far * across


def _where(kept: Real, points: Real) -> Real:
    return np.where(kept[:, np.newaxis], points, np.nan)


def _ellipse(pair: Engagement, major: float, minor: float) -> Real:
    """On the track. Seen along the normal it has its true size and angle."""
    along_major, along_minor = pair.principal_directions()
    angle = np.linspace(0, 2 * np.pi, 181)
    flat = pair.point + np.outer(major * np.cos(angle), along_major) + np.outer(minor * np.sin(angle), along_minor)
    curved = pair.onto(pair.track, flat)
    return np.where(np.isfinite(curved), curved, flat)


def _ellipse_lines(pair: Engagement, ellipse: Real) -> list[Line]:
    """Dashed where it runs over an edge."""
    borne = pair.margin(ellipse) >= 0
    return [Line(_where(borne, ellipse), "ellipse"), Line(_where(~borne, ellipse), "ellipse", is_dashed=True)]


def _arrows(pair: Engagement, outline: Real, normal_text: str) -> Iterator[tuple[Line, Label]]:
    """The normal stops short of the contact, and the sliding starts beyond its ellipse."""
    normal = pair.point + np.outer([1.7, 0.15], pair.reach * pair.normal)
    yield Line(normal, "normal", is_arrow=True), Label(normal_text, normal[:1], "normal")
    speed = float(np.linalg.norm(pair.sliding))
    if speed > _NO_SLIDING * pair.reach:
        way = pair.sliding / speed
        start = float(((outline - pair.point) @ way).max()) + 0.1 * pair.reach
        sliding = pair.point + np.outer([start, start + 0.8 * pair.reach], way)
        text = rounded(f"Sliding, {speed} mm a turn", 3)
        yield Line(sliding, "sliding", is_arrow=True), Label(text, sliding[1:], "sliding")


def _state_of(pair: Engagement) -> str:
    gap = 1e3 * pair.least_gap
    if gap > 0:
        return rounded(f"The flanks are {gap} µm apart.", 3)
    state = f"The flanks overlap by {-gap} µm" if gap < 0 else "The flanks touch"
    if pair.margin(pair.point) < _ON_EDGE * pair.reach:
        state += " at an edge"
    slides = np.linalg.norm(pair.sliding) > _NO_SLIDING * pair.reach
    return rounded(f"{state}." if slides else f"{state}, with no gross sliding.", 3)
