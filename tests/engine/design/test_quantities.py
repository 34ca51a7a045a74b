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
        ("0,125", "mm", 0.125),
        ("1.500", "mm", 1.5),
        ("1234,567", "N", 1234.567),
        ("1,000.5", "N", 1000.5),
        ("1.000,5", "N", 1000.5),
        ("1,000,000", "N", 1e6),
        ("10 000 N", "N", 1e4),
        ("10’000", "N", 1e4),
        ("\uff11\uff12\uff0e\uff15", "mm", 12.5),
        ("1/8 in", "mm", 3.175),
        ('-1 1/2"', "mm", -38.1),
        ("1-1/4 inches", "mm", 31.75),
        ("1½ inch", "mm", 38.1),
        ("100 lb", "N", 444.82216152605),
        ("100 lbs", "N", 444.82216152605),
        ("2 kip", "N", 8896.443230521),
        ("100 lbs", "kg", 45.359237),
        ("1 ft-lb", "N mm", 1355.8179483314),
        ("60 in/min", "mm/s", 25.4),
        ("2 inches/sec", "mm/s", 50.8),
        ("600 mm/min", "mm/s", 10),
        ("100 1/min", "rpm", 100),
        ("100 min⁻¹", "rpm", 100),
        ("7.85 g/cm3", "kg/m³", 7850),
        ("95 %", "%", 95),
    ],
)
def test_numbers_are_read_as_typed(text, unit, value):
    assert parse_quantity(text, unit) == value


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("5 kN", "mm"),
        ("5 mN", "N"),
        ("nan", "mm"),
        ("3 x", ""),
        ("1 2", "mm"),
        ("1,2,3", "mm"),
        ("1/0", "mm"),
        ("10³", "N"),
    ],
)
def test_doubtful_text_is_refused(text, unit):
    with pytest.raises(ValueError, match=r"number|unit"):
        parse_quantity(text, unit)


@pytest.mark.parametrize("text", ["10,000", "-10,000 N", " 10,000lbf", "10\uff0c000"])
def test_a_comma_that_could_mark_thousands_is_refused_with_both_readings(text):
    with pytest.raises(ValueError, match="write 10 or 10000"):
        parse_quantity(text, "N")
