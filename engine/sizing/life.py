"""The duty cycle reduced to a mean force on each flank, and the fatigue life under it (docs/theory.md, Life).

A direction is that of an axial force, positive or negative. Each has its own set of flanks.
"""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.design.duty import Duty
from engine.geometry.sides import SIDES, loaded_flank
from engine.loading.load_model import LoadState
from engine.loading.sharing import Loading
from engine.sizing.duty_loads import DutyLoads
from engine.sizing.fatigue import FORCE_EXPONENT, track_hazard
from engine.sizing.steps import StepColumns

_DIRECTIONS = (1.0, -1.0)
_WEIBULL_SLOPE = 10 / 9  # of the lives of point contacts (Lundberg and Palmgren)


@dataclass(frozen=True)
class DutyLife:
    """Lives are those of the more heavily loaded flanks, as catalogues give them. None if they cannot be known."""

    mean_force: float
    mean_forces: tuple[float, float]  # [direction]
    mean_speed: float
    peak_force: float
    peak_speed: float
    life_revolutions: float | None
    life_hours: float | None
    life_kilometres: float | None
    life_hours_both_flanks: float | None  # until either flank fails
    basic_life_hours: float | None  # of a perfect screw under the axial forces alone
    equivalent_force: float | None  # the mean force under which a perfect screw would have the real life


def flank_forces(force: Real, preload: float) -> Real:
    """What the flanks carry, [direction, force]. With a preload, their Hertz closures keep a constant sum."""
    back = np.zeros_like(force)
    if preload > 0:
        closure = np.linspace(1, 0, 2001)  # of the back flanks, as a share of that at rest
        net_force = (2 - closure) ** 1.5 - closure**1.5
        back = preload * np.interp(np.abs(force) / preload, net_force, closure**1.5)
    return np.array([np.maximum(force, 0) + back, np.maximum(-force, 0) + back])


class RealConditions:
    """Compares the solved contacts with those of the perfect screw under the same axial force."""

    def __init__(self, loading: Loading) -> None:
        self._drawn = loading.drawn_model()
        self.drawn_preload = float(self._drawn.at_rest.forces.sum()) / (len(SIDES) * len(_DIRECTIONS))
        # The rolling elements roll as far on the screw as on the nut, so the two sides differ only in their contacts.
        sites = [loading.sites[side] for side in SIDES]
        self._weights = [track_hazard(site.hertz, 1, 1) * site.normal_ratio**FORCE_EXPONENT for site in sites]

    def added_forces(self, steps: StepColumns, loads: DutyLoads) -> Real:
        """What side loads and errors add to the catalogue's flank forces, [direction, step]."""
        added = {state.force: self._added_at(state) for state in loads.states}
        return np.array([np.interp(steps.force, list(added), column) for column in np.transpose(list(added.values()))])

    def _added_at(self, real: LoadState) -> Real:
        """[direction]. The perfect screw turns a hazard into the axial force that would cause it."""
        catalogue, drawn = self._perfect(real.force)
        scale_force, scale_hazard = catalogue, drawn
        if not catalogue.any():  # a side load alone: the perfect screw is idle, so it is given the same sum of forces
            scale_force, scale_hazard = self._perfect(float(real.forces.sum()) / len(SIDES))
        if not scale_hazard.any():
            return np.zeros(len(_DIRECTIONS))
        per_force = scale_hazard.max() / scale_force.max() ** FORCE_EXPONENT
        equivalent = np.maximum(catalogue**FORCE_EXPONENT + (self._hazards(real) - drawn) / per_force, 0)
        return equivalent ** (1 / FORCE_EXPONENT) - catalogue

    def _perfect(self, force: float) -> tuple[Real, Real]:
        """The catalogue's flank forces and the hazards of the screw as drawn, each [direction]."""
        return flank_forces(np.array(force), self.drawn_preload), self._hazards(self._drawn.solve(force))

    def _hazards(self, state: LoadState) -> Real:
        """[direction]: Lundberg and Palmgren's sum over the contacts."""
        powers = state.forces**FORCE_EXPONENT
        return np.array(
            [
                sum(weight * powers[side, loaded_flank(side, way)].sum() for side, weight in enumerate(self._weights))
                for way in _DIRECTIONS
            ]
        )


def duty_life(
    duty: Duty,
    steps: StepColumns,
    dynamic_rating: float | None,
    preload: float,
    travel: float,
    added_forces: Real | float | None,
) -> DutyLife | None:
    """`added_forces` are those of RealConditions: zero for a perfect screw, and None if they are not known."""
    if not steps.time.sum():
        return None
    turns = np.abs(steps.speed) * steps.time / 60
    mean_speed = float(60 * turns.sum() / steps.time.sum())
    forces = flank_forces(steps.force, preload)

    def hours(means: Real) -> float | None:
        revolutions = _revolutions(duty, dynamic_rating, float(means.max()))
        return revolutions / (60 * mean_speed) if revolutions and mean_speed > 1e-30 else None

    basic_means = _cubic_means(forces, turns)
    real_means = None if added_forces is None else _cubic_means(np.maximum(forces + added_forces, 0), turns)
    life_hours = None if real_means is None else hours(real_means)
    revolutions = life_hours and life_hours * 60 * mean_speed
    return DutyLife(
        mean_force=float(basic_means.max()),
        mean_forces=tuple(basic_means.tolist()),
        mean_speed=mean_speed,
        peak_force=float(np.abs(steps.force).max()),
        peak_speed=float(steps.top_speed.max()),
        life_revolutions=revolutions,
        life_hours=life_hours,
        life_kilometres=revolutions and revolutions * abs(travel) / 1e6,
        life_hours_both_flanks=None if real_means is None else life_hours and life_hours * _both_flanks(real_means),
        basic_life_hours=hours(basic_means),
        equivalent_force=None if real_means is None else float(real_means.max()),
    )


def _cubic_means(forces: Real, turns: Real) -> Real:
    """From [direction, step] to [direction]."""
    return np.cbrt(forces**3 @ turns / (turns.sum() or 1))


def _revolutions(duty: Duty, dynamic_rating: float | None, mean_force: float) -> float | None:
    if not dynamic_rating or mean_force <= 1e-20 * dynamic_rating:
        return None
    reliability_factor = (np.log(duty.reliability / 100) / np.log(0.9)) ** (2 / 3)
    return float(1e6 * reliability_factor * (dynamic_rating / (duty.load_factor * mean_force)) ** 3)


def _both_flanks(means: Real) -> float:
    """The life until either set of flanks fails, as a share of that of the more heavily loaded."""
    return float(np.sum((means / means.max()) ** FORCE_EXPONENT) ** (-1 / _WEIBULL_SLOPE))
