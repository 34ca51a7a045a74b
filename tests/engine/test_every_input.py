"""Every input, with a new value for it and the results that it must move. A new input needs a row here."""

from functools import cache

import pytest

from engine import analyze, changed
from engine.design.fields import field_specs
from engine.design.inputs import value_of
from engine.families.ball.analysis.variation import TOLERANCING as OF_BALLS
from engine.families.roller.analysis.variation import TOLERANCING as OF_ROLLERS
from engine.registry import family_of
from engine.shop.shop import input_key
from engine.shop.wheel import wheels_of
from tests.designs import example

IN_SERVICE = {
    "duty.steps": [{"force": 900.0, "speed": 50.0, "time": 1.0}],
    "duty.life": 100.0,
    "mounting.span": 500.0,
    "load.axial_force": 1000.0,
}
BASES = {
    "rollers": ("sokolov", {"roller.teeth": 20, "tolerances.builds": 3}),
    "curved": ("sokolov", {"roller.teeth": 20, "screw.profile": "arc", "nut.profile": "arc"}),
    "scattered": ("sokolov", {"roller.teeth": 20, "errors.pitch_scatter": 1e-4}),
    "nut": ("recirculating", {"tolerances.builds": 3}),
    "stepped": ("differential", {}),
    "slotted": ("roller-recirculating", {}),
    "cage": ("caged", {}),
    "axis": ("axis", {"duty.steps": None}),
    "move": ("axis", {"duty.steps": None, "move.incline": 45.0, "move.process_force": 500.0}),
    "typed axis": ("axis", {"move": None}),
}
LOADS = "load.deflection load.screw.peak_force"
REAL_LIFE = "load.screw.peak_force duty.life_hours verdict:Life verdict:Contact_pressure"


def shop_rows(part, wire, size):
    return {
        input_key(part, "wire_diameter"): (wire, f"inspection.{part}.over_wires inspection.{part}.contact_diameter"),
        input_key(part, "measured_size"): (size, f"inspection.{part}.measured"),
        input_key(part, "wheel_diameter"): (5.0, f"wheel:{part}"),
        input_key(part, "wheel_tilt"): (1.0, f"wheel:{part}"),
    }


