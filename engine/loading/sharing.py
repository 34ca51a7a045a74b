"""How the contacts share the load, as plain numbers."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from engine.arrays import Real
from engine.geometry.mechanism import Side
from engine.loading.load_model import LoadModel, LoadState
from engine.loading.sites import ContactSite

Rows = tuple[tuple[float, ...], ...]


class Loading(Protocol):
    """What roller screws and ball screws both offer."""

    @property
    def sites(self) -> Mapping[str, ContactSite]: ...

    @property
    def compliances(self) -> dict[Side, float]: ...

    @property
    def shim(self) -> float: ...

    def model(self) -> LoadModel: ...

    def nominal_model(self) -> LoadModel: ...


@dataclass(frozen=True)
class SideLoad:
    """Forces are axial, in N: a row for each roller, or one of all the balls, from the screw's loaded end."""

    axial_forces: Rows  # net, in the direction of the load; they sum to it
    back_forces: Rows  # on the flanks that face away from the load
    peak_force: float  # on any one flank
    peak_ratio: float | None  # to the mean net force; None if there is none to compare with
    peak_pressure: float | None  # None on an edge, where Hertz theory does not hold


@dataclass(frozen=True)
class LoadSharing:
    model: str
    deflection: float
    stiffness: float  # the slope of force against deflection, N/mm
    backlash: float  # with errors, relief and a split nut
    uniformity: float | None  # mean over peak force
    preload: float  # the axial force that the nut's flanks put on each other without load
    shim: float  # by which the halves of a split nut are moved apart
    shares: tuple[float, ...]  # the net axial force of each row
    screw: SideLoad
    nut: SideLoad
    sleeve: SideLoad | None
    state: LoadState = field(repr=False, compare=False)
    at_rest: LoadState = field(repr=False, compare=False)
    system: LoadModel = field(repr=False, compare=False)
    loading: Loading = field(repr=False, compare=False)

    def side(self, side: str) -> SideLoad:
        return self.screw if side == "screw" else (side == "sleeve" and self.sleeve) or self.nut


def by_direction(state: LoadState, side: int) -> tuple[Real, Real]:
    """A side's forces on the flanks that carry the load, and on those that face away from it."""
    upper, lower = state.forces[side]
    return (upper, lower) if (state.force >= 0) == (side == 1) else (lower, upper)


def share_load(loading: Loading, name: str, force: float) -> LoadSharing:
    """Raises NoEquilibriumError."""
    model = loading.model()
    state = model.solve(force)

    def side_load(side: int, site: ContactSite) -> SideLoad:
        (front, back), peak = by_direction(state, side), float(state.forces[side].max())
        # Hertz contacts soften without limit as the force vanishes, so unloaded ones count as sharing evenly.
        ratio = peak * front.size / abs(force) if force else None if peak else 1.0
        return SideLoad(_rows(front - back), _rows(back), peak, ratio, site.pressure(peak) if site.edge_force else None)

    sites, rest = loading.sites, model.at_rest
    screw, nut = side_load(0, sites["screw"]), side_load(1, sites["nut"])
    front, back = by_direction(state, 1)
    return LoadSharing(
        model=name,
        deflection=model.deflection(state),
        stiffness=state.stiffness,
        backlash=model.backlash,
        uniformity=1 / max(screw.peak_ratio, nut.peak_ratio) if screw.peak_ratio and nut.peak_ratio else None,
        preload=float(rest.forces[1, 0].sum()),
        shim=loading.shim,
        shares=tuple(np.sum(front - back, axis=1).tolist()),
        screw=screw,
        nut=nut,
        sleeve=side_load(1, sites["sleeve"]) if "sleeve" in sites else None,
        state=state,
        at_rest=rest,
        system=model,
        loading=loading,
    )


def _rows(forces: Real) -> Rows:
    return tuple(map(tuple, forces.tolist()))
