"""Contacts on a helix do not balance sideways. Guides take that, as they do under an axial force alone."""

from collections.abc import Callable
from functools import cache

import numpy as np

from engine.arrays import Real
from engine.geometry.sides import SIDES
from engine.loading.frame import AXIAL
from engine.loading.load_model import GuideLoad, LoadModel


def guidance(centred: LoadModel, bending: LoadModel) -> Callable[[float], GuideLoad]:
    """For `bending`, a model of the same mechanism as `centred` in which screw and nut are free to bend."""
    frame = bending.frame
    sideways = np.zeros(frame.size)
    for side in SIDES:
        sideways[np.delete(frame.shaft(side), AXIAL, axis=1)] = 1

    def on_guides(centred_forces: Real) -> Real:
        forces = np.empty(bending.contacts.gap.size)
        forces[bending.contact_numbers] = centred.share_out(centred_forces)
        return sideways * bending.contacts.spread(forces, frame.size)

    @cache
    def guide_load(force: float) -> GuideLoad:
        state = centred.solve(force).equilibrium
        force_rates = state.tangents * centred.contacts.movement(state.response(centred.frame.load(1.0)))
        return GuideLoad(load=on_guides(state.forces), rate=on_guides(force_rates))

    return guide_load