COMMON = {
    "name": ("Another", "design.name"),
    "description": ("Any text", "design.description"),
    **{f"report.{name}": ("Any text", f"design.report.{name}") for name in ("company", "author", "revision")},
    "material.name": ("stainless-steel", "load.deflection rating.static rating.dynamic"),
    "material.elastic_modulus": (190000.0, "load.deflection shaft.buckling_force shaft.critical_speed rating.static"),
    "material.poisson_ratio": (0.25, "load.deflection load.screw.peak_pressure"),
    "material.density": (5000.0, "bulk.mass bulk.inertia shaft.critical_speed"),
    "material.pressure_limit": (3000.0, "rating.static verdict:Contact_pressure verdict:Static_load"),
    "material.yield_strength": (333.0, "verdict:Screw_stress"),
    "material.fatigue_factor": (0.5, "rating.dynamic duty.life_hours"),
    "load.axial_force": (1500.0, f"{LOADS} drive.drive_torque shaft.stress verdict:Static_load verdict:Buckling"),
    "load.ends": ("opposite", LOADS),
    "load.radial_force": (400.0, f"{REAL_LIFE} drive.rms_torque"),
    "load.moment": (4000.0, f"{REAL_LIFE} drive.rms_torque"),
    "load.preload": (500.0, f"{REAL_LIFE} backlash drive.drag_torque drive.rms_torque rating.dynamic"),
    "motion.speed": (700.0, "motion.travel_speed verdict:Critical_speed verdict:Speed_factor"),
    "friction.sliding": (0.1, "drive.efficiency drive.rms_torque drive.losses.spin"),
    "friction.rolling": (0.02, "drive.efficiency drive.rms_torque"),
    "rating.dynamic": (7000.0, "duty.life_hours duty.basic_life_hours verdict:Life"),
    "rating.static": (7000.0, "verdict:Static_load"),
    "rating.efficiency": (0.5, "drive.efficiency drive.rms_torque shaft.stress"),
    "mounting.ends": ("fixed-fixed", "shaft.least_stiffness verdict:Buckling verdict:Critical_speed"),
    "mounting.span": (900.0, "bulk.inertia shaft.least_stiffness verdict:Buckling verdict:Critical_speed"),
    "mounting.stroke": (499.0, "bulk.length bulk.inertia"),
    "mounting.buckling_ends": ("fixed-fixed", "verdict:Buckling"),
    "mounting.compressed_by": ("negative", "verdict:Buckling"),
    "mounting.driven": ("nut", "bulk.inertia"),
    "mounting.bore": (5.0, f"{LOADS} bulk.inertia shaft.least_stiffness verdict:Buckling verdict:Screw_stress"),
    "rating.drag_torque": (40.0, "drive.drag_torque drive.rms_torque heat.mean_loss"),
    "mounting.bearing_stiffness": (1e5, "shaft.least_stiffness"),
    "mounting.buckling_factor": (0.3, "verdict:Buckling"),
    "mounting.speed_factor": (0.5, "verdict:Critical_speed"),
    "mounting.dn_limit": (5e4, "verdict:Speed_factor"),
    "duty.life": (200.0, "verdict:Life"),
    "duty.reliability": (99.0, "duty.life_hours duty.basic_life_hours"),
    "duty.load_factor": (1.5, "duty.life_hours duty.basic_life_hours"),
    "duty.static_safety": (2.0, "verdict:Static_load"),
    "model.screw_side_compliance": (1e-4, LOADS),
    "model.nut_side_compliance": (1e-4, LOADS),
    "screw.material": ("stainless-steel", "load.deflection shaft.buckling_force bulk.mass"),
    "tolerances.lead_grade": ("c7", "samples"),
    "tolerances.lead": (0.1, "samples"),
    **{f"tolerances.{name}": (0.0005, "samples") for name in ("pitch", "screw_diameter", "nut_diameter")},
    **{f"tolerances.{end}_backlash": (0.01, "samples") for end in ("least", "most")},
    "tolerances.builds": (4, "samples"),
    "tolerances.seed": (1, "samples"),
}
ROLLERS = {
    "kind": ("inverted", "kinematics.carrier_turns"),
    "pitch": (1.5, f"kinematics.travel backlash {LOADS}"),
    "screw.pitch_diameter": (47.99, "meshing.screw.mate_radius shaft.buckling_force"),
    "roller.pitch_diameter": (15.99, "meshing.screw.roller_radius kinematics.roller_turns"),
    "nut.pitch_diameter": (80.01, "meshing.nut.zero_clearance_thickness"),
    "screw.root_diameter": (47.0, "load.deflection shaft.stress"),
    "roller.root_diameter": (15.0, LOADS),
    "nut.root_diameter": (81.0, LOADS),
    "nut.outer_diameter": (90.0, f"{LOADS} bulk.mass bulk.outer_diameter"),
    "screw.tip_diameter": (48.4, "bulk.mass"),
    "roller.tip_diameter": (16.4, "bulk.mass"),
    "nut.tip_diameter": (79.6, "bulk.mass"),
    "roller.count": (8, f"{LOADS} rating.static rating.dynamic bulk.inertia"),
    "roller.teeth": (25, f"{LOADS} rating.static rating.dynamic bulk.nut_length"),
    "roller.profile": ("straight", "meshing.screw.relative_curvatures"),
    "roller.profile_radius": (15.0, "load.screw.peak_pressure rating.static rating.dynamic"),
    "roller.material": ("silicon-nitride", "load.deflection bulk.mass"),
    "nut.material": ("stainless-steel", "load.deflection bulk.mass"),
    "gears.roller_teeth": (40, "assembly.gears"),
    "model.roller": ("bar", LOADS),
    "relief.upper": ([0.001] + [0.0] * 19, "load.nut.axial_forces rating.static"),
    "relief.lower": ([0.001] + [0.0] * 19, "load.screw.axial_forces rating.static"),
    "errors.screw_lead": (0.1, REAL_LIFE),
    "errors.roller_lead": (0.1, REAL_LIFE),
    "errors.nut_lead": (0.1, REAL_LIFE),
    "errors.roller_diameters": ([0.002], f"{REAL_LIFE} backlash"),
    "errors.pitch_scatter": (0.001, f"{REAL_LIFE} backlash"),
    "tolerances.roller_diameter": (0.001, "samples"),
    "gears.width": (8.0, "verdict:Gear_root verdict:Gear_flank bulk.nut_length"),
    "carrier.journal_diameter": (6.0, "verdict:Journal_pressure verdict:Journal_bending verdict:Carrier_stress"),
    "carrier.thickness": (5.0, "verdict:Journal_pressure verdict:Carrier_stress bulk.nut_length"),
    "carrier.bearing_limit": (20.0, "verdict:Journal_pressure"),
    "carrier.material": ("bronze", "verdict:Journal_pressure verdict:Carrier_stress"),
}
for part, side in (("screw", "screw"), ("roller", "screw"), ("nut", "nut")):
    ROLLERS |= {
        f"{part}.starts": (2, f"meshing.{side}.y kinematics.roller_travel_on_{side}"),
        f"{part}.hand": ("left", f"meshing.{side}.y kinematics.roller_travel_on_{side}"),
        f"{part}.flank_angle": (45.3, f"meshing.{side}.x load.deflection"),
        f"{part}.tooth_thickness": (0.7, "bulk.mass load.deflection"),
        f"{part}.tip_radius": (0.1, "bulk.mass"),
        f"{part}.root_radius": (0.08, "bulk.mass"),
        f"{part}.tip_chamfer": (0.05, "bulk.mass"),
        f"{part}.root_chamfer": (0.04, "bulk.mass"),
        f"{part}.profile_plane": ("normal", f"meshing.{side}.x"),
    }
