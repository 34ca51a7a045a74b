"""The teeth that are checked, each under the force that brings its real contact to 2500 MPa."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from engine import analyze
from engine.design.materials import library
from engine.families.roller.loading.body_compliance import nut_surface, screw_surface, swelling_relief
from engine.families.roller.loading.nut_wall import NutWall
from engine.families.roller.loading.tooth_compliance import tooth_compliance
from engine.loading.hertz import hertz_contact
from tests.designs import every_part, example

RESULTS = Path(__file__).with_name("results.csv")
STEEL = library()["bearing-steel"]
PRESSURE = 2500.0

DESIGNS = {
    "48 x 8": ("sokolov", {}),
    "48 x 8, 30° flanks": ("sokolov", every_part("flank_angle", 30.0)),
    "48 x 8, 55° flanks": ("sokolov", every_part("flank_angle", 55.0)),
    "ring, 60 mm": ("fu", {}),
    "inverted, 20 mm": ("ryakhovskiy", {}),
}
# One tooth alone is loaded only on parts large enough to be clamped far from it.
CASES = [
    *((name, "screw", "one tooth") for name in list(DESIGNS)[:4]),
    ("48 x 8", "nut", "one tooth"),
    ("ring, 60 mm", "nut", "one tooth"),
    *(
        (name, part, "every tooth")
        for name in ("48 x 8", "ring, 60 mm", "inverted, 20 mm")
        for part in ("screw", "roller", "nut")
    ),
    *((name, "screw", "every tooth") for name in ("48 x 8, 30° flanks", "48 x 8, 55° flanks")),
]


@dataclass
class Case:
    name: str
    part: str
    loaded: str

    def __post_init__(self):
        analysis = analyze(example(*DESIGNS[self.name]))
        mechanism = analysis.mechanism
        self.thread = mechanism.thread(self.part)
        self.rows = 2 if self.part == "roller" else int(mechanism.roller_count)
        self.outer_radius = float(mechanism.nut_outer_radius) if self.part == "nut" else None
        curvatures = analysis.meshing.side("nut" if self.part == "nut" else "screw").relative_curvatures
        hertz = hertz_contact(*curvatures, STEEL.plane_modulus / 2)
        force = (PRESSURE / hertz.peak_pressure(1)) ** 3
        self.semi_axes = hertz.semi_axes(force)
        self.slope = float(np.tan(self.thread.flank_angle))
        # One body's half of the approach, along the axis and per axial newton.
        self.hertz_give = float(hertz.approach(force) / (2 * force)) * (1 + self.slope**2)

    @property
    def model_give(self):
        give = self.hertz_give + tooth_compliance(self.thread, float(self.thread.pitch_radius), STEEL)
        if self.loaded == "every tooth":
            give += self._body_give()
        return give

    def _body_give(self):
        """The meshed pitch repeats without stretching. A roller's two rows are pushed alike, as a screw's are."""
        per_pitch = self.rows / float(self.thread.pitch)
        if self.outer_radius:
            wall = NutWall.of(self.thread, self.outer_radius, STEEL)
            radial, axial = nut_surface(self.thread, self.rows, wall)
            return self.slope**2 * (radial.total + wall.swelling * per_pitch) + axial.total
        radial, axial = screw_surface(self.thread, self.rows, 0.0, STEEL)
        return self.slope**2 * radial.total + axial.total + swelling_relief(STEEL) * per_pitch
