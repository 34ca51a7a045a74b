"""The enlarged profile of a thread or groove, in lines and true arcs. The axis lies below it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.arrays import Real
from engine.drawing.arcs import arc_through, arcs_through, joined
from engine.drawing.contour import Box, Contour, line
from engine.drawing.facts import EasedCorner
from engine.drawing.fits import plus_minus
from engine.drawing.view import Angle, Callout, Dimension, Distance, Edge, Label, Region, View, diameter, radial_callout
from engine.geometry.corner import size_of
from engine.geometry.thread_profile import ThreadProfile

# In pitches.
ARC_ERROR = 1e-5  # of the chain of arcs that stands for a curve of another kind
_EXACT = 1e-9
_POINTS = 65  # of each smooth piece


def axial_detail(
    name: str,
    profile: ThreadProfile,
    pitch_tolerance: float | None,
    diameter_tolerance: float | None,
    corners: Sequence[EasedCorner] = (),
) -> View:
    """Two teeth, or two grooves. Their width is for reference, since the tolerance on the diameter holds it."""
    pitch, (half, height) = profile.surface.pitch, profile.feature
    pieces = _pieces(profile, -0.6 * pitch, 1.6 * pitch)
    air, body = _edges(profile)
    is_groove = profile.flank_slope is None
    bare = _view(f"{name}, axial section", profile, pieces)
    spacing = Label("{}", pitch, tolerance=plus_minus(pitch_tolerance))
    facing_right = pitch / 2 if is_groove else pitch  # from here on, the first flank does
    radii = _radii(profile, Edge.RIGHT, [piece for piece in pieces if piece[:, 0].mean() > facing_right])
    dimensions: list[Dimension] = [
        Distance(spacing, air, (-half, height), (pitch - half, height)),
        Distance(Label("({})", 2 * half), air if is_groove else body, (-half, height), (half, height)),
        *_levels(profile, pieces, bare.frame, diameter_tolerance),
        *radii,
        *(_chamfer(profile, each, float(bare.frame.size[1])) for each in corners if each.is_chamfer),
    ]
    if profile.flank_slope is not None:
        angle = float(np.arctan(abs(profile.flank_slope)))
        dimensions.append(Angle(Label("{}", np.degrees(angle), unit="°"), body, (pitch + half, height), angle))
    return replace(bare, dimensions=tuple(dimensions))


def normal_detail(profile: ThreadProfile, contact_angle: float) -> View:
    """One groove, square to the helix of the balls' centres. Only here are its flanks true arcs."""
    half_width = float(profile.feature[0])
    reach = min(1.5 * half_width, profile.surface.pitch / 2) * (1 + _EXACT)
    axial = _pieces(profile, -reach, reach)
    pieces = [profile.in_normal_plane(piece) for piece in axial]
    flanks = [profile.in_normal_plane(piece) for piece in axial if not _is_land(piece) and piece[:, 0].mean() < 0]
    bare, (air, body) = _view("Groove, normal section", profile, pieces), _edges(profile)
    across, height = profile.in_normal_plane(profile.feature[None])[0]
    angle = Label("{}", np.degrees(contact_angle), unit="°")
    dimensions: tuple[Dimension, ...] = (
        Distance(Label("({})", 2 * across), air, (-across, height), (across, height)),
        Angle(angle, body, (0.0, profile.reference_radius), contact_angle),
        *_radii(profile, Edge.LEFT, flanks, from_body=True),
    )
    return replace(bare, dimensions=dimensions)


def _edges(profile: ThreadProfile) -> tuple[Edge, Edge]:
    """That of the air, and that of the material."""
    return (Edge.TOP, Edge.BOTTOM) if profile.outward > 0 else (Edge.BOTTOM, Edge.TOP)


def _is_land(piece: Real) -> bool:
    return bool(np.ptp(piece[:, 1]) <= _EXACT * np.ptp(piece[:, 0]))


