import pytest

from engine import DesignError, analyze
from engine.advice.starter import starter_design
from tests.designs import BALL_KINDS, ROLLER_KINDS, codes


@pytest.mark.parametrize("kind", ROLLER_KINDS + BALL_KINDS)
@pytest.mark.parametrize(
    ("diameter", "lead"), [(48, 8), (20, 5), (3, 0.5), (200, 2), (30, 30), (0.05, 0.01), (5000, 400)]
)
def test_a_starter_is_sound_and_has_the_lead_asked_for(kind, diameter, lead):
    analysis = analyze(starter_design(kind, diameter, lead))
    assert codes(analysis, "error") | codes(analysis, "warning") == set()
    assert abs(analysis.kinematics.travel) == pytest.approx(lead, rel=1e-8)


@pytest.mark.parametrize(("diameter", "lead", "field"), [(5, 500, "lead"), (0, 5, "screw_diameter"), (20, -1, "lead")])
def test_an_impossible_request_names_its_field(diameter, lead, field):
    with pytest.raises(DesignError) as error:
        starter_design("inverted", diameter, lead)
    assert error.value.problems[0].field == field
