"""Shop drawings and wheels from the File menu."""

import ezdxf

from ui.dialogs.export_dialogs import DrawingDialog, WheelDialog


def test_a_drawing_is_written_as_its_dialog_says(user, dialogs, tmp_path, monkeypatch):
    def choose(dialog):
        dialog.part.setCurrentText("nut")
        dialog.format.setCurrentText("DXF drawing")
        dialog.units.setCurrentText("inches")
        dialog.accept()
        return True

    monkeypatch.setattr(DrawingDialog, "run", choose)
    dialogs.files = [tmp_path / "nut.dxf"]
    user.window.exports.drawing()
    user.wait()
    document = ezdxf.readfile(tmp_path / "nut.dxf")
    assert {"Nut", "Inspection", "in"} <= {text.dxf.text for text in document.modelspace().query("TEXT")}


def test_the_wheel_dialog_offers_the_threaded_parts(user):
    dialog = WheelDialog(user.workbench, user.window)
    dialog.part.setCurrentText("roller")
    dialog.accept()
    assert (dialog.options.part, dialog.options.wheel, dialog.suffix) == ("roller", (None, None), ".dxf")
