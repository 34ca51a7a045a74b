from dataclasses import replace

from engine import analyze
from engine.analysis.focus import carried_over, most_loaded
from tests.designs import example


def test_the_most_loaded_contact_is_followed_through_an_edit_and_a_chosen_one_is_kept():
    earlier, later = (analyze(example("differential", {"roller.nut_side_teeth": teeth})) for teeth in (5, 4))
    worst = most_loaded(earlier)
    assert carried_over(worst, earlier, later) == most_loaded(later) != worst
    chosen = replace(worst, place=worst.place - 2)
    assert carried_over(chosen, earlier, later) == chosen
