"""What every DXF file of ours shares."""

from typing import Any

import ezdxf

from engine.presentation.units import Units, size_in
from engine.text import one_line

DIMENSION_STYLE = "HELICOID"
# LibreCAD takes a style's name for that of its font, and its standard font has only Latin letters.
TEXT_STYLE = "unicode"
_A3 = 420.0, 297.0  # mm


def new_document(units: Units, dimension_style: dict[str, Any]) -> Any:
    unit = ezdxf.units.IN if units == "inch" else ezdxf.units.MM
    document: Any = ezdxf.new("R2013", setup=["linetypes"], units=unit)  # type: ignore[attr-defined]
    for layout in (document.modelspace(), document.paperspace()):  # or LibreCAD prints on 420 x 297 inches
        layout.dxf.limmax = tuple(side / size_in("mm", units) for side in _A3)
    document.styles.add(TEXT_STYLE, font="arial.ttf")
    numbers = {"dimlfac": 1, "dimadec": 3, "dimtad": 1, "dimdsep": ord("."), "dimzin": 8}
    # LibreCAD redraws dimensions by the header, not by their style.
    document.dimstyles.new(DIMENSION_STYLE, dxfattribs=numbers | dimension_style).copy_to_header(document)
    return document


def literal(text: str) -> str:
    """DXF text has codes that start with %%, ^ and a backslash."""
    text = one_line(text).replace("^", "^ ").replace("\\U+", "\\U+005CU+").replace("\\M+", "\\U+005CM+")
    return text.replace("%", "%%%") if "%%" in text or "%<" in text else text
