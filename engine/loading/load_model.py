"""A mechanism as a contact system that can be solved for any axial force."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from engine.arrays import Index, Mask, Real
from engine.geometry.sides import NUT_SIDE, PLACE_AXIS, SCREW_SIDE, UPPER_FLANK, loaded_flank
from engine.loading.balance import Equilibrium
from engine.loading.band import Band
from engine.loading.coarse_start import CoarseStations
from engine.loading.contact_system import ContactSystem, Elements, OneSidedContacts
from engine.loading.equilibrium import solve_equilibrium
from engine.loading.frame import AXIAL, Frame


class GuideLoad(NamedTuple):
    """The load by which guides keep the nut centred under an axial force."""

    load: Real  # [freedom]
    rate: Real  # [freedom]: its change for each newton more


class Play(NamedTuple):
    """How far rigid parts let the screw move from the middle of the nominal play."""

    forwards: float
    backwards: float


@dataclass(frozen=True)
class LoadState:
    force: float
    forces: Real  # [side, flank, row, place]: axial magnitudes
    displacement: Real  # [freedom], from the middle of the nominal play
    equilibrium: Equilibrium
    load_rate: Real  # [freedom]: the change of load for each newton more of axial force
    loaded_freedom: int
    support_compliance: float

    @property
    def position(self) -> float:
        """Of the screw's loaded end."""
        return float(self.displacement[self.loaded_freedom]) - self.support_compliance * self.force

    @cached_property
    def stiffness(self) -> float:
        """The slope of force against position. While the screw is loose in its play it has none."""
        if not self.equilibrium.forces.any():
            return 0.0
        return 1 / (float(self.equilibrium.response(self.load_rate)[self.loaded_freedom]) - self.support_compliance)


