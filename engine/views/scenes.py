"""The scene for an analysis of any kind."""

from engine.results.ball_analysis import BallAnalysis
from engine.results.base import Analysis
from engine.results.roller_analysis import RollerAnalysis
from engine.views.ball_scene import BallScene
from engine.views.deformed_scene import DeformedScene
from engine.views.roller_scene import RollerScene
from engine.views.scene import Scene


def scene_of(analysis: Analysis, deformed: bool = False) -> Scene:
    """Raises DesignError if the design is too fine to draw."""
    assert isinstance(analysis, BallAnalysis | RollerAnalysis)
    rigid = BallScene(analysis) if isinstance(analysis, BallAnalysis) else RollerScene(analysis)
    return DeformedScene(analysis, analysis.load, rigid) if deformed and analysis.load else rigid
