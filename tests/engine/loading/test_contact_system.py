import numpy as np
import pytest

from engine.loading.contact_system import ContactSystem, NoEquilibriumError, OneSidedContacts
from engine.loading.equilibrium import solve_equilibrium


def block_on_contacts(directions, gaps, force, hertz=0.0, compliance=1.0):
    """One rigid block, and contacts to the ground that close as it moves in their direction."""
    count = len(gaps)
    contacts = OneSidedContacts(
        np.zeros((count, 1), int),
        np.array(directions, float)[:, None],
        np.array(gaps, float),
        np.full(count, hertz),
        np.full(count, compliance),
    )
    return solve_equilibrium(ContactSystem((), contacts, np.array([float(force)]), np.array([], int)))


@pytest.mark.parametrize(("force", "forces"), [(0.5, [0.5, 0, 0]), (3, [2, 1, 0]), (12, [6, 5, 1])])
def test_contacts_close_in_the_order_of_their_gaps(force, forces):
    assert block_on_contacts([1, 1, 1], [100, 101, 105], force).forces == pytest.approx(forces)


def test_opposed_hertz_contacts_lift_off_at_two_to_the_three_halves_of_their_preload():
    def back_force(force):
        return block_on_contacts([1, -1], [-1, -1], force, hertz=1.0, compliance=0.0).forces[1]

    assert back_force(0) == pytest.approx(1)
    assert back_force(0.99 * 2**1.5) > 0
    assert back_force(1.01 * 2**1.5) == 0


def test_hertz_and_linear_give_add():
    assert block_on_contacts([1], [0.5], 8, hertz=3.0, compliance=2.0).displacement == pytest.approx([0.5 + 12 + 16])


def test_a_pull_that_no_contact_can_hold_is_refused():
    with pytest.raises(NoEquilibriumError):
        block_on_contacts([1, 1], [0, 0], -1)
