"""Linked edits, as a script makes them."""

import numpy as np
import pytest

import resources
from engine import DesignError, analyze, changed, load, relieve
from engine.advice.offers import offers_for
from engine.editing.differences import differences
from engine.editing.inputs import input_value
from engine.registry import KINDS, family_of
from tests.designs import codes, example, example_file, random_design

DIAMETER = "screw.pitch_diameter"
UNSOUND = "ryakhovskiy"
BOUGHT = example_file("bought")


def linked(design, edits, *locks):
    return changed(example(design) if isinstance(design, str) else design, edits, linked=True, locks=locks)


def moved(old, new):
    return {each.key: each.new for each in differences(old, new)}


def diameter_of(design):
    return input_value(design, family_of(design).linking.diameter)


def random_edit(design, rng):
    key = str(rng.choice([family_of(design).linking.diameter, "lead", "screw.starts", "kind"]))
    if key == "kind":
        return key, str(rng.choice(list(KINDS)))
    if key == "screw.starts":
        return key, int(rng.integers(1, 11))
    share = 10 ** rng.uniform(-1.4, -0.1) if key == "lead" else 2 ** rng.uniform(-1.3, 1.3)
    return key, float(f"{share * diameter_of(design):.2g}")


@pytest.mark.parametrize(
    "path",
    [path for path in resources.example_files() if path not in (example_file(UNSOUND), BOUGHT)],
    ids=lambda path: path.stem,
)
def test_200_linked_edits_each_give_a_sound_design_or_name_the_conflict(path):
    rng, refusals = np.random.default_rng(list(path.name.encode())), 0
    for step in range(200):
        if step % 5 == 0:  # the four after it build on each other
            design = load(path)
        key, value = random_edit(design, rng)
        try:
            result = linked(design, {key: value})
        except DesignError as refusal:
            named = [problem.field for problem in refusal.problems]
            assert (named[0], len(named) > 1, "cannot hold with" in str(refusal)) == (key, True, True)
            refusals += 1
            continue
        analysis = analyze(result)
        assert codes(analysis, "error") == set(), (step, key, value)
        assert input_value(result, key) == pytest.approx(value)
        assert (result.load, result.duty, result.material) == (design.load, design.duty, design.material)
        if key in ("lead", "screw.starts", "kind"):
            assert diameter_of(result) == diameter_of(design)
        lead = value if key == "lead" else input_value(design, "lead")
        if key != "kind" or lead < diameter_of(design):  # a steeper one may be more than a kind allows
            assert abs(analysis.kinematics.travel) == pytest.approx(lead, rel=1e-8), (step, key, value)
        design = result
    assert refusals < 20


@pytest.mark.filterwarnings("ignore:Still those of the earlier screw")
def test_200_linked_edits_of_a_bought_screw_give_a_sound_design_or_name_the_cause():
    rng, design = np.random.default_rng(0), changed(load(BOUGHT), {"bought.root_diameter": None})
    for _ in range(200):
        key, value = random_edit(design, rng)
        try:
            result = linked(design, {key: value})
        except DesignError as refusal:
            assert refusal.problems[0].field in (key, "bought.lead")
            continue
        assert (result.is_bought, analyze(result).has_errors) == (True, False)
        assert value in (result.kind, result.bought.diameter, result.bought.lead)


def test_the_first_example_becomes_a_tidy_30_x_10():
    assert moved(example("sokolov"), linked(linked("sokolov", {DIAMETER: 30}), {"lead": "1 cm"})) == {
        "lead": 10,
        "pitch": 2,
        DIAMETER: 30,
        "roller.pitch_diameter": 10,
        "roller.teeth": 20,
        "nut.pitch_diameter": 50,
        "nut.outer_diameter": 62.5,
    }


@pytest.mark.parametrize("seed", range(9))
def test_the_lead_is_the_travel_in_a_turn(seed):
    design = random_design(seed, rough=True)
    assert input_value(design, "lead") == pytest.approx(abs(analyze(design).kinematics.travel))