def _pieces(profile: ThreadProfile, start: float, end: float) -> list[Real]:
    """As rows of (z, radius). A land is cut to the stretch; any other piece is whole, if it reaches into it."""
    pitch, kept = profile.surface.pitch, []
    one_pitch = [piece[::-1].T for piece in profile.surface.pieces(_POINTS)]
    for piece in (np.add(piece, (period * pitch, 0)) for period in range(-1, 3) for piece in one_pitch):
        if piece[-1, 0] > start + 1e-6 * pitch and piece[0, 0] < end - 1e-6 * pitch:
            ends = np.clip(piece[[0, -1]], [start, -np.inf], [end, np.inf])
            kept.append(np.linspace(ends[0], ends[1], _POINTS) if _is_land(piece) else piece)
    return kept


def _view(title: str, profile: ThreadProfile, pieces: list[Real]) -> View:
    reference = profile.reference_radius
    outline = joined(arcs_through(piece, ARC_ERROR * profile.surface.pitch) for piece in pieces)
    box = Box.around(*pieces)
    back = (box.bottom if profile.outward > 0 else box.top) - profile.outward * 0.3 * box.size[1]
    first, last = outline.points[[0, -1]]
    border = line(last, (last[0], back), (first[0], back), first)
    closed = joined([outline, border])
    face = closed if profile.outward < 0 else _reversed(closed)
    frame = Box.around(box.corners, (box.left, back), (box.left, reference))
    region = Region(profile.part, (face,), (outline,), is_cut=True)
    return View(title, frame, (region,), (), (line((box.left, reference), (box.right, reference)),), (border,))


def _reversed(contour: Contour) -> Contour:
    last = len(contour.points) - 2
    return Contour(contour.points[::-1], {last - index: -sweep for index, sweep in contour.sweeps.items()})


def _levels(profile: ThreadProfile, pieces: list[Real], frame: Box, tolerance: float | None) -> list[Callout]:
    """The three diameters, each led out from its first point on the left. The section has the limits of two."""
    points, is_groove = np.vstack(pieces), profile.flank_slope is None
    heights = profile.outward * points[:, 1]
    tip, root = (points[np.isclose(heights, at, rtol=_EXACT, atol=0)][0] for at in (heights.max(), heights.min()))
    pitch = diameter(profile.reference_radius, note="centres" if is_groove else "pitch")
    return [
        Callout(Label("(Ø{}) land" if is_groove else "(Ø{}) tip", 2 * tip[1]), Edge.LEFT, (tuple(tip),)),
        Callout(replace(pitch, tolerance=plus_minus(tolerance)), Edge.LEFT, ((frame.left, profile.reference_radius),)),
        Callout(Label("(Ø{}) root", 2 * root[1]), Edge.LEFT, (tuple(root),)),
    ]


def _chamfer(profile: ThreadProfile, eased: EasedCorner, height: float) -> Callout:
    """On the side of the second tooth or groove that faces right."""
    radius, half = eased.middle.tolist()
    z, stub = profile.surface.pitch + (-half if profile.flank_slope is None else half), 0.12 * height
    path = (z, radius), (z + stub / 2, radius + profile.outward * stub)
    return Callout(Label("chamfer {}", size_of(eased.corner)), Edge.RIGHT, path, "arrow")


def _radii(profile: ThreadProfile, edge: Edge, pieces: list[Real], from_body: bool = False) -> list[Callout]:
    """Of the pieces that are true arcs, each radius once."""
    pitch = profile.surface.pitch
    stub = 0.15 * float(np.ptp(np.vstack(pieces)[:, 1]))
    callouts: dict[str, Callout] = {}
    for piece in pieces:
        if arc := arc_through(piece, _EXACT * pitch):
            x, y = piece[_POINTS // 3] - arc.centre
            away = stub if (y * profile.outward > 0) != from_body else -stub
            callout = radial_callout(
                Label("R{}", arc.radius), edge, tuple(arc.centre), arc.radius, np.arctan2(y, x), away
            )
            callouts.setdefault(f"{arc.radius:.5g}", callout)
    return list(callouts.values())
