"""A mechanism as a contact system that can be solved for any axial force."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.arrays import Index, Real
from engine.loading.contact_system import ContactSystem, Elements, OneSidedContacts
from engine.loading.equilibrium import Equilibrium, solve_equilibrium
from engine.loading.frame import Frame

FLANKS = np.array([1, -1])


@dataclass(frozen=True)
class LoadState:
    """`forces` are axial magnitudes, indexed [side, flank, row, place] with sides and flanks as in SIDES and FLANKS.

    A row is a roller, or all the balls. `position` is the screw's, from the middle of the nominal play.
    """

    force: float
    forces: Real
    position: float
    stiffness: float
    displacement: Real
    equilibrium: Equilibrium


@dataclass(frozen=True)
class LoadModel:
    """Contacts are in axial terms, with their gaps measured from the middle of the nominal play."""

    frame: Frame
    inner_elements: tuple[Elements, ...]
    contacts: OneSidedContacts
    held: Index
    take_up: Real  # the rigid displacement that takes up the nominal play in the direction of +z
    seat: Real  # the rigid displacement that a split nut causes instead
    arrange: Callable[[Real], Real]  # from a value for each contact to [side, flank, row, place]
    side_load: Real
    # For an axial force, the load by which guides keep the nut centred, and its rate of change.
    guidance: Callable[[float], tuple[Real, Real]] | None = None
    is_split: bool = False

    def system(self, force: float) -> ContactSystem:
        load = self.frame.load(force) + self.side_load + (self.guidance(force)[0] if self.guidance else 0)
        return ContactSystem((*self.frame.elements(), *self.inner_elements), self.contacts, load, self.held)

    def solve(self, force: float, near: LoadState | None = None) -> LoadState:
        """`near` is a solution of this model for a similar force, to start from."""
        # Measuring from first touch keeps the tiny closures of a tiny force clear of rounding.
        origin = self.seat if self.is_split else np.sign(force) * self.take_up
        gap = self.contacts.gap - self.contacts.movement(origin)
        gap[np.abs(gap) < 1e-14 * np.abs(self.take_up).max()] = 0
        system = replace(self.system(force), contacts=replace(self.contacts, gap=gap))
        state = solve_equilibrium(system, near.displacement - origin if near else None)
        rate, loaded = self.frame.load(1.0) + (self.guidance(force)[1] if self.guidance else 0), self.frame.loaded[0]
        # While the screw is loose in its play it has no stiffness.
        stiffness = 1 / float(state.response(rate)[loaded]) if state.forces.any() else 0.0
        displacement = state.displacement + origin
        return LoadState(force, self.arrange(state.forces), float(displacement[loaded]), stiffness, displacement, state)

    def with_split_nut(self, shim: float) -> "LoadModel":
        """With the halves of the nut moved `shim` further apart."""
        if not shim:
            return self
        shift = np.zeros(self.frame.freedoms.size)
        shift[self.frame.shaft("nut")[:, 0]] = (
            np.where(np.arange(self.frame.stations) < self.frame.split, -shim, shim) / 2
        )
        contacts = replace(self.contacts, gap=self.contacts.gap - self.contacts.movement(shift))
        return replace(self, contacts=contacts, is_split=True)

    def shim_for(self, preload: float) -> float:
        """How far apart the halves of the nut must be moved for them to press on each other with `preload`."""
        first, second = self.frame.shaft("nut")[self.frame.split - 1 : self.frame.split + 1, 0]
        load = np.zeros(self.frame.freedoms.size)
        load[[first, second]] = self.frame.share * preload * np.array([-1, 1])
        elements = (*self.frame.elements(split_open=True), *self.inner_elements)
        opened = solve_equilibrium(ContactSystem(elements, self.contacts, load, self.held)).displacement
        return float(opened[second] - opened[first] + preload / self.frame.nut.axial_stiffness)

    @cached_property
    def play(self) -> tuple[float, float]:
        """How far rigid parts let the screw move from the middle, forwards and backwards."""
        gaps = self.arrange(self.contacts.gap).min(axis=-1)
        scale = 0.5 if self.frame.between == 0 else 1  # a ball's two sides are one contact
        return scale * float((gaps[0, 1] + gaps[1, 0]).min()), scale * float((gaps[0, 0] + gaps[1, 1]).min())

    @property
    def backlash(self) -> float:
        return sum(self.play)

    @cached_property
    def at_rest(self) -> LoadState:
        """Without any load."""
        return replace(self, side_load=0 * self.side_load).solve(0.0)

    def deflection(self, state: LoadState) -> float:
        """In the direction of the force: from first touch or, if there is no play, from the unloaded position."""
        if state.force == 0:
            return 0.0
        if self.backlash < 0:
            return float(np.sign(state.force) * (state.position - self.at_rest.position))
        return state.position - self.play[0] if state.force > 0 else -state.position - self.play[1]
