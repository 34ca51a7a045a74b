"""How the dimensions of a roller screw follow each other."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from engine.design.errors import DesignError
from engine.design.inputs import value_of
from engine.design.linking import LEAD, Linking, Values, tidy, to_step
from engine.design.parsing import revised
from engine.design.shop import SECOND_THREAD_INPUTS, THREAD_INPUTS
from engine.families.roller.advice.threads import Threads, nut_correction, roller_lead, suitable_threads
from engine.families.roller.analysis.geometry import roller_geometry
from engine.families.roller.design import MOST_TEETH, Recirculation, RollerScrewDesign
from engine.families.roller.end_parts import END_SIZES
from engine.families.roller.geometry.derive import best_roller_count
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.geometry.timing_gears import chosen_gears, gear_sets
from engine.families.roller.kinds import KINDS
from engine.families.roller.meshing.fitting import WORKING_CLEARANCE
from engine.families.roller.rules import CORNER_SIZES, PARTS
from engine.geometry.sides import SIDES

_USUAL_TEETH = (6, 200)  # a roller's length follows only within these
_LARGEST_CLEARANCE = 0.1  # of the pitch: more, or as much overlap, is a mismatch and is not kept
_LARGEST_ERROR = 0.1  # of the pitch, as in the rules
_DIGITS = 4  # of the pitch, for the dimensions of a tooth


def _keys(*names: str) -> tuple[str, ...]:
    return tuple(f"{part}.{name}" for part in PARTS for name in names)


_TOOTH_KEYS = _keys("tooth_thickness", "profile_radius", "root_diameter", "tip_diameter", *CORNER_SIZES)
_SCALED_KEYS = (*_TOOTH_KEYS, *END_SIZES, "nut.outer_diameter")
_RELIEF_KEYS = ("relief.upper", "relief.lower")
_END_STEP_KEYS = ("roller.nut_side_diameter", "roller.nut_side_pitch", "roller.nut_side_teeth")
_END_STEP_SHOP_KEYS = tuple(f"roller.{name}" for name in SECOND_THREAD_INPUTS)
_RECIRCULATION_KEYS = tuple(f"recirculation.{name}" for name in Recirculation.model_fields)
_LEADING = ("pitch", "roller.nut_side_diameter", *_keys("pitch_diameter", "starts", "hand", "flank_angle"))


def roller_proposals(design: RollerScrewDesign, held: Values) -> Iterator[Values]:
    """For each set of threads: with the stated dimensions of the teeth scaled, and then with them on auto."""
    stated = {key: value for key, value in held.items() if key != LEAD}
    for threads in suitable_threads(design, held):
        pitch = _pitch(design, threads, held)
        if LEAD in held and not math.isclose(pitch * threads.pitches_in_a_turn, held[LEAD], rel_tol=1e-8):
            continue
        layout = _layout(design, threads, pitch) | _flank_angles(design, held) | stated
        if _is_same_size(design, layout) and not _has_errors(design):
            yield layout
        length = _length(design, threads, pitch)
        layout = length | _end_steps(design, length, pitch) | _what_no_longer_fits(design, layout) | layout
        yield _finished(design, _scaled_teeth(design, layout) | layout, held)
        if any(value_of(design, key) for key in _SCALED_KEYS if key not in held):
            yield _finished(design, dict.fromkeys(_SCALED_KEYS) | layout, held)


def _pitch(design: RollerScrewDesign, threads: Threads, held: Values) -> float:
    if "pitch" in held or LEAD not in held:
        return held.get("pitch", design.pitch)
    pitch = held[LEAD] / threads.pitches_in_a_turn
    return design.pitch if math.isclose(pitch, design.pitch, rel_tol=1e-9) else tidy(pitch)


def _layout(design: RollerScrewDesign, threads: Threads, pitch: float) -> dict[str, Any]:
    correction = nut_correction(design) * pitch / design.pitch
    nut = tidy(threads.closing_diameter + (to_step(correction, pitch, 7) if correction else 0))
    layout: dict[str, Any] = {
        "kind": threads.kind,
        "pitch": pitch,
        "screw.pitch_diameter": threads.screw_diameter,
        "roller.pitch_diameter": threads.roller_diameter,
        "nut.pitch_diameter": design.nut.pitch_diameter if math.isclose(nut, design.nut.pitch_diameter) else nut,
    }
    if KINDS[threads.kind].is_stepped:
        layout["roller.nut_side_diameter"] = tidy(threads.nut_side_diameter)
    for part, starts in threads.starts.items():
        layout |= {f"{part}.starts": abs(starts), f"{part}.hand": "left" if starts < 0 else "right"}
    return layout


def _flank_angles(design: RollerScrewDesign, held: Values) -> dict[str, float]:
    """All turn by as much as the one that was typed."""
    keys = _keys("flank_angle")
    turns = [(held[key] or 45.0) - value_of(design, key) for key in keys if key in held]
    turn = max(turns, key=abs, default=0.0)
    return {key: tidy(value_of(design, key) + turn) for key in keys} if turn else {}


def _is_same_size(design: RollerScrewDesign, layout: Values) -> bool:
    """Whether at most the hands change, or the nut is corrected, so that nothing else need follow."""
    keys: tuple[str, ...] = (
        "kind",
        "pitch",
        "screw.pitch_diameter",
        "roller.pitch_diameter",
        *_keys("starts", "flank_angle"),
    )
    keys += ("roller.nut_side_diameter",) if design.roller.nut_side_diameter else ()
    return all(layout[key] == value_of(design, key) for key in keys if key in layout)


def _has_errors(design: RollerScrewDesign) -> bool:
    """Other than a slight interference, which may be a preload."""
    errors = [finding for finding in roller_geometry(design).findings if finding.severity == "error"]
    return any(finding.code != "interference" for finding in errors)


def _length(design: RollerScrewDesign, threads: Threads, pitch: float) -> dict[str, int]:
    """The rollers stay as long, in screw diameters, as they were."""
    teeth = design.roller.teeth
    if teeth is None:
        return {}
    wanted = teeth * (threads.screw_diameter / design.screw.pitch_diameter) * (design.pitch / pitch)
    thickening = (threads.roller_diameter / pitch) / (design.roller.pitch_diameter / design.pitch)
    # A thicker roller must be longer, or it tips over.
    steady = 2 * threads.roller_diameter / (pitch * math.tan(math.radians(design.roller.flank_angle)))
    wanted = min(max(wanted, min(teeth, _USUAL_TEETH[0])), max(teeth, _USUAL_TEETH[1]))
    return {"roller.teeth": min(round(max(wanted, min(steady, teeth * thickening))), MOST_TEETH)}


def _end_steps(design: RollerScrewDesign, length: Values, pitch: float) -> dict[str, float]:
    """What is stated of their pitch and teeth keeps its proportion to the middle step's."""
    roller, following = design.roller, {}
    if roller.nut_side_pitch:
        following["roller.nut_side_pitch"] = tidy(roller.nut_side_pitch * pitch / design.pitch)
    if roller.nut_side_teeth and roller.teeth:
        teeth = math.ceil(roller.nut_side_teeth * length["roller.teeth"] / roller.teeth)
        following["roller.nut_side_teeth"] = min(teeth, MOST_TEETH)
    return following


