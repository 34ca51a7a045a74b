"""A shop drawing as PDF, to scale on A3, with text that can be searched.

It goes straight to matplotlib's PDF renderer. A figure would lay each text out three times, and takes twice as long.
"""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.backends.backend_pdf import PdfFile, RendererPdf
from matplotlib.font_manager import FontProperties, findfont, fontManager
from matplotlib.ft2font import FT2Font
from matplotlib.path import Path as Outline
from matplotlib.transforms import Affine2D

from engine.arrays import Real
from engine.drawing.annotation import Text
from engine.drawing.contour import Contour
from engine.drawing.page import PAPER, TEXT_HEIGHT, Page
from engine.drawing.sheet import PlacedView
from engine.version import VERSION

_POINTS = 72 / 25.4  # in a millimetre
_FRAME, _THICK, _THIN, _HATCH = 0.7, 0.35, 0.18, 0.13  # mm
_AXIS, _HIDDEN = (45, 6, 3, 6), (5, 3)  # dashes, in line widths
_FONT, _FONT_SIZE = "DejaVu Sans", 0.93  # matplotlib brings it along; its size is in text heights
_BOX_WIDTH = 1.2  # of what stands for a missing letter, in font sizes
_BLACK = (0.0, 0.0, 0.0)
# In place of the user's own settings, which are for plots.
_SETTINGS: Any = {"pdf.fonttype": 3, "pdf.use14corefonts": False, "pdf.compression": 6, "path.simplify": False}


def write_pdf_pages(path: Path, pages: Sequence[Page], title: str) -> str:
    """Returns any caution."""
    letters = {letter for page in pages for text in page.all_texts for letter in text.words}
    families, widths = _fonts_for(letters)
    width, height = (PAPER / 25.4).tolist()
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        with closing(PdfFile(path, metadata={"Title": title, "Creator": f"Helicoid {VERSION}"})) as document:
            for page in pages:
                document.newPage(width, height)
                renderer = RendererPdf(document, 72, height, width)
                _Pen(renderer, families, widths).page(page)
                renderer.finalize()
            document.finalize()
    missing = "".join(sorted(letters - set(widths)))
    return f"No installed font has the letters {missing}; they are drawn as boxes." if missing else ""


def _fonts_for(letters: set[str]) -> tuple[list[str], dict[str, float]]:
    """Our own font and any others that these letters need, and the width of each letter that one has, in font sizes."""
    families: list[str] = []
    widths: dict[str, float] = {}
    plain = (font for font in fontManager.ttflist if (font.weight, font.style) == (400, "normal"))
    files = {_FONT: str(findfont(_plain_font([_FONT])))} | {font.name: font.fname for font in plain}
    for family, file in files.items():
        if "Last Resort" in family or not Path(file).exists():  # that font has a box for every letter
            continue
        font = FT2Font(file)
        if found := [letter for letter in letters - set(widths) if font.get_char_index(ord(letter))]:
            families.append(family)
            font.set_size(100, 72)
            widths |= {letter: font.load_char(ord(letter)).linearHoriAdvance / 2**16 / 100 for letter in found}
        if len(widths) == len(letters):
            break
    return families, widths


def _plain_font(families: list[str], size: float = 10) -> FontProperties:
    return FontProperties(family=families, style="normal", weight="normal", stretch="normal", size=size)


class _Pen:
    def __init__(self, renderer: RendererPdf, families: list[str], widths: Mapping[str, float]) -> None:
        self._renderer, self._families, self._widths = renderer, families, widths
        self._to_paper = Affine2D().scale(TEXT_HEIGHT * _POINTS)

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
        self._lines(on_page(view.centre_lines), _THIN, dashes=_AXIS)
        self._lines(on_page(view.hidden_lines), _THICK, dashes=_HIDDEN)
        self._lines(on_page(view.thin_lines) + _points(each for one in annotations for each in one.lines), _THIN)
        self._lines(_points(tip for annotation in annotations for tip in annotation.tips), 0.0)
        for text in placed.texts:
            self._text(text, is_centred=True)

    def _lines(self, lines: list[Real], width: float, dashes: Sequence[float] = ()) -> None:
        """Without a width they are filled."""
        if not lines:
            return
        style = self._renderer.new_gc()
        style.set_linewidth(width * _POINTS)
        style.set_capstyle("round")
        style.set_dashes(0, [dash * width * _POINTS for dash in dashes] or None)
        points = np.concatenate(lines)
        codes = np.full(len(points), Outline.LINETO)
        codes[np.cumsum([0, *map(len, lines[:-1])])] = Outline.MOVETO
        self._renderer.draw_path(style, Outline(points, codes), self._to_paper, None if width else _BLACK)

    def _text(self, text: Text, is_centred: bool) -> None:
        """Smaller, if this font would not fit its box."""
        width = sum(self._widths.get(letter, _BOX_WIDTH) for letter in text.words)
        along = np.array([0, 1] if text.is_upright else [1, 0])
        size = min(_FONT_SIZE * text.height, float(text.box.size @ along) / max(width, 1e-9))
        x, y = self._to_paper.transform(text.anchor(is_centred) - is_centred * along * size * width / 2).tolist()
        font = _plain_font(self._families, round(size * TEXT_HEIGHT * _POINTS, 1))  # each size is looked up anew
        self._renderer.draw_text(self._renderer.new_gc(), x, y, text.words, font, 90 if text.is_upright else 0)


def _points(contours: Iterable[Contour]) -> list[Real]:
    return [contour.flattened() for contour in contours]