@dataclass(frozen=True)
class LoadModel:
    """Contacts are in axial terms, with their gaps measured from the middle of the nominal play."""

    frame: Frame
    inner_elements: tuple[Elements, ...]  # of the bodies between screw and nut
    contacts: OneSidedContacts
    contact_numbers: Index  # [side, flank, row, place]: the contact that stands for each
    sides_per_contact: int  # 2 where one contact reaches from screw to nut, and so stands for both sides
    held: Index
    take_up: Real  # [freedom]: the rigid displacement that takes up the nominal play in the direction of +z
    seat: Real  # [freedom]: the rigid displacement that a split nut causes instead
    side_load: Real  # [freedom]
    support_compliance: float = 0.0  # of the nut between its end station and where it is held; no result counts it
    guidance: Callable[[float], GuideLoad] | None = None
    is_split: bool = False
    absent: Mask | None = None  # [side, flank, row, place]: where the grid has no contact, and so never a force

    def contact_count(self, side: int) -> int:
        """On one flank."""
        places = self.contact_numbers[side, UPPER_FLANK].size
        return places if self.absent is None else places - int(self.absent[side, UPPER_FLANK].sum())

    def arrange(self, values: Real) -> Real:
        """From [contact] to [side, flank, row, place]."""
        return values[self.contact_numbers]

    def share_out(self, forces: Real) -> Real:
        """Likewise for forces, of which a contact that stands for several rows carries the sum."""
        return self.arrange(forces) / self.rows_per_contact

    def system(self, force: float) -> ContactSystem:
        return ContactSystem(self._elements, self.contacts, self._centred_load(force) + self.side_load, self.held)

    def solve(self, force: float, near: LoadState | None = None) -> LoadState:
        """`near` is a solution of this model for a similar force, to start from."""
        if force == 0 and near is None and not self.side_load.any():
            return self.at_rest
        return self.solve_from(force, near.displacement if near else None)

    def solve_from(self, force: float, start: Real | None, rough: bool = False) -> LoadState:
        """`start` is a displacement near the solution. A `rough` one has about three digits of the peak force."""
        return self._solved(force, self._centred_load(force) + self.side_load, start, rough)

    @cached_property
    def at_rest(self) -> LoadState:
        """Without any load."""
        return self._solved(0.0, self._centred_load(0.0), start=None)

    def softened(self, compliance: float) -> "LoadModel":
        """With that much more at every contact."""
        rows = np.bincount(self.contact_numbers.ravel()) / self.sides_per_contact
        return replace(self, contacts=replace(self.contacts, compliance=self.contacts.compliance + compliance / rows))

    def with_split_nut(self, shim: float) -> "LoadModel":
        """With the halves of the nut moved `shim` further apart."""
        if not shim:
            return self
        contacts = replace(self.contacts, gap=self.contacts.gap - shim * self.closing_by_shim)
        return replace(self, contacts=contacts, is_split=True)

    @property
    def closing_by_shim(self) -> Real:
        """Indexed [contact]: for a shim of unit thickness."""
        nut, split = self.frame.axial("nut"), self.frame.split
        shift = np.zeros(self.frame.size)
        shift[nut[:split]] = -0.5
        shift[nut[split:]] = 0.5
        return self.contacts.movement(shift)

    def shim_for(self, preload: float) -> float:
        """How far apart the halves of the nut must be moved for them to press on each other with `preload`."""
        squeezed = preload / self.frame.nut.axial_stiffness  # the nut's own length between the two stations
        return float(self._parting @ self._parted(preload).displacement + squeezed)

    def shim_rates(self, preload: float, gap_rates: Real) -> Real:
        """How that changes with the gaps. From [contact, cause] to [cause]."""
        parted = self._parted(preload)
        return (parted.tangents * self.contacts.movement(parted.response(self._parting))) @ gap_rates

    def _parted(self, preload: float) -> Equilibrium:
        """With the halves of the nut held apart by nothing but `preload`."""
        if preload not in self._partings:
            elements = (*self.frame.elements(split_open=True), *self.inner_elements)
            system = ContactSystem(elements, self.contacts, preload * self._parting, self.held)
            self._partings[preload] = solve_equilibrium(system, is_axial=True)
        return self._partings[preload]

    @cached_property
    def _partings(self) -> dict[float, Equilibrium]:
        return {}

    @property
    def _parting(self) -> Real:
        """Indexed [freedom]: a unit force on each half of the nut, away from the other."""
        load = np.zeros(self.frame.size)
        load[self.frame.axial("nut")[self.frame.split - 1 : self.frame.split + 1]] = -1, 1
        return load

    @cached_property
    def play(self) -> Play:
        least_gaps = self.arrange(self.contacts.gap).min(axis=PLACE_AXIS) / self.sides_per_contact  # [side, flank, row]

        def until_a_row_touches(direction: int) -> float:
            on_screw, on_nut = (least_gaps[side, loaded_flank(side, direction)] for side in (SCREW_SIDE, NUT_SIDE))
            return float((on_screw + on_nut).min())

        return Play(forwards=until_a_row_touches(1), backwards=until_a_row_touches(-1))

    @property
    def backlash(self) -> float:
        return self.play.forwards + self.play.backwards

    def deflection(self, state: LoadState) -> float:
        """In the direction of the force: from first touch or, if there is no play, from the unloaded position."""
        if state.force == 0:
            return 0.0
        if self.backlash < 0:
            return float(np.sign(state.force) * (state.position - self.at_rest.position))
        return state.position - self.play.forwards if state.force > 0 else -state.position - self.play.backwards

    @cached_property
    def _elements(self) -> tuple[Elements, ...]:
        return (*self.frame.elements(), *self.inner_elements)

    @cached_property
    def rows_per_contact(self) -> Real:
        """Indexed [side, flank, row, place]."""
        return self.arrange(np.bincount(self.contact_numbers.ravel()) / self.sides_per_contact)

    @cached_property
    def band(self) -> Band:
        at_each_place = self.contacts.gap.size // self.contact_numbers.shape[PLACE_AXIS]
        return Band(ContactSystem(self._elements, self.contacts, self.side_load, self.held), max(at_each_place, 1))

    @cached_property
    def _coarse_stations(self) -> CoarseStations | None:
        """None unless every station has the same contacts."""
        if self.absent is not None or self.contact_numbers.shape[PLACE_AXIS] != self.frame.stations:
            return None
        return CoarseStations(self.frame, self.contact_numbers, self.is_split)

    @cached_property
    def _unit_load(self) -> Real:
        return self.frame.load(1.0)

    def _centred_load(self, force: float) -> Real:
        load = force * self._unit_load
        return load + self.guidance(force).load if self.guidance else load

    def _solved(self, force: float, load: Real, start: Real | None, rough: bool = False) -> LoadState:
        origin, contacts = self.first_touch(int(np.sign(force)))
        start = None if start is None else start - origin
        system = ContactSystem(self._elements, contacts, load, self.held)
        is_axial = not self.side_load.any()
        found = solve_equilibrium(system, start, self.band, rough, is_axial, self._coarse_stations)
        return LoadState(
            force=force,
            forces=self.share_out(found.forces),
            displacement=found.displacement + origin,
            equilibrium=found,
            load_rate=self._unit_load + self.guidance(force).rate if self.guidance else self._unit_load,
            loaded_freedom=int(self.frame.loaded[AXIAL]),
            support_compliance=self.support_compliance,
        )

    def first_touch(self, direction: int) -> tuple[Real, OneSidedContacts]:
        """The rigid displacement to where the play is taken up, and the contacts with their gaps measured from there.

        Solving from there keeps the tiny closures of a tiny force clear of rounding.
        """
        if direction not in self._first_touches:
            origin = self.seat if self.is_split else direction * self.take_up
            gap = self.contacts.gap - self.contacts.movement(origin)
            gap[np.abs(gap) < 1e-14 * np.abs(self.take_up).max()] = 0
            self._first_touches[direction] = origin, replace(self.contacts, gap=gap)
        return self._first_touches[direction]

    @cached_property
    def _first_touches(self) -> dict[int, tuple[Real, OneSidedContacts]]:
        return {}
