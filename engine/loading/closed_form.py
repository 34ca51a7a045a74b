"""The load along a ball screw by the closed form of Abdulin, Podshibnev and Samsonovich (2020)."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.design.materials import Material
from engine.geometry.ball_mechanism import BallMechanism
from engine.geometry.groove import Groove


@dataclass(frozen=True)
class ClosedForm:
    """It is for screw and nut loaded at the same end, and of one material."""

    stretch: float  # beta: the two bars' compliance per length
    give: float  # gamma1 + 2/3 gamma2 q^(-1/3): the linearised give per load per length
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
    modulus, nu, pitch = material.elastic_modulus, material.poisson_ratio, mechanism.pitch
    screw, (inner, outer) = mechanism.screw, mechanism.carrying_radii
    sine, cosine, lead_cosine = np.sin(screw.contact_angle), np.cos(screw.contact_angle), np.cos(screw.lead_angle)

    def race(groove: Groove, back_radius: float) -> Real:
        radius = groove.circle_radius - groove.inward * groove.ball_radius * cosine
        ring = (radius**2 + back_radius**2) / abs(radius**2 - back_radius**2) - groove.inward * nu
        spread = pitch / (2 * np.pi * radius * sine * lead_cosine)
        conformity = groove.arc_radius / mechanism.ball_diameter
        contact = (
            (2 * (1 - nu**2)) ** 2 * (4 * conformity - 1) / conformity * mechanism.spacing**2 / mechanism.ball_diameter
        )
        linear = cosine**2 / sine * radius / pitch * ring * spread / modulus
        return lead_cosine * np.array([linear, 0.5 * sine * np.cbrt(contact * (spread / modulus) ** 2)])

    if mechanism.nut:
        gamma1, gamma2 = race(screw, mechanism.root_radius) + race(mechanism.nut, outer)
    else:
        twist = 2 * pitch**3 * np.tan(screw.lead_angle) * (1 + nu) * screw.circle_radius  # eq. 11 lacks the radius
        gamma1, gamma2 = race(screw, mechanism.root_radius) + np.array(
            [twist / (np.pi**2 * modulus * (outer**4 - inner**4)), 0]
        )
    stretch = (1 / mechanism.root_radius**2 + 1 / (outer**2 - inner**2)) / (np.pi * modulus)
    length = mechanism.loaded_length
    give = float(gamma1 + 2 / 3 * gamma2 * np.cbrt(length / abs(force))) if force else np.inf
    decay = float(np.sqrt(stretch / give))
    uniformity = float(np.tanh(decay * length) / (decay * length)) if decay else 1.0
    return ClosedForm(stretch, give, decay, length, uniformity, uniformity * mechanism.turns)
