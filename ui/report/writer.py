"""Writing a report as HTML or PDF. It runs in a process that has no window."""

import os
from pathlib import Path

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSizeF, Qt
from PySide6.QtGui import (
    QFontMetrics,
    QImage,
    QImageWriter,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
    QTextDocument,
)
from PySide6.QtWidgets import QApplication, QLayout

from engine.analysis.result import Analysis
from engine.charts.chart import Chart
from engine.design.errors import DesignError, Problem
from engine.design.model import Design
from engine.progress import Progress, unwatched
from engine.registry import analyze
from engine.report.html import PAGE_WIDTH, report_html
from engine.report.options import ReportOptions
from engine.scene.picture import picture_of
from engine.summary.scenes import scene_of
from engine.text import one_line
from engine.version import VERSION
from ui.theme import apply_theme

REPORT_FORMATS = {".pdf": "PDF report", ".html": "HTML report"}
_CHART_HEIGHT, _PICTURE_HEIGHT, _FOOTER = 205, 340, 24
_SHARPNESS = 2
_EVERYTHING = ReportOptions()


def write_report(
    path: Path, design: Design, progress: Progress = unwatched, *, options: ReportOptions = _EVERYTHING
) -> str:
    """Write straight to `path`: the caller makes it atomic. Returns a caution for the user, or nothing."""
    if path.suffix.lower() not in REPORT_FORMATS:
        raise DesignError(Problem("output", f"must end in .pdf or .html (got {path.suffix!r})"))
    _start_qt()
    from ui.plots.chart_view import ChartView

    analysis, view = analyze(design), ChartView()
    view.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    view.layout().setSizeConstraint(QLayout.SizeConstraint.SetNoConstraint)  # type: ignore[union-attr]
    view.resize(PAGE_WIDTH + 60, _CHART_HEIGHT + 20)
    view.show()

    def draw(chart: Chart) -> bytes:
        view.show_block(chart)
        return _png(view.image(_SHARPNESS))

    progress(0.2)
    picture = _picture(analysis) if "picture" in options.sections else ""
    progress(0.5)
    html = report_html(analysis, options, picture, draw)
    view.close()
    progress(0.8)
    if path.suffix.lower() == ".html":
        path.write_text(html, encoding="utf-8")
        return ""
    path.write_bytes(_pdf(html, design))
    return _missing_letters(design)


def _missing_letters(design: Design) -> str:
    words = one_line("".join([design.name, design.report.company, design.report.author, design.report.revision]))
    metrics = QFontMetrics(QApplication.font())
    missing = "".join(dict.fromkeys(letter for letter in words if not metrics.inFontUcs4(ord(letter))))
    return f"No installed font has {missing}, so the PDF shows boxes. Install one, or write HTML." if missing else ""


def _start_qt() -> None:
    if QApplication.instance() is None:
        if os.name != "nt":  # Windows always has a desktop, and its offscreen platform finds no fonts
            os.environ["QT_QPA_PLATFORM"] = "offscreen"
        os.environ.pop("QT_SCALE_FACTOR", None)
        QApplication(["helicoid"])
        apply_theme("light")


def _picture(analysis: Analysis) -> bytes | str:
    try:
        pixels = picture_of(scene_of(analysis), _SHARPNESS * PAGE_WIDTH, _SHARPNESS * _PICTURE_HEIGHT)
    except DesignError as error:
        return f"There is no picture. {error}"
    return _png(QImage(pixels.data, pixels.shape[1], pixels.shape[0], pixels.strides[0], QImage.Format.Format_RGB888))


def _png(image: QImage) -> bytes:
    buffer = QBuffer()
    QImageWriter(buffer, b"png").write(image.convertToFormat(QImage.Format.Format_RGB888))
    return bytes(buffer.data().data())


def _pdf(html: str, design: Design) -> bytes:
    """Made in memory, because Qt does not report a file that it cannot write."""
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(one_line(design.name))
    writer.setAuthor(one_line(design.report.author))
    writer.setCreator(f"Helicoid {VERSION}")
    writer.setResolution(96)
    margins = QMarginsF(19, 15, 19, 12)
    writer.setPageLayout(
        QPageLayout(
            QPageSize(QPageSize.PageSizeId.A4), QPageLayout.Orientation.Portrait, margins, QPageLayout.Unit.Millimeter
        )
    )
    width, height = writer.width(), writer.height() - _FOOTER
    document = QTextDocument()
    document.documentLayout().setPaintDevice(writer)
    document.setHtml(html)
    document.setPageSize(QSizeF(width, height))
    with QPainter(writer) as painter:
        painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        for page in range(document.pageCount()):
            if page:
                writer.newPage()
            painter.save()
            painter.translate(0, -page * height)
            document.drawContents(painter, QRectF(0, page * height, width, height))
            painter.restore()
            font = painter.font()
            font.setPointSizeF(7)
            painter.setFont(font)
            _draw_footer(painter, QRectF(0, height, width, _FOOTER), design, f"{page + 1} of {document.pageCount()}")
    return bytes(buffer.data().data())


def _draw_footer(painter: QPainter, box: QRectF, design: Design, page: str) -> None:
    """It names the design and its revision, so that a loose page can be placed."""
    revision = f"revision {design.report.revision}" if design.report.revision else ""
    subject = one_line(", ".join(filter(None, (design.report.company, design.name, revision))))
    subject = painter.fontMetrics().elidedText(subject, Qt.TextElideMode.ElideMiddle, round(0.7 * box.width()))
    bottom = Qt.AlignmentFlag.AlignBottom
    painter.drawText(box, bottom | Qt.AlignmentFlag.AlignLeft, subject)
    painter.drawText(box, bottom | Qt.AlignmentFlag.AlignRight, f"Helicoid {VERSION}, page {page}")
