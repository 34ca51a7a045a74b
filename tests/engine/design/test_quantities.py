import pytest

from engine.design.quantities import parse_quantity


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("1,6", "mm", 1.6),
        (" .5 in", "mm", 12.7),
        ("20 kN", "N", 2e4),
        ("−2e1", "", -20),
        ("3 Nm", "N mm", 3000),
        ("210 gpa", "MPa", 2.1e5),
    ],
)
def test_numbers_are_read_as_typed(text, unit, value):
    assert parse_quantity(text, unit) == value


@pytest.mark.parametrize(
    ("text", "unit"), [("1,000.5", "N"), ("5 kN", "mm"), ("5 mN", "N"), ("nan", "mm"), ("3 x", ""), ("1 2", "mm")]
)
def test_doubtful_text_is_refused(text, unit):
    with pytest.raises(ValueError, match=r"number|unit"):
        parse_quantity(text, unit)
