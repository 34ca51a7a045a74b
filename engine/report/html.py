"""A report as one self-contained HTML page, in the plain markup that Qt can also print."""

import base64
from collections.abc import Callable
from datetime import date
from html import escape
from itertools import groupby, zip_longest

from engine.analysis.result import Analysis
from engine.charts.chart import Block, Chart
from engine.design.bought import ASSUMED_GEOMETRY
from engine.design.model import Design
from engine.presentation.tables import FigureTable
from engine.presentation.verdict_table import verdict_summary
from engine.report.content import report_sections
from engine.report.options import SECTIONS, ReportOptions
from engine.text import one_line
from engine.version import VERSION

PAGE_WIDTH = 640  # pixels, which fill the text width of an A4 page
_COLOURS = {"error": "#c22b1e", "warning": "#96600a", "note": "#626c7a", "": "#1b222c"}
_STYLE = f"""
:root {{ max-width: {PAGE_WIDTH + 40}px; margin: 1em auto; zoom: 1.25; }}
body {{ font-family: "DejaVu Sans", sans-serif; font-size: 8pt; color: #1b222c; }}
h1 {{ font-size: 15pt; margin-bottom: 2px; }}
h2 {{ font-size: 11pt; color: #1769aa; margin-top: 12px; margin-bottom: 4px; }}
p {{ margin-top: 3px; margin-bottom: 5px; }}
table {{ border-collapse: collapse; }}
th {{ background-color: #e6ebf1; padding: 2px 4px; }}
td {{ padding: 1px 3px; vertical-align: top; }}
.muted {{ color: #626c7a; }}
"""


def report_html(
    analysis: Analysis, options: ReportOptions, picture: bytes | str, draw: Callable[[Chart], bytes]
) -> str:
    """`picture` is a PNG of the mechanism, or why there is none. `draw` gives the PNG of a chart."""
    name = escape(one_line(analysis.design.name) or "Untitled")
    body = [
        f"<h1>{name}</h1>",
        _title_block(analysis.design),
        *_verdict(analysis, options),
        _image(picture, "The mechanism, cut away") if isinstance(picture, bytes) else _paragraph(picture),
        _paragraph(f"{ASSUMED_GEOMETRY}.", "muted") if picture and analysis.design.is_bought else "",
    ]
    for number, section in enumerate(report_sections(analysis, options)):
        style = ' style="page-break-before: always"' if section.new_page and number else ""
        body.append(f"<h2{style}>{escape(section.title)}</h2>")
        for narrow, items in groupby(section.items, _is_narrow):
            blocks = [_item(item, draw) for item in items]
            body += _two_columns(blocks) if narrow else blocks
    author = escape(one_line(analysis.design.report.author))
    roles = (f"Calculated: {author or 'name'}", "Checked: name")
    signatures = "".join(f"<td><br><br>{'_' * 30}<br>{role}, date, signature</td>" for role in roles)
    body.append(f'<table width="100%"><tr>{signatures}</tr></table>')
    head = f'<meta charset="utf-8"><title>{name}</title><style>{_STYLE}</style>'
    return f'<!DOCTYPE html>\n<html lang="en"><head>{head}</head><body>\n' + "\n".join(body) + "\n</body></html>\n"


def _title_block(design: Design) -> str:
    entries = {
        "Company": design.report.company,
        "Author": design.report.author,
        "Revision": design.report.revision,
        "Date": date.today().isoformat(),
    }
    shown = {title: escape(one_line(text)) for title, text in entries.items() if text}
    titles = "".join(f'<th align="left">{title}</th>' for title in shown)
    texts = "".join(f"<td>{text}</td>" for text in shown.values())
    about = _paragraph(f"Calculation report, {design.kind}. Helicoid {VERSION}.", "muted")
    return f'{about}<table width="100%"><tr>{titles}</tr><tr>{texts}</tr></table>'


def _verdict(analysis: Analysis, options: ReportOptions) -> list[str]:
    """Whatever sections are chosen, a reader learns whether it passes, and what is not shown."""
    verdict = verdict_summary(analysis, options.units)
    parts = [
        f'<h2 style="color: {_COLOURS[verdict.severity]}">{verdict.status}</h2>',
        _paragraph(" ".join(verdict.lines)),
    ]
    if left_out := [title.lower() for name, title in SECTIONS.items() if name not in options.sections]:
        parts.append(_paragraph(f"Left out of this report: {'; '.join(left_out)}.", "muted"))
    return parts


def _is_narrow(item: Block | str) -> bool:
    return (
        isinstance(item, FigureTable)
        and len(next(item.lines())) <= 5
        and len(item.rows) <= 20
        and len("".join(item.columns)) < 20
    )


def _two_columns(tables: list[str]) -> list[str]:
    pairs = zip_longest(tables[::2], tables[1::2], fillvalue="")
    return [
        f'<table width="100%"><tr><td width="50%">{left}</td><td width="50%">{right}</td></tr></table>'
        for left, right in pairs
    ]


def _item(item: Block | str, draw: Callable[[Chart], bytes]) -> str:
    if isinstance(item, str):
        return _paragraph(item)
    return _image(draw(item), item.title) if isinstance(item, Chart) else _table(item)


def _paragraph(text: str, style: str = "") -> str:
    return f'<p class="{style}">{escape(one_line(text))}</p>'


def _image(png: bytes, description: str) -> str:
    source = f"data:image/png;base64,{base64.b64encode(png).decode()}"
    return f'<p><img width="{PAGE_WIDTH}" alt="{escape(description)}" src="{source}"></p>'


def _table(table: FigureTable) -> str:
    (header, *lines), sides = table.lines(), ["right" if numeric else "left" for numeric in table.numeric_columns()]

    def cells(tag: str, texts: list[str], colour: str) -> str:
        pairs = zip(texts, sides, strict=True)
        return "".join(
            f'<{tag} align="{side}" style="color: {colour}">{escape(one_line(text))}</{tag}>' for text, side in pairs
        )

    rows = "".join(
        f"<tr>{cells('td', line, _COLOURS[row.severity])}</tr>" for line, row in zip(lines, table.rows, strict=True)
    )
    notes = "".join(_paragraph(line, "muted") for line in table.note.splitlines())
    return (
        f'<table width="100%" style="margin-top: '
        f'4px"><thead><tr>{cells("th", header, _COLOURS[""])}</tr></thead>{rows}</table>{notes}'
    )
