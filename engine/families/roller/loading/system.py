"""A roller screw as a contact system: rollers as beams or bars (docs/theory.md, "Loads in roller screws").

Both sides touch at the same stations, one pitch apart, on both flanks. Gears and carriers take the tangential
forces. The carriers also take the little radial force that is left because the two sides' flanks are not quite
parallel, so both are taken at their mean slope. A roller then rests anywhere in its radial play, with the loads
that it would have if held at the orbit, and floats when it is wedged.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from engine.arrays import Index, Real
from engine.design.materials import Material
from engine.families.roller.design import RollerScrewDesign
from engine.families.roller.geometry.mechanism import Mechanism
from engine.geometry.sides import (
    FLANK_DIRECTIONS,
    NUT_SIDE,
    ROW_AXIS,
    SCREW_SIDE,
    SIDE_DIRECTIONS,
    per_flank,
    per_row,
    per_side,
)
from engine.loading.contact_system import Elements, OneSidedContacts
from engine.loading.frame import Frame
from engine.loading.load_model import LoadModel
from engine.loading.members import Member, beams, springs

# The freedoms of a roller at one tooth. The tilt is its slope in the plane of the axes, times the frame's lever.
ROLLER_FREEDOMS = ALONG, OUTWARDS, TILT = range(3)

_RIGID = 1e3  # times a bar roller's axial stiffness, for the radial stiffness that keeps it straight


@dataclass(frozen=True)
class ToothPairs:
    """What all the pairs of teeth on a side have in common, in axial terms."""

    x: Real  # [side]: of the contact, from the screw's axis
    slope: float  # radial force per axial newton: the mean of the two sides
    clearance: Real  # [side]
    hertz: Real  # [side]: the approach under 1 N
    compliance: Real  # [side]
    materials: Mapping[str, Material]  # by part


def roller_system(
    design: RollerScrewDesign, mechanism: Mechanism, pairs: ToothPairs, gaps: Real, every_roller: bool, preloaded: bool
) -> LoadModel:
    """`gaps` are indexed [side, flank, row, place], with a row for every roller or one for them all."""
    frame = _frame(design, mechanism, pairs.materials, every_roller)
    roller = Member(pairs.materials["roller"], 0.0, float(mechanism.roller.root_radius), float(mechanism.pitch))
    if design.model.roller == "beam":
        elements, held = _beam_rollers(frame, roller)
    else:
        elements, held = _bar_rollers(frame, roller, may_be_wedged=every_roller or preloaded or gaps.min() < 0)
    return LoadModel(
        frame=frame,
        inner_elements=elements,
        contacts=_contacts(frame, pairs, gaps, float(mechanism.orbit_radius)),
        contact_numbers=_contact_numbers(gaps, int(mechanism.roller_count)),
        sides_per_contact=1,
        held=np.concatenate([frame.held, held]),
        take_up=_take_up(frame, pairs),
        seat=_seat(frame, pairs),
        side_load=frame.load(0, design.load.radial_force, design.load.moment),
    )


def roller_freedoms(frame: Frame) -> Index:
    """Indexed [tooth, roller, roller freedom]."""
    return frame.inner.reshape(frame.stations, -1, len(ROLLER_FREEDOMS))


def _frame(
    design: RollerScrewDesign, mechanism: Mechanism, materials: Mapping[str, Material], every_roller: bool
) -> Frame:
    """Screw and nut count up to their roots. They bend only when the rollers are solved one by one."""
    count, pitch = int(mechanism.roller_count), float(mechanism.pitch)
    rollers = count if every_roller else 1
    return Frame(
        screw=Member(materials["screw"], 0.0, float(mechanism.screw.root_radius), pitch),
        nut=Member(materials["nut"], float(mechanism.nut.root_radius), float(mechanism.nut_outer_radius), pitch),
        stations=int(mechanism.teeth),
        inner_freedoms=len(ROLLER_FREEDOMS) * rollers,
        bends=every_roller,
        share=rollers / count,
        same_end=design.load.ends == "same",
        lever=float(mechanism.roller.pitch_radius),
    )


def _beam_rollers(frame: Frame, roller: Member) -> tuple[tuple[Elements, ...], Index]:
    """Their elements, and their held freedoms: none."""
    freedoms = roller_freedoms(frame)
    stretching = springs(freedoms[..., ALONG], roller.axial_stiffness)
    bending = beams(freedoms[..., OUTWARDS], freedoms[..., TILT], roller.bending_stiffness(frame.lever))
    return (stretching, bending), np.empty(0, int)


def _bar_rollers(frame: Frame, roller: Member, may_be_wedged: bool) -> tuple[tuple[Elements, ...], Index]:
    """Their elements, and their held freedoms. A bar never tilts, and it leaves the orbit only if it is wedged."""
    freedoms = roller_freedoms(frame)
    stretching = springs(freedoms[..., ALONG], roller.axial_stiffness)
    if may_be_wedged:
        staying_straight = springs(freedoms[..., OUTWARDS], _RIGID * roller.axial_stiffness)
        return (stretching, staying_straight), freedoms[..., TILT].ravel()
    return (stretching,), freedoms[..., [OUTWARDS, TILT]].ravel()


def _contacts(frame: Frame, pairs: ToothPairs, gaps: Real, orbit_radius: float) -> OneSidedContacts:
    """A contact closes as the roller's flank moves the way that it faces, and as the mate's moves against that."""
    rollers = gaps.shape[ROW_AXIS]
    axial = per_flank(FLANK_DIRECTIONS)
    radial = per_side(pairs.slope * SIDE_DIRECTIONS)
    x = per_side(pairs.x)
    orbit_angle = per_row(np.arange(rollers) * (2 * np.pi / rollers))

    # Both are indexed [side, flank, row, place, freedom], with the roller's freedoms first and then the mate's.
    shape = (*gaps.shape, len(ROLLER_FREEDOMS) + frame.shaft_freedoms)
    weights, freedoms = np.empty(shape), np.empty(shape, int)
    of_roller, of_mate = slice(None, len(ROLLER_FREEDOMS)), slice(len(ROLLER_FREEDOMS), None)
    weights[..., ALONG] = axial
    weights[..., OUTWARDS] = radial
    weights[..., TILT] = -axial * (x - orbit_radius) / frame.lever
    weights[..., of_mate] = frame.weights(-axial, -radial, x, orbit_angle)
    freedoms[..., of_roller] = roller_freedoms(frame).swapaxes(0, 1)  # teeth and rollers, to rows and places
    freedoms[SCREW_SIDE, ..., of_mate] = frame.shaft("screw")
    freedoms[NUT_SIDE, ..., of_mate] = frame.shaft("nut")

    on_each_side = gaps[SCREW_SIDE].size
    return OneSidedContacts(
        freedoms=freedoms.reshape(gaps.size, -1),
        weights=weights.reshape(gaps.size, -1),
        gap=gaps.ravel(),
        hertz=pairs.hertz.repeat(on_each_side),
        compliance=pairs.compliance.repeat(on_each_side),
    )


def _contact_numbers(gaps: Real, roller_count: int) -> Index:
    """A roller that is solved alone stands for them all."""
    numbers = np.arange(gaps.size).reshape(gaps.shape)
    return numbers.repeat(roller_count // gaps.shape[ROW_AXIS], axis=ROW_AXIS)


def _take_up(frame: Frame, pairs: ToothPairs) -> Real:
    """The rollers move until they meet the nut, and the screw until it meets them."""
    play = np.maximum(pairs.clearance, 0)
    take_up = np.zeros(frame.size)
    take_up[roller_freedoms(frame)[..., ALONG]] = play[NUT_SIDE]
    take_up[frame.axial("screw")] = play[NUT_SIDE] + play[SCREW_SIDE]
    return take_up


def _seat(frame: Frame, pairs: ToothPairs) -> Real:
    """A split nut pushes the rollers onto the screw."""
    seat = np.zeros(frame.size)
    seat[roller_freedoms(frame)[..., OUTWARDS]] = -pairs.clearance[SCREW_SIDE] / pairs.slope
    return seat
