"""A screw that was tried for a job, and how candidates rank."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from engine.analysis.result import Analysis
from engine.design.model import Design
from engine.design.requirements import Aim, Limits
from engine.sizing.service import ServiceChecks
from engine.sizing.verdict import Check, tightest


class Excess(NamedTuple):
    """A limit of space or speed, with what a candidate needs of it."""

    name: str
    needed: float
    allowed: float
    unit: str
    is_least: bool = False  # the limit is from below

    @property
    def margin(self) -> float:
        return self.needed / self.allowed if self.is_least else self.allowed / self.needed


@dataclass(frozen=True, eq=False)
class Candidate:
    """What a catalogue does not give is None."""

    name: str
    kind: str
    origin: Literal["stock", "special", "bought"]  # a design in a stock size or in another, or a catalogue's row
    screw_diameter: float
    lead: float
    outer_diameter: float | None
    nut_length: float | None
    length: float | None
    mass: float | None
    results: Analysis | ServiceChecks
    design: Callable[[], Design]  # raises DesignError
    limits: Limits
    fault: str = ""  # what makes it unsound, apart from a failed check
    unchecked: tuple[str, ...] = ()  # for want of a catalogue's figure, or of data on the kind or the material
    pitch: float | None = None

    @property
    def life(self) -> float | None:
        return self.results.duty.life_hours if self.results.duty else None

    @property
    def torque(self) -> float | None:
        """The RMS, at the motor's shaft if there is one."""
        source = self.results.motor or self.results.drive
        return source.rms_torque if source else None

    @property
    def peak_speed(self) -> float | None:
        """At the same shaft as the torque."""
        turning = self.results.motor or self.results.duty
        return turning.peak_speed if turning else None

    @property
    def tightest_check(self) -> Check | None:
        return tightest(self.results.verdict)

    @property
    def margin(self) -> float | None:
        return worst.margin if (worst := self.tightest_check) else None

    @property
    def warnings(self) -> tuple[str, ...]:
        """The codes of those that a design will open with."""
        findings = self.results.findings if isinstance(self.results, Analysis) else ()
        return tuple(dict.fromkeys(finding.code for finding in findings if finding.severity == "warning"))

    @property
    def is_sound(self) -> bool:
        return not self.fault and all(check.status != "failed" for check in self.results.verdict)

    @property
    def demands(self) -> list[Excess]:
        """On each limit that is stated."""
        limits = (
            ("largest diameter", self.outer_diameter or self.screw_diameter, self.limits.max_diameter, "mm"),
            ("largest length", self.length, self.limits.max_length, "mm"),
            ("highest motor speed", self.peak_speed, self.limits.max_speed, "rpm"),
        )
        demands = [Excess(name, needed, allowed, unit) for name, needed, allowed, unit in limits if needed and allowed]
        if self.pitch and self.limits.min_pitch:
            demands.append(Excess("finest pitch", self.pitch, self.limits.min_pitch, "mm", is_least=True))
        return demands

    @property
    def excesses(self) -> list[Excess]:
        return [demand for demand in self.demands if demand.margin < 1 - 1e-9]

    @property
    def passes(self) -> bool:
        return self.is_sound and not self.excesses

    def value(self, aim: Aim) -> float | None:
        return self.outer_diameter if aim == "diameter" else getattr(self, aim)

    def cost(self, aim: Aim) -> float:
        """Less is better, and infinite if it is not known."""
        value = self.value(aim)
        return math.inf if not value else 1 / value if aim == "life" else value

    @property
    def rank(self) -> tuple[float, ...]:
        costs = (self.cost(self.limits.aim), self.cost("diameter"), self.screw_diameter, self.cost("mass"))
        lacking = len(self.unchecked) if self.origin == "bought" else 0
        return (not self.passes, lacking, self.origin == "special", *costs)


def rival_of(aim: Aim) -> Aim:
    """What is usually given up for an aim."""
    return "length" if aim == "diameter" else "diameter"


def front_of(candidates: Iterable[Candidate], aim: Aim, rival: Aim) -> Sequence[Candidate]:
    """Those that pass and that no other beats on one of the two without losing on the other, best for `aim` first.

    Special sizes count only if there are no others.
    """
    known = [each for each in candidates if each.passes and math.isfinite(each.cost(aim) + each.cost(rival))]
    known = [each for each in known if each.origin != "special"] or known
    front: list[Candidate] = []
    for candidate in sorted(known, key=lambda each: (each.cost(aim), each.cost(rival), each.rank)):
        if not front or candidate.cost(rival) < front[-1].cost(rival):
            front.append(candidate)
    return front