for part, size in (("screw", 50.0), ("roller", 18.0), ("nut", 78.1)):
    ROLLERS |= shop_rows(part, 1.2, size)
ROLLERS |= {f"{side}.profile": ("concave", f"load.{side}.peak_pressure") for side in ("screw", "nut")}
CURVED = {f"{side}.profile_radius": (20.0, f"load.{side}.peak_pressure") for side in ("screw", "nut")}
STEPPED = {
    "roller.nut_side_diameter": (3.99, "kinematics.travel meshing.nut.roller_radius"),
    "roller.nut_side_pitch": (0.8, f"{LOADS} meshing.nut.zero_clearance_thickness rating.static"),
    "roller.nut_side_teeth": (10, f"{LOADS} rating.static rating.dynamic bulk.nut_length"),
    "errors.slip": (5.0, "lead_spread.travel_with_slip"),
}
STEPPED |= shop_rows("roller_nut_side", 0.6, 4.8)
SLOTTED = {
    "recirculation.slot_depth": (1.0, "orbit.radial_lift orbit.unloaded_angle"),
    "recirculation.cam_lift": (1.1, "findings"),
    "recirculation.pocket_length": (30.0, "bulk.nut_length"),
}
NUT = {
    "kind": ("ball-caged", f"{LOADS} rating.static"),
    "pitch": (3.5, f"kinematics.travel {LOADS} drive.drive_torque"),
    "screw.outer_diameter": (9.9, "bulk.mass"),
    "screw.starts": (2, "kinematics.travel drive.efficiency"),
    "screw.hand": ("left", "kinematics.travel"),
    "screw.groove": ("round", "backlash"),
    "screw.conformity": (0.55, "load.screw.peak_pressure rating.static rating.dynamic"),
    "balls.diameter": (1.9, f"{LOADS} rating.static rating.dynamic shaft.buckling_force"),
    "balls.circle_diameter": (10.5, "rating.dynamic shaft.buckling_force"),
    "balls.turns": (4.0, f"{LOADS} rating.static rating.dynamic"),
    "balls.contact_angle": (40.0, f"{LOADS} rating.static rating.dynamic"),
    "balls.play": (0.01, "backlash"),
    "tolerances.ball_diameter": (0.001, "samples"),
    "balls.material": ("silicon-nitride", "load.deflection rating.static bulk.mass"),
    "nut.outer_diameter": (16.0, f"{LOADS} bulk.mass"),
    "nut.inner_diameter": (11.0, "bulk.mass"),
    "nut.groove": ("round", "backlash"),
    "nut.conformity": (0.55, "load.nut.peak_pressure rating.dynamic"),
    "nut.material": ("stainless-steel", "load.deflection bulk.mass"),
}
NUT |= shop_rows("screw", 1.9, 12.4) | shop_rows("nut", 1.9, 8.4)
NUT |= {f"{part}.tip_{form}": (0.2, "bulk.mass") for part in ("screw", "nut") for form in ("radius", "chamfer")}
CAGE = {
    "cage.inner_diameter": (10.1, f"{LOADS} bulk.mass"),
    "cage.outer_diameter": (12.0, f"{LOADS} bulk.mass"),
    "cage.bridge": (0.9, f"{LOADS} meshing.balls"),
    "cage.pocket_diameter": (2.1, "backlash load.nut.peak_pressure"),
    "cage.material": ("stainless-steel", "load.deflection bulk.mass"),
    "sleeve.outer_diameter": (15.0, "load.deflection bulk.mass"),
    "sleeve.material": ("stainless-steel", "load.sleeve.peak_pressure bulk.mass"),
}
MOTOR_TORQUE = "motor.peak_torque motor.rms_torque motor.peak_power"
AXIS = {
    "bought.diameter": (28.0, "bulk.inertia verdict:Speed_factor motor.inertia_ratio"),
    "bought.lead": (20.0, f"{MOTOR_TORQUE} kinematics.travel verdict:Life verdict:Motor_speed"),
    "bought.root_diameter": (20.0, "verdict:Critical_speed verdict:Screw_stress heat.pretension"),
    "bought.length": (1500.0, f"{MOTOR_TORQUE} heat.temperature_rise"),
    "bought.inertia": (500.0, f"{MOTOR_TORQUE} verdict:Inertia_ratio"),
    "motor.inertia": (90.0, f"{MOTOR_TORQUE} verdict:Inertia_ratio"),
    "motor.rated_torque": (2000.0, "verdict:Motor_RMS_torque"),
    "motor.peak_torque": (5000.0, "verdict:Motor_peak_torque"),
    "motor.max_speed": (4000.0, "verdict:Motor_speed"),
    "motor.corner_speed": (2000.0, "verdict:Motor_peak_torque verdict:Motor_RMS_torque"),
    "motor.ratio": (1.5, f"{MOTOR_TORQUE} motor.peak_speed motor.holding_torque motor.inertia_ratio"),
    "motor.efficiency": (0.8, MOTOR_TORQUE),
    "motor.gear_inertia": (80.0, f"{MOTOR_TORQUE} motor.inertia_ratio"),
    "motor.drag_torque": (300.0, f"{MOTOR_TORQUE} heat.mean_loss"),
    "motor.inertia_ratio_limit": (5.0, "verdict:Inertia_ratio"),
    "cooling.coefficient": (20.0, "heat.temperature_rise heat.growth heat.pretension"),
    "cooling.conductance": (5.0, "heat.temperature_rise"),
    "cooling.temperature_rise": (3.0, "heat.growth heat.pretension"),
    "cooling.expansion": (10.0, "heat.growth heat.pretension"),
}
MOVE = {
    "move.mass": (100.0, "duty.mean_force motor.rms_torque motor.inertia_ratio motor.holding_torque"),
    "move.stroke": (400.0, "duty.mean_speed motor.rms_torque"),
    "move.velocity": (250.0, "duty.peak_speed verdict:Critical_speed verdict:Motor_speed"),
    "move.ramp_time": (0.2, "duty.peak_force motor.peak_torque"),
    "move.cycles_per_minute": (5.0, "duty.life_hours motor.rms_torque"),
    "move.incline": (30.0, "duty.mean_force motor.holding_torque"),
    "move.guide_friction": (0.1, "duty.mean_force motor.rms_torque"),
    "move.resistance": (100.0, "duty.mean_force motor.rms_torque"),
    "move.process_force": (900.0, "duty.mean_force motor.peak_torque"),
    "move.process_distance": (50.0, "duty.mean_force motor.rms_torque"),
}
TABLE = {
    "move": MOVE,
    "axis": AXIS,
    "typed axis": {"motor.moved_mass": (50.0, "motor.inertia_ratio verdict:Inertia_ratio")},
    "rollers": COMMON | ROLLERS,
    "curved": CURVED,
    "stepped": STEPPED,
    "slotted": SLOTTED,
    "scattered": {"errors.seed": (5, REAL_LIFE)},
    "nut": COMMON | NUT,
    "cage": CAGE,
}


