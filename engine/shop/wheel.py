"""The profile of the form wheel that generates a groove. See docs/shop.md, "The form wheel"."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from engine.analysis.result import Analysis
from engine.arrays import Real, map_fields
from engine.design.errors import DesignError, Problem
from engine.geometry.thread_profile import ThreadProfile
from engine.rounding import rounded
from engine.shop.groove_side import POINTS, GrooveSide, Piece, groove_side
from engine.shop.shop import Shop, input_key, name_of, stated
from engine.shop.wheel_setting import Ridge, WheelSetting

USUAL_DIAMETER = 350.0
USUAL_SHARE_OF_BORE = 0.6
_FLANK_STRIDE, _OTHER_STRIDE = 4, 16  # of a piece's points, every so many become one of the wheel's
_NO_GOUGE = 2e-6  # of the pitch
_NO_STOCK = 2e-5  # likewise
_ROOT_ZONE = 0.1  # of the depth: the mating tips stay clear of it, so stock there does no harm
_THINNEST_QUILL = 0.25  # of the wheel's diameter


@dataclass(frozen=True)
class FormWheel:
    """Errors are along the flank's normal, and positive where stock is left."""

    diameter: float
    tilt: float  # degrees
    centre_distance: float
    width: float
    undercut: float  # how deep the untrimmed profile would cut into the part
    stock_left: float  # on the flank by the trimmed one, outside the root's corner
    copy_error: tuple[float, float]  # least and greatest, of a wheel dressed to the groove's normal section
    largest_quill: float | None  # for a nut
    cautions: tuple[str, ...]
    profile: Real = field(repr=False)  # [point, (along the wheel's axis, radius)]
    copied_profile: Real = field(repr=False)
    flank_radii: Real = field(repr=False)
    flank_errors: Real = field(repr=False)  # [flank radius]
    copy_errors: Real = field(repr=False)


def wheel_for(
    shop: Shop[Any],
    analysis: Analysis,
    profile: ThreadProfile,
    diameter: float | None = None,
    tilt: float | None = None,
) -> FormWheel:
    """What is not given is taken from the part's inputs. Raises DesignError."""
    if diameter is None:
        diameter = stated(analysis.design, profile.part, "wheel_diameter")
    if tilt is None:
        tilt = stated(analysis.design, profile.part, "wheel_tilt")
    return form_wheel(profile, diameter, tilt, shop.nut_length(analysis))


def wheels_of(shop: Shop[Any], analysis: Analysis) -> dict[str, FormWheel | str]:
    """For each part its wheel, or why it has none."""
    wheels: dict[str, FormWheel | str] = {}
    for profile in shop.profiles(analysis):
        try:
            wheels[profile.part] = wheel_for(shop, analysis, profile)
        except DesignError as error:
            wheels[profile.part] = error.problems[0].cause
    return wheels


