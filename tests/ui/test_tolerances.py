from engine.registry import family_of
from tests.designs import example
from ui.dialogs.tool_dialog import ToolDialog


def test_tolerances_are_proposed_in_one_undo_step_and_the_samples_give_the_yield(user):
    design = example("recirculating", {"tolerances.builds": 5})
    user.start(design)
    entries = [action for action in user.window.menus["design"].actions() if "Tolerances" in action.text()]
    assert [entry.isEnabled() for entry in entries] == [True]
    ToolDialog(family_of(design).advice.tools[-1], user.workbench.project, user.window).accept()
    user.wait()
    assert "matters most" in user.view("What matters most")[1].note
    user.view("Monte Carlo")
    user.press("Run samples")
    assert "100.0% have the wanted backlash" in user.blocks[2].note
    user.menu("edit", "Undo")
    assert user.analysis.design == design
