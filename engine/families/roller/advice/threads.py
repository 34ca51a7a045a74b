"""The starts and pitch diameters that roll without migrating: docs/theory.md, "Kinematics"."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from engine.design.errors import DesignError, Problem
from engine.design.linking import Values, nearest_first, tidy
from engine.design.model import MOST_STARTS
from engine.families.roller.advice.layouts import USUAL_RATIOS, USUAL_STARTS, USUAL_STEP_RATIO
from engine.families.roller.design import RollerScrewDesign
from engine.families.roller.kinds import KINDS
from engine.families.roller.rules import PARTS

_RING_RATIOS = (2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32)  # of screw to roller; each has timing gears
_SEARCHED_STARTS = 40
_SAME_RATIO = 1e-4  # for diameters such as 20 / 3, typed to a few digits
_CORRECTION = 0.1  # of the pitch: a nut this much off the closing diameter is so on purpose


@dataclass(frozen=True)
class Threads:
    """Starts are signed: a left hand is negative."""

    kind: str
    screw_starts: int
    roller_starts: int
    nut_starts: int
    screw_diameter: float
    roller_diameter: float
    step_ratio: float = 1.0  # of the diameter that meets the nut to that which meets the screw

    @property
    def starts(self) -> dict[str, int]:
        return {"screw": self.screw_starts, "roller": self.roller_starts, "nut": self.nut_starts}

    @property
    def nut_side_diameter(self) -> float:
        return self.step_ratio * self.roller_diameter

    @property
    def closing_diameter(self) -> float:
        return self.screw_diameter + (self.roller_diameter + self.nut_side_diameter)

    @property
    def pitches_in_a_turn(self) -> float:
        """The lead over the pitch. Each thread counts by how far it turns against the carrier."""
        screw_share = self.closing_diameter / (self.step_ratio * self.screw_diameter + self.closing_diameter)
        return abs(self.screw_starts * screw_share + self.nut_starts * (1 - screw_share))


def threads_of(design: RollerScrewDesign) -> Threads:
    screw, roller, nut = (_signed_starts(design, part) for part in PARTS)
    threads = Threads(design.kind, screw, roller, nut, design.screw.pitch_diameter, design.roller.pitch_diameter)
    if not KINDS[design.kind].is_stepped:
        return threads
    closing = design.nut.pitch_diameter - threads.screw_diameter - threads.roller_diameter
    return replace(threads, step_ratio=(design.roller.nut_side_diameter or closing) / threads.roller_diameter)


def roller_lead(design: RollerScrewDesign) -> float:
    return tidy(design.pitch * threads_of(design).pitches_in_a_turn)


def nut_correction(design: RollerScrewDesign) -> float:
    """How much larger than the closing diameter the nut is, unless that is rounding or a plain mismatch."""
    excess = design.nut.pitch_diameter - threads_of(design).closing_diameter
    return excess if 1e-9 * design.nut.pitch_diameter < abs(excess) <= _CORRECTION * design.pitch else 0.0


def suitable_threads(design: RollerScrewDesign, held: Values) -> Iterator[Threads]:
    """Those that agree with the held values, the least change first. Raises DesignError if the starts are too few."""
    now = threads_of(design)
    kind = held.get("kind", design.kind)
    found = False
    for starts in _starts_options(design, kind, held):
        for ratio in _diameter_ratios(now, starts, held):
            threads = _with_diameters(starts, ratio, design, held)
            if threads and threads.pitches_in_a_turn and _agrees(threads, held):
                found = True
                yield threads
    least = 2 * abs(held.get("roller.starts", 1)) + 1
    if not found and kind == "standard" and held.get("screw.starts", least) < least:
        cause = f"The rollers of a standard screw stay in its nut only with {least} starts or more."
        raise DesignError(Problem("screw.starts", cause))


def _signed_starts(design: RollerScrewDesign, part: str) -> int:
    thread = getattr(design, part)
    return thread.starts if thread.hand == "right" else -thread.starts


def _starts_options(design: RollerScrewDesign, kind: str, held: Values) -> Iterator[Threads]:
    """With the diameters still as they are. Screw and nut keep their difference in starts, if they can."""
    now = threads_of(design)
    sign = 1 if design.screw.hand == "right" else -1
    same_kind = kind == design.kind
    count = held.get("screw.starts", design.screw.starts if same_kind else USUAL_STARTS[kind])
    counts = (
        [count] if "screw.starts" in held else nearest_first(count, 1, max(_SEARCHED_STARTS, held.get("nut.starts", 0)))
    )
    roller = held.get("roller.starts", (design.roller.starts if same_kind else 1) or 1)
    step_ratio = now.step_ratio if same_kind else USUAL_STEP_RATIO if KINDS[kind].is_stepped else 1.0
    keeps_nut = same_kind and design.nut.starts > 0
    for screw in counts:
        if ringed := KINDS[kind].ringed:
            patterns = [(0, 0 if "nut" in ringed else sign * screw)]
        else:
            nuts = [(screw + design.nut.starts - design.screw.starts, now.nut_starts)] if keeps_nut else []
            nuts.append((screw, sign))
            if "screw.starts" in held and "nut.starts" in held:
                nuts.append((held["nut.starts"], now.nut_starts or sign))
            signed_nuts = [int(math.copysign(nut, hand)) for nut, hand in nuts if 0 < nut <= MOST_STARTS]
            # The roller has the hand of a geared nut, and the opposite of a geared screw's.
            patterns = [
                (int(math.copysign(roller, nut if kind == "standard" else -sign)), nut)
                for nut in dict.fromkeys(signed_nuts)
            ]
        for roller_starts, nut_starts in patterns:
            for mirror in (1, -1):
                yield replace(
                    now,
                    kind=kind,
                    screw_starts=mirror * sign * screw,
                    roller_starts=mirror * roller_starts,
                    nut_starts=mirror * nut_starts,
                    step_ratio=step_ratio,
                )
                if not any(f"{part}.hand" in held for part in PARTS):
                    break


def _diameter_ratios(now: Threads, starts: Threads, held: Values) -> list[float]:
    """Of screw to roller. Ring grooves allow any; in the other kinds the geared part's starts set it."""
    if not KINDS[starts.kind].ringed:
        if not starts.roller_starts:
            return []
        if starts.kind == "standard":
            return [starts.nut_starts / starts.roller_starts - 2]
        return [-starts.screw_starts / starts.roller_starts]
    screw, roller, nut = (held.get(f"{part}.pitch_diameter") for part in PARTS)
    nut_side, across = _held_nut_side(starts, held), 1 + starts.step_ratio
    if roller and (screw or nut):
        return [(screw or nut - roller - (nut_side or starts.step_ratio * roller)) / roller]
    own = now.screw_diameter / now.roller_diameter if now.kind == starts.kind else USUAL_RATIOS[starts.kind]
    ratios = [own, *sorted(ratio for ratio in _RING_RATIOS if ratio > own * (1 + _SAME_RATIO))[:5]]
    if screw and nut and nut > screw + (nut_side or 0):
        return [own, screw / (nut - screw - nut_side) if nut_side else across * screw / (nut - screw)]
    if screw and nut_side:  # if the middle step cannot stay, it keeps its proportion to the end steps
        return [own, screw * starts.step_ratio / nut_side]
    # Thinner rollers only help where more must fit, and that is better done by changing the starts.
    return ratios if "screw.starts" in held else ratios[:1]


