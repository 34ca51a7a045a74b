"""A ball screw as a contact system: each ball joins the screw to the nut or cage along two diagonals.

The contact angle is taken as fixed. Guides take the tangential forces.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from engine.arrays import Real
from engine.design.ball_screw import BallScrewDesign
from engine.geometry.ball_mechanism import BallMechanism
from engine.geometry.mechanism import Side
from engine.loading.contact_system import NoEquilibriumError, OneSidedContacts
from engine.loading.frame import Frame
from engine.loading.load_model import FLANKS, LoadModel
from engine.loading.members import Member
from engine.loading.sites import ContactSite, groove_site, pocket_site, radial_ratio, sleeve_site
from engine.loading.tooth_give import ring_factor


def ball_sites(design: BallScrewDesign, mechanism: BallMechanism) -> dict[str, ContactSite | None]:
    """In the caged kind the site named nut is the pocket."""
    pair = {part: (design.material_of(part), design.material_of("balls")) for part in design.parts}
    sites = {"screw": groove_site(mechanism.screw, pair["screw"])}
    if mechanism.nut:
        return sites | {"nut": groove_site(mechanism.nut, pair["nut"])}
    return sites | {"nut": pocket_site(mechanism, pair["cage"]), "sleeve": sleeve_site(mechanism, pair["sleeve"])}


@dataclass(frozen=True)
class BallLoading:
    design: BallScrewDesign
    mechanism: BallMechanism
    sites: Mapping[str, ContactSite]

    @cached_property
    def compliances(self) -> dict[Side, float]:
        """Axial give at one ball per axial newton beyond Hertz: as stated, or else the bodies' radial give."""
        mechanism, groove, model = self.mechanism, self.mechanism.screw, self.design.model
        per_ring = radial_ratio(groove) ** 2 * mechanism.balls_per_turn / (2 * np.pi * mechanism.pitch)
        bore = groove.circle_radius + groove.ball_radius * (np.cos(groove.contact_angle) if mechanism.nut else 1)

        def radial_give(part: str, outer_radius: float | None) -> float:
            material = self.design.material_of(part)
            return float(per_ring * ring_factor(bore, outer_radius, material) / material.elastic_modulus)

        screw, nut = model.screw_side_compliance, model.nut_side_compliance
        return {
            "screw": radial_give("screw", None) if screw is None else screw,
            "nut": radial_give(self.design.parts[-1], mechanism.outer_radius) if nut is None else nut,
        }

    @cached_property
    def shim(self) -> float:
        preload = self.design.load.preload
        if preload and len(self.mechanism.stations) < 2:
            raise NoEquilibriumError("a split nut needs at least two balls in a row")
        return self.nominal_model().shim_for(preload) if preload else 0.0

    def model(self, bends: bool = False) -> LoadModel:
        centred = self.drawn_model()
        if not (bends or self.design.load.radial_force or self.design.load.moment):
            return centred
        if self.mechanism.ball_count < 3:
            raise NoEquilibriumError("side loads need at least three balls")
        model = self._model(bends=True).with_split_nut(self.shim)
        lateral = np.ones(model.frame.freedoms.size)
        lateral[model.frame.freedoms[:, ::5]] = 0

        @cache
        def guidance(force: float) -> tuple[Real, Real]:
            # Balls on a helix do not balance sideways. Guides take that, as they do under an axial force alone.
            state = centred.solve(force).equilibrium
            rates = state.tangents * centred.contacts.movement(state.response(centred.frame.load(1.0)))
            return lateral * model.contacts.spread(state.forces, lateral.size), lateral * model.contacts.spread(
                rates, lateral.size
            )

        return replace(model, guidance=guidance)

    def drawn_model(self) -> LoadModel:
        """Without side loads."""
        return self.nominal_model().with_split_nut(self.shim)

    def nominal_model(self) -> LoadModel:
        """Without side loads or a split nut."""
        return self._model(bends=False)

    def _model(self, bends: bool) -> LoadModel:
        mechanism, groove, load = self.mechanism, self.mechanism.screw, self.design.load
        screw = Member(self.design.material_of("screw"), 0, mechanism.root_radius, mechanism.ball_step)
        nut = Member(self.design.material_of(self.design.parts[2]), *mechanism.carrying_radii, mechanism.ball_step)
        frame = Frame(screw, nut, len(mechanism.stations), 0, bends, 1.0, load.ends == "same", groove.circle_radius)
        angle, diagonal = mechanism.ball_angles(mechanism.stations), FLANKS[:, None, None]
        on_nut = frame.weights(diagonal, np.array(-radial_ratio(groove)), groove.circle_radius, angle)
        weights = np.concatenate([-on_nut, on_nut], axis=-1)
        freedoms = np.broadcast_to(frame.freedoms[:, None, :], weights.shape)
        count, play = 2 * mechanism.ball_count, sum(mechanism.axial_play)
        hertz = sum(site.axial_give for site in self.sites.values())
        contacts = OneSidedContacts(
            freedoms.reshape(count, -1),
            weights.reshape(count, -1),
            *(np.full(count, value) for value in (play, hertz, sum(self.compliances.values()))),
        )
        take_up = np.zeros(frame.freedoms.size)
        take_up[frame.shaft("screw")[:, 0]] = max(play, 0)

        def arrange(values: Real) -> Real:
            on_screw = values.reshape(2, 1, -1)
            return np.array([on_screw, on_screw[::-1]])

        side_load = frame.load(0, load.radial_force, load.moment)
        return LoadModel(frame, (), contacts, frame.held, take_up, np.zeros_like(take_up), arrange, side_load)
