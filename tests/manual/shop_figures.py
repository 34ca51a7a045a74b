"""The figures of docs/shop.md."""

from engine import analyze
from engine.registry import family_of
from engine.shop.views import error_chart, profile_chart
from engine.shop.wheel import wheels_of
from tests.designs import example
from tests.manual.figures import figure


def declare():
    def wheel():
        analysis = analyze(example("ryakhovskiy"))
        wheels = wheels_of(family_of(analysis.design).shop, analysis)
        return [[profile_chart("roller", wheels["roller"]), error_chart(wheels)]]

    figure("form-wheel", "", wheel)
