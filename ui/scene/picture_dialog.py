"""Saving the 3D view as a picture of any size."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QSpinBox, QWidget

from engine.atomic import replacing
from engine.design.errors import DesignError, Problem
from ui import prompts
from ui.dialogs.form_dialog import FormDialog
from ui.widgets import named

_SIDES = (100, 12_000)  # pixels
_USUAL_WIDTH = 3000
_DOTS_PER_METRE = round(300 / 0.0254)


class PictureDialog(FormDialog):
    def __init__(self, parent: QWidget, shape: QSize, suggestion: Path, render: Callable[[int, int], QImage]) -> None:
        hint = "The picture shows what the view does from top to bottom, on a plain background."
        super().__init__(parent, "Save Picture", hint, self._save)
        self._suggestion, self._render = suggestion, render
        self.columns, self.rows = self._add_side("Width"), self._add_side("Height")
        self.columns.valueChanged.connect(lambda width: self.rows.setValue(width * shape.height() // shape.width()))
        self.columns.setValue(_USUAL_WIDTH)

    def _add_side(self, title: str) -> QSpinBox:
        box = named(QSpinBox(minimum=_SIDES[0], maximum=_SIDES[1], singleStep=100, suffix=" pixels"), title)
        self.form.addRow(title, box)
        return box

    def _save(self) -> None:
        path = prompts.choose_new_file(self, "Save Picture", self._suggestion, {".png": "PNG image"})
        if path is None:
            return
        image = self._render(self.columns.value(), self.rows.value())
        image.setDotsPerMeterX(_DOTS_PER_METRE)
        image.setDotsPerMeterY(_DOTS_PER_METRE)
        try:
            with replacing(path) as scratch:
                if not image.save(str(scratch), "PNG"):  # type: ignore[call-overload]
                    raise OSError("it could not be written")
        except OSError as error:
            raise DesignError(Problem("", f"{path}: {error.strerror or error}")) from None
