"""A shop drawing on A3 pages: frame, title block, views at standard scales, tables and notes.

Lengths are in text heights from a page's bottom left corner. DXF and PDF both draw exactly this.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count, pairwise

import numpy as np

from engine.arrays import Real
from engine.drawing.annotation import Annotation, Text, annotate, text_size
from engine.drawing.contour import Box, Contour, loop
from engine.drawing.grids import Grid, Strip, grid_of, paragraph, text_within
from engine.drawing.hiding import without_hidden_lines
from engine.drawing.sheet import TITLE_ROOM, Hatch, PlacedView, extent_of, hatches_of, placed_at, room_for
from engine.drawing.view import Callout, Edge, Label, View
from engine.presentation.tables import FigureTable
from engine.progress import checkpoint

TEXT_HEIGHT = 3.3  # mm on paper, which gives capitals of about 2.4 mm
PAPER = np.array([420.0, 297.0])  # mm

FRAME = Box(20, 10, 410, 287).moved((0, 0), 1 / TEXT_HEIGHT)  # ISO 5457
_GAP = 0.9
_COLUMN = (FRAME.right - FRAME.left) / 3  # of the title block and of tables
_FIELD = 2.7  # height of a row of the title block
_SCALES = (5, 4, 2.5, 2, 1)  # times a power of ten; ISO 5455 has 5, 2 and 1
_MOST_TRIALS = 12
_MAIN_VIEWS_DUE = 1.9  # its width, against that of the views beside it
_MAIN_ROWS_DUE = 1.5  # its height, against that of each other row
_TITLE_LIFT = 0.7


@dataclass(frozen=True)
class Field:
    caption: str
    value: str
    share: float  # of the title block's width
    size: float = 1.0  # of its text


@dataclass(frozen=True)
class Content:
    """All in the reader's units, but for the views."""

    rows: tuple[tuple[View, ...], ...]  # from the top; the first view is the main one
    tables: tuple[FigureTable, ...]
    notes: tuple[str, ...]
    title_block: tuple[tuple[Field, ...], ...]  # its last row leaves room for the scale and the page's number
    write: Callable[[Label], str]


@dataclass(frozen=True)
class Page:
    views: tuple[PlacedView, ...] = ()
    texts: list[Text] = field(default_factory=list)
    thick_lines: list[Contour] = field(default_factory=list)
    thin_lines: list[Contour] = field(default_factory=list)

    @property
    def all_texts(self) -> list[Text]:
        return [*self.texts, *(text for view in self.views for text in view.texts)]

    def add(self, strips: Sequence[Strip], left: float, top: float) -> float:
        """From the top down. Returns where they end."""
        for strip in strips:
            top -= strip.height
            self.texts.extend(replace(text, box=text.box.moved((left, top))) for text in strip.texts)
            self.thin_lines.extend(rule.moved((left, top)) for rule in strip.rules)
        return top


def pages_of(content: Content, *further: Content) -> list[Page]:
    """Each content starts a page, which has its views. Tables that it has no room for go on to further pages."""
    block = Box(FRAME.right - _COLUMN, FRAME.bottom, FRAME.right, FRAME.bottom + _FIELD * len(content.title_block))
    pages = [page for each in (content, *further) for page in _filled_pages(each, block)]
    for number, page in enumerate(pages, 1):
        *rows, last = content.title_block
        share = (1 - sum(each.share for each in last)) / 2
        scale = scale_text(page.views[0].scale * TEXT_HEIGHT) if page.views else "–"
        own = Field("Scale", scale, share), Field("Sheet, A3", f"{number} / {len(pages)}", share)
        _title_block(page, [*rows, (*last, *own)], block)
        page.thick_lines.extend([loop(FRAME.corners), loop(block.corners)])
    return pages


def _filled_pages(content: Content, block: Box) -> list[Page]:
    width = 2 * _COLUMN - 2 * _GAP
    notes = [strip for n, note in enumerate(content.notes, 1) for strip in paragraph(f"{n}. {note}", width, "   ")]
    notes_top = FRAME.bottom + _GAP + sum(strip.height for strip in notes)
    room = Box(FRAME.left + _GAP, notes_top + _GAP, FRAME.left + _GAP + width, FRAME.top - _GAP)
    pages = [Page(_placed_views(content, room))]
    pages[0].add(notes, room.left, notes_top)
    _flow([grid_of(table, _COLUMN - _GAP) for table in content.tables if table.rows], pages, block)
    return pages


def scale_text(scale: float) -> str:
    return f"{scale:.6g}:1" if scale >= 1 else f"1:{1 / scale:.6g}"


def _placed_views(content: Content, room: Box) -> tuple[PlacedView, ...]:
    views = [view for row in content.rows for view in row]
    hatches = hatches_of(views)
    shares = [_MAIN_ROWS_DUE] + [1.0] * (len(content.rows) - 1)
    heights = room.top - room.size[1] * np.cumsum([0, *shares]) / sum(shares)
    cells: list[Box] = []
    for row, (top, bottom) in zip(content.rows, pairwise(heights), strict=True):
        wanted = np.array([np.clip(np.sqrt(view.frame.size[0] / view.frame.size[1]), 0.4, 1.7) for view in row])
        if not cells and len(content.rows) > 1 and len(row) > 1:
            wanted[0] = _MAIN_VIEWS_DUE * wanted[1:].sum()
        beside = np.array([_room_beside(view, content.write) for view in row])
        beside *= min(1.0, 0.6 * room.size[0] / max(beside.sum(), 1.0))
        widths = beside + (room.size[0] - beside.sum()) * wanted / wanted.sum()
        bounds = room.left + np.append(0, widths.cumsum())
        cells += [Box(left, bottom, right, top - _TITLE_LIFT).grown(-_GAP / 2) for left, right in pairwise(bounds)]
    fitted = [_at_standard_scale(view, cell, content.write) for view, cell in zip(views, cells, strict=True)]
    if len(content.rows) == 1:  # they are projections of each other
        least = min(scale for scale, _ in fitted)
        fitted = [(least, annotate(view, least / TEXT_HEIGHT, content.write)) for view in views]
    first = slice(len(content.rows[0]))
    if len({scale for scale, _ in fitted[first]}) == 1:
        cells[first] = _on_one_axis(views[first], fitted[first], cells[first])
    return tuple(_placed(view, *fit, cell, hatches) for view, fit, cell in zip(views, fitted, cells, strict=True))


