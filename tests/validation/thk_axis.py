"""The horizontal axis of THK's general catalogue, for the tests and for the validation page."""

import numpy as np

from engine import analyze, changed, parse_design
from engine.sizing.steps import step_columns

AXIS = {
    "kind": "ball-recirculating",
    "bought": {"diameter": 20, "lead": 40, "root_diameter": 17.5, "length": 1200},
    "rating": {"dynamic": 5400, "efficiency": 0.9},
    "material": {"elastic_modulus": 206000},
    "mounting": {"ends": "fixed-supported", "buckling_ends": "fixed-fixed", "span": 1100},
    "move": {
        "mass": 80,
        "stroke": 1000,
        "velocity": 1000,
        "ramp_time": 0.15,
        "cycles_per_minute": 8,
        "guide_friction": 0.003,
        "resistance": 15,
    },
    "duty": {"load_factor": 1.5},
    "motor": {"inertia": 1000},
}


def thk_axis():
    return analyze(parse_design(AXIS))


def outward_steps(analysis):
    """Force, distance and motor torque of the ramp up, the steady run and the ramp down."""
    steps = step_columns(analysis.design, analysis.kinematics.travel)
    distances = steps.speed * steps.time / 60 * AXIS["bought"]["lead"]
    return steps.force[:3], distances[:3], np.array(analysis.motor.step_torques[:3])


def by_the_catalogues_method():
    """The same engine on the catalogue's premises: 17 N, and the mass as an inertia that meets no losses."""
    mass_as_inertia = AXIS["move"]["mass"] * (AXIS["bought"]["lead"] / (2 * np.pi)) ** 2
    changes = {"move.mass": 1e-9, "move.resistance": 17, "motor.gear_inertia": mass_as_inertia}
    return analyze(changed(parse_design(AXIS), changes))