@pytest.mark.parametrize("edit", [{"screw.starts": 6}, {DIAMETER: 50}, {"lead": 7}, {"kind": "inverted"}])
def test_there_and_back_leaves_no_stray_digits(edit):
    design = example("sokolov")
    back = linked(linked(design, edit), {key: input_value(design, key) for key in edit})
    assert moved(design, back).keys() <= {"roller.teeth", "nut.outer_diameter"}
    assert (back.pitch, back.roller.pitch_diameter, back.nut.pitch_diameter) == (1.6, 16, 80)


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        ({"pitch": 2}, {"lead": 10, "screw.starts": 5}),
        ({"roller.pitch_diameter": 12}, {DIAMETER: 48, "screw.starts": 6, "lead": 8}),
        ({"roller.pitch_diameter": 13}, {DIAMETER: 39, "screw.starts": 5, "lead": 8}),
        ({"nut.pitch_diameter": 80.01}, {DIAMETER: 48, "roller.pitch_diameter": 16, "nut.outer_diameter": 100}),
        ({"screw.hand": "left"}, {"roller.hand": "left", "nut.hand": "left"}),
        ({"screw.flank_angle": 30}, {"roller.flank_angle": 30, "nut.flank_angle": 30}),
        ({DIAMETER: 30, "roller.count": 7, "load.axial_force": 5}, {"roller.count": 7, "load.axial_force": 5}),
        ({"kind": "ball-caged", DIAMETER: "1 in", "balls.turns": 4}, {"screw.outer_diameter": 25.4, "balls.turns": 4}),
    ],
)
def test_other_keys_lead_too(edit, expected):
    result = linked("sokolov", edit)
    assert {key: input_value(result, key) for key in expected} == expected
    assert not analyze(result).has_errors


def test_a_locked_value_stays_and_another_gives_way():
    assert linked("sokolov", {"lead": 9.6}, "pitch").screw.starts == 6
    assert linked("sokolov", {DIAMETER: 64}, "roller.pitch_diameter").screw.starts == 6
    assert linked(example("sokolov", {"roller.count": None}), {"screw.starts": 6}, "roller.count").roller.count == 11


@pytest.mark.parametrize(
    ("edit", "locks", "named"),
    [
        ({DIAMETER: 30}, ["roller.teeth", "roller.pitch_diameter"], {DIAMETER, "roller.pitch_diameter"}),
        ({"screw.starts": 6}, ["pitch", "roller.count"], {"screw.starts", "pitch", "lead"}),
        ({"lead": 9.6}, ["pitch", "screw.starts"], {"lead", "pitch", "screw.starts"}),
        ({"pitch": 1.7}, ["lead"], {"pitch", "lead"}),
        ({"kind": "ball-caged"}, ["roller.pitch_diameter"], {"kind", "roller.pitch_diameter"}),
        ({"screw.starts": 2}, [], {"screw.starts", DIAMETER, "lead"}),
        ({"lead": -1}, [], {"lead"}),
        ({"kind": "worm"}, [], {"kind"}),
        ({"lead": 9}, ["roler.count"], {"roler.count"}),
    ],
)
def test_a_refusal_names_the_keys_that_conflict_and_no_others(edit, locks, named):
    with pytest.raises(DesignError) as refusal:
        linked("sokolov", edit, *locks)
    assert {problem.field for problem in refusal.value.problems} == named


def test_without_the_keyword_nothing_follows():
    design = example("sokolov")
    assert moved(design, changed(design, {DIAMETER: 47})) == {DIAMETER: 47}
    with pytest.raises(DesignError, match="lead: is not a known key"):
        changed(design, {"lead": 10})
    with pytest.raises(DesignError, match="need linked=True"):
        changed(design, {"pitch": 2}, locks=["lead"])


@pytest.mark.parametrize("word", ["fu", UNSOUND])
def test_stated_teeth_keep_their_clearance_as_a_share_of_the_pitch(word):
    before, after = analyze(example(word)), analyze(linked(word, {DIAMETER: 36, "lead": 5}))
    for side in ("screw", "nut"):
        old, new = (each.meshing.side(side).axial_clearance / each.design.pitch for each in (before, after))
        assert new == pytest.approx(old, abs=1e-4)


def test_what_no_longer_fits_is_dropped_or_cut_and_listed():
    stated = {"model.nut_side_compliance": 1e-6, "model.screw_side_compliance": 0, "gears.roller_teeth": 21}
    design = relieve(example("sokolov", stated | {"errors.roller_diameters": [0.001] * 10, "roller.teeth": 16}))
    result = linked(design, {"screw.starts": 4})
    changes = moved(design, result)
    assert (changes["relief.upper"], changes["model.nut_side_compliance"]) == ((), None)
    assert (result.model.screw_side_compliance, len(changes["errors.roller_diameters"])) == (0, result.roller.count)
    assert not analyze(result).has_errors


