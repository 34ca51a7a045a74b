"""How the contacts share the load, as plain numbers."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Protocol

from engine.arrays import Real
from engine.geometry.sides import NUT_SIDE, SCREW_SIDE, UPPER_FLANK, Side, back_flank, loaded_flank
from engine.loading.load_model import LoadModel, LoadState
from engine.loading.sites import ContactSite, Patch

Rows = tuple[tuple[float, ...], ...]


class Loading(Protocol):
    """What every family of screws offers."""

    @property
    def sites(self) -> Mapping[str, ContactSite]: ...

    @property
    def compliances(self) -> dict[Side, float]: ...

    @property
    def shim(self) -> float: ...

    def model(self) -> LoadModel: ...

    def drawn_model(self) -> LoadModel: ...


@dataclass(frozen=True)
class SideLoad:
    """Forces are axial, in N: indexed [row][place] from the screw's loaded end."""

    axial_forces: Rows  # net, in the direction of the load; they sum to it
    back_forces: Rows  # on the flanks that face away from the load
    peak_force: float  # on any one flank
    # To the mean net force or, under a preload, the mean on the flanks that face the load. None if that is zero.
    peak_ratio: float | None
    peak_pressure: float | None  # by Hertz, as if there were no edge; None if the first touch is on one
    patch: Patch  # at the most loaded contact


@dataclass(frozen=True)
class LoadSharing:
    model: str
    deflection: float
    stiffness: float  # the slope of force against deflection, N/mm
    secant_stiffness: float | None  # force over deflection; None without a force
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
        if side == "sleeve" and self.sleeve:
            return self.sleeve
        return self.screw if side == "screw" else self.nut


def by_direction(state: LoadState, side: int) -> tuple[Real, Real]:
    """A side's forces on the flanks that face the load, and on those that face away. Each is indexed [row, place]."""
    return state.forces[side, loaded_flank(side, state.force)], state.forces[side, back_flank(side, state.force)]


def share_load(loading: Loading, name: str, force: float) -> LoadSharing:
    """Raises NoEquilibriumError."""
    model, sites = loading.model(), loading.sites
    state, rest = model.solve(force), model.at_rest
    preload = float(rest.forces[NUT_SIDE, UPPER_FLANK].sum())

    def side_load(side: int, site: ContactSite) -> SideLoad:
        front, back = by_direction(state, side)
        peak = float(state.forces[side].max())
        # Under a preload the flanks that face the load carry more than the net force, which may be next to nothing.
        carried = float(front.sum()) if preload else abs(force)
        return SideLoad(
            axial_forces=_rows(front - back),
            back_forces=_rows(back),
            peak_force=peak,
            peak_ratio=_peak_ratio(peak, carried / model.contact_count(side)),
            peak_pressure=site.hertz_pressure(peak) if site.edge_force else None,
            patch=site.patch(peak),
        )

    screw, nut = side_load(SCREW_SIDE, sites["screw"]), side_load(NUT_SIDE, sites["nut"])
    front, back = by_direction(state, NUT_SIDE)
    deflection = model.deflection(state)
    return LoadSharing(
        model=name,
        deflection=deflection,
        stiffness=state.stiffness,
        secant_stiffness=abs(force) / deflection if deflection > 0 else None,
        backlash=model.backlash,
        uniformity=1 / max(screw.peak_ratio, nut.peak_ratio) if screw.peak_ratio and nut.peak_ratio else None,
        preload=preload,
        shim=loading.shim,
        shares=tuple((front - back).sum(axis=-1).tolist()),
        screw=screw,
        nut=nut,
        sleeve=side_load(NUT_SIDE, sites["sleeve"]) if "sleeve" in sites else None,
        state=state,
        at_rest=rest,
        system=model,
        loading=loading,
    )


def _peak_ratio(peak: float, mean: float) -> float | None:
    if mean:
        return peak / mean
    # Hertz contacts soften without limit as the force vanishes, so unloaded ones count as sharing evenly.
    return None if peak else 1.0


def _rows(forces: Real) -> Rows:
    return tuple(map(tuple, forces.tolist()))
