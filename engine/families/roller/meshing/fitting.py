"""Giving the teeth left on auto the thickness that leaves a small working backlash."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from engine.arrays import Real
from engine.design.inputs import Inputs
from engine.families.roller.geometry.derive import derive_mechanism
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.meshing.interface import MATE, interfaces_of
from engine.families.roller.meshing.least_gap import least_gap
from engine.families.roller.rules import PARTS
from engine.geometry.sides import SIDES

WORKING_CLEARANCE = 1 / 200  # of the pitch, on each flank of each side


class Fit(NamedTuple):
    mechanism: Mechanism
    # Where the flanks touched before, indexed [x or y, pair], or NaN. A change of thickness does not move that point.
    contacts: Real | None


def fitted_mechanism(inputs: Inputs) -> Mechanism:
    """The mechanism that `inputs` describe, with every dimension derived."""
    return fit_of(inputs).mechanism


def fit_of(inputs: Inputs) -> Fit:
    nominal = derive_mechanism(inputs)
    given = {part: inputs.given(f"{part}.tooth_thickness") for part in PARTS}
    if all(given.values()):
        return Fit(nominal, None)
    pitch = nominal.pitch
    # The nut's teeth may have another pitch. They are fitted as if scaled to the screw's.
    scales = {side: nominal.thread(side).pitch / pitch for side in SIDES}
    closing, contacts = _zero_clearance_sums(nominal)
    sums = dict(zip(SIDES, closing.reshape(2, -1) if inputs.varied else closing, strict=True))
    room = {side: sums[side] / scales[side] - WORKING_CLEARANCE * pitch for side in SIDES}

    def machinable(half_thickness: Real) -> Real:
        return np.minimum(np.maximum(half_thickness, 0.05 * pitch), 0.45 * pitch)

    if given["roller"]:
        roller = nominal.roller.half_thickness
    elif left := [room[side] - nominal.thread(side).half_thickness / scales[side] for side in SIDES if given[side]]:
        roller = machinable(np.minimum(left[0], left[-1]))
    else:
        roller = machinable(np.minimum(room["screw"], room["nut"]) / 2)
    mates: dict[str, Real] = {side: machinable(room[side] - roller) for side in SIDES}
    return Fit(derive_mechanism(inputs, {"roller": roller, **mates}), contacts)


def _zero_clearance_sums(mechanism: Mechanism) -> tuple[Real, Real]:
    """The half thicknesses that together close the gap, indexed [pair], and the contacts as in `Fit`.

    The sum is half the pitch where there is no contact to go by.
    """
    interface = interfaces_of(mechanism)
    if interface.parts.is_rounded:  # teeth are fitted to the flanks; a fillet in their way gets a finding
        interface = replace(interface, parts=interface.parts.with_sharp_roots())
    sums = interface.parts.pitch[MATE] / 2
    engaged, contacts = interface.engaged, np.full((2, sums.size), np.nan)
    if engaged.any():
        meshed = interface if engaged.all() else interface.take(engaged)
        with np.errstate(all="ignore"):
            found = least_gap(meshed)
        solved = found.gap + meshed.parts.half_thickness.sum(axis=0)
        sums[engaged] = np.where(found.converged, solved, sums[engaged])
        contacts[:, engaged] = np.where(found.converged & ~found.on_edge, (found.x, found.y), np.nan)
    return sums, contacts
