"""A shop drawing as PDF, to scale on A3, with text that can be searched."""

import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path

import matplotlib
import numpy as np
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, fontManager
from matplotlib.ft2font import FT2Font
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

from engine.arrays import Real
from engine.drawing.annotation import Text
from engine.drawing.contour import Contour
from engine.drawing.page import PAPER, TEXT_HEIGHT, Page
from engine.drawing.sheet import PlacedView
from engine.version import VERSION

_POINTS = 72 / 25.4  # in a millimetre
_FRAME, _THICK, _THIN, _HATCH = 0.7, 0.35, 0.18, 0.13  # mm
_AXIS = (0, (45, 6, 3, 6))  # dashes, in line widths
_FONT, _FONT_SIZE = "DejaVu Sans", 0.93  # matplotlib brings it along; its size is in text heights


def write_pdf_pages(path: Path, pages: Sequence[Page], title: str) -> str:
    """Returns any caution."""
    families, missing = _fonts_for({letter for page in pages for text in page.texts for letter in text.words})
    with matplotlib.rc_context(), warnings.catch_warnings():
        matplotlib.rcdefaults()  # the user's own settings are for plots
        matplotlib.rcParams.update({"pdf.fonttype": 3, "path.simplify": False, "text.parse_math": False})
        warnings.filterwarnings("ignore", "Glyph .* missing")
        with PdfPages(path, metadata={"Title": title, "Creator": f"Helicoid {VERSION}"}) as document:
            for page in pages:
                pen = _Pen(families)
                pen.page(page)
                document.savefig(pen.figure)
    return f"No installed font has the letters {''.join(sorted(missing))}; they are drawn as boxes." if missing else ""


def _fonts_for(letters: set[str]) -> tuple[list[str], set[str]]:
    """Our own font and any others that these letters need, and the letters that none has."""
    families, missing = [], letters
    plain = (font for font in fontManager.ttflist if (font.weight, font.style) == (400, "normal"))
    files = {_FONT: str(findfont(FontProperties(family=[_FONT])))} | {font.name: font.fname for font in plain}
    for family, file in files.items():
        if "Last Resort" in family or not Path(file).exists():  # that font has a box for every letter
            continue
        font = FT2Font(file)
        if found := {letter for letter in missing if font.get_char_index(ord(letter))}:
            families.append(family)
            missing = missing - found
        if not missing:
            break
    return families, missing


class _Pen:
    def __init__(self, families: list[str]) -> None:
        self.figure = Figure(figsize=tuple(PAPER / 25.4))
        self._to_figure = Affine2D().scale(*TEXT_HEIGHT / PAPER) + self.figure.transFigure
        self._families = families

    def page(self, page: Page) -> None:
        self._lines(_points(page.thick_lines), _FRAME)
        self._lines(_points(page.thin_lines), _THIN)
        for text in page.texts:
            self._text(text, is_centred=False)
        for placed in page.views:
            self._view(placed)

    def _view(self, placed: PlacedView) -> None:
        def on_page(contours: Iterable[Contour]) -> list[Real]:
            return _points(contour.moved(placed.origin, placed.scale) for contour in contours)

        view, annotations = placed.view, placed.annotations
        self._lines(list(np.concatenate(placed.hatching)), _HATCH)
        self._lines(on_page(edge for region in view.regions for edge in region.edges), _THICK)
        self._lines(on_page(view.centre_lines), _THIN, is_axis=True)
        self._lines(on_page(view.thin_lines) + _points(each for one in annotations for each in one.lines), _THIN)
        tips = _points(tip for annotation in annotations for tip in annotation.tips)
        self.figure.add_artist(PolyCollection(tips, facecolors="black", linewidths=0, transform=self._to_figure))
        for text in (placed.title, *(annotation.text for annotation in annotations)):
            self._text(text, is_centred=True)

    def _lines(self, lines: list[Real], width: float, is_axis: bool = False) -> None:
        drawn = LineCollection(lines, colors="black", linewidths=width * _POINTS, transform=self._to_figure)
        drawn.set(linestyle=_AXIS if is_axis else "solid", capstyle="round", joinstyle="round")
        self.figure.add_artist(drawn)

    def _text(self, text: Text, is_centred: bool) -> None:
        """Smaller, if this font would not fit its box."""
        font = FontProperties(family=self._families, size=100)
        width = text_to_path.get_text_width_height_descent(text.words, font, ismath=False)[0] / 100
        room = float(text.box.size[1 if text.is_upright else 0])
        size = min(_FONT_SIZE * text.height, room / max(width, 1e-9))
        font.set_size(size * TEXT_HEIGHT * _POINTS)
        x, y = text.anchor(is_centred)
        self.figure.text(
            x,
            y,
            text.words,
            transform=self._to_figure,
            fontproperties=font,
            horizontalalignment="center" if is_centred else "left",
            rotation=90 if text.is_upright else 0,
            rotation_mode="anchor",
        )


def _points(contours: Iterable[Contour]) -> list[Real]:
    return [contour.flattened() for contour in contours]
