"""The tolerances that every family has, and the grades of lead accuracy."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

import numpy as np
from pydantic import model_validator

from engine.arrays import Real
from engine.design.fields import LONGEST, Table, declare

_USUAL_LEAD = 0.02  # mm/m
_GRADED_LENGTH = 0.3  # m


class LeadGrade(NamedTuple):
    title: str
    variation: float  # mm: of the travel, within any 300 mm

    @property
    def lead_tolerance(self) -> float:
        """In mm/m: the steady error of lead that uses up the whole variation."""
        return self.variation / _GRADED_LENGTH


# The standards themselves were not consulted; these figures are as makers' catalogues quote them, in micrometres.
_ISO = {0: 3.5, 1: 6, 3: 12, 5: 23, 7: 52, 10: 210}
_JIS = {0: 3.5, 1: 5, 2: 7, 3: 8, 5: 18, 7: 50, 8: 100, 10: 210}
LEAD_GRADES: Mapping[str, LeadGrade] = {
    **{f"iso{grade}": LeadGrade(f"ISO 3408-3 grade {grade}", microns / 1e3) for grade, microns in _ISO.items()},
    **{f"c{grade}": LeadGrade(f"JIS B 1192 grade C{grade}", microns / 1e3) for grade, microns in _JIS.items()},
}
GradeName = Literal[
    "none", "iso0", "iso1", "iso3", "iso5", "iso7", "iso10", "c0", "c1", "c2", "c3", "c5", "c7", "c8", "c10"
]


def size_tolerance(label: str, help: str, default: float | None = None) -> Any:
    return declare(f"{label} ±", help, default, unit="mm", within=(0, LONGEST))


def random_seed() -> Any:
    return declare("Seed", "The same seed gives the same random errors.", 0, within=(0, 2**31))


def wanted_backlash(end: str, default: Any = None) -> Any:
    help = "Of the range that a made screw is to have; negative is an overlap, which preloads it."
    return declare(f"{end} backlash", help, default, unit="mm", within=(-LONGEST, LONGEST))


def share_between(values: Real, least: float | None, most: float | None) -> float:
    """An end that is None is open."""
    return float(
        np.mean((values >= (-np.inf if least is None else least)) & (values <= (np.inf if most is None else most)))
    )


class CommonTolerances(Table):
    lead_grade: GradeName = declare(
        "Lead grade",
        "Of ISO 3408-3 (iso) or JIS B 1192 (c). It sets the lead tolerance, and is on the drawings.",
        "none",
    )
    lead: float | None = declare(
        "Lead ±", "Of every thread. Auto is the grade's, or without one 0.02 mm/m.", None, unit="mm/m", within=(0, 20)
    )
    least_backlash: float | None = wanted_backlash("Least")
    most_backlash: float | None = wanted_backlash("Most")
    builds: int = declare("Samples", "How many a Monte Carlo run analyses.", 200, within=(1, 100_000))
    seed: int = random_seed()

    @model_validator(mode="after")
    def _range_in_order(self) -> "CommonTolerances":
        least, most = self.least_backlash, self.most_backlash
        if least is not None and most is not None and least >= most:
            raise ValueError(f"least_backlash must be less than most_backlash, {most:g} mm (got {least:g})")
        return self

    @property
    def grade(self) -> LeadGrade | None:
        return LEAD_GRADES.get(self.lead_grade)

    @property
    def lead_limit(self) -> float:
        """In mm/m."""
        if self.lead is not None:
            return self.lead
        return self.grade.lead_tolerance if self.grade else _USUAL_LEAD

    def share_in_range(self, backlashes: Real) -> float | None:
        """None if no backlash is asked for."""
        if self.least_backlash is None and self.most_backlash is None:
            return None
        return share_between(backlashes, self.least_backlash, self.most_backlash)
