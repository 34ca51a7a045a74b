"""Figures for the manual, drawn by the program from its own charts."""

import os

from tests.manual.pages import DOCS

FOLDER = DOCS / "figures"
_WIDTH, _HEIGHT, _SHARPNESS = 760, 270, 1.5

PENDING = {}  # by name: a function that gives the rows of charts


def figure(name, caption, rows):
    """The Markdown for a figure. `rows` returns lists of charts, each list side by side; it is called only to draw."""
    PENDING[name] = rows
    return f"![{caption}](figures/{name}.png)"


def draw_pending(names=()):
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    from PySide6.QtCore import QRectF, Qt
    from PySide6.QtGui import QImage, QPainter
    from PySide6.QtWidgets import QApplication

    from ui.plots.chart_view import ChartView
    from ui.theme import apply_theme

    _application = QApplication.instance() or QApplication(["helicoid"])
    apply_theme("light")
    FOLDER.mkdir(exist_ok=True)
    for name, make_rows in PENDING.items():
        path = FOLDER / f"{name}.png"
        if path.exists() and not {name, "figures"} & set(names):
            continue
        rows = make_rows()
        image = QImage(round(_SHARPNESS * _WIDTH), round(_SHARPNESS * _HEIGHT * len(rows)), QImage.Format.Format_RGB888)
        with QPainter(image) as painter:
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.scale(_SHARPNESS, _SHARPNESS)
            for line, charts in enumerate(rows):
                width = _WIDTH / len(charts)
                for place, chart in enumerate(charts):
                    view = ChartView()
                    view.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
                    view.setFixedSize(round(width), _HEIGHT)
                    view.show()
                    view.show_block(chart)
                    painter.drawImage(QRectF(place * width, line * _HEIGHT, width, _HEIGHT), view.image(3))
                    view.close()
        image.save(str(path))
        yield path
