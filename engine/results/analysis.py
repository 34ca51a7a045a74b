"""From a design to everything that is known about it."""

from engine.design.ball_screw import BallScrewDesign
from engine.design.model import Design
from engine.design.roller_screw import RollerScrewDesign
from engine.results.ball_analysis import analyze_balls
from engine.results.base import Analysis
from engine.results.roller_analysis import analyze_rollers


def analyze(design: Design) -> Analysis:
    """Analyse a design. One that interferes or cannot be assembled gives findings, not an exception."""
    if isinstance(design, BallScrewDesign):
        return analyze_balls(design)
    if isinstance(design, RollerScrewDesign):
        return analyze_rollers(design)
    raise TypeError(f"analyze needs a design from load or parse_design, not {type(design).__name__}")
