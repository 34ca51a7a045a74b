"""What moves the ratings on the makers' basis, and the arc that fills the flank."""

import pytest

from engine import DesignError, analyze, changed, relieve
from engine.advice.offers import offers_for
from engine.families.roller.advice.arc import fill_the_flank
from tests.designs import codes, every_part, example, mirrored, random_design, scaled


def factors(design, base):
    ours, theirs = analyze(design).rating, analyze(base).rating
    return ours.static / theirs.static, ours.dynamic / theirs.dynamic


def coarse(changes=None):
    """With whole ellipses up to the pressure limit."""
    return example("sokolov", {"pitch": 4.0, "roller.teeth": 20, **(changes or {})})


@pytest.mark.parametrize(
    ("changes", "is_better"),
    [
        ({"roller.profile_radius": 20.0}, True),
        ({"roller.profile_radius": 5.0}, False),
        ({"screw.profile": "concave", "nut.profile": "concave"}, True),
        (every_part("flank_angle", 35.0), True),
        ({"material.name": "stainless-steel"}, False),
        ({"roller.tip_diameter": 16.3}, False),
    ],
)
def test_the_contacts_move_both_ratings(changes, is_better):
    for factor in factors(coarse(changes), coarse()):
        assert factor > 1.05 if is_better else factor < 0.95


def test_a_relief_moves_them_as_it_moves_the_solved_ones():
    design = example("sokolov", {"load.axial_force": 1e5})
    before, after = analyze(design).rating, analyze(relieve(design)).rating
    assert after.static / before.static == pytest.approx(after.solved_static / before.solved_static)
    assert after.dynamic / before.dynamic == pytest.approx(after.solved_dynamic / before.solved_dynamic)
    assert after.static > before.static
    assert after.dynamic > before.dynamic


def test_the_load_model_moves_only_the_solved_ratings():
    beam, bar = (analyze(coarse({"model.roller": model})).rating for model in ("beam", "bar"))
    assert (bar.static, bar.dynamic) == pytest.approx((beam.static, beam.dynamic))
    assert bar.solved_static > 1.3 * beam.solved_static


def test_a_split_nut_has_the_makers_shares():
    assert factors(coarse({"load.preload": 1000.0}), coarse()) == pytest.approx((0.5, 0.55))


def test_a_flat_arc_gains_nothing_once_the_flank_is_full():
    design = example("sokolov", {"pitch": 0.4})
    assert max(factors(changed(design, {"roller.profile_radius": 100.0}), design)) < 1.15


@pytest.mark.parametrize("seed", range(6))
def test_they_follow_the_size_and_not_the_hand(seed):
    design = random_design(seed)
    assert factors(mirrored(design), design) == pytest.approx((1, 1))
    assert factors(scaled(design, 10), design) == pytest.approx((10**2, 10**1.8), rel=2e-3)


@pytest.mark.parametrize("word", ["sokolov", "ryakhovskiy", "fu"])
def test_the_fitted_arc_just_reaches_an_edge_at_the_pressure_limit(word):
    cured = fill_the_flank(example(word))
    sites = analyze(cured).load.loading.sites.values()
    assert 4200 <= min(site.hertz_pressure(site.edge_force) for site in sites) < 1.05 * 4200
    with pytest.raises(DesignError, match="already"):
        fill_the_flank(cured)


def test_ratings_that_differ_widely_get_a_reason_and_the_cure():
    analysis = analyze(coarse())
    note = next(finding for finding in analysis.findings if finding.code == "ratings-differ")
    assert "A larger roller arc fills the flank" in note.message
    (offer,) = offers_for(analysis)[note]
    assert analyze(offer.design).rating.solved_static > analysis.rating.solved_static
    stated = analyze(coarse({"rating.static": 1e5, "rating.dynamic": 1e5}))
    assert not codes(stated) & {"ratings-differ", "rating-extrapolated"}
    assert stated.rating.solved_static == analysis.rating.solved_static
