"""How made ball screws differ from each other. The errors are small, so the contact angle stays."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.arrays import Real
from engine.design.errors import DesignError, Problem
from engine.families.ball.analysis.result import BallAnalysis
from engine.families.ball.analysis.steps import analyze_balls
from engine.families.ball.loading.model import BallLoading
from engine.families.ball.loading.sites import radial_ratio
from engine.families.ball.tolerances import BallTolerances
from engine.geometry.sides import FLANK_DIRECTIONS
from engine.loading.load_model import LoadModel
from engine.loading.scatter import within_tolerance
from engine.loading.sites import ContactSite
from engine.tolerancing.offers import Tolerancing
from engine.tolerancing.variation import side_gaps

_METRE = 1e3  # lead errors are stated in mm per metre


@dataclass(frozen=True)
class BallVariation:
    loading: BallLoading

    @property
    def tolerances(self) -> BallTolerances:
        return self.loading.design.tolerances

    @property
    def limits(self) -> Mapping[str, float]:
        return self.tolerances.limits(self.loading.design.balls.diameter)

    @property
    def sites(self) -> Mapping[str, ContactSite]:
        return self.loading.sites

    def gaps(self) -> Real:
        return side_gaps(self.loading.model())

    def gap_changes(self, limits: Mapping[str, float], generator: np.random.Generator) -> Real:
        model = self.loading.drawn_model()
        return model.arrange(self._diagonal_changes(limits, generator)) / model.sides_per_contact

    def model(self, generator: np.random.Generator) -> LoadModel:
        drawn = self.loading.model()
        gap = drawn.contacts.gap + self._diagonal_changes(self.limits, generator)
        return replace(drawn, contacts=replace(drawn.contacts, gap=gap))

    def _diagonal_changes(self, limits: Mapping[str, float], generator: np.random.Generator) -> Real:
        """Of the axial gaps, indexed [contact]. The order of the draws must stay, for a seed to keep its samples."""
        mechanism = self.loading.mechanism

        def errors(name: str, *shape: int) -> Real:
            return limits[f"tolerances.{name}"] * within_tolerance(generator, shape)

        screw_lead, nut_lead = errors("lead", 2) / _METRE
        screw_places, nut_places = errors("pitch", 2, mechanism.ball_count)
        screw_ahead = (screw_lead - nut_lead) * self._heights + screw_places - nut_places
        # An oversize ball comes half of that nearer to everything that it touches.
        by_balls = (
            errors("ball_diameter", mechanism.ball_count) / 2 * sum(site.normal_ratio for site in self.sites.values())
        )
        by_grooves = radial_ratio(mechanism.screw) * (errors("screw_diameter") - errors("nut_diameter")) / 2
        return (np.outer(FLANK_DIRECTIONS, screw_ahead) - by_balls - by_grooves).ravel()

    @cached_property
    def _heights(self) -> Real:
        """Indexed [ball]."""
        return np.repeat(self.loading.mechanism.stations, self.loading.mechanism.starts)


def ball_variation(analysis: BallAnalysis) -> BallVariation:
    loading = analysis.load.loading if analysis.load else None
    if not isinstance(loading, BallLoading):
        raise DesignError(Problem("tolerances", "a Monte Carlo run needs loads"))
    return BallVariation(loading)


TOLERANCING = Tolerancing("ball samples", analyze_balls, ball_variation)
