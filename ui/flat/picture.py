"""Saving a sheet as a picture."""

from pathlib import Path

from PySide6.QtCore import QBuffer, QRect, QSize
from PySide6.QtGui import QColor, QImage, QPaintDevice, QPainter
from PySide6.QtSvg import QSvgGenerator

from engine.atomic import replacing
from ui.flat.painting import SheetPainter
from ui.theme import Theme

FORMATS = {".png": "PNG picture", ".svg": "SVG drawing"}
WIDTHS = (200, 16_000)  # in pixels
_PEN = 1 / 11  # of the text's height


def save_picture(path: Path, drawn: SheetPainter, width: int, theme: Theme) -> None:
    """The whole sheet, in the format that the name asks for. Raises OSError."""
    across, up = drawn.sheet.size
    size, buffer = QSize(width, round(width * up / across)), QBuffer()
    if path.suffix.lower() == ".svg":
        svg = QSvgGenerator()
        svg.setOutputDevice(buffer)
        svg.setSize(size)
        svg.setViewBox(QRect(0, 0, size.width(), size.height()))
        svg.setTitle("Helicoid")
        _paint(svg, size, drawn, theme)
    else:
        image = QImage(size, QImage.Format.Format_RGB32)
        if image.isNull():
            raise OSError("there is not enough memory for a picture of that size")
        _paint(image, size, drawn, theme)
        image.save(buffer, "PNG")  # type: ignore[call-overload]
    with replacing(path) as scratch:
        scratch.write_bytes(buffer.data().data())


def _paint(device: QPaintDevice, size: QSize, drawn: SheetPainter, theme: Theme) -> None:
    transform = drawn.fitted(size.width(), size.height())
    with QPainter(device) as painter:
        painter.fillRect(0, 0, size.width(), size.height(), QColor(theme.base))
        drawn.paint(painter, transform, theme, _PEN * transform.m11())
