"""The points of a study, and which of them are valid designs."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.design.errors import DesignError, Problem, nearest
from engine.design.fields import FieldSpec, field_specs
from engine.design.inputs import Inputs, value_of
from engine.design.model import Design
from engine.design.study import Study
from engine.registry import family_of


@dataclass(frozen=True)
class Points:
    """Flat arrays in which the first input varies slowest."""

    axes: tuple[Real, ...]
    values: dict[str, Real]  # of the varied inputs, then of those that follow them
    reasons: Real  # text: why a point is no valid design, or empty

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(len(axis) for axis in self.axes)

    def changes(self, index: int) -> dict[str, float]:
        return {key: float(f"{values[index]:.14g}") for key, values in self.values.items()}


def variable_inputs(design: Design) -> dict[str, FieldSpec]:
    return {key: spec for key, spec in field_specs(type(design)).items() if spec.numeric and design.uses(key)}


def points_of(design: Design, study: Study) -> Points:
    specs = variable_inputs(design)
    for variation in study.vary:
        if variation.key not in specs:
            raise DesignError(Problem(variation.key, "is not a numeric input" + nearest(variation.key, specs)))
    axes = tuple(variation.array() for variation in study.vary)
    grids = np.meshgrid(*axes, indexing="ij")
    varied = {variation.key: grid.ravel() for variation, grid in zip(study.vary, grids, strict=True)}
    values = dict(varied)
    for key in varied if study.matched else ():
        for follower, factor in family_of(design).studies.followers.get(key, {}).items():
            if (start := values.get(follower, value_of(design, follower))) is not None:
                values[follower] = start + factor * (varied[key] - value_of(design, key))

    reasons = np.full(grids[0].size, "", dtype=object)
    for rule in design.rules(Inputs(design, values)):
        reasons[np.broadcast_to(rule.broken, reasons.shape)] = f"{rule.field} {rule.requirement}"
    for key, column in values.items():
        if specs[key].type is int:
            reasons[column != np.round(column)] = f"{key} must be a whole number"
        low, high = specs[key].within
        reasons[(column < low) | (column > high)] = f"{key} must be from {specs[key].range_text}"
    return Points(axes, values, reasons)
