"""Designs that many tests share."""

from pathlib import Path

import numpy as np

import resources
from engine import DesignError, changed, load, parse_design
from engine.design.parsing import document_of, edited

CASES = Path(__file__).parent / "cases"
PARTS = ("screw", "roller", "nut")
GEARED_KINDS = ("standard", "inverted", "ring")
GEARLESS_KINDS = ("differential", "roller-recirculating")
ROLLER_KINDS = (*GEARED_KINDS, *GEARLESS_KINDS)
BALL_KINDS = ("ball-recirculating", "ball-caged")
LENGTHS = ("pitch_diameter", "tooth_thickness", "profile_radius", "root_diameter", "tip_diameter", "outer_diameter")


def example_file(word):
    return next(path for path in resources.example_files() if word in path.name)


def example(word, changes=None):
    return changed(load(example_file(word)), changes or {})


def every_part(name, value):
    return {f"{part}.{name}": value for part in PARTS}


def loaded_48x8(changes=None):
    """The 48 x 8 with the roots, load and assumptions of the computed reference rows."""
    reference = {
        "screw.root_diameter": 46.6,
        "roller.root_diameter": 14.6,
        "nut.root_diameter": 81.4,
        "model.roller": "bar",
        "model.screw_side_compliance": 0.0,
        "model.nut_side_compliance": 0.0,
    }
    return example("sokolov", reference | (changes or {}))


def mirrored(design):
    other = {"right": "left", "left": "right"}
    return changed(design, {f"{part}.hand": other[getattr(design, part).hand] for part in PARTS})


def scaled(design, factor):
    changes = {"pitch": design.pitch * factor, "load.axial_force": design.load.axial_force * factor**2}
    for part in PARTS:
        for name in LENGTHS:
            if value := getattr(getattr(design, part), name, None):
                changes[f"{part}.{name}"] = value * factor
    return changed(design, changes)


def random_design(seed, rough=False):
    """A design of any kind, hand, size and profile. A rough one may have any fault that a valid input can."""
    rng = np.random.default_rng(seed)
    kind, starts, screw = GEARED_KINDS[seed % 3], int(rng.integers(3, 9)), float(10 ** rng.uniform(0, 2.7))
    hand, other = rng.permutation(["right", "left"]).tolist()
    roller = screw / {"standard": starts - 2, "inverted": starts, "ring": rng.uniform(2, 6)}[kind]
    pitch, angle = float(min(roller, screw) * rng.uniform(0.04, 0.2)), float(rng.uniform(25, 60))
    common = {"flank_angle": angle, "hand": hand, "profile_plane": str(rng.choice(["axial", "normal"]))}
    document = {
        "kind": kind,
        "pitch": pitch,
        "screw": {**common, "pitch_diameter": screw, "starts": starts},
        "roller": {
            **common,
            "pitch_diameter": roller,
            "starts": int(kind != "ring"),
            "teeth": int(rng.integers(8, 40)),
        },
        "nut": {**common, "pitch_diameter": screw + 2 * roller, "starts": starts * (kind != "ring")},
        "load": {"axial_force": float(rng.choice([-1, 1]) * screw**2 * 10 ** rng.uniform(-1, 1.3))},
    }
    changes = {"roller.hand": other if kind == "inverted" else hand, "load.ends": str(rng.choice(["same", "opposite"]))}
    for side in ("screw", "nut"):
        changes[f"{side}.profile"] = str(rng.choice(["straight", "arc", "concave"]))
    design = parse_design(edited(document, changes))
    if not rough:
        return design
    changes = {"roller.profile": str(rng.choice(["arc", "arc", "straight"]))}
    changes["nut.pitch_diameter"] = design.nut.pitch_diameter + pitch * float(rng.uniform(-0.2, 0.2))
    for part in PARTS:
        changes[f"{part}.flank_angle"] = angle + float(rng.uniform(-5, 5))
        changes[f"{part}.tooth_thickness"] = pitch * float(rng.uniform(0.35, 0.55))
        changes[f"{part}.hand"] = str(rng.choice(["right", "left"]))
    try:
        return parse_design(edited(document_of(design), changes))
    except DesignError:
        return design


