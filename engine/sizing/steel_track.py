"""The dynamic rating of spheres rolling in a steel groove, in the form of ISO 3408-5.

It is what fixes the material constant of the fatigue theory, for every kind.
"""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class SteelTrack:
    """One turn of an inner groove. Lengths are diameters, and angles are in radians."""

    ball: float
    circle: float
    contact_angle: float
    lead_angle: float
    conformity: float
    balls: float  # in that turn

    @property
    def size_ratio(self) -> float:
        return float(self.ball * np.cos(self.contact_angle) / self.circle)

    @property
    def dynamic_rating(self) -> float:
        ratio, angle = self.size_ratio, self.contact_angle
        shape = ratio**0.3 * (1 - ratio) ** 1.39 / (1 + ratio) ** (1 / 3) * (1 - 1 / (2 * self.conformity)) ** -0.41
        direction = (1 - np.sin(angle) / 3) * np.cos(angle) ** 0.86 * np.tan(angle) * np.cos(self.lead_angle) ** 1.3
        return float(93.2 * shape * direction * self.balls ** (2 / 3) * self.ball**1.8)
