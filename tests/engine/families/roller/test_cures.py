import pytest

from engine import DesignError, analyze, changed, fit_roller_count, grow_nut, stop_migration, thin_to_backlash
from engine.advice.offers import offers_for
from tests.designs import codes, every_part, example, random_design


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("part", ["screw", "roller", "nut", "screw and nut"])
def test_thinning_reaches_the_backlash_and_leaves_the_other_parts(seed, part):
    before = analyze(random_design(seed))
    target = 0.07 * before.design.pitch
    after = analyze(thin_to_backlash(before.design, target, part))
    assert after.meshing.backlash == pytest.approx(target, rel=1e-5)
    for other in {"screw", "roller", "nut"} - set(part.split()):
        key = f"{other}.tooth_thickness"
        assert after.dimensions[key] == pytest.approx(before.dimensions[key], rel=1e-6)


@pytest.mark.parametrize("seed", range(20))
def test_zero_backlash_is_never_rounded_into_interference(seed):
    analysis = analyze(thin_to_backlash(random_design(seed, rough=True), 0, "screw and nut"))
    assert "interference" not in codes(analysis)
    assert analysis.meshing.backlash < 1e-6 * analysis.design.pitch


def test_thinning_the_wrong_part_is_refused():
    with pytest.raises(DesignError, match="nut side would still interfere"):
        thin_to_backlash(example("ryakhovskiy"), 0.01, "screw")


def test_the_nut_grows_by_the_shift():
    design = example("ryakhovskiy")
    grown = grow_nut(design)
    assert (grown.nut.pitch_diameter - 20) / 2 == pytest.approx(-analyze(design).meshing.nut.radial_clearance, rel=2e-3)
    assert codes(analyze(grown), "error") | codes(analyze(grown), "warning") == set()


@pytest.mark.parametrize("seed", range(9))
@pytest.mark.parametrize("share", [-0.004, 0.02])
def test_the_nut_grows_to_a_chosen_clearance_or_interference(seed, share):
    design = random_design(seed)
    cured = analyze(grow_nut(design, share * design.pitch))
    assert cured.meshing.nut.radial_clearance == pytest.approx(share * design.pitch, rel=1e-4)


@pytest.mark.parametrize("seed", range(30))
def test_migration_is_stopped_and_a_count_found_whatever_was_wrong(seed):
    design = random_design(seed, rough=True)
    faults = {
        "nut.starts": seed % 7,
        "roller.count": 40,
        "roller.pitch_diameter": design.roller.pitch_diameter * (1 - seed % 2 * 0.013),
    }
    cured = analyze(fit_roller_count(stop_migration(changed(design, faults))))
    assert not codes(cured) & {"roller-migration", "roller-phasing", "roller-collision"}


def test_one_wrong_hand_is_put_right_and_nothing_else():
    cured = stop_migration(example("sokolov", {"roller.hand": "left"}))
    assert cured.model_dump() == example("sokolov").model_dump()


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        (every_part("tooth_thickness", 0.8), "interference"),
        (every_part("tooth_thickness", 0.85), "interference"),
        ({"nut.starts": 4}, "roller-migration"),
        ({"roller.count": 14}, "roller-collision"),
        ({"screw.starts": 1}, "roller-phasing"),
        ({"nut.pitch_diameter": 84.0}, "no-engagement"),
        ({"screw.flank_angle": 38.0}, "edge-contact"),
        ({"screw.root_diameter": 47.6}, "tip-hits-root"),
    ],
)
def test_every_offer_removes_its_finding(changes, code):
    offers = offers_for(analyze(example("sokolov", changes)))
    cures = [(finding.field, offer) for finding, some in offers.items() if finding.code == code for offer in some]
    assert cures
    for field, offer in cures:
        assert (code, field) not in {(left.code, left.field) for left in analyze(offer.design).findings}
