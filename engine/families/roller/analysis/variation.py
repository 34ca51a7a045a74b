"""How made roller screws differ from each other."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Real
from engine.design.errors import DesignError, Problem
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.analysis.steps import analyze_rollers
from engine.families.roller.design import Errors
from engine.families.roller.loading.deviations import ErrorSample, random_sample, stated_sample
from engine.families.roller.loading.model import RollerLoading
from engine.families.roller.tolerances import Tolerances
from engine.loading.load_model import LoadModel
from engine.loading.sites import ContactSite
from engine.tolerancing.offers import Tolerancing
from engine.tolerancing.variation import side_gaps


@dataclass(frozen=True)
class RollerVariation:
    """The random errors come on top of the design's stated ones."""

    loading: RollerLoading

    @property
    def tolerances(self) -> Tolerances:
        return self.loading.design.tolerances

    @property
    def limits(self) -> Mapping[str, float]:
        return self.tolerances.limits(self.loading.design.pitch)

    @property
    def sites(self) -> Mapping[str, ContactSite]:
        return self.loading.sites

    def gaps(self) -> Real:
        return side_gaps(self.loading.model())

    def gap_changes(self, limits: Mapping[str, float], generator: np.random.Generator) -> Real:
        errors = random_sample(self._no_errors, limits, generator)
        return self.loading.gap_changes(errors)

    def model(self, generator: np.random.Generator) -> LoadModel:
        return self.loading.model(random_sample(self.loading.stated_errors, self.limits, generator), every_roller=True)

    @cached_property
    def _no_errors(self) -> ErrorSample:
        return stated_sample(Errors(), *self.loading.shape)


def roller_variation(analysis: RollerAnalysis) -> RollerVariation:
    loading = analysis.loading if analysis.load else None
    if loading is None or loading.shape[0] < 3:
        raise DesignError(Problem("tolerances", "a Monte Carlo run needs loads and at least three rollers"))
    return RollerVariation(loading)


TOLERANCING = Tolerancing("roller samples", analyze_rollers, roller_variation)
