"""The cures that may remove each finding of a ball screw."""

from collections.abc import Iterator
from functools import partial

from engine.analysis.finding import Finding
from engine.design.parsing import revised
from engine.families.ball.analysis.result import BallAnalysis
from engine.family import Cure


def ball_cures(analysis: BallAnalysis, finding: Finding) -> Iterator[Cure]:
    if finding.severity == "error" and finding.code != "no-convergence":
        yield "Put it on auto", partial(revised, analysis.design, {finding.field: None})