def _what_no_longer_fits(design: RollerScrewDesign, layout: Values) -> dict[str, None]:
    """A relief, slot, cam or pocket is for one mechanism. Errors of manufacture stay, while small for the pitch."""
    for_one = () if _is_same_size(design, layout) else (*_RELIEF_KEYS, *_RECIRCULATION_KEYS)
    other_kinds = design.model_copy(update={"kind": layout["kind"]}).other_kinds_keys
    unused = (key for key in (*_END_STEP_KEYS, "gears.roller_teeth", "errors.slip") if key.startswith(other_kinds))
    stale = [key for key in (*for_one, *unused) if value_of(design, key)]
    for key in ("errors.roller_diameters", "errors.pitch_scatter"):
        if np.abs(value_of(design, key)).max(initial=0) >= _LARGEST_ERROR * layout["pitch"]:
            stale.append(key)
    return dict.fromkeys(stale)


def _scaled_teeth(design: RollerScrewDesign, layout: Values) -> dict[str, float]:
    """A tooth's size goes with the pitch, and an arc with the diameter that it is made for."""
    pitch = layout["pitch"]
    scale, scaled = pitch / design.pitch, {}
    growth = {part: layout[f"{part}.pitch_diameter"] / value_of(design, f"{part}.pitch_diameter") for part in PARTS}
    for part in PARTS:
        thread = getattr(design, part)
        for name in ("tooth_thickness", *CORNER_SIZES):
            if (size := getattr(thread, name)) and scale != 1:
                scaled[f"{part}.{name}"] = to_step(size * scale, pitch, _DIGITS)
        arc_growth = growth["roller" if thread.profile == "concave" else part]
        if thread.profile_radius and arc_growth != 1:
            radius = thread.profile_radius * arc_growth
            scaled[f"{part}.profile_radius"] = to_step(radius, radius, 5)
        for name in ("root_diameter", "tip_diameter"):
            if (diameter := getattr(thread, name)) and (scale != 1 or growth[part] != 1):
                moved = layout[f"{part}.pitch_diameter"] + (diameter - thread.pitch_diameter) * scale
                scaled[f"{part}.{name}"] = to_step(moved, pitch, _DIGITS)
    for key in END_SIZES:
        if (size := value_of(design, key)) and growth["roller"] != 1:
            scaled[key] = to_step(size * growth["roller"], size * growth["roller"], 3)
    if design.nut.outer_diameter and growth["nut"] != 1:
        wall = (design.nut.outer_diameter - design.nut.pitch_diameter) * growth["nut"]
        scaled["nut.outer_diameter"] = to_step(layout["nut.pitch_diameter"] + wall, wall, 3 if wall >= 10 else 2)
    return scaled