@pytest.mark.parametrize("kind", KINDS)
def test_a_conversion_keeps_the_job_and_drops_the_studies_that_it_cannot_run(kind):
    job = {
        "mounting.span": 500,
        "motor.ratio": 2,
        "material.name": "pla",
        "screw.material": "pla",
        "screw.hand": "left",
    }
    design = example("fu", job)
    result = linked(design, {"kind": kind})
    assert {key: input_value(result, key) for key in job} == job
    dropped = [each for each in differences(design, result) if each.new == "dropped"]
    assert len(dropped) == len(design.studies) - len(result.studies) == (4 if kind.startswith("ball") else 0)


def test_a_studys_range_moves_with_its_dimension():
    result = linked("caged", {"screw.outer_diameter": 30})
    assert max(result.studies[0].vary[0].values) == result.cage.outer_diameter == 32.4


def test_a_kind_that_cannot_have_the_lead_gets_the_nearest():
    steep = linked("recirculating", {"lead": 40})
    result = linked(steep, {"kind": "inverted"})
    assert (diameter_of(result), 5 < input_value(result, "lead") < 40) == (10, True)
    with pytest.raises(DesignError, match="lead: is locked"):
        linked(steep, {"kind": "inverted"}, "lead")


def test_findings_come_cause_first():
    findings = analyze(example("sokolov", {DIAMETER: 50})).findings
    assert (findings[0].code, findings[0].follows) == ("diameter-closure", None)
    assert {finding.follows for finding in findings[1:]} == {0}
    assert {"roller-migration", "interference", "tip-hits-root"} <= {finding.code for finding in findings}


def test_an_unrelated_finding_is_not_folded_away():
    findings = analyze(
        example("sokolov", {"nut.pitch_diameter": 81, "screw.tooth_thickness": 1.2, "roller.tooth_thickness": 0.8})
    ).findings
    causes = {(finding.code, finding.field) for finding in findings if finding.follows is None}
    assert {("interference", "screw.tooth_thickness"), ("diameter-closure", "nut.pitch_diameter")} <= causes


def test_a_cure_that_changes_the_lead_says_so():
    analysis = analyze(example("sokolov", {"roller.pitch_diameter": 12, "nut.pitch_diameter": 72}))
    offers = {offer.label: offer for offers in offers_for(analysis).values() for offer in offers}
    assert offers["Choose starts and hands"].changes[0].key == "lead"
    assert "lead" not in {change.key for change in offers["Fit the parts to the screw"].changes}


def test_a_given_name_follows_the_size_and_the_users_own_stays():
    for name, later in (("48 x 8 standard, 40 teeth", "30 x 8 standard"), ("Press, 48 x 8", "Press, 48 x 8")):
        assert linked(example("sokolov", {"name": name}), {DIAMETER: 30}).name == later


def test_a_script_is_warned_of_catalogue_ratings_that_stay(recwarn):
    rated = example("sokolov", {"rating.dynamic": 1e5})
    linked(rated, {"mounting.span": 500})
    linked(rated, {DIAMETER: 30, "rating.dynamic": 5e4})
    assert not recwarn
    with pytest.warns(UserWarning, match="earlier screw: rating.dynamic"):
        linked(rated, {DIAMETER: 30})


def test_chamfers_go_with_the_pitch_and_the_edges_of_a_groove_with_the_ball():
    stated = {"screw.tip_chamfer": 0.04, "nut.root_chamfer": 0.02, "roller.nut_side_wire_diameter": 0.7}
    finer = linked(example("differential", stated), {"pitch": 0.5})
    assert (finer.screw.tip_chamfer, finer.nut.root_chamfer, finer.roller.nut_side_wire_diameter) == (0.02, 0.01, None)
    eased = example("recirculating", {"screw.tip_radius": 0.1, "nut.tip_chamfer": 0.06})
    smaller = linked(eased, {"balls.diameter": 1.0})
    assert (smaller.screw.tip_radius, smaller.nut.tip_chamfer) == (0.05, 0.03)