@cache
def base(name):
    word, changes = BASES[name]
    return analyze(example(word, IN_SERVICE | changes))


def result(analysis, key):
    if key.startswith("wheel:"):
        return wheels_of(family_of(analysis.design).shop, analysis)[key.removeprefix("wheel:")].profile.tolist()
    if key.startswith("verdict:"):
        return next(check.margin for check in analysis.verdict if check.name == key[8:].replace("_", " "))
    if key == "samples":
        return (OF_BALLS if "balls" in analysis.design.parts else OF_ROLLERS).samples(analysis)
    return value_of(analysis, key)


@pytest.mark.parametrize("names", [("rollers", "curved", "scattered", "stepped", "slotted"), ("nut", "cage")])
def test_the_table_has_every_input(names):
    assert {key for name in (*names, "axis", "move", "typed axis") for key in TABLE[name]} == set(
        field_specs(type(base(names[0]).design))
    )


@pytest.mark.parametrize(("name", "key"), [(name, key) for name, rows in TABLE.items() for key in rows])
def test_an_input_moves_its_results(name, key):
    (value, moved), before = TABLE[name][key], base(name)
    after = analyze(changed(before.design, {key: value}))
    assert [each for each in moved.split() if result(after, each) == result(before, each)] == []


@pytest.mark.parametrize(
    ("word", "changes"),
    [
        ("sokolov", {"load.radial_force": 100.0}),
        ("sokolov", {"errors.nut_lead": 0.1}),
        ("sokolov", {"errors.seed": 3}),
        ("sokolov", {"tolerances.lead": 0.1}),
        ("sokolov", {"screw.profile_radius": 30.0}),
        ("sokolov", {"duty.load_factor": 1.2}),
        ("sokolov", {"mounting.bearing_stiffness": 1e6}),
        ("sokolov", {"friction.sliding": 0.1, "rating.efficiency": 0.8}),
        ("sokolov", {"material.density": 7000.0} | {f"{p}.material": "pla" for p in ("screw", "roller", "nut")}),
        ("ryakhovskiy", {"mounting.speed_factor": 0.5, "mounting.span": 200.0}),
        ("fu", {"nut.hand": "left"}),
        ("fu", {"roller.nut_side_diameter": 8.0}),
        ("differential", {"gears.roller_teeth": 20}),
        ("caged", {"balls.play": 0.01, "screw.groove": "round"}),
        ("caged", {"load.ends": "opposite"}),
        ("caged", {"nut.conformity": 0.6, "studies": None}),
    ],
    ids=str,
)
def test_a_finding_names_an_input_that_a_model_leaves_out(word, changes):
    def notes(design):
        return " ".join(finding.message for finding in analyze(design).findings if finding.code == "input-left-out")

    key = next(iter(changes))
    assert key in notes(example(word, changes))
    assert key not in notes(example(word))