def _finished(design: RollerScrewDesign, changes: dict[str, Any], held: Values) -> Values:
    """With what can only be found from the new mechanism: the count, the gears and the fit of the teeth."""
    try:
        draft = revised(design, changes)
        mechanism = roller_geometry(draft).mechanism  # kept, for the check and the analysis
        count = held.get("roller.count") or _roller_count(design, mechanism)
        following: dict[str, Any] = {"roller.count": count if design.roller.count else None}
        if len(draft.errors.roller_diameters) > count:
            following["errors.roller_diameters"] = draft.errors.roller_diameters[:count]
        if (teeth := draft.gears.roller_teeth) and not chosen_gears(gear_sets(mechanism), teeth):
            following["gears.roller_teeth"] = None
        following = {key: value for key, value in following.items() if key not in held}
        return changes | following | _thicknesses(design, changes | following, held)
    except DesignError:  # which the caller meets again, and reports
        return changes


def _roller_count(design: RollerScrewDesign, mechanism: Mechanism) -> int:
    """The rollers are as many, for the most that fit, as they were, as nearly as their phasing allows."""
    most = int(best_roller_count(mechanism))
    if design.roller.count is None:
        return most
    count, earlier_most = design.roller.count, int(best_roller_count(roller_geometry(design).mechanism))
    # A stated count may stand closer than the one on auto would.
    stays = most == earlier_most and mechanism.phases_with(count)
    if stays and math.sin(math.pi / max(count, 2)) * mechanism.orbit_radius > mechanism.roller.tip_radius:
        return count
    wanted = most * count / earlier_most
    fitting = [other for other in range(3, most + 1) if mechanism.phases_with(other)]
    return min(fitting, key=lambda other: abs(other - wanted), default=most)


def _thicknesses(design: RollerScrewDesign, changes: Values, held: Values) -> dict[str, float]:
    """Stated teeth keep each side's clearance as a share of the pitch, which scaling alone does not do."""
    free = [part for part in PARTS if f"{part}.tooth_thickness" not in held]
    free = [part for part in free if changes.get(key := f"{part}.tooth_thickness", value_of(design, key))]
    if not free:
        return {}
    draft = revised(design, changes)
    before, after = roller_geometry(design).meshing, roller_geometry(draft).meshing
    spare = {}
    for side in SIDES:
        old, new = before.side(side).axial_clearance, after.side(side).axial_clearance
        if new is not None:
            is_meant = old is not None and abs(old) < _LARGEST_CLEARANCE * design.pitch
            share = old / design.pitch if old is not None and is_meant else WORKING_CLEARANCE
            spare[side] = new - share * draft.pitch
    growth: dict[str, float] = {side: 2 * spare[side] for side in spare if side in free}
    fixed_sides = [side for side in spare if side not in free and value_of(draft, f"{side}.tooth_thickness")]
    if "roller" in free and fixed_sides:
        roller = 2 * min(spare[side] for side in fixed_sides)
        growth = {side: amount - roller for side, amount in growth.items()} | {"roller": roller}
    # Rounded towards more clearance, so that a fit without play does not become an overlap.
    return {
        f"{part}.tooth_thickness": to_step(
            value_of(draft, f"{part}.tooth_thickness") + amount, draft.pitch, _DIGITS + 1, math.floor
        )
        for part, amount in growth.items()
        if abs(amount) > 1e-9 * draft.pitch
    }


LINKING = Linking[RollerScrewDesign](
    diameter="screw.pitch_diameter",
    other_diameters=("roller.pitch_diameter", "roller.nut_side_diameter", "nut.pitch_diameter"),
    leading=_LEADING,
    following=(
        *_LEADING,
        *_TOOTH_KEYS,
        *_RELIEF_KEYS,
        *_END_STEP_KEYS[1:],
        *_RECIRCULATION_KEYS,
        "errors.slip",
        *_keys(*THREAD_INPUTS),
        *_END_STEP_SHOP_KEYS,
        *END_SIZES,
        *("roller.count", "roller.teeth", "nut.outer_diameter", "gears.roller_teeth"),
        *("errors.roller_diameters", "errors.pitch_scatter", *(f"model.{side}_side_compliance" for side in SIDES)),
    ),
    implied=("roller.starts", "roller.hand", "nut.starts", "nut.hand"),
    lead=roller_lead,
    proposals=roller_proposals,
    fatal_warnings=("few-rollers", "no-travel"),
)