def _on_one_axis(
    views: Sequence[View], fitted: Sequence[tuple[float, list[Annotation]]], cells: Sequence[Box]
) -> list[Box]:
    """The cells, moved so that the views centred in them have their axes level, if there is room."""
    extents = [
        extent_of(view.frame.moved((0, 0), scale / TEXT_HEIGHT), annotations)
        for view, (scale, annotations) in zip(views, fitted, strict=True)
    ]
    together = Box.around(*(each.corners for each in extents))
    if together.size[1] + TITLE_ROOM > cells[0].size[1]:
        return list(cells)
    return [cell.moved((0, extent.centre[1] - together.centre[1])) for cell, extent in zip(cells, extents, strict=True)]


def _room_beside(view: View, write: Callable[[Label], str]) -> float:
    """That the texts of its callouts take to the left and right, at any scale."""
    callouts = [each for each in view.dimensions if isinstance(each, Callout)]
    return sum(
        max((float(text_size(write(each.label))[0]) + _GAP for each in callouts if each.edge == edge), default=0.0)
        for edge in (Edge.LEFT, Edge.RIGHT)
    )


def _at_standard_scale(view: View, cell: Box, write: Callable[[Label], str]) -> tuple[float, list[Annotation]]:
    """The largest at which it fits with its dimensions, and those."""
    for scale in _standard_scales(float((cell.size / view.frame.size).min()) * TEXT_HEIGHT):
        annotations, growth = room_for(view, scale / TEXT_HEIGHT, cell, write)
        if growth >= 1:
            break
    return scale, annotations


def _placed(
    view: View, scale: float, annotations: Sequence[Annotation], cell: Box, hatches: dict[str, Hatch]
) -> PlacedView:
    checkpoint()
    shown = replace(without_hidden_lines(view), title=f"{view.title} ({scale_text(scale)})")
    placed = placed_at(shown, scale / TEXT_HEIGHT, annotations, cell, hatches)
    return replace(placed, title=replace(placed.title, box=placed.title.box.moved((0, _TITLE_LIFT))))


def _standard_scales(largest: float) -> list[float]:
    decade = int(np.floor(np.log10(largest)))
    scales = (step * 10.0**power for power in range(decade, decade - 4, -1) for step in _SCALES)
    return [scale for scale in scales if scale <= largest][:_MOST_TRIALS]


def _flow(grids: Sequence[Grid], pages: list[Page], block: Box) -> None:
    """Down each column in turn. A table is parted only if a whole column could not hold it."""
    columns = _columns(pages, block)
    page, column = next(columns)
    top = column.top
    for grid in grids:
        head = sum(strip.height for strip in grid.head)
        whole = head + sum(strip.height for strip in grid.body)
        if top - column.bottom < (whole if whole <= column.size[1] else 4 * head):
            page, column = next(columns)
            top = column.top
        top = page.add(grid.head, column.left, top)
        for strip in grid.body:
            if top - strip.height < column.bottom:
                page, column = next(columns)
                top = page.add(grid.head, column.left, column.top)
            top = page.add([strip], column.left, top)
        top -= _GAP


def _columns(pages: list[Page], block: Box) -> Iterator[tuple[Page, Box]]:
    """The one over the title block, and then three on each further page, which it adds."""
    last = Box(block.left, block.top + _GAP, block.right - _GAP, FRAME.top - _GAP)
    yield pages[0], last
    for _ in count():
        pages.append(Page())
        for left in (FRAME.left + _GAP, FRAME.left + _COLUMN + _GAP / 2):
            yield pages[-1], Box(left, FRAME.bottom + _GAP, left + _COLUMN - _GAP, last.top)
        yield pages[-1], last


def _title_block(page: Page, rows: Sequence[Sequence[Field]], block: Box) -> None:
    for number, row in enumerate(rows):
        top = block.top - number * _FIELD
        bounds: Real = block.left + block.size[0] * np.cumsum([0, *(each.share for each in row)])
        for each, (left, right) in zip(row, pairwise(bounds), strict=True):
            page.thin_lines.append(loop(Box(left, top - _FIELD, right, top).corners))
            page.texts.append(text_within(each.caption, Box(left, top - 0.95, right, top - 0.05), 0.68))
            page.texts.extend(_value(each, Box(left, top - _FIELD + 0.1, right, top - 0.9)))


def _value(entry: Field, cell: Box) -> list[Text]:
    """In two small lines if one would have to be smaller still."""
    words = entry.value.strip()
    if text_size(words)[0] * 0.7 < cell.size[0]:
        return [text_within(words, cell, entry.size)] if words else []
    middle = len(words) // 2
    parting = words.rfind(" ", middle // 2, middle + 4)
    parting = middle if parting < 0 else parting
    upper, lower = replace(cell, bottom=cell.centre[1]), replace(cell, top=cell.centre[1])
    return [text_within(words[:parting], upper, 0.7), text_within(words[parting:].strip(), lower, 0.7)]
