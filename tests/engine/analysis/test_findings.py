import json

import pytest

from engine import analyze
from engine.summary.printing import json_text, summary_text
from tests.designs import codes, every_part, example, random_design


@pytest.mark.parametrize(
    ("word", "changes", "code", "field"),
    [
        ("sokolov", every_part("tooth_thickness", 0.8), "interference", "screw.tooth_thickness"),
        ("ryakhovskiy", {}, "interference", "nut.tooth_thickness"),
        ("sokolov", {"nut.flank_angle": 52.0}, "edge-contact", "nut.flank_angle"),
        ("sokolov", {"nut.starts": 6, "screw.starts": 6}, "roller-migration", "nut.starts"),
        ("sokolov", {"roller.hand": "left"}, "roller-migration", "nut.starts"),
        ("ryakhovskiy", {"screw.hand": "right"}, "roller-migration", "screw.starts"),
        ("fu", {"roller.starts": 1}, "roller-migration", "nut.starts"),
        ("fu", {"roller.count": 7}, "roller-phasing", "roller.count"),
        ("sokolov", {"roller.count": 12}, "roller-collision", "roller.count"),
        ("sokolov", {"nut.pitch_diameter": 80.4}, "diameter-closure", "nut.pitch_diameter"),
        ("sokolov", {"nut.pitch_diameter": 84.0}, "no-engagement", "nut.pitch_diameter"),
        ("sokolov", {"screw.tip_diameter": 49.0}, "pointed-tooth", "screw.tip_diameter"),
        ("sokolov", {"screw.root_diameter": 47.6}, "tip-hits-root", "roller.tip_diameter"),
        ("sokolov", {"roller.root_diameter": 15.6}, "tip-hits-root", "nut.tip_diameter"),
        ("sokolov", {"roller.profile_radius": 0.3}, "short-arc", "roller.profile_radius"),
        ("fu", {"roller.profile": "straight"}, "no-point-contact", "roller.profile"),
        ("sokolov", {"roller.teeth": 8}, "short-roller", "roller.teeth"),
        ("sokolov", {"relief.upper": [0.001] * 3}, "relief-mismatch", "relief.upper"),
        ("sokolov", {"load.axial_force": 1.5e5}, "ellipse-overrun", "load.axial_force"),
        ("sokolov", {"material.name": "pla"}, "pressure-limit", "load.axial_force"),
        ("sokolov", {"mounting.span": 9000.0}, "check-failed", "mounting.span"),
        ("caged", {"cage.inner_diameter": 9.8}, "cage-wall", "cage.outer_diameter"),
        ("caged", {"cage.inner_diameter": 10.6}, "cage-misses-ball", "cage.inner_diameter"),
        ("caged", {"cage.inner_diameter": 10.38}, "ellipse-overrun", "load.axial_force"),
        ("caged", {"cage.bridge": -0.1}, "ball-overlap", "cage.bridge"),
        ("caged", {"cage.bridge": 0.05}, "pocket-overlap", "cage.bridge"),
        ("caged", {"balls.turns": 25.0}, "idle-turns", "balls.turns"),
        ("recirculating", {"pitch": 1.9}, "ball-overlap", "pitch"),
        ("recirculating", {"pitch": 1.9}, "groove-overlap", "pitch"),
        ("recirculating", {"nut.conformity": 0.49}, "tight-groove", "nut.conformity"),
        ("recirculating", {"screw.outer_diameter": 8.9}, "edge-contact", "screw.outer_diameter"),
        ("recirculating", {"screw.outer_diameter": 9.2}, "ellipse-overrun", "load.axial_force"),
        ("sokolov", {"roller.count": 2}, "few-rollers", "roller.count"),
    ],
)
def test_each_fault_is_found_at_its_field(word, changes, code, field):
    findings = analyze(example(word, changes)).findings
    assert (code, field) in {(finding.code, finding.field) for finding in findings}


@pytest.mark.parametrize("word", ["sokolov", "fu", "caged", "recirculating"])
def test_sound_examples_have_no_errors(word):
    assert codes(analyze(example(word)), "error") == set()


@pytest.mark.parametrize("seed", range(40))
def test_any_valid_design_prints_without_nan(seed):
    analysis = analyze(random_design(seed, rough=True))
    results = json.loads(json_text(analysis))
    assert results["load"] is not None or codes(analysis) & {"no-point-contact", "no-convergence"}
    assert "nan" not in summary_text(analysis).split()
