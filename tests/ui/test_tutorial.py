"""The tutorial, done in the real window. With HELICOID_PICTURES=1 it also takes the tutorial's pictures."""

import os
import re

import pytest
from PySide6.QtWidgets import QApplication, QDialog

from engine import load
from tests.designs import codes
from tests.manual.figures import FOLDER
from tests.manual.pages import DOCS

TUTORIAL = (DOCS / "tutorial.md").read_text(encoding="utf-8")
JOB = {"force": "20 kN", "peak_force": "40 kN", "speed": "100", "life": "5000", "stroke": "400", "max_diameter": "100"}


class Reader:
    """Does what the tutorial sets in bold, and ticks each off."""

    def __init__(self, user, monkeypatch):
        self.user, self.dialogs = user, []
        self.left = {" ".join(bold.split()) for bold in re.findall(r"\*\*(.+?)\*\*", TUTORIAL, re.DOTALL)}
        monkeypatch.setattr(QDialog, "exec", lambda dialog: self._run(dialog))

    def choose(self, path, in_dialog=None):
        self.left.discard(path)
        self.dialogs.append(in_dialog)
        menu = self.user.window.menuBar()
        for name in path.split(" > "):
            command = next(each for each in menu.actions() if each.text().replace("&", "").startswith(name))
            menu = command.menu()
        command.trigger()
        self.user.wait()

    def press(self, text, within=None):
        self.left.discard(text)
        self.user.press(text, within)

    def view(self, name):
        self.left.discard(name)
        return self.user.view(name)

    def fill(self, form, texts):
        for key, text in texts.items():
            form.editors[key].input.selectAll()
            self.user.qtbot.keyClicks(form.editors[key].input, text)

    def picture(self, name, widget=None):
        assert f"figures/tutorial-{name}.png" in TUTORIAL
        if os.environ.get("HELICOID_PICTURES"):
            self.user.qtbot.wait(1000)
            self.user.wait()
            (widget or self.user.window).grab().save(str(FOLDER / f"tutorial-{name}.png"))

    def _run(self, dialog):
        dialog.show()
        self.dialogs[-1](dialog)
        assert not dialog.isVisible(), "the dialog did not accept its input"
        return dialog.result()


def find_candidates(reader, user):
    def search(dialog):
        reader.fill(dialog.fields, JOB)
        reader.press("Find", dialog)
        rows = dialog.table.block.rows
        dialog.table.choose_row(
            next(n for n, row in enumerate(rows) if (row.label, *row.cells[:2]) == ("standard", "36", "8"))
        )
        assert dialog.chosen_note.text() == "36 x 8 standard, 45 teeth"
        reader.picture("search", dialog)
        reader.press("Open", dialog)

    reader.choose("Design > From Requirements", search)
    assert {check.status for check in user.analysis.verdict} == {"passed"}


def try_another_size(reader, user):
    found = user.analysis
    reader.press("Pin")
    user.type("screw.pitch_diameter", "40")
    user.type("lead", "10")
    assert (user.analysis.kinematics.travel, user.analysis.has_errors) == (pytest.approx(-10), False)
    assert user.analysis.duty.life_hours > found.duty.life_hours
    reader.picture("edit")
    reader.choose("Edit > Undo")
    reader.choose("Edit > Undo")
    reader.press("Clear")
    assert user.analysis.design == found.design


def look_at_the_engagement(reader, user):
    reader.press("Contact", user.window.scene)
    assert abs(reader.view("Gap map")[0].series[-1].x[0]) > 0.1
    reader.press("Linked editing")
    for part in ("screw", "roller", "nut"):
        user.type(f"{part}.tooth_thickness", str(user.analysis.design.pitch / 2))
    assert (user.analysis.design.screw.tooth_thickness, codes(user.analysis, "error")) == (0.8, {"interference"})
    reader.picture("interference")
    reader.press("Thin the screw")

    def ask_for_backlash(dialog):
        reader.fill(dialog.fields, {"backlash": "10 um"})
        dialog.accept()

    reader.choose("Design > Set the Backlash", ask_for_backlash)
    assert (user.analysis.backlash, user.analysis.has_errors) == (pytest.approx(0.01, abs=1e-5), False)


def even_out_the_load(reader, user):
    user.press("Overview", user.window.scene)
    forces = reader.view("Tooth loads")[0].series[0].y
    assert forces[0] > 2 * forces.mean()
    reader.view("Relief")
    reader.press("Apply the best relief")
    assert user.analysis.load.screw.peak_ratio < 1.5
    reader.picture("relief")
    assert len(reader.view("Relief table")[0].rows) == len(forces)
    user.type("tolerances.builds", "6")
    reader.view("Monte Carlo")
    reader.press("Run samples")
    assert user.blocks[0].series[0].y.sum() == 6


def check_the_real_duty(reader, user):
    def paste(dialog):
        QApplication.clipboard().setText("\n".join(re.findall(r"(?m)^    ([-\dF].*)$", TUTORIAL)))
        reader.press("Clear", dialog)
        reader.press("Paste", dialog)
        dialog.accept()

    reader.choose("Design > Duty Cycle", paste)
    assert (user.analysis.duty.peak_force, user.analysis.duty.peak_speed) == pytest.approx((40000, 750))
    reader.press("Checks")
    assert len(user.blocks[0].rows) == len(user.analysis.verdict)


def take_it_away(reader, user, dialogs, folder):
    def one_part(dialog):
        user.choose(dialog.part, "carrier")
        dialog.accept()

    dialogs.files = [folder / name for name in ("press.helicoid", "carrier.step", "press.pdf")]
    reader.choose("File > Save")
    reader.choose("File > Export > STEP solid", one_part)
    reader.choose("File > Report", lambda dialog: dialog.accept())
    assert load(folder / "press.helicoid") == user.analysis.design
    assert ((folder / "carrier.step").read_bytes()[:9], (folder / "press.pdf").read_bytes()[:4]) == (
        b"ISO-10303",
        b"%PDF",
    )


def test_the_window_does_what_the_tutorial_says(user_3d, dialogs, monkeypatch, tmp_path):
    reader = Reader(user_3d, monkeypatch)
    for step in (find_candidates, try_another_size, look_at_the_engagement, even_out_the_load, check_the_real_duty):
        step(reader, user_3d)
    take_it_away(reader, user_3d, dialogs, tmp_path)
    assert (reader.left, dialogs.asked) == (set(), [])
