"""Tables and notes as ruled lines and text. Lengths are in text heights, and y runs up from a strip's bottom."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.drawing.annotation import Text, text_size
from engine.drawing.contour import Box, Contour, line, loop
from engine.presentation.tables import FigureTable

ROW, LINE = 1.45, 1.25  # of a table, and of running text
_INSET = 0.35
_FOLD_FROM = 10  # rows, from which a narrow table is set in several blocks side by side


@dataclass(frozen=True)
class Strip:
    """What no page break may part."""

    height: float
    texts: tuple[Text, ...] = ()
    rules: tuple[Contour, ...] = ()


@dataclass(frozen=True)
class Grid:
    head: tuple[Strip, ...]  # repeated after a page break
    body: tuple[Strip, ...]


def text_within(words: str, cell: Box, size: float = 1.0) -> Text:
    """From the cell's left. It is made smaller if it would not fit."""
    extent = size * text_size(words)
    extent *= min(1.0, (cell.size[0] - 2 * _INSET) / max(extent[0], 1e-9))
    corner = np.array([cell.left + _INSET, cell.centre[1] - extent[1] / 2])
    return Text(words, Box.around(corner, corner + extent))


def paragraph(words: str, width: float, indent: str = "") -> list[Strip]:
    lines = textwrap.wrap(words, int(width / 0.56), subsequent_indent=indent)
    return [
        Strip(LINE, (text_within(each.lstrip(), Box(0.45 * (len(each) - len(each.lstrip())), 0, width, LINE)),))
        for each in lines
    ]


def grid_of(table: FigureTable, width: float) -> Grid:
    """A table with columns has its title over the first of them."""
    heading, *rows = table.lines()
    is_titled_only = not table.columns
    natural = np.array([max(text_size(cell)[0] for cell in column) for column in zip(*rows, strict=True)])
    if not is_titled_only:
        natural = np.maximum(natural, [text_size(cell)[0] for cell in heading])
    natural += 2 * _INSET
    blocks = max(int(width // natural.sum()), 1) if len(rows) >= _FOLD_FROM and table.columns else 1
    bounds = np.append(0, np.tile(natural, blocks).cumsum()) * width / (blocks * natural.sum())
    head = _row(heading[:1], [0.0, width]) if is_titled_only else _row(heading * blocks, bounds.tolist())
    height = -(-len(rows) // blocks)
    body = [_row([cell for row in rows[first::height] for cell in row], bounds.tolist()) for first in range(height)]
    underline = line((0, 0.1), (width, 0.1))
    note = [Strip(0.2), *paragraph(table.note, width)] if table.note else []
    return Grid((Strip(ROW, head.texts, (*head.rules, underline)),), (*body, *note))


def _row(cells: Sequence[str], bounds: Sequence[float]) -> Strip:
    boxes = (Box(bounds[index], 0, bounds[index + 1], ROW) for index in range(len(cells)))
    texts = tuple(text_within(cell, box) for cell, box in zip(cells, boxes, strict=True) if cell)
    rules = loop(Box(0, 0, bounds[-1], ROW).corners), *(line((x, 0), (x, ROW)) for x in bounds[1:-1])
    return Strip(ROW, texts, rules)
