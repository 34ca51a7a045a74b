"""What a family tells the shop about its parts, beyond their shapes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from engine.arrays import Real
from engine.design.tolerances import CommonTolerances
from engine.drawing.contour import Contour
from engine.drawing.view import View
from engine.geometry.corner import Corner, CornerChamfer, size_of
from engine.geometry.thread_profile import ThreadProfile
from engine.presentation.tables import FigureTable, Row, significant

_PITCH_DIGITS = 7  # within 0.5 µm in a metre


class EasedCorner(NamedTuple):
    """Between a flank and a land, in the axial section."""

    name: str
    corner: Corner
    middle: Real  # radius, and distance along the axis from the middle of the tooth or the ball's groove

    @property
    def is_chamfer(self) -> bool:
        return isinstance(self.corner, CornerChamfer)

    @property
    def row(self) -> Row:
        form = "chamfer, along flank and land" if self.is_chamfer else "radius, axial section"
        return fact(f"{self.name} {form}", size_of(self.corner))


@dataclass(frozen=True)
class SheetFacts:
    """What one sheet of a drawing shows: rows of views, tables and notes."""

    rows: tuple[tuple[View, ...], ...]
    tables: tuple[FigureTable, ...]
    notes: tuple[str, ...]


@dataclass(frozen=True)
class PartFacts:
    """Of one part, or of the assembly. Fits are ISO 286 classes or ± mm; without one the general tolerance holds."""

    tables: tuple[FigureTable, ...] = ()  # first one for each of `threads`
    notes: tuple[str, ...] = ()
    inputs: str = ""  # the table of the design that names its material; without one it has the common material
    quantity: int | None = None  # if there are more than are drawn
    threads: tuple[ThreadProfile, ...] = ()
    corners: Mapping[str, Sequence[EasedCorner]] = field(default_factory=dict)  # by the name of the thread
    diameter_tolerance: float | None = None  # ± on the threads' pitch diameter; the family's Shop gives it
    pitch_tolerance: float | None = None  # ± from one tooth to the next
    contact_angle: float | None = None  # of a ball in its grooves, in radians
    fits: Mapping[str, str | float] = field(
        default_factory=dict
    )  # of its "outside", "bore", "holes" and their "circle"
    length_tolerance: float | None = None  # ± on its whole length
    views: tuple[tuple[View, ...], ...] = ()  # in rows, if its shape alone does not tell how to draw it
    same_as: str = ""  # another part, whose drawing and item serve for this one too
    hidden_lines: tuple[Contour, ...] = ()  # in its section
    sheets: tuple[SheetFacts, ...] = ()  # after the first, for features that need views of their own


def fact(label: str, value: Real | float, unit: str = "mm", decimals: int = 4) -> Row:
    """To a tenth of a micrometre, or to four decimals of another unit."""
    whole_digits = int(np.floor(np.log10(np.abs(value)))) + 1 if value else 0
    return Row(label, (significant(round(float(value), 9), max(whole_digits + decimals, 3)),), unit)


def decimals_within(band: float) -> int:
    """For `fact`, so that rounding takes no more than a fortieth of a tolerance's band, in inches too."""
    return int(np.clip(np.ceil(np.log10(50 / band)), 4, 6)) if band > 0 else 4


def gauge_rows(gauge: str, diameter: float, label: str, size: float, limits: tuple[float, float] | None) -> list[Row]:
    """The diameter of a wire, ball or pin, and the size that it gives."""
    sizes = {f"{gauge} diameter": diameter, label: size} | ({"Least": limits[0], "Most": limits[1]} if limits else {})
    decimals = decimals_within(limits[1] - limits[0] if limits else 0.0)
    return [fact(name, value, decimals=decimals) for name, value in sizes.items()]


def helix_rows(starts: int, pitch: float, lead_angle: float) -> list[Row]:
    """What is rounded off a pitch adds up along the thread."""
    pitch_row = Row("Pitch", (significant(pitch, _PITCH_DIGITS),), "mm")
    if not starts:
        return [Row("Form", ("ring grooves",)), pitch_row]
    return [
        Row("Starts", (str(abs(starts)),)),
        Row("Hand", ("right" if starts > 0 else "LEFT",)),
        pitch_row,
        Row("Lead", (significant(abs(starts) * pitch, _PITCH_DIGITS),), "mm"),
        fact("Lead angle", abs(np.degrees(lead_angle)), "°"),
    ]


def lead_rows(tolerances: CommonTolerances) -> list[Row]:
    rows = [Row("Lead tolerance ±", (significant(tolerances.lead_limit, 3),), "mm/m")]
    if grade := tolerances.grade:
        rows += [Row("Lead accuracy", (grade.title,)), fact("Variation of travel within 300 mm", grade.variation)]
    return rows
