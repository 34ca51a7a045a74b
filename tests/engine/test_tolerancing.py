from concurrent.futures import CancelledError
from typing import get_args

import numpy as np
import pytest

from engine import DesignError, analyze, changed
from engine.design.tolerances import LEAD_GRADES, GradeName, share_between
from engine.families.ball.analysis.variation import TOLERANCING as OF_BALLS
from engine.families.roller.analysis.variation import TOLERANCING as OF_ROLLERS
from engine.tolerancing import monte_carlo
from engine.tolerancing.backlash import BacklashSamples, effects_of
from engine.tolerancing.proposal import BacklashRange
from engine.tolerancing.views import samples_table
from tests.designs import codes, example

CASES = {
    "sokolov": (OF_ROLLERS, {"roller.teeth": 15, "tolerances.screw_diameter": 0.002, "tolerances.nut_diameter": 0.003}),
    "recirculating": (OF_BALLS, {"screw.starts": 2, "load.radial_force": 100.0}),
    "caged": (OF_BALLS, {}),
    "differential": (OF_ROLLERS, {}),
    "roller-recirculating": (OF_ROLLERS, {}),
}


def case(word, changes=None):
    tolerancing, usual = CASES[word]
    return tolerancing, analyze(example(word, usual | (changes or {})))


def wanted(analysis, below=0.4, above=0.2, share=95.0):
    least, most = (1 - below) * analysis.backlash, (1 + above) * analysis.backlash
    return BacklashRange(least_backlash=least, most_backlash=most, wanted_yield=share)


def test_a_grade_sets_the_lead_tolerance():
    assert set(get_args(GradeName)) == {"none", *LEAD_GRADES}
    for word in ("sokolov", "caged"):
        assert analyze(example(word)).dimensions["tolerances.lead"] == 0.02
        assert analyze(example(word, {"tolerances.lead_grade": "C5"})).dimensions["tolerances.lead"] == pytest.approx(
            0.06
        )
    assert "lead-grade" in codes(analyze(example("caged", {"tolerances.lead_grade": "iso3", "tolerances.lead": 0.05})))
    assert "lead-grade" not in codes(
        analyze(example("caged", {"tolerances.lead_grade": "iso3", "tolerances.lead": 0.04}))
    )


@pytest.mark.parametrize("word", CASES)
def test_the_quick_backlash_is_that_of_the_solved_samples(word):
    tolerancing, analysis = case(word, {"load.preload": 50.0} if word == "caged" else {})
    variation = tolerancing.variation_of(analysis)
    quick, solved = BacklashSamples.of(variation, 4), tolerancing.samples(analysis, count=4)
    assert quick.nominal == pytest.approx(analysis.backlash)
    assert quick.within(variation.limits) == pytest.approx(solved.backlash)
    assert len(set(solved.peak_force)) == 4


@pytest.mark.parametrize("word", ["recirculating", "caged"])
def test_exact_balls_give_the_drawn_screw(word):
    exact = {f"tolerances.{name}": 0.0 for name in ("lead", "pitch", "ball_diameter", "screw_diameter", "nut_diameter")}
    tolerancing, analysis = case(word, exact)
    samples, load = tolerancing.samples(analysis, count=1), analysis.load
    pressure = max(load.side(name).patch.peak_pressure for name in analysis.design.sites)
    assert (*samples.backlash, *samples.peak_pressure) == pytest.approx((analysis.backlash, pressure))


