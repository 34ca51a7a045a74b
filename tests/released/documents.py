"""Projects as plain tables, which every release can parse."""

import numpy as np

KINDS = ("standard", "inverted", "ring", "ball-recirculating", "ball-caged")


def smallest(kind):
    """Only the required inputs."""
    if kind.startswith("ball"):
        return _ball_screw(kind, pitch=5.0, diameter=20.0, starts=1, ball=3.0)
    roller = {"standard": 10.0, "inverted": 6.0, "ring": 8.0}[kind]
    return _roller_screw(kind, pitch=1.0, diameter=30.0, starts=5, roller=roller)


def seeded(seed):
    """Any kind, hand and size, and by chance a preload, side loads, errors, a mounting and a duty cycle."""
    rng, kind = np.random.default_rng(seed), KINDS[seed % len(KINDS)]
    diameter = 10 ** rng.uniform(0.7, 2.2)
    document = _random_balls(rng, kind, diameter) if kind.startswith("ball") else _random_rollers(rng, kind, diameter)
    force = diameter**2 * rng.uniform(0.5, 8)
    load = {"axial_force": _either(rng, force, -force), "ends": _either(rng, "same", "opposite")}
    if rng.random() < 0.3:
        load["preload"] = force * rng.uniform(0.1, 0.6)
    if rng.random() < 0.3:
        load["radial_force"] = force * rng.uniform(-0.1, 0.1)
        load["moment"] = force * diameter * rng.uniform(-0.05, 0.05)
    if rng.random() < 0.5:
        document["mounting"] = {"span": diameter * rng.uniform(10, 30), "stroke": diameter * rng.uniform(2, 6)}
    if rng.random() < 0.5:
        steps = [
            {"force": force * rng.uniform(-1, 1), "speed": rng.uniform(-1500, 1500), "time": rng.uniform(0.1, 5)}
            for _ in range(3)
        ]
        document["duty"] = {"life": 10 ** rng.uniform(2, 4), "steps": steps}
    return document | {"load": load}


def _either(rng, *options):
    return options[rng.integers(len(options))]


def _roller_screw(kind, pitch, diameter, starts, roller):
    has_helix = kind != "ring"
    return {
        "kind": kind,
        "pitch": pitch,
        "screw": {"pitch_diameter": diameter, "starts": starts},
        "roller": {"pitch_diameter": roller, "starts": 1 if has_helix else 0},
        "nut": {"pitch_diameter": diameter + 2 * roller, "starts": starts if has_helix else 0},
    }


def _ball_screw(kind, pitch, diameter, starts, ball):
    screw = {"outer_diameter": diameter, "starts": starts}
    return {"kind": kind, "pitch": pitch, "screw": screw, "balls": {"diameter": ball}}


def _random_rollers(rng, kind, diameter):
    starts = int(rng.integers(4, 8))
    roller = diameter / {"standard": starts - 2, "inverted": starts, "ring": rng.uniform(2, 6)}[kind]
    pitch = roller * rng.uniform(0.06, 0.2)
    document = _roller_screw(kind, pitch, diameter, starts, roller)
    hand, other_hand = _either(rng, ("right", "left"), ("left", "right"))
    flank = {"hand": hand, "flank_angle": rng.uniform(30, 55), "profile_plane": _either(rng, "axial", "normal")}
    for part in ("screw", "nut"):
        document[part] |= flank | {"profile": _either(rng, "straight", "arc", "concave")}
    document["roller"] |= flank | {"hand": other_hand if kind == "inverted" else hand}
    if rng.random() < 0.6:
        document["roller"]["teeth"] = int(rng.integers(12, 40))
    if rng.random() < 0.2:
        document["model"] = {"roller": "bar"}
    if rng.random() < 0.3:
        document["errors"] = {
            "screw_lead": rng.uniform(-0.03, 0.03),
            "roller_diameters": rng.uniform(-pitch / 1000, pitch / 1000, 3).tolist(),
            "pitch_scatter": pitch / 5000,
        }
    return document


def _random_balls(rng, kind, diameter):
    starts, ball = int(rng.integers(1, 4)), diameter * rng.uniform(0.08, 0.18)
    document = _ball_screw(kind, ball * rng.uniform(1.4, 2.2), diameter, starts, ball)
    groove = {"conformity": rng.uniform(0.51, 0.56), "groove": _either(rng, "gothic", "gothic", "round")}
    document["screw"] |= groove | {"hand": _either(rng, "right", "left")}
    document["balls"] |= {"contact_angle": rng.uniform(35, 55), "turns": starts * rng.uniform(1.5, 3)}
    return document | {"nut": groove}
