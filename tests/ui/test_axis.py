"""A bought screw and its motor, in the window."""

import pytest

from tests.designs import example
from ui.dialogs.bought_dialog import BoughtDialog


def test_a_bought_screw_takes_the_place_of_the_design_and_keeps_its_job(user):
    before = example("sokolov", {"mounting.span": 400.0})
    user.start(before)
    dialog = BoughtDialog(user.workbench, user.window)
    dialog.rating.editors["static"].input.setText("90 kN")
    dialog.rating.editors["static"].committed.emit("static", "90 kN")
    dialog.accept()
    user.wait()
    design = user.analysis.design
    assert (design.bought.lead, design.rating.static, design.mounting.span) == (8, 90e3, 400)
    user.menu("design", "Design the Screw Myself")
    assert not user.analysis.design.is_bought
    user.menu("edit", "Undo")
    user.menu("edit", "Undo")
    assert user.analysis.design == before


def test_the_motor_follows_a_lead_typed_in_the_form(user):
    user.start(example("axis"))
    user.type("bought.lead", "20")
    assert user.analysis.motor.peak_speed == pytest.approx(1800)
    limits, *_ = user.view("Torque and speed")
    assert {"Peak limit", "Rated limit", "Cycle", "RMS"} <= {series.name for series in limits.series}
    _, table = user.view("Lead and ratio")
    assert table.note.startswith("Best")
