import numpy as np
import pytest

from engine import analyze, changed
from engine.loading import coarse_start
from engine.loading.coarse_start import CoarseStations
from engine.loading.contact_system import ContactSystem, NoEquilibriumError
from engine.loading.equilibrium import solve_equilibrium
from tests.designs import example, random_design


def long_rollers(changes=None):
    side_loads = {"roller.count": 6, "roller.teeth": 120, "load.radial_force": 8000.0, "load.moment": 3e5}
    return example("standard", side_loads | (changes or {}))


def parts_of(design):
    """The system, its band and its coarse stations."""
    model, force = analyze(design).loading.model(), design.load.axial_force
    system = model.system(force)
    return system, model.band, CoarseStations(model.frame, model.contact_numbers, model.is_split)


@pytest.mark.parametrize("seed", range(8))
def test_a_head_start_does_not_change_the_forces(seed):
    design, rng = random_design(seed), np.random.default_rng(seed)
    force = abs(design.load.axial_force)
    extras = [{}, {"load.preload": force / 3}, {"errors.screw_lead": 0.05}, {"model.roller": "bar"}][seed % 4]
    changes = {
        "roller.count": 4,
        "roller.teeth": int(rng.integers(150, 200)),
        "load.radial_force": force * rng.uniform(-0.5, 0.5),
        "load.moment": force * design.pitch * rng.uniform(-5, 5),
    }
    system, band, coarse = parts_of(changed(design, changes | extras))
    assert coarse.start(system, band) is not None
    plain, helped = (solve_equilibrium(system, band=band, coarse=each).forces for each in (None, coarse))
    assert helped == pytest.approx(plain, abs=1e-5 * plain.max())


@pytest.mark.parametrize("changes", [{}, {"load.preload": 5000.0}])
def test_a_head_start_saves_a_quarter_of_the_steps(changes, factorised_bands):
    system, band, coarse = parts_of(long_rollers(changes))
    factorised_bands.clear()
    solve_equilibrium(system, band=band)
    plain = factorised_bands.count(band)
    factorised_bands.clear()
    solve_equilibrium(system, band=band, coarse=coarse)
    assert 0 < factorised_bands.count(band) <= 0.75 * plain


def test_the_coarse_model_carries_the_same_load_on_each_line_of_contacts():
    system, band, coarse = parts_of(long_rollers())
    true = solve_equilibrium(system, band=band).forces.reshape(-1, coarse.frame.stations).sum(axis=1)
    start = coarse.start(system, band).forces.reshape(-1, coarse.frame.stations).sum(axis=1)
    assert coarse.kept.size < 0.2 * coarse.frame.stations
    assert start == pytest.approx(true, abs=0.05 * true.max())


@pytest.mark.parametrize("changes", [{"errors.pitch_scatter": 2e-3}, {"roller.teeth": 20}])
def test_there_is_no_head_start_for_scattered_pitches_or_short_rollers(changes):
    system, band, coarse = parts_of(long_rollers(changes))
    assert coarse.start(system, band) is None


def test_there_is_none_for_an_interference_that_relaxes_to_nothing():
    model = analyze(long_rollers({"errors.roller_diameters": [0.03]})).loading.model()
    unloaded = ContactSystem(model.system(0.0).elements, model.contacts, np.zeros(model.frame.size), model.held)
    assert model.contacts.interference > 0
    assert not model.at_rest.forces.any()
    assert CoarseStations(model.frame, model.contact_numbers, is_split=False).start(unloaded, model.band) is None


def test_a_coarse_model_that_fails_is_passed_over(monkeypatch):
    def failing(balance):
        raise NoEquilibriumError("one of the bodies is free to move")

    system, band, coarse = parts_of(long_rollers())
    monkeypatch.setattr(coarse_start, "part_way", failing)
    plain, helped = (solve_equilibrium(system, band=band, coarse=each).forces for each in (None, coarse))
    assert np.array_equal(helped, plain)
