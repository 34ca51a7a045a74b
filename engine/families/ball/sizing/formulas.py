"""Load ratings of a steel ball screw, in the form of ISO 3408-5. No conformity with the standard is claimed."""

import numpy as np

from engine.sizing.steel_track import SteelTrack

STEEL_PRESSURE_LIMIT = 4200.0  # MPa, which the static formula implies


def static_rating(track: SteelTrack, turns: float) -> float:
    cosine = np.cos(track.contact_angle)
    curvature_along = 2 / track.ball + 2 * cosine / (track.circle - track.ball * cosine)
    curvature_across = (2 - 1 / track.conformity) / track.ball
    factor = 27.74 / (track.ball * np.sqrt(curvature_across * curvature_along))
    axial_share = np.sin(track.contact_angle) * np.cos(track.lead_angle)
    return float(factor * track.balls * turns * track.ball**2 * axial_share)


def screw_over_nut(track: SteelTrack, nut_conformity: float) -> float:
    """The ratio of the two tracks' dynamic ratings."""
    by_curvature = ((1 - track.size_ratio) / (1 + track.size_ratio)) ** 1.7233
    by_conformity = ((2 - 1 / nut_conformity) / (2 - 1 / track.conformity)) ** 0.41
    return by_curvature * by_conformity
