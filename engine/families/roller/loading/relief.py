"""The stock to take off each tooth of the rollers: for the least peak force, or for the longest life.

See "Relief" in docs/theory.md. Either aim is a norm of the contact forces, which Gauss and Newton's method lowers.
Every trial is solved as the design stands, with its preload, errors and side loads.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.arrays import Mask, Real
from engine.families.roller.design import Relief
from engine.families.roller.loading.model import RollerLoading
from engine.families.roller.loading.norms import Measure, norm_of_measures, norm_of_values
from engine.geometry.sides import FLANK_DIRECTIONS, ROW_AXIS, SIDE_AXIS, SIDES, loaded_flank
from engine.loading.load_model import LoadModel, LoadState

_EVEN_KNOTS, _MOST_END_KNOTS = 48, 60  # of a flank; between its knots the relief runs straight
_PEAK_ORDERS = (4, 16, 64, 256, 1024)  # a norm of a high order is the peak, and each is the start for the next
_CONTACT_ORDER, _STEP_ORDER = 10 / 3, 3  # Lundberg and Palmgren's exponents
_DIRECTION_ORDER = 48  # the life is that of the flanks that fail first
_MOST_TRIALS = 30  # for each norm
_THRIFT = 3e-3  # what a relief as large as the parts' yielding must gain, as a share of the aim
_SETTLED = 1e-4  # a trial that promises to lower the norm by less than this share is not made

# From the contact forces at each axial force, [side, flank, row, place], and their rates, [..., unknown].
Aim = Callable[[Sequence[Real], Sequence[Real]], Measure]


def peak_ratio_bound(loading: RollerLoading) -> float | None:
    """About the least peak ratio that any relief can give; None if a roller cannot do without its back flanks."""
    if loading.design.model.roller == "bar":
        return 1.0
    if loading.mechanism.end_steps:
        return _bound_of_steps(loading)
    couple = _couple_in_pitches(loading) / float(loading.mechanism.teeth)
    return 1 / (1 - couple) if couple < 1 else None


def _bound_of_steps(loading: RollerLoading) -> float | None:
    """At a peak ratio k, a side's force is furthest off the middle if the last 1 / k of its teeth carry it."""
    shares = np.linspace(1, 0, 200, endpoint=False)
    apart = np.zeros(shares.size)
    for meets in loading.row.meets:
        outermost_first = loading.row.heights[meets][::-1]
        counts = np.arange(outermost_first.size + 1)
        carrying = shares * outermost_first.size
        apart += np.interp(carrying, counts, np.append(0, outermost_first.cumsum())) / carrying
    needed = _couple_in_pitches(loading) * float(loading.mechanism.pitch)
    return float(1 / np.interp(needed, apart, shares)) if needed < apart[-1] else None


def _couple_in_pitches(loading: RollerLoading) -> float:
    """How far apart the two sides' radial forces must act to keep a beam roller from turning over.

    Screw and nut push it in opposite directions a diameter apart. The radial forces balance a little of that by
    acting on flanks a tooth's thickness apart. In a helical roller's worse phase that gain is lost again.
    """
    roller = loading.mechanism.roller
    threads = (loading.mechanism.roller_on(side) for side in SIDES)
    distance = sum(each.pitch_radius / np.tan(each.flank_angle) - each.half_thickness for each in threads)
    return float(abs(distance) / roller.pitch + np.abs(loading.groups.phases).max())


def relief_for_peak(loading: RollerLoading, force: float) -> Real:
    """Indexed [flank, tooth]. Raises NoEquilibriumError."""

    def aim_of(order: float) -> Aim:
        return lambda forces, rates: norm_of_values(forces[0], rates[0], 1.0, order)

    return _best_relief(loading, [force], [aim_of(order) for order in _PEAK_ORDERS])


