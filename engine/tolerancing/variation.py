"""What a family says of how its made screws differ from each other."""

from collections.abc import Mapping
from typing import Protocol

import numpy as np

from engine.arrays import Real
from engine.design.tolerances import CommonTolerances
from engine.loading.load_model import LoadModel
from engine.loading.sites import ContactSite


class Variation(Protocol):
    """It is sent to other processes, so it must pickle."""

    @property
    def tolerances(self) -> CommonTolerances: ...

    @property
    def limits(self) -> Mapping[str, float]:
        """The tolerances in force, by key."""

    @property
    def sites(self) -> Mapping[str, ContactSite]: ...

    def gaps(self) -> Real:
        """Without random errors. Indexed [side, flank, row, place]."""

    def gap_changes(self, limits: Mapping[str, float], generator: np.random.Generator) -> Real:
        """Of one sample, indexed likewise. They are linear in `limits`, which do not alter what is drawn at random."""

    def model(self, generator: np.random.Generator) -> LoadModel:
        """Of one sample within the tolerances in force. Raises NoEquilibriumError."""


def generator_of(tolerances: CommonTolerances, number: int) -> np.random.Generator:
    """A sample depends only on the seed and its number."""
    return np.random.default_rng([tolerances.seed, number])


def side_gaps(model: LoadModel) -> Real:
    """Indexed [side, flank, row, place]. A contact that stands for both sides has half its gap on each."""
    return model.arrange(model.contacts.gap) / model.sides_per_contact
