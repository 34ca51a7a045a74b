"""The views of the Shop tab."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from engine.analysis.focus import Focus
from engine.analysis.result import Analysis
from engine.charts.chart import CYCLE, Axis, Block, Chart, Series, absent
from engine.charts.pages import View
from engine.shop import tables
from engine.shop.grades import grades_of
from engine.shop.shop import Shop, title_of
from engine.shop.wheel import FormWheel, wheels_of

SHOP_TAB = "Shop"


def shop_views(shop: Shop[Any]) -> tuple[View, ...]:
    def sizes(analysis: Analysis) -> list[Block]:
        return [tables.inspection_table(analysis), tables.measured_table(shop, analysis)]

    def grades(analysis: Analysis) -> list[Block]:
        return [tables.grades_table(shop, analysis, grades_of(shop, analysis))]

    def wheels(analysis: Analysis) -> list[Block]:
        found = wheels_of(shop, analysis)
        return [tables.wheel_table(found), error_chart(found)]

    def profiles(analysis: Analysis) -> list[Block]:
        return [profile_chart(part, wheel) for part, wheel in wheels_of(shop, analysis).items()]

    return (
        _view("Sizes over wires", sizes, tables.WIRES_ANCHOR),
        _view("Other wires", lambda analysis: [tables.wire_table(shop, analysis)], tables.WIRES_ANCHOR),
        _view("Grades", grades, tables.GRADES_ANCHOR),
        _view("Form wheels", wheels, tables.WHEEL_ANCHOR),
        _view("Wheel profiles", profiles, tables.WHEEL_ANCHOR),
    )


def _view(name: str, blocks: Callable[[Analysis], Sequence[Block]], manual: str) -> View:
    def build(analysis: Analysis, _focus: Focus) -> Sequence[Block]:
        return (
            absent("A bought screw is made and gauged by its maker.") if analysis.design.is_bought else blocks(analysis)
        )

    return View(name, build, manual=manual)


def error_chart(wheels: Mapping[str, FormWheel | str]) -> Chart:
    series = []
    for part, wheel in wheels.items():
        if isinstance(wheel, FormWheel):
            colour, height = part if part in CYCLE else "element", np.abs(wheel.flank_radii - wheel.flank_radii[0])
            series += [
                Series(title_of(part), height, 1e3 * wheel.flank_errors, colour),
                Series("", height, 1e3 * wheel.copy_errors, colour, "dashed"),
            ]
    title = "Left by the profile, and by a plain copy (dashed)"
    return Chart(title, Axis("Height on the flank", "mm"), Axis("Stock", "µm"), tuple(series))


def profile_chart(part: str, wheel: FormWheel | str) -> Chart:
    title, along, below = f"{title_of(part)}'s wheel", Axis("Along its axis", "mm"), Axis("From its rim", "mm")
    if isinstance(wheel, str):
        return Chart(title, along, below, note=f"{title_of(part)}: {wheel}.")
    curves = (
        Series("Profile", wheel.profile[:, 0], wheel.profile[:, 1] - wheel.diameter / 2, "screw"),
        Series(
            "Plain copy",
            wheel.copied_profile[:, 0],
            wheel.copied_profile[:, 1] - wheel.diameter / 2,
            "accent",
            "dashed",
        ),
    )
    return Chart(title, along, below, curves, to_scale=True)
