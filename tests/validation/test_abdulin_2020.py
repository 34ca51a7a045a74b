"""Abdulin, Podshibnev and Samsonovich (2020). Its trends are published; the table is computed from its equations."""

from dataclasses import replace

import numpy as np
import pytest

from engine import analyze
from engine.studies.sweep import run_study
from tests.designs import example
from tests.printed import printed

TURNS = (1, 2, 3, 5, 7, 10)
CLOSED_FORM = {
    "caged": ("0.9667", "0.8899", "0.7963", "0.6207", "0.4904", "0.3654"),
    "recirculating": ("0.9854", "0.9497", "0.9007", "0.7870", "0.6770", "0.5427"),
}
BOTH_MODELS = pytest.mark.parametrize("model", ["load", "load.closed_form"])


def study(kind, word, result):
    design = example(kind)
    chosen = next(study for study in design.studies if word in study.name)
    return run_study(design, chosen, [result]).results[result]


@pytest.mark.parametrize("kind", CLOSED_FORM)
def test_closed_form_table(kind):
    ours = [analyze(example(kind, {"balls.turns": turns})).load.closed_form.uniformity for turns in TURNS]
    assert ours == [printed(text) for text in CLOSED_FORM[kind]]


@BOTH_MODELS
def test_uniformity_rises_with_the_cage_wall(model):
    assert (np.diff(study("caged", "cage wall", f"{model}.uniformity")) > 0).all()


@BOTH_MODELS
@pytest.mark.parametrize("kind", CLOSED_FORM)
def test_uniformity_falls_with_turns(model, kind):
    assert (np.diff(study(kind, "against turns", f"{model}.uniformity")) < 0).all()


@BOTH_MODELS
def test_a_nut_beyond_twice_the_screw_gains_little(model):
    thin, _, twice, thrice = study("recirculating", "nut diameter", f"{model}.uniformity")
    assert thrice - twice < 0.25 * (twice - thin)


@BOTH_MODELS
def test_caged_falls_behind_beyond_three_effective_turns(model):
    caged, recirculating = (study(kind, "both kinds", f"{model}.effective_turns") for kind in CLOSED_FORM)
    lag = recirculating - caged
    assert (np.diff(lag[recirculating > 3]) > 0).all()
    assert 0 < lag[recirculating <= 3].max() < lag[-1] / 3


def test_with_the_closed_forms_own_give_the_discrete_solver_converges_to_its_cosh_curve():
    errors = []
    for ball in (2.0, 1.0, 0.5):
        analysis = analyze(example("recirculating", {"balls.diameter": ball, "screw.outer_diameter": 10.4 - ball / 5}))
        closed, model, step = analysis.load.closed_form, analysis.load.system, analysis.mechanism.ball_step
        linear = replace(
            model.contacts, hertz=0 * model.contacts.hertz, compliance=0 * model.contacts.hertz + closed.give / step
        )
        forces = replace(model, contacts=linear).solve(2000).forces[0, 1, 0]
        curve = replace(closed, length=step * len(forces)).intensity(2000, step * (np.arange(len(forces)) + 0.5))
        errors.append(np.abs(forces / step / curve - 1).max())
    assert errors[2] < errors[1] / 2 < errors[0] / 4 < 1e-4
