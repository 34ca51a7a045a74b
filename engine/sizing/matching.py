"""Which lead and ratio suit a motor best (docs/axis.md, Lead and ratio)."""

from dataclasses import dataclass

from engine.design.motor import Motor
from engine.design.series import series
from engine.sizing.checks import CRITICAL_SPEED, SPEED_FACTOR
from engine.sizing.cycle import DrivenCycle
from engine.sizing.motor import Carried, MotorDemand, motor_demand
from engine.sizing.motor_checks import motor_checks
from engine.sizing.verdict import Check, tightest

USUAL_RATIOS = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7, 10, 15, 20, 30, 50, 70, 100)
_NEAR_BEST = 0.95
_LEAD_RANGE = 4  # times the present lead, either way


@dataclass(frozen=True)
class Match:
    lead: float
    ratio: float
    demand: MotorDemand
    margin: float  # the least of the motor's checks
    governs: str  # the name of that check
    screw_margin: float | None  # the least of the screw's checks of speed

    @property
    def screw_too_fast(self) -> bool:
        return self.screw_margin is not None and self.screw_margin < 1


@dataclass(frozen=True)
class Matching:
    """The same motor, forces, linear motion and screw diameter, with other leads and ratios."""

    motor: Motor
    cycle: DrivenCycle
    carried: Carried
    inertia: float | None  # of the mechanism
    peak_speed: float  # of the driving part
    verdict: tuple[Check, ...]

    @property
    def leads(self) -> list[float]:
        own = self.cycle.lead
        near = [lead for lead in series("search_leads") if 1 / _LEAD_RANGE <= lead / own <= _LEAD_RANGE]
        return sorted([own, *(float(lead) for lead in near if abs(lead / own - 1) > 1e-6)])

    def at(self, lead: float, ratio: float) -> Match:
        motor, slower = self.motor.model_copy(update={"ratio": ratio}), lead / self.cycle.lead
        cycle = self.cycle.with_lead(lead)
        demand = motor_demand(motor, cycle, self.carried, lead, self.inertia, self.peak_speed / slower)
        worst = tightest(tuple(motor_checks(motor, demand, "", has_mass=self.carried.mass is not None)))
        if worst is None or worst.margin is None:
            raise ValueError("the motor has no limit to be matched by")
        screw = tightest(tuple(check for check in self.verdict if check.name in (CRITICAL_SPEED, SPEED_FACTOR)))
        screw_margin = screw.margin * slower if screw and screw.margin else None
        return Match(lead, ratio, demand, worst.margin, worst.name, screw_margin)

    def best_for_each_lead(self) -> list[Match]:
        """Of equal margins the lowest ratio wins."""
        ratios = sorted({*USUAL_RATIOS, self.motor.ratio})
        return [max((self.at(lead, ratio) for ratio in ratios), key=lambda each: each.margin) for lead in self.leads]


def best_of(matches: list[Match]) -> Match:
    """The one with the least gearing, of those near the largest margin. Those that pass go before any that fail."""
    allowed = [match for match in matches if not match.screw_too_fast] or matches
    largest = max(match.margin for match in allowed)
    enough = max(_NEAR_BEST * largest, min(largest, 1.0))
    return min((match for match in allowed if match.margin >= enough), key=lambda each: (each.ratio, -each.margin))
