import numpy as np
import pytest

from engine.loading.band import Band
from engine.loading.contact_system import ContactSystem, OneSidedContacts
from engine.loading.members import springs


@pytest.mark.parametrize("held", [[0], [0, 1, 2, 30, 31, 59], range(1, 60, 2)])
def test_the_band_solves_like_the_full_matrix(held):
    rng, size, count, held = np.random.default_rng(0), 60, 1000, np.array(held)
    freedoms = rng.integers(size - 5, size=(count, 1)) + np.array([3, 0, 5])
    contacts = OneSidedContacts(freedoms, rng.normal(size=(count, 3)), *np.ones((3, count)))
    band = Band(ContactSystem((springs(np.arange(size), 7.0),), contacts, np.zeros(size), held))
    stretch, closing = np.diff(np.eye(size), axis=0), contacts.closing_matrix(size).toarray()
    free, loads, factorised = np.delete(np.arange(size), held), rng.normal(size=(2, size)), None
    for stiffnesses in rng.uniform(size=(2, count)):  # the second time, over the first one's memory
        full = 7 * stretch.T @ stretch + closing.T * stiffnesses @ closing
        expected = np.zeros(loads.shape)
        expected[:, free] = np.linalg.solve(full[np.ix_(free, free)], loads[:, free].T).T
        factorised = band.factorised(stiffnesses, spent=factorised)
        assert factorised.displacement_under(loads) == pytest.approx(expected, abs=1e-13)


@pytest.mark.parametrize("odd_one", [None, 7000])
def test_contacts_that_repeat_along_the_axis_solve_like_those_that_do_not(odd_one):
    rng, stations, period = np.random.default_rng(0), 4000, 3
    size = 4 * stations + 5
    freedoms = (4 * np.arange(stations).reshape(-1, 1, 1) + [[1, 4, 8], [3, 2, 5], [4, 7, 6]]).reshape(-1, 3)
    weights = np.tile(rng.normal(size=(period, 3)), (stations, 1))
    if odd_one:
        weights[odd_one] *= 2
    contacts = OneSidedContacts(freedoms, weights, *np.ones((3, len(weights))))
    band = Band(ContactSystem((springs(np.arange(size), 7.0),), contacts, np.zeros(size), np.array([0])), period)
    stiffnesses, load = rng.uniform(size=len(weights)), rng.normal(size=size)
    moved = band.factorised(stiffnesses).displacement_under(load)
    resisting = band.elastic_forces(moved) + contacts.spread(stiffnesses * contacts.movement(moved), size)
    assert resisting[1:] == pytest.approx(load[1:], abs=1e-9)
