"""Planetary roller screws, as shared code sees them."""

from collections.abc import Callable
from typing import Any

from engine.families.roller.advice.layouts import roller_layouts, search_lead_ratios, with_roller_length
from engine.families.roller.advice.linking import LINKING
from engine.families.roller.advice.offers import roller_cures
from engine.families.roller.advice.tools import TOOLS
from engine.families.roller.analysis.geometry import roller_geometry
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.analysis.steps import analyze_rollers
from engine.families.roller.analysis.variation import TOLERANCING
from engine.families.roller.design import RollerScrewDesign
from engine.families.roller.exports import EXPORTS
from engine.families.roller.shop.fit import SHOP
from engine.families.roller.studies import STUDIES
from engine.families.roller.views.extras import FLAGS, extras
from engine.families.roller.views.figures import FIGURES, STUDY_FIGURES, THEORY
from engine.families.roller.views.report import roller_report
from engine.families.roller.views.scene import PART_COLOURS, RollerScene
from engine.families.roller.views.sections import roller_drawing
from engine.families.roller.views.sketches import roller_sketch
from engine.families.roller.views.tabs import TABS
from engine.family import Advice, Family, Presentation
from engine.shop.views import SHOP_TAB, shop_views


def _field_applies(key: str, value_of: Callable[[str], Any]) -> bool:
    part, _, name = key.rpartition(".")
    if name == "profile_radius":
        return value_of(f"{part}.profile") != "straight"
    return name != "hand" or value_of(f"{part}.starts") != 0


FAMILY = Family(
    kinds={
        "standard": "Standard roller screw",
        "inverted": "Inverted roller screw",
        "ring": "Ring-groove roller screw",
        "differential": "Differential roller screw",
        "roller-recirculating": "Recirculating roller screw",
    },
    design_type=RollerScrewDesign,
    analyze=analyze_rollers,
    advice=Advice[RollerScrewDesign, RollerAnalysis](
        layouts=roller_layouts,
        stock_diameters="roller_screw_diameters",
        search_lead_ratios=search_lead_ratios,
        search_lengths=(3, 6),
        lengthened=with_roller_length,
        cures=roller_cures,
        quick_findings=lambda design: roller_geometry(design).findings,
        tools=(*TOOLS, TOLERANCING.tool),
    ),
    linking=LINKING,
    studies=STUDIES,
    presentation=Presentation[RollerAnalysis](
        figures=FIGURES,
        tabs={**TABS, SHOP_TAB: shop_views(SHOP)},
        scene=RollerScene,
        part_colours=PART_COLOURS,
        drawing=roller_drawing,
        sketch=roller_sketch,
        report=roller_report,
        row_name="Roller",
        theory=THEORY,
        study_figures=STUDY_FIGURES,
        field_applies=_field_applies,
        flags=FLAGS,
        extras=extras,
    ),
    exports=EXPORTS,
    shop=SHOP,
)