def random_ball_design(seed):
    """A sound ball screw of either kind and hand, any size and either groove."""
    rng = np.random.default_rng(seed)
    screw, starts = float(10 ** rng.uniform(0.3, 2.3)), int(rng.integers(1, 4))
    ball = screw * float(rng.uniform(0.08, 0.18))
    groove = {"conformity": float(rng.uniform(0.51, 0.56)), "groove": str(rng.choice(["gothic", "gothic", "round"]))}
    document = {
        "kind": BALL_KINDS[seed % 2],
        "pitch": ball * float(rng.uniform(1.4, 2.2)),
        "screw": {"outer_diameter": screw, "starts": starts, "hand": str(rng.choice(["right", "left"])), **groove},
        "balls": {
            "diameter": ball,
            "contact_angle": float(rng.uniform(35, 55)),
            "turns": starts * float(rng.uniform(1.5, 3)),
        },
        "nut": groove,
        "load": {
            "axial_force": float(rng.choice([-1, 1]) * screw**2 * rng.uniform(0.5, 5)),
            "ends": str(rng.choice(["same", "opposite"])),
        },
    }
    return parse_design(document)


def codes(analysis, severity=None):
    return {finding.code for finding in analysis.findings if severity in (None, finding.severity)}


_ROLLER_TABLES = {
    "gears": {"roller_teeth": 20},
    "carrier": {"thickness": 1.0},
    "recirculation": {"cam_lift": 1.0},
    "model": {"roller": "bar"},
    "relief": {"lower": [0.001] + [0.0] * 11},
    "errors": {"pitch_scatter": 0.0005},
    "tolerances": {"builds": 2},
}
_BALL_TABLES = {
    "nut": {"outer_diameter": 30.0},
    "cage": {"bridge": 1.0},
    "sleeve": {"outer_diameter": 30.0},
    "tolerances": {"builds": 2, "lead_grade": "c5"},
    "model": {"nut_side_compliance": 0.0},
}
_COMMON_TABLES = {
    "material": {"name": "pla"},
    "materials": {"resin": {"elastic_modulus": 2500.0, "poisson_ratio": 0.35}},
    "load": {"radial_force": 20.0, "preload": 50.0},
    "motion": {"speed": 0.0},
    "friction": {"sliding": 0.0},
    "rating": {"dynamic": 5000.0, "efficiency": 0.9},
    "mounting": {"span": 100.0},
    "motor": {"inertia": 10.0},
    "cooling": {"temperature_rise": 5.0},
    "report": {"revision": "B"},
    "duty": {"life": 10.0, "steps": [{"force": 100.0, "speed": 100.0, "time": 1.0}]},
    "move": {"mass": 1.0, "stroke": 20.0, "velocity": 10.0, "ramp_time": 0.1},
    "studies": [{"result": "load.stiffness", "vary": [{"key": "load.axial_force", "values": [0.0, 10.0]}]}],
}


def smallest_projects(kind):
    """The project with only the keys that are required, as "bare", and then with each optional table alone."""
    if kind in BALL_KINDS:
        bare = {"pitch": 5.0, "screw": {"outer_diameter": 16.0, "starts": 1}, "balls": {"diameter": 3.175}}
    else:
        starts = {"standard": (5, 1, 5), "inverted": (3, 1, 3), "ring": (4, 0, 0)}
        starts = (starts | {"differential": (1, 0, 0), "roller-recirculating": (1, 0, 1)})[kind]
        bare = {
            part: {"pitch_diameter": diameter, "starts": count}
            for part, diameter, count in zip(
                PARTS, (9.0, 3.0, 14.0 if kind == "differential" else 15.0), starts, strict=True
            )
        }
        bare = edited(bare, {"pitch": 1.0, "roller.hand": "left" if kind == "inverted" else None})
    tables = _COMMON_TABLES | (_BALL_TABLES if kind in BALL_KINDS else _ROLLER_TABLES)
    bare["kind"] = kind
    bought = parse_design({"kind": kind, "bought": {"diameter": 16.0, "lead": 5.0}})
    return {"bare": parse_design(bare), "bought": bought} | {
        name: parse_design(bare | {name: table}) for name, table in tables.items()
    }