def form_wheel(profile: ThreadProfile, diameter: float | None, tilt: float | None, nut_length: float) -> FormWheel:
    """None is the usual diameter, or the lead angle. Raises DesignError for a wheel that cannot be set at all."""
    side = groove_side(profile)
    lead_angle = float(np.arctan(side.twist / profile.reference_radius))
    setting = WheelSetting(side, diameter or _usual_diameter(side), lead_angle if tilt is None else np.radians(tilt))
    _check(setting, profile.part)
    half, undercut = _trimmed_profile(setting)
    copy = _copied_profile(setting, profile)
    flank = _thinned(side.flank, POINTS // 64)
    errors = setting.stock_left(_with_flat_sides(half), flank.radius, flank.half_width)
    copy_errors = setting.stock_left(_with_flank_extended(copy), flank.radius, flank.half_width)
    above_root = np.abs(flank.radius - side.floor_radius) >= _ROOT_ZONE * side.depth
    stock = float(errors[above_root].max(initial=0))
    wheel = FormWheel(
        diameter=setting.diameter,
        tilt=float(np.degrees(setting.tilt)),
        centre_distance=setting.centre_distance,
        width=2 * float(half[-1, 0]),
        undercut=undercut,
        stock_left=stock if stock > _NO_STOCK * side.pitch else 0.0,
        copy_error=(float(copy_errors.min()), float(copy_errors.max())),
        largest_quill=_largest_quill(setting, nut_length) if side.outward < 0 else None,
        cautions=(),
        profile=_both_sides(half),
        copied_profile=_both_sides(copy),
        flank_radii=flank.radius,
        flank_errors=errors,
        copy_errors=copy_errors,
    )
    return replace(wheel, cautions=_cautions(wheel, name_of(profile.part), nut_length))


def _usual_diameter(side: GrooveSide) -> float:
    if side.outward > 0:
        return max(USUAL_DIAMETER, float(f"{20 * side.depth:.2g}"))
    return float(f"{USUAL_SHARE_OF_BORE * 2 * side.crest_radius:.2g}")


def _check(setting: WheelSetting, part: str) -> None:
    side, diameter, key = setting.side, setting.diameter, input_key(part, "wheel_diameter")
    if diameter <= 3 * side.depth:
        cause = f"a wheel of {diameter} mm is too small: it must exceed {3 * side.depth} mm, three depths of the groove"
        raise DesignError(Problem(key, rounded(cause)))
    if side.outward < 0 and diameter >= 2 * side.crest_radius:
        cause = f"a wheel of {diameter} mm cannot enter the nut, whose bore is {2 * side.crest_radius} mm"
        raise DesignError(Problem(key, rounded(cause)))


def _thinned(piece: Piece, stride: int) -> Piece:
    return map_fields(lambda values: values[::stride], piece)


def _trimmed_profile(setting: WheelSetting) -> tuple[Real, float]:
    """Half of the largest wheel that cuts nothing of the part, and how deep the points would cut that it leaves out."""
    side, touching, undercut = setting.side, [], 0.0
    for piece in side.pieces:
        sampled = _thinned(piece, _FLANK_STRIDE if piece is side.flank else _OTHER_STRIDE)
        along, radius = setting.seen_from_wheel(sampled.radius, sampled.half_width, setting.contact_turns(sampled))
        found = np.isfinite(along)
        gouge = np.full_like(along, np.nan)
        gouge[found] = setting.gouge(along[found], radius[found])
        undercut = max(undercut, float(gouge[found].max(initial=0)))
        touching.append(np.column_stack([np.abs(along), radius, gouge <= _NO_GOUGE * side.pitch]))
    along, radius, is_kept = np.vstack(touching).T
    kept = np.flatnonzero(is_kept)
    kept = kept[np.argsort(along[kept], kind="stable")]
    edge = _edge(setting, along[-1] if is_kept[-1] else None)
    filling = _gaps(along[kept], kept, edge, reaches_edge=bool(is_kept[-1]))
    points = np.column_stack([np.append(along[kept], filling), np.append(radius[kept], setting.largest_radii(filling))])
    points = points[np.argsort(points[:, 0], kind="stable")]
    if setting.side.twist or setting.tilt:
        points[:, 1] = np.minimum(points[:, 1], setting.radii_clear_of_edges(points[:, 0]))
    is_distinct = np.append(True, np.hypot(*np.diff(points, axis=0).T) > 1e-7 * side.pitch)
    return points[is_distinct], undercut if undercut > _NO_GOUGE * side.pitch else 0.0


def _edge(setting: WheelSetting, touching: float | None) -> float:
    """Half the wheel's width: where it touches the crest's edge, or else as wide as the groove is in its direction."""
    return touching or float(setting.side.pieces[-1].half_width[-1] * np.cos(setting.tilt))


def _gaps(along: Real, numbers: Real, edge: float, reaches_edge: bool) -> Real:
    """Places along the wheel, in the stretches where no point of the groove touches it."""
    bounds = np.concatenate([[0], along, [edge]])
    is_gap = np.append(np.abs(np.diff(np.append(-1, numbers))) != 1, not reaches_edge)
    # Two pieces that meet in a corner have neighbouring numbers, and may still leave a gap.
    is_gap |= np.diff(bounds) > edge / 16
    places = [np.zeros(0)]
    for start, end in zip(bounds[:-1][is_gap], bounds[1:][is_gap], strict=True):
        if end - start > 1e-5 * edge:
            places.append(np.linspace(start, end, 24 + int(100 * (end - start) / edge)))
    return np.setdiff1d(np.concatenate(places), along)


def _copied_profile(setting: WheelSetting, profile: ThreadProfile) -> Real:
    pieces = [_thinned(piece, _FLANK_STRIDE) for piece in setting.side.pieces]
    axial = np.vstack([np.column_stack([piece.half_width, piece.radius]) for piece in pieces])
    across, height = profile.in_normal_plane(axial).T
    return np.column_stack([across, np.abs(setting.centre_distance - height)])


def _with_flat_sides(half: Real) -> Ridge:
    return Ridge(np.append(half[:, 0], half[-1, 0]), np.append(half[:, 1], 0))


def _with_flank_extended(half: Real) -> Ridge:
    last_step = half[-1] - half[-2]
    beyond = half[-1] + last_step * np.ptp(half[:, 1]) / np.hypot(*last_step)
    return _with_flat_sides(np.vstack([half, beyond]))


def _both_sides(half: Real) -> Real:
    return np.vstack([half[half[:, 0] > 0][::-1] * [-1, 1], half])


def _largest_quill(setting: WheelSetting, nut_length: float) -> float:
    """That clears the crests when the wheel is at the far end of the thread."""
    bore, offset = setting.side.crest_radius, setting.centre_distance
    if np.hypot(offset, nut_length * np.tan(setting.tilt)) >= bore:
        return 0.0
    turns = np.linspace(-np.pi, np.pi, 1441)
    _, to_mouth = setting.seen_from_wheel(np.asarray(bore), nut_length - setting.side.twist * turns, turns)
    return 2 * min(float(to_mouth.min()), bore - offset)


def _cautions(wheel: FormWheel, part: str, nut_length: float) -> tuple[str, ...]:
    cautions = []
    if wheel.stock_left:
        cautions.append(
            f"Undercut in the {part}: no wheel of this diameter and tilt makes the whole flank. Trimmed so as to cut "
            f"nowhere too deep, it leaves {round(1e3 * wheel.stock_left, 2)} µm. "
            "Try a smaller wheel, or a tilt nearer the lead angle."
        )
    if wheel.largest_quill is not None and wheel.largest_quill < _THINNEST_QUILL * wheel.diameter:
        room = f"only a quill of {wheel.largest_quill} mm" if wheel.largest_quill else "no quill"
        cautions.append(
            f"At this tilt {room} reaches through the {nut_length} mm of the {part}'s thread. Try less tilt."
        )
    return tuple(rounded(caution, 3) for caution in cautions)
