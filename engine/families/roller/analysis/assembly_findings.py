"""Findings on whether the parts go together and run."""

from collections.abc import Iterator

import numpy as np

from engine.analysis.finding import Finding
from engine.families.roller.analysis.assembly import Assembly
from engine.families.roller.analysis.gearless_findings import gearless_findings
from engine.families.roller.geometry.assembly import wrapped
from engine.families.roller.geometry.derive import best_roller_count
from engine.families.roller.geometry.mechanism import Mechanism
from engine.geometry.kinematics import Kinematics
from engine.rounding import rounded

# Diameters such as 20 / 3 cannot be typed exactly. A drift below this share of the pitch in a turn is
# taken as such rounding: the whole-number ratio of the timing gears governs then.
_ROUNDING_DRIFT = 1e-3
_WHOLE = 1e-3  # how near a ratio of diameters must come to a number of starts
_DELIBERATE_MISMATCH = 0.05  # of the pitch, in radius: corrections for interference stay below it


def assembly_findings(
    mechanism: Mechanism, kinematics: Kinematics[float], assembly: Assembly, gear_teeth: int | None
) -> Iterator[Finding]:
    yield from _closure(mechanism)
    if mechanism.traits.has_gears:
        yield from _migration(mechanism, kinematics)
    yield from _roller_count(mechanism)
    yield from _lead(mechanism, kinematics)
    yield from _gears(mechanism, assembly, gear_teeth) if mechanism.traits.has_gears else gearless_findings(mechanism)


def _closure(mechanism: Mechanism) -> Iterator[Finding]:
    excess = mechanism.nut.pitch_radius - mechanism.rolling_radius
    rollers = "both steps' of a roller" if mechanism.end_steps else "two rollers'"
    if abs(excess) > 1e-9 * mechanism.rolling_radius:
        yield Finding(
            "warning" if abs(excess) > _DELIBERATE_MISMATCH * mechanism.pitch else "note",
            "diameter-closure",
            "nut.pitch_diameter",
            rounded(
                f"The diameters do not close: the nut's pitch diameter is {2 * abs(excess)} mm "
                f"{'more' if excess > 0 else 'less'} than the screw's plus {rollers}, "
                f"{2 * mechanism.rolling_radius} mm.",
                6,
            ),
        )


def _migration(mechanism: Mechanism, kinematics: Kinematics[float]) -> Iterator[Finding]:
    part = mechanism.geared
    drift = abs(kinematics.roller_travel_on_nut if part == "nut" else kinematics.roller_travel_on_screw)
    if drift > _ROUNDING_DRIFT * mechanism.pitch:
        yield Finding(
            "error",
            "roller-migration",
            f"{part}.starts",
            rounded(
                f"The rollers creep {drift} mm along the {part} in each turn and will run out of it. "
                + _against_migration(mechanism),
                6,
            ),
        )
    elif drift > 1e-6 * mechanism.pitch:
        yield Finding(
            "note",
            "rounded-ratio",
            "roller.pitch_diameter",
            rounded(
                f"On their pitch circles the rollers would creep {drift} mm along the {part} in each turn. "
                "Timing gears in the ratio of the starts prevent it.",
                2,
            ),
        )


def _against_migration(mechanism: Mechanism) -> str:
    """The thread that the geared part needs. Starts come in whole numbers, so it may take other rollers too."""
    part, roller_starts = mechanism.geared, abs(int(mechanism.roller.starts))
    exact = float(mechanism.roller.starts * mechanism.rolling_ratio)
    if not exact:
        return f"With these rollers the {part} needs rings."
    # With z starts, the screw's diameter over the roller's must be z / z_r, less 2 if the gears are in the nut.
    rollers_across = 2 if part == "nut" else 0
    starts = max(round(abs(exact)), rollers_across * roller_starts + 1)
    thread = f"{starts} {'right' if exact > 0 else 'left'}-hand {'start' if starts == 1 else 'starts'}"
    if abs(abs(exact) - starts) < _WHOLE:
        return f"With these rollers and diameters the {part} needs {thread}."
    diameter = 2 * mechanism.screw.pitch_radius / (starts / roller_starts - rollers_across)
    return (
        f"No whole number of starts suits these diameters. Rollers of {diameter} mm would suit {thread} on the {part}."
    )


def _roller_count(mechanism: Mechanism) -> Iterator[Finding]:
    count = int(mechanism.roller_count)
    difference = abs(int(mechanism.screw.starts - mechanism.nut.starts))
    overlap = 2 * mechanism.roller.crest_radius - mechanism.roller_spacing
    if not mechanism.phases_with(count):
        pitch = float(mechanism.pitch)
        worst = np.abs(wrapped(difference * pitch * np.arange(count) / count, pitch)).max()
        yield Finding(
            "error",
            "roller-phasing",
            "roller.count",
            rounded(
                f"{count} equally spaced rollers miss the nut's grooves by up to {worst} mm. The count must "
                f"divide {difference}, the difference of the signed starts of screw and nut; "
                f"{best_roller_count(mechanism):.0f} would fit."
            ),
        )
    if count > 1 and overlap >= 0:
        yield Finding(
            "error",
            "roller-collision",
            "roller.count",
            rounded(
                f"The tips of neighbouring rollers overlap by {overlap} mm. "
                f"Use {best_roller_count(mechanism):.0f} rollers, or thinner ones."
            ),
        )
    if count < 3:
        message = "Fewer than three rollers cannot centre the screw in the nut."
        yield Finding("warning", "few-rollers", "roller.count", message)


def _lead(mechanism: Mechanism, kinematics: Kinematics[float]) -> Iterator[Finding]:
    if abs(kinematics.travel) < 1e-9 * mechanism.pitch:
        message = "The nut does not travel: the leads cancel. Change the starts or a hand."
        yield Finding("warning", "no-travel", f"{mechanism.driver}.starts", message)
    elif mechanism.screw.starts != mechanism.nut.starts:
        yield Finding(
            "note",
            "nominal-lead",
            f"{mechanism.driver}.starts",
            rounded(
                f"The lead of {abs(kinematics.travel)} mm is nominal: screw and nut differ in starts or hand, "
                "so the travel changes when the rollers slip."
                + (" The Motion tab shows by how much." if mechanism.end_steps else ""),
                6,
            ),
        )


def _gears(mechanism: Mechanism, assembly: Assembly, roller_teeth: int | None) -> Iterator[Finding]:
    sets = assembly.gear_sets
    if not sets:
        yield Finding(
            "note",
            "no-timing-gears",
            "roller.pitch_diameter",
            f"No unshifted gears roll on the pitch circles, in the ratio {abs(mechanism.rolling_ratio):.6g}, and fit "
            "the roller, so none are drawn. Diameters in a simpler ratio would allow them.",
        )
    elif not assembly.gears:
        fitting = ", ".join(str(gears.roller_teeth) for gears in sets[:8])
        message = f"No gear on the {mechanism.geared} meshes with {roller_teeth} roller teeth. These would: {fitting}."
        yield Finding("error", "no-timing-gears", "gears.roller_teeth", message)
