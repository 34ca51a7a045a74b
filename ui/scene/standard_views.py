"""The views along the axes. The screw lies along z, with x up."""

from typing import NamedTuple

from PySide6.QtCore import Qt


class StandardView(NamedTuple):
    title: str
    key: tuple[Qt.Key, bool]  # in the 3D view, and whether with Shift
    towards_eye: tuple[float, float, float]
    up: tuple[float, float, float]


STANDARD_VIEWS = (
    StandardView("&Front\tY", (Qt.Key.Key_Y, False), (0, 1.0, 0), (1.0, 0, 0)),
    StandardView("&Back\tShift+Y", (Qt.Key.Key_Y, True), (0, -1.0, 0), (1.0, 0, 0)),
    StandardView("&Top\tX", (Qt.Key.Key_X, False), (1.0, 0, 0), (0, -1.0, 0)),
    StandardView("Botto&m\tShift+X", (Qt.Key.Key_X, True), (-1.0, 0, 0), (0, 1.0, 0)),
    StandardView("&Right\tZ", (Qt.Key.Key_Z, False), (0, 0, 1.0), (1.0, 0, 0)),
    StandardView("&Left\tShift+Z", (Qt.Key.Key_Z, True), (0, 0, -1.0), (1.0, 0, 0)),
)