def relief_for_life(loading: RollerLoading, forces: Sequence[float], turns: Real, hazards: Real) -> Real:
    """Indexed [flank, tooth], for `turns` at each of `forces`. Raises NoEquilibriumError.

    `hazards`, indexed [side], say how much harm the same force does to a contact on each.
    """

    def mean_force(direction: float, forces: Sequence[Real], rates: Sequence[Real]) -> Measure:
        weights = np.zeros((len(SIDES), len(FLANK_DIRECTIONS), 1, 1))
        for side, hazard in enumerate(hazards):
            weights[side, loaded_flank(side, direction)] = hazard / hazards.max()
        steps = [norm_of_values(*step, weights, _CONTACT_ORDER) for step in zip(forces, rates, strict=True)]
        return norm_of_measures(steps, turns / turns.sum(), _STEP_ORDER)

    def aim(forces: Sequence[Real], rates: Sequence[Real]) -> Measure:
        return norm_of_measures([mean_force(way, forces, rates) for way in (1, -1)], 1.0, _DIRECTION_ORDER)

    return _best_relief(loading, forces, [aim])


@dataclass(frozen=True)
class _Task:
    loading: RollerLoading
    forces: Sequence[float]
    shapes: Real  # [flank, tooth, unknown]
    softening: float = 0.0  # a compliance added to every contact

    def tried(self, relief: Real, near: "_Trial | None" = None) -> "_Trial":
        relief = relief.copy()
        for teeth in _teeth_by_side(self.loading):  # stock can only be taken off, and no more than needed
            relief[:, teeth] -= relief[:, teeth].min(axis=1, keepdims=True)
        upper, lower = map(tuple, relief.tolist())
        loading = self.loading.with_relief(Relief(upper=upper, lower=lower))
        model = loading.model()
        if self.softening:
            model = model.softened(self.softening)
        starts = near.states if near else [None] * len(self.forces)
        states = [model.solve(force, start) for force, start in zip(self.forces, starts, strict=True)]
        return _Trial(self, relief, loading, model, states)


@dataclass(frozen=True)
class _Trial:
    task: _Task
    relief: Real  # [flank, tooth]
    loading: RollerLoading
    model: LoadModel
    states: Sequence[LoadState]

    def measured(self, aim: Aim, thrift: float = 0.0) -> Measure:
        """The aim, plus `thrift` times the mean square of the relief about its mean."""
        measure = aim([state.forces for state in self.states], self._rates)
        shapes = self.task.shapes.reshape(self.relief.size, -1)
        stock, weight = _without_means(self.relief.T, self.loading).T.ravel(), thrift / self.relief.size
        return Measure(
            measure.value + weight * float(stock @ stock),
            measure.slope + 2 * weight * stock @ shapes,
            measure.curvature + 2 * weight * shapes.T @ shapes,
        )

    @property
    def needless(self) -> Real:
        """Indexed [flank, tooth]: the stock that could be left on before a flank touches anywhere."""
        contacts, states = self.model.contacts, [*self.states, self.model.at_rest]
        if self.model.backlash >= 0:  # at rest nothing touches, and the parts may stand anywhere
            states.pop()
        gaps = np.min([contacts.gap - contacts.movement(state.displacement) for state in states], axis=0)
        return np.maximum(self.model.arrange(gaps).min(axis=(SIDE_AXIS, ROW_AXIS)), 0)

    @cached_property
    def _rates(self) -> list[Real]:
        """Of each state's forces, [side, flank, row, place, unknown]."""
        model = self.model
        gap_rates = self._gap_rates(model)
        if preload := self.loading.design.load.preload:  # the shim is ground anew, to keep the preload
            unsplit = self.loading.nominal_model()
            gap_rates -= np.outer(model.closing_by_shim, unsplit.shim_rates(preload, self._gap_rates(unsplit)))
        return [
            model.arrange(state.equilibrium.force_rates(model.contacts, gap_rates))
            / model.rows_per_contact[..., np.newaxis]
            for state in self.states
        ]

    def _gap_rates(self, model: LoadModel) -> Real:
        """Indexed [contact, unknown]."""
        rates = np.empty((model.contacts.gap.size, self.task.shapes.shape[-1]))
        rates[model.contact_numbers] = self.task.shapes[:, np.newaxis]  # alike on both sides of every roller
        return rates


