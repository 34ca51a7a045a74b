"""From requirements to candidates: the search over all kinds, and the published methods."""

from typing import Any

import numpy as np
from PySide6.QtCore import QObject

from engine.advice.search import Search, search_designs
from engine.charts.chart import CYCLE, Axis, Chart, Series, mark
from engine.design.requirements import Requirements
from engine.family import SizingMethod
from engine.registry import KINDS
from viewmodels.task import Task

ACROSS = {"length": Axis("Length", "mm"), "mass": Axis("Mass", "kg")}


class SizingViewModel(QObject):
    def __init__(self, parent: QObject, project: object = None, preferences: object = None) -> None:
        super().__init__(parent)
        self.task = Task("Sizing", self)
        # What was last typed, so that a dialog opens as it was left.
        self.texts = {"force": "5000", "peak_force": "10000", "speed": "100", "life": "5000", "stroke": "300"}

    def search(self, needs: Requirements) -> None:
        self.task.start(needs, lambda progress: search_designs(needs, progress=progress))

    def size_by(self, method: SizingMethod, needs: Requirements, kind: str) -> None:
        self.task.start(needs, lambda progress: method.size(needs, kind, progress))


def _places(search: Search, across: str) -> Any:
    bulks = [candidate.analysis.bulk for candidate in search.candidates]
    return np.array([(getattr(bulk, across), bulk.outer_diameter) for bulk in bulks], float).reshape(-1, 2)


def candidates_chart(search: Search, across: str, chosen: list[int]) -> Chart:
    places, kinds = _places(search, across), np.array([each.analysis.design.kind for each in search.candidates])
    series = [
        Series(kind, places[kinds == kind, 0], places[kinds == kind, 1], colour, "points")
        for kind, colour in zip(KINDS, CYCLE, strict=False)
        if kind in kinds
    ]
    series += [mark("", *places[index]) for index in chosen]
    return Chart("", ACROSS[across], Axis("Outer diameter", "mm"), tuple(series), note=search.obstacle)


def candidate_at(search: Search, across: str, x: float, y: float) -> int:
    places = _places(search, across)
    return int(np.linalg.norm((places - [x, y]) / np.maximum(np.ptp(places, axis=0), 1e-9), axis=1).argmin())
