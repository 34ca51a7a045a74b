import numpy as np
import pytest

from engine import DesignError, analyze, changed, relieve
from tests.designs import example, random_design


def short_48x8(changes=None):
    return example("sokolov", {"roller.teeth": 20, "load.axial_force": 20000.0} | (changes or {}))


def peak_force(design):
    load = analyze(design).load
    return max(load.screw.peak_force, load.nut.peak_force)


def with_relief_of(design, other):
    return changed(design, {"relief.upper": list(other.relief.upper), "relief.lower": list(other.relief.lower)})


def duty(*steps):
    return {"duty.steps": [{"force": force, "speed": 500.0, "time": time} for force, time in steps]}


@pytest.mark.parametrize(
    "condition",
    [
        {"load.preload": 8000.0},
        {"errors.screw_lead": -0.2},
        {"errors.pitch_scatter": 0.001, "roller.count": 3},
        {"load.radial_force": 6000.0, "roller.count": 4},
    ],
    ids=lambda condition: next(iter(condition)),
)
def test_a_relief_made_for_the_real_screw_beats_one_made_for_the_perfect_one(condition):
    design = short_48x8(condition)
    perfect = short_48x8({"roller.count": design.roller.count})
    relieved = relieve(design)
    assert peak_force(relieved) < 0.97 * min(peak_force(design), peak_force(with_relief_of(design, relieve(perfect))))
    assert min(relieved.relief.upper) == min(relieved.relief.lower) == 0


def test_a_split_nut_keeps_its_preload():
    assert analyze(relieve(short_48x8({"load.preload": 8000.0}))).load.preload == pytest.approx(8000, rel=1e-6)


def test_no_more_comes_off_than_frees_a_tooth():
    analysis = analyze(example("sokolov"))
    relief = relieve(analysis.design).relief
    assert max(*relief.upper, *relief.lower) < analysis.load.deflection


@pytest.mark.parametrize("seed", range(6))
def test_relief_never_raises_the_peak(seed):
    design = random_design(seed)
    design = changed(
        design,
        {"load.axial_force": 100 * design.pitch**2, "roller.teeth": 30, "model.roller": "bar" if seed % 2 else "beam"},
    )
    if analyze(design).peak_ratio_bound is None:
        with pytest.raises(DesignError, match="too short"):
            relieve(design)
    else:
        assert peak_force(relieve(design)) < peak_force(design)


@pytest.mark.parametrize(
    "steps", [[(20000.0, 1.0), (5000.0, 30.0)], [(20000.0, 1.0), (-18000.0, 1.0)], [(-60000.0, 1.0)]], ids=str
)
def test_relief_for_a_duty_gives_the_longest_life(steps):
    design = short_48x8(duty(*steps))
    others = [design, *(relieve(design, force) for force, _ in steps)]
    life = analyze(relieve(design, for_duty=True)).duty.life_hours
    assert life > 1.01 * max(analyze(other).duty.life_hours for other in others)


def test_a_vanishing_relief_leaves_the_life_as_it_was():
    design = short_48x8(duty((20000.0, 1.0), (-3000.0, 5.0)))
    barely = changed(design, {"relief.upper": [1e-9] + [0.0] * 19})
    assert analyze(barely).duty.life_hours == pytest.approx(analyze(design).duty.life_hours, rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "arguments", "field"),
    [
        ({"load.axial_force": 0.0}, {}, "load.axial_force"),
        ({}, {"force": np.nan}, "load.axial_force"),
        ({}, {"for_duty": True}, "duty.steps"),
        (duty((0.0, 1.0)), {"for_duty": True}, "duty.steps"),
        (duty((100.0, 1.0)), {"for_duty": True, "force": 100.0}, "not both"),
        ({"roller.teeth": 6}, {}, "roller.teeth"),
        ({}, {"force": 3e6}, "yield so much"),
    ],
)
def test_what_cannot_be_relieved_is_refused_with_its_field(changes, arguments, field):
    with pytest.raises(DesignError, match=field):
        relieve(short_48x8(changes), **arguments)
