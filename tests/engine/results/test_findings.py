import json

import pytest

from engine import analyze
from engine.results.printing import json_text, summary_text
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
        ("sokolov", {"roller.count": 2}, "few-rollers", "roller.count"),
    ],
)
def test_each_fault_is_found_at_its_field(word, changes, code, field):
    findings = analyze(example(word, changes)).findings
    assert (code, field) in {(finding.code, finding.field) for finding in findings}


@pytest.mark.parametrize("word", ["sokolov", "fu"])
def test_sound_examples_have_no_errors(word):
    assert codes(analyze(example(word)), "error") == set()


@pytest.mark.parametrize("seed", range(40))
def test_any_valid_design_prints_without_nan(seed):
    analysis = analyze(random_design(seed, rough=True))
    results = json.loads(json_text(analysis))
    assert results["load"] is not None or codes(analysis) & {"no-point-contact", "no-convergence"}
    assert "nan" not in summary_text(analysis).split()
