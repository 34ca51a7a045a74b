"""Rollvis RV roller screws with a single nut, from a text copy of the maker's catalogue."""

import csv
import math
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from engine import analyze, parse_design

_UNTHREADED = 12.0  # mm of a nut's length, for gears and carriers
_WORKING_SHARE = 0.3  # of Ca: the force for efficiency and stiffness, which the catalogue does not state


@dataclass(frozen=True)
class Row:
    """Named as the file's columns. The preload and its torque are those of the maker's double nut."""

    diameter_mm: float
    lead_mm: float
    starts: float
    root_mm: float
    nut_outside_mm: float
    nut_length_mm: float
    Ca_kN: float
    C0a_kN: float
    Fk: float  # the deflection is force^(2/3) / Fk, in µm and N
    efficiency: float
    back_efficiency: float
    preload_N: float
    preload_torque_Nm: float

    @property
    def name(self):
        return f"{self.diameter_mm:g} x {self.lead_mm:g}"

    @property
    def lead_angle(self):
        return math.degrees(math.atan(self.lead_mm / (math.pi * self.diameter_mm)))

    @property
    def force(self):
        return _WORKING_SHARE * 1e3 * self.Ca_kN

    @property
    def secant_stiffness(self):
        """At `force`, in N/mm."""
        return 1e3 * self.Fk * self.force ** (1 / 3)

    @cached_property
    def design(self):
        """The inner geometry is not published. Rollers have one start, and all else is on auto."""
        starts, pitch = int(self.starts), self.lead_mm / self.starts
        roller, teeth = self.diameter_mm / (starts - 2), round((self.nut_length_mm - _UNTHREADED) / pitch)
        nut = {"pitch_diameter": self.diameter_mm + 2 * roller, "outer_diameter": self.nut_outside_mm}
        return parse_design(
            {
                "kind": "standard",
                "pitch": pitch,
                "screw": {"pitch_diameter": self.diameter_mm, "starts": starts},
                "roller": {"pitch_diameter": roller, "starts": 1, "teeth": teeth},
                "nut": {**nut, "starts": starts},
                "load": {"axial_force": self.force},
            }
        )

    @cached_property
    def analysis(self):
        return analyze(self.design)


@cache
def rows():
    lines = Path(__file__).with_name("rollvis-rv.csv").read_text(encoding="utf-8").splitlines()
    return [Row(**{name: float(cell) for name, cell in line.items()}) for line in csv.DictReader(lines)]
