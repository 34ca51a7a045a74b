"""The load along a ball screw by the closed form of Abdulin, Podshibnev and Samsonovich (2020).

See docs/theory.md, "Ball screws" and "Misprints in the papers".
"""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.design.materials import Material
from engine.families.ball.geometry.groove import Groove
from engine.families.ball.geometry.mechanism import BallMechanism


@dataclass(frozen=True)
class ClosedForm:
    """It is for screw and nut loaded at the same end, and of one material."""

    stretch: float  # beta: the two bars' compliance per length
    # gamma1 + 2/3 gamma2 q^(-1/3): the linearised compliance, under its key in the JSON. None without a force.
    give: float | None
    decay: float  # m
    length: float
    uniformity: float
    effective_turns: float

    def intensity(self, force: float, distance: Real) -> Real:
        """q, in N/mm, at a distance from the loaded end."""
        if self.decay == 0:
            return np.full(np.shape(distance), force / self.length)
        # F m cosh(m z) / sinh(m H), in a form that cannot overflow.
        near, far = np.exp(-self.decay * distance), np.exp(-self.decay * (2 * self.length - distance))
        return force * self.decay * (near + far) / -np.expm1(-2 * self.decay * self.length)


def closed_form(mechanism: BallMechanism, material: Material, force: float) -> ClosedForm:
    """The paper cites the nut's terms without printing them; they are the screw's, mirrored."""
    inner, outer = mechanism.carrying_radii
    gamma1 = _ring_compliance(mechanism.screw, mechanism.root_radius, material)
    gamma2 = _hertz_coefficient(mechanism.screw, mechanism.spacing, material)
    if mechanism.nut:
        gamma1 += _ring_compliance(mechanism.nut, outer, material)
        gamma2 += _hertz_coefficient(mechanism.nut, mechanism.spacing, material)
    else:
        gamma1 += _cage_twist(mechanism, material)
    stretch = (1 / mechanism.root_radius**2 + 1 / (outer**2 - inner**2)) / (np.pi * material.elastic_modulus)
    length = mechanism.loaded_length
    # Hertz contacts soften without limit as the force vanishes, and then share it evenly.
    compliance = float(gamma1 + 2 / 3 * gamma2 * np.cbrt(length) / np.cbrt(abs(force))) if force else None
    decay = float(np.sqrt(stretch / compliance)) if compliance else 0.0
    uniformity = float(np.tanh(decay * length) / (decay * length)) if decay else 1.0
    return ClosedForm(stretch, compliance, decay, length, uniformity, effective_turns=uniformity * mechanism.turns)


def _contact_radius(groove: Groove) -> float:
    return groove.circle_radius - groove.inward * groove.ball_radius * np.cos(groove.contact_angle)


def _track_load(groove: Groove) -> float:
    """Normal force per length of track, for unit axial force per length of screw."""
    return groove.pitch / (
        2 * np.pi * _contact_radius(groove) * np.sin(groove.contact_angle) * np.cos(groove.lead_angle)
    )


def _ring_compliance(groove: Groove, back_radius: float, material: Material) -> float:
    """A race's part of gamma1: Lame's ring between the contacts and `back_radius`."""
    radius, angle = _contact_radius(groove), groove.contact_angle
    ring = (radius**2 + back_radius**2) / abs(radius**2 - back_radius**2) - groove.inward * material.poisson_ratio
    pressure = _track_load(groove) * np.cos(angle) / groove.pitch
    radial_displacement = pressure * radius * ring / material.elastic_modulus
    return radial_displacement / np.tan(angle) * np.cos(groove.lead_angle)


def _hertz_coefficient(groove: Groove, spacing: float, material: Material) -> float:
    """A race's part of gamma2, by the paper's approximate formula for a ball in a groove."""
    ball = 2 * groove.ball_radius
    conformity = groove.arc_radius / ball
    force_over_modulus = 2 * _track_load(groove) * spacing / material.plane_modulus
    approach = 0.5 * np.cbrt(force_over_modulus**2 * (4 * conformity - 1) / (conformity * ball))
    return approach * np.sin(groove.contact_angle) * np.cos(groove.lead_angle)


def _cage_twist(mechanism: BallMechanism, material: Material) -> float:
    """The cage's part of gamma1: eq. 11, times the ball circle's radius, which it lacks."""
    groove = mechanism.screw
    inner, outer = mechanism.carrying_radii
    twist = 2 * groove.pitch**3 * np.tan(groove.lead_angle) * (1 + material.poisson_ratio) * groove.circle_radius
    return twist / (np.pi**2 * material.elastic_modulus * (outer**4 - inner**4))
