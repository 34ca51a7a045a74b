"""Findings on the results of a roller screw that rest on a calibration."""

import math
from collections.abc import Iterator

from engine.analysis.finding import Finding
from engine.families.roller.design import GEARED_DN_LIMIT
from engine.families.roller.geometry.kinematics import kinematics_of
from engine.families.roller.loading.model import RollerLoading
from engine.families.roller.sizing.friction import STEEPEST_FITTED_LEAD
from engine.rounding import rounded
from engine.sizing.ratings import Ratings
from engine.sizing.steps import step_columns

_WIDELY = 2.0  # as a factor between the two ratings
_FILLED = 0.8  # of the room on the flank


def rating_findings(loading: RollerLoading, ratings: Ratings) -> Iterator[Finding]:
    """`ratings` are as computed. Nothing is said of those that a catalogue's replace."""
    design = loading.design
    if design.is_bought:  # its geometry is only assumed, and a finding of its own says so
        return
    yield from _beyond_any_speed_limit(loading)
    if ratings.extrapolated and not (design.rating.static and design.rating.dynamic):
        message = (
            "The ratings are extrapolated: this design differs from the catalogue screws that they are calibrated on "
            f"in its {', '.join(ratings.extrapolated)}. Compare them with the solved ratings."
        )
        yield Finding("note", "rating-extrapolated", "rating.static", message)
    yield from _differing_ratings(loading, ratings)
    lead_angle = math.degrees(abs(loading.mechanism.screw.lead_angle))
    if design.rating.efficiency:
        return
    if not loading.mechanism.traits.has_gears:
        message = "The efficiency is extrapolated: its coefficients of friction are calibrated on the standard kind."
        yield Finding("note", "efficiency-extrapolated", "rating.efficiency", message)
    elif lead_angle > STEEPEST_FITTED_LEAD:
        message = (
            f"The efficiency is extrapolated: it is calibrated up to a lead angle of {STEEPEST_FITTED_LEAD}°, and "
            f"this screw has {lead_angle}°. On steeper screws a maker's efficiency is lower than this model's."
        )
        yield Finding("note", "efficiency-extrapolated", "rating.efficiency", rounded(message, 3))


def _beyond_any_speed_limit(loading: RollerLoading) -> Iterator[Finding]:
    """A kind whose own limit is not known must not pass where the geared kinds fail."""
    design = loading.design
    if design.usual_dn_limit or design.mounting.dn_limit:
        return
    steps = step_columns(design, float(kinematics_of(loading.mechanism).travel))
    factor = design.screw.pitch_diameter * float(steps.top_speed.max(initial=abs(design.motion.stated_speed)))
    if factor > GEARED_DN_LIMIT:
        message = (
            f"The speed factor of {factor:,.0f} mm rpm passes even the {GEARED_DN_LIMIT:,.0f} of rollers with "
            "timing gears. No limit is known for this kind; enter a maker's if it allows that much."
        )
        yield Finding("error", "too-fast", "mounting.dn_limit", message)


def _differing_ratings(loading: RollerLoading, ratings: Ratings) -> Iterator[Finding]:
    stated = loading.design.rating
    pairs = {
        "static": (None if stated.static else ratings.static, ratings.solved_static),
        "dynamic": (None if stated.dynamic else ratings.dynamic, ratings.solved_dynamic),
    }
    wide = [
        f"{solved / makers} times the {name} rating"
        for name, (makers, solved) in pairs.items()
        if makers and solved and not 1 / _WIDELY < solved / makers < _WIDELY
    ]
    if wide:
        message = (
            f"The solved contacts give {' and '.join(wide)}. Makers count equal contacts that fill the flank, and "
            f"allow a small dent. Here the most loaded contact governs, and {_fit_of_patch(loading)}"
        )
        yield Finding("note", "ratings-differ", "roller.profile_radius", rounded(message, 2))


def _fit_of_patch(loading: RollerLoading) -> str:
    filled = max(math.cbrt(site.allowed_force / site.edge_force) for site in loading.sites.values())
    if filled > 1:
        return (
            "at the pressure limit the flank's edges cut its patch off. A smaller roller arc keeps it clear of them, "
            "at a higher pressure; a coarser pitch gives it room."
        )
    if filled < _FILLED:
        return (
            f"at the pressure limit it reaches only {filled:.0%} of the way to an edge. "
            "A larger roller arc fills the flank."
        )
    return "its patch fills the flank, so the rest is mainly uneven sharing, which a relief lessens."
