from tests.designs import example


def test_a_measured_size_gives_the_backlash_and_a_new_size_of_screw_drops_it(user):
    user.start(example("sokolov", {"roller.teeth": 6}))
    assert user.field("screw.wire_diameter").placeholderText() == "auto"
    user.type("screw.wire_diameter", "1.1")
    user.type("screw.measured_size", f"{user.analysis.inspection.screw.over_wires - 0.002:.6f}")
    sizes, built = user.view("Sizes over wires")
    assert (sizes.rows[0].cells[0], "as built: 34" in built.note) == ("1.1", True)
    user.type("nut.wheel_diameter", "90")
    assert "cannot enter the nut" in user.view("Form wheels")[0].note
    user.type("screw.pitch_diameter", "30")
    assert (user.analysis.design.screw.measured_size, user.analysis.design.nut.wheel_diameter) == (None, None)
