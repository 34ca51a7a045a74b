"""The figures of the curve of force against position."""

from engine.loading.response import Response
from engine.presentation.tables import FigureTable, Row, significant


def response_table(response: Response, *, on_screen: bool) -> FigureTable:
    factor, unit = (1e3, "µm") if on_screen else (1.0, "mm")
    without_tilt = response.lift_off_without_tilt
    rows = (
        Row("Backlash", (significant(factor * response.backlash, 4),), unit, "The travel at no force."),
        Row("Preload", (significant(response.preload, 4),), "N", "The internal axial force without load."),
        Row(
            "Stiffness at rest",
            (significant(response.stiffness_at_rest / factor, 4),),
            f"N/{unit}",
            "The slope of the curve at no force.",
        ),
        Row(
            "Stiffness at the end",
            (significant(response.stiffness_at_end / factor, 4),),
            f"N/{unit}",
            "The slope at the largest force drawn.",
        ),
        Row(
            "Lift-off, no tilt" if without_tilt else "Lift-off",
            (significant(response.lift_off or without_tilt, 4),),
            "N",
            "The force at which the back flanks come free.",
        ),
    )
    note = "Tilt keeps some back flanks in contact past the lift-off without tilt."
    return FigureTable("Response", (), rows, note if response.preload and not response.lift_off else "")