def _held_nut_side(threads: Threads, held: Values) -> float | None:
    return held.get("roller.nut_side_diameter") if KINDS[threads.kind].is_stepped else None


def _with_diameters(starts: Threads, ratio: float, design: RollerScrewDesign, held: Values) -> Threads | None:
    if ratio <= 0:
        return None
    screw, roller, nut = (held.get(f"{part}.pitch_diameter") for part in PARTS)
    if screw is None:
        screw = tidy(roller * ratio if roller else held["nut.pitch_diameter"] * ratio / (ratio + 1 + starts.step_ratio))
    if roller is None:
        roller = starts.roller_diameter
        if not math.isclose(screw / roller, ratio, rel_tol=_SAME_RATIO) or screw != starts.screw_diameter:
            roller = tidy(screw / ratio)
    threads = replace(starts, screw_diameter=screw, roller_diameter=roller)
    if KINDS[threads.kind].is_stepped:
        nut_side = _held_nut_side(threads, held) or tidy(nut - screw - roller if nut else threads.nut_side_diameter)
        if nut_side <= 0:
            return None
        threads = replace(threads, step_ratio=nut_side / roller)
    closes = nut is None or abs(nut - threads.closing_diameter) <= _CORRECTION * design.pitch
    return threads if closes and math.isclose(screw / roller, ratio, rel_tol=_SAME_RATIO) else None


def _agrees(threads: Threads, held: Values) -> bool:
    for part, starts in threads.starts.items():
        hand = "right" if starts > 0 else "left"
        if held.get(f"{part}.starts", abs(starts)) != abs(starts):
            return False
        if starts and held.get(f"{part}.hand", hand) != hand:
            return False
    return True
