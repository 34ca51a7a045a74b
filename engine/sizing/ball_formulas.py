"""Load ratings of a steel ball screw, in the form of ISO 3408-5. No conformity with the standard is claimed."""

import numpy as np

STEEL_PRESSURE_LIMIT = 4200.0  # MPa, which the static formula implies


def static_rating(
    ball: float, circle: float, angle: float, lead_angle: float, conformity: float, balls: float
) -> float:
    """For `balls` loaded balls in all."""
    along = 2 / ball + 2 * np.cos(angle) / (circle - ball * np.cos(angle))
    factor = 27.74 / (ball * np.sqrt((2 - 1 / conformity) / ball * along))
    return float(factor * balls * ball**2 * np.sin(angle) * np.cos(lead_angle))


def screw_track_rating(
    ball: float, circle: float, angle: float, lead_angle: float, conformity: float, balls: float
) -> float:
    """Dynamic, of one turn of the screw's groove with `balls` balls in it."""
    ratio = ball * np.cos(angle) / circle
    shape = ratio**0.3 * (1 - ratio) ** 1.39 / (1 + ratio) ** (1 / 3) * (1 - 1 / (2 * conformity)) ** -0.41
    direction = (1 - np.sin(angle) / 3) * np.cos(angle) ** 0.86 * np.tan(angle) * np.cos(lead_angle) ** 1.3
    return float(93.2 * shape * direction * balls ** (2 / 3) * ball**1.8)


def screw_over_nut(ball: float, circle: float, angle: float, screw_conformity: float, nut_conformity: float) -> float:
    """The ratio of the two tracks' dynamic ratings."""
    ratio = ball * np.cos(angle) / circle
    return float(
        ((1 - ratio) / (1 + ratio)) ** 1.7233 * ((2 - 1 / nut_conformity) / (2 - 1 / screw_conformity)) ** 0.41
    )
