"""Changes that take long leave the window free, and never land on another design than theirs."""

import pytest

from tests.designs import example
from viewmodels import linking

DIAMETER = "screw.pitch_diameter"


@pytest.fixture
def form(user, monkeypatch):
    """Every linked edit counts as slow."""
    monkeypatch.setattr(linking, "_PATIENCE", -1.0)
    return user.workbench.form


def size(user):
    user.wait()
    return user.analysis.design.screw.pitch_diameter, pytest.approx(abs(user.analysis.kinematics.travel))


def test_edits_typed_during_a_slow_one_follow_it(user, form):
    form.commit(DIAMETER, "30")
    form.commit("lead", "10")
    assert (user.workbench.project.modified, form.state(DIAMETER).text, form.state("lead").text) == (False, "30", "10")
    assert size(user) == (30, 10)

    form.commit(DIAMETER, "36")
    form.commit("load.axial_force", "1000")
    form.linking.task.cancel()
    assert (size(user), user.analysis.design.load.axial_force, form.state(DIAMETER).text) == ((30, 10), 1000, "30")

    form.commit(DIAMETER, "36")
    user.workbench.project.edit({"load.axial_force": 2000.0}, "force")
    assert (size(user), user.analysis.design.load.axial_force) == ((36, 10), 2000)

    form.commit(DIAMETER, "40")
    user.start(example("sokolov"))
    assert size(user) == (48, 8)


def test_a_slow_refusal_is_shown_at_its_field(user, form):
    user.start(example("caged"))
    user.type("lead", "0.001")
    assert "cannot hold" in form.state("lead").problem


def test_a_change_is_not_applied_over_newer_inputs(user, dialogs):
    project = user.workbench.project
    user.workbench.pages.changes.start(lambda design: design.model_copy(update={"name": "Late"}), "Rename")
    project.edit({"load.axial_force": 2000.0}, "force")
    user.wait()
    assert (project.design.name != "Late", project.design.load.axial_force) == (True, 2000)
    assert "changed meanwhile" in dialogs.asked[0]