@pytest.mark.parametrize(
    ("word", "name", "rate"),
    [
        ("sokolov", "screw_diameter", 1.0),
        ("sokolov", "nut_diameter", 1.0),
        ("recirculating", "screw_diameter", 1.0),
        ("recirculating", "ball_diameter", 2 * 2**0.5),
        ("caged", "nut_diameter", 1.0),
        ("caged", "ball_diameter", 2 + 2**0.5),
    ],
)
def test_a_size_moves_the_backlash_as_a_wedge_of_45_degrees(word, name, rate):
    class AtTheLimit:
        def standard_normal(self, shape):
            return np.full(shape, 3.0)

    tolerancing, analysis = case(word)
    variation = tolerancing.variation_of(analysis)
    changes = variation.gap_changes(dict.fromkeys(variation.limits, 0.0) | {f"tolerances.{name}": 1.0}, AtTheLimit())
    assert abs(changes[:, :, 0, 0].sum()) == pytest.approx(rate, rel=0.025)  # the lead angle makes the difference


def test_the_widest_tolerance_matters_most():
    for name in ("ball_diameter", "nut_diameter", "pitch"):
        tolerancing, analysis = case("caged", {f"tolerances.{name}": 0.02})
        variation = tolerancing.variation_of(analysis)
        assert effects_of(BacklashSamples.of(variation, 50), variation.limits)[0].key == f"tolerances.{name}"


@pytest.mark.parametrize("word", ["sokolov", "recirculating"])
def test_proposed_tolerances_meet_the_yield_on_other_samples_and_wider_ones_do_not(word):
    tolerancing, analysis = case(word, {"tolerances.lead_grade": "iso1"})
    target = wanted(analysis)
    proposed = tolerancing.toleranced(analysis.design, target)
    assert proposed.tolerances.lead is None
    variation = tolerancing.variation_of(analyze(changed(proposed, {"tolerances.seed": 7})))
    samples = BacklashSamples.of(variation, 600)

    def share(factor):
        backlash = samples.within({key: factor * limit for key, limit in variation.limits.items()})
        return share_between(backlash, target.least_backlash, target.most_backlash)

    assert share(1.3) < 0.95 <= share(1.0) + 0.01


def test_a_range_that_cannot_be_met_is_refused():
    tolerancing, analysis = case("caged", {"tolerances.lead_grade": "c10"})
    for target, field in ((wanted(analysis, -0.1), "least_backlash"), (wanted(analysis, 0.01), "wanted_yield")):
        with pytest.raises(DesignError) as refusal:
            tolerancing.toleranced(analysis.design, target)
        assert refusal.value.problems[0].field == field
    with pytest.raises(DesignError, match="must be less than most_backlash"):
        example("caged", {"tolerances.least_backlash": 0.02, "tolerances.most_backlash": 0.01})


def test_samples_depend_on_the_seed_alone(monkeypatch):
    tolerancing, analysis = case("sokolov", {"tolerances.builds": 12, "tolerances.roller_diameter": 0.03})
    here = tolerancing.samples(analysis)
    reseeded = tolerancing.samples(analyze(changed(analysis.design, {"tolerances.seed": 1})), count=2)
    assert reseeded.backlash != here.backlash[:2]
    assert 0 < here.interfering_share == np.mean(np.array(here.backlash) < 0) < 1
    assert min(here.peak_force) > analysis.load.screw.peak_force
    monkeypatch.setattr(monte_carlo, "_WORTH_A_POOL", 1)
    assert tolerancing.samples(analysis).peak_force == pytest.approx(here.peak_force, rel=1e-9)


def test_samples_can_be_cancelled():
    def cancel(_share):
        raise CancelledError

    tolerancing, analysis = case("caged", {"tolerances.builds": 5000})
    with pytest.raises(CancelledError):
        tolerancing.samples(analysis, cancel)


def test_samples_past_the_pressure_limit_are_counted_though_the_drawn_screw_passes():
    tolerancing, drawn = case("sokolov")
    limit = float(np.median(tolerancing.samples(drawn, count=4).peak_pressure))
    assert drawn.load.screw.patch.peak_pressure < limit
    samples = tolerancing.samples(case("sokolov", {"material.pressure_limit": limit})[1], count=4)
    assert "50.0% exceed the pressure limit" in samples_table(samples, on_screen=True).note
