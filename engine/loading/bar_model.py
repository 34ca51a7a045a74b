"""Load sharing along the teeth when screw, rollers and nut only stretch.

All rollers carry alike, so one is solved with its share of the screw and of the nut. Both sides touch at
the same axial stations, one pitch apart, and the back flanks are clear.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.geometry.mechanism import SIDES, Mechanism, Side
from engine.loading.contact_system import ContactSystem, Elements, OneSidedContacts, solve_equilibrium


@dataclass(frozen=True)
class ToothPair:
    """Under an axial force F a pair of teeth gives `hertz F^(2/3) + compliance F` along the axis."""

    hertz: float
    compliance: float


@dataclass(frozen=True)
class Sharing:
    axial_forces: Mapping[Side, Real]  # on one roller, from the screw's loaded end
    deflection: float
    stiffness: float


def share_load(
    mechanism: Mechanism, pairs: Mapping[Side, ToothPair], modulus: float, force: float, same_end: bool
) -> Sharing:
    """Share a positive `force`. Deflection is between the two loaded ends, from first touch."""
    teeth, count = int(mechanism.teeth), float(mechanism.roller_count)
    screw, roller, nut = np.arange(3 * teeth).reshape(teeth, 3).T
    areas = np.pi * np.array(
        [
            mechanism.screw.root_radius**2 / count,
            mechanism.roller.root_radius**2,
            (mechanism.nut_outer_radius**2 - mechanism.nut.root_radius**2) / count,
        ]
    )
    starts = np.arange(3 * (teeth - 1))
    spring = np.tile(modulus * areas / mechanism.pitch, teeth - 1)
    bars = Elements(np.column_stack([starts, starts + 3]), spring[:, None, None] * np.array([[1, -1], [-1, 1]]))
    contacts = OneSidedContacts(
        freedoms=np.concatenate([np.column_stack([screw, roller]), np.column_stack([roller, nut])]),
        weights=np.tile([1.0, -1.0], (2 * teeth, 1)),
        gap=np.zeros(2 * teeth),
        hertz=np.repeat([pairs[side].hertz for side in SIDES], teeth),
        compliance=np.repeat([pairs[side].compliance for side in SIDES], teeth),
    )
    load = np.zeros(3 * teeth)
    load[screw[0]] = force / count
    state = solve_equilibrium(ContactSystem((bars,), contacts, load, held=nut[:1] if same_end else nut[-1:]))
    return Sharing(
        axial_forces=dict(zip(SIDES, state.forces.reshape(2, teeth), strict=True)),
        deflection=float(state.displacement[screw[0]]),
        stiffness=force / float(state.rate[screw[0]]) if force else 0.0,
    )
