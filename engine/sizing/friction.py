"""The work that friction takes in one turn, from how the solved contacts slide and spin."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.design.service import Friction
from engine.geometry.ball_mechanism import BallMechanism, ball_kinematics
from engine.geometry.kinematics import Kinematics
from engine.geometry.mechanism import SIDES, Mechanism
from engine.loading.load_model import LoadState
from engine.loading.sites import ContactSite
from engine.meshing.result import Meshing
from engine.meshing.sliding import slip_at

BALL_ROLLING = 0.005  # HIWIN's friction angle of 0.286 degrees

# Points and weights that integrate a Hertz pressure over the unit disc.
_NODES, _NODE_WEIGHTS = np.polynomial.legendre.leggauss(8)
_POLAR = (_NODES + 1) * np.pi / 4
_DISC = np.outer(np.sin(_POLAR), np.exp(2j * np.pi * (np.arange(24) + 0.5) / 24)).ravel()
_WEIGHTS = np.repeat(_NODE_WEIGHTS * np.sin(_POLAR) * np.cos(_POLAR) ** 2, 24)


@dataclass(frozen=True)
class ContactFriction:
    """For one turn of the driving part."""

    slips: Mapping[str, tuple[float, float]]  # for each site: mm of sliding, and radians of spin
    track: float  # the distance over which the rolling friction acts on the axial force
    usual_rolling: float

    def work(self, friction: Friction, sites: Mapping[str, ContactSite], state: LoadState) -> float:
        """In N mm. Friction is taken not to change the contact forces."""
        rolling = self.usual_rolling if friction.rolling is None else friction.rolling
        work = rolling * self.track * float(state.forces[1].sum())
        for name, (slide, spin) in self.slips.items():
            forces = state.forces[int(name != "screw")].ravel() * sites[name].normal_ratio
            samples = np.linspace(0, np.cbrt(forces.max()), 9)
            slips = _mean_slip(*sites[name].hertz.semi_axes(samples**3), slide, spin)
            work += friction.sliding * float(forces @ np.interp(np.cbrt(forces), samples, slips))
        return work


def _mean_slip(across: Real, along: Real, slide: float, spin: float) -> Real:
    """The pressure-weighted slip over ellipses whose major axes lie across the sliding."""
    slip = np.hypot(slide + spin * np.outer(across, _DISC.real), spin * np.outer(along, _DISC.imag))
    return slip @ _WEIGHTS / _WEIGHTS.sum()


def roller_friction(mechanism: Mechanism, moves: Kinematics[float], meshing: Meshing) -> ContactFriction:
    slips: dict[str, tuple[float, float]] = {}
    for side in SIDES:
        slip = slip_at(mechanism, moves, side, meshing.side(side).x or 0.0, meshing.side(side).y or 0.0)
        slips[side] = float(np.linalg.norm(slip.velocity)), slip.spin
    return ContactFriction(slips, float(2 * np.pi * mechanism.orbit_radius), 0.0)


def ball_friction(mechanism: BallMechanism) -> ContactFriction:
    """Balls roll without gross sliding. In a nut they spin on both grooves; in a cage, on groove and pocket."""
    groove, moves = mechanism.screw, ball_kinematics(mechanism)
    turn = 2 * np.pi * float(np.sin(groove.contact_angle))
    if mechanism.nut:
        slips = {"screw": (0.0, turn * (1 - moves.carrier_turns)), "nut": (0.0, turn * moves.carrier_turns)}
    else:
        # The pocket's wall touches a ball on the axis that it spins about, but for the lead angle.
        spin, tilt = 2 * np.pi * abs(moves.roller_turns), groove.lead_angle
        pocket = (spin * groove.ball_radius * float(np.sin(tilt)), spin * float(np.cos(tilt)))
        slips = {"screw": (0.0, turn * (1 - moves.roller_turns)), "nut": pocket}
    return ContactFriction(
        slips, float(2 * np.pi * groove.circle_radius / np.cos(groove.lead_angle) ** 2), BALL_ROLLING
    )