def _best_relief(loading: RollerLoading, forces: Sequence[float], aims: Sequence[Aim]) -> Real:
    """The last of `aims` is the one that counts."""
    _, teeth = loading.shape
    if teeth == 1:
        return np.zeros((len(FLANK_DIRECTIONS), 1))
    task = _Task(loading, forces, _shapes(loading))
    plain = task.tried(np.zeros((len(FLANK_DIRECTIONS), teeth)))
    heaviest = max(plain.states, key=lambda state: state.forces.max())
    if not heaviest.forces.any():
        return plain.relief
    # Of the many reliefs that do about as well, the least is wanted. It is measured against how much the parts yield.
    yielding = float(plain.model.contacts.closure_at(heaviest.equilibrium.forces).max())
    yielding += abs(plain.model.deflection(heaviest))

    # A tooth that is free does not show when it will touch. With soft contacts, all of them carry from the start.
    soft = replace(task, softening=yielding / float(heaviest.forces.mean()) / 4)
    evened = task.tried(_lowered(soft.tried(plain.relief), aims[0], yielding, most_trials=2).relief)
    best = min(plain, evened, key=lambda trial: trial.measured(aims[0]).value)
    for aim in aims:
        best = _lowered(best, aim, yielding)
        best = task.tried(best.relief - best.needless, near=best)
    return min(best, plain, key=lambda trial: trial.measured(aims[-1]).value).relief


def _lowered(best: _Trial, aim: Aim, yielding: float, most_trials: int = _MOST_TRIALS) -> _Trial:
    """With Levenberg and Marquardt's damping."""
    thrift = _THRIFT * best.measured(aim).value / yielding**2
    here, damping, task = best.measured(aim, thrift), 1e-5, best.task
    for _ in range(most_trials):
        damped = here.curvature + damping * np.diag(here.curvature).mean() * np.eye(len(here.slope))
        step = -np.linalg.solve(damped, here.slope)
        if -step @ here.slope < _SETTLED * here.value:
            break
        trial = task.tried(best.relief + task.shapes @ step, near=best)
        there = trial.measured(aim, thrift)
        if there.value < here.value:
            best, here, damping = trial, there, max(damping / 5, 1e-9)
        else:
            damping *= 10
    return best


def _shapes(loading: RollerLoading) -> Real:
    """The relief for a unit of each unknown, [flank, tooth, unknown]: a hat at each knot of each flank.

    Near the ends, where some teeth must go free to balance the couple, every tooth is a knot. The hats have no mean,
    or the search would relieve a wedged roller of its preload.
    """
    _, teeth = loading.shape
    places = np.arange(teeth)
    near_end = places[: min(round(1.5 * _couple_in_pitches(loading)) + 5, _MOST_END_KNOTS)]
    step_ends = [step.places[end] for step in loading.row.steps for end in (0, -1)]
    knots = np.unique(
        [*step_ends, *near_end, *np.rint(np.linspace(0, teeth - 1, _EVEN_KNOTS)), *(teeth - 1 - near_end)]
    )
    hats = np.column_stack([np.interp(places, knots, heights) for heights in np.eye(len(knots))])
    flanks = len(FLANK_DIRECTIONS)
    return np.kron(np.eye(flanks), _without_means(hats, loading)).reshape(flanks, teeth, -1)


def _teeth_by_side(loading: RollerLoading) -> Mask:
    """Indexed [set, tooth]. The same stock off all the teeth of a set only adds backlash. A plain roller has one."""
    return loading.row.meets if loading.mechanism.end_steps else loading.row.meets[:1]


def _without_means(values: Real, loading: RollerLoading) -> Real:
    """`values` are indexed [tooth, ...]."""
    centred = values.copy()
    for teeth in _teeth_by_side(loading):
        centred[teeth] -= values[teeth].mean(axis=0)
    return centred
