"""Ball screws, as shared code sees them."""

from engine.families.ball.advice.abdulin_sizing import ABDULINS_METHOD
from engine.families.ball.advice.layouts import ball_layouts, with_turns
from engine.families.ball.advice.linking import LINKING
from engine.families.ball.advice.offers import ball_cures
from engine.families.ball.analysis.findings import ball_findings
from engine.families.ball.analysis.result import BallAnalysis
from engine.families.ball.analysis.steps import analyze_balls
from engine.families.ball.analysis.variation import TOLERANCING
from engine.families.ball.design import BallScrewDesign
from engine.families.ball.exports import EXPORTS
from engine.families.ball.geometry.mechanism import ball_mechanism
from engine.families.ball.shop.fit import SHOP
from engine.families.ball.studies import STUDIES
from engine.families.ball.views.figures import FIGURES, THEORY
from engine.families.ball.views.report import ball_report
from engine.families.ball.views.scene import PART_COLOURS, BallScene
from engine.families.ball.views.sections import ball_drawing
from engine.families.ball.views.sketches import ball_sketch
from engine.families.ball.views.tabs import TABS
from engine.family import Advice, Family, Presentation
from engine.shop.views import SHOP_TAB, shop_views
from engine.tolerancing.offers import BUILDS_FLAG

FAMILY = Family(
    kinds={"ball-recirculating": "Recirculating ball screw", "ball-caged": "Caged ball screw"},
    design_type=BallScrewDesign,
    analyze=analyze_balls,
    advice=Advice[BallScrewDesign, BallAnalysis](
        layouts=ball_layouts,
        stock_diameters="ball_screw_diameters",
        search_lead_ratios=lambda _kind: (0.2, 0.45, 1.0),
        search_lengths=(3, 6),
        lengthened=with_turns,
        cures=ball_cures,
        quick_findings=lambda design: ball_findings(design, ball_mechanism(design)),
        tools=(TOLERANCING.tool,),
        sizing_methods=(ABDULINS_METHOD,),
        usual_bought_kind="ball-recirculating",
    ),
    linking=LINKING,
    studies=STUDIES,
    presentation=Presentation[BallAnalysis](
        figures=FIGURES,
        tabs={**TABS, SHOP_TAB: shop_views(SHOP)},
        scene=BallScene,
        part_colours=PART_COLOURS,
        sketch=ball_sketch,
        report=ball_report,
        row_name="Row",
        theory=THEORY,
        drawing=ball_drawing,
        flags=(BUILDS_FLAG,),
        extras=TOLERANCING.extras,
    ),
    exports=EXPORTS,
    shop=SHOP,
)
