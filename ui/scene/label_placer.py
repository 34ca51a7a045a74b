"""Finding room for labels in a picture."""

from itertools import product

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSizeF

from engine.arrays import Real
from ui.scene.projection import Projection

_LEADERS = (16, 40, 70, 110, 160)  # lengths to try, in pixels
_ANGLES = np.radians([-60, -120, 60, 120, -25, -155, 25, 155])
# What a place costs, in pixels of leader.
_OUTSIDE, _ON_LABEL, _ON_OBSTACLE, _ON_SOLID = 10_000, 2000, 200, 70


class LabelPlacer:
    def __init__(self, projection: Projection, taken: list[QRectF], obstacles: Real) -> None:
        """`obstacles` are pixels."""
        self._projection, self._taken, self._obstacles = projection, list(taken), obstacles
        self._view = QRectF(0, 0, *projection.size).adjusted(4, 4, -4, -4)

    def place(self, anchor: QPointF, size: QSizeF) -> tuple[QPointF, QRectF]:
        """The far end of the leader, and the label's box, which is then taken."""
        places: list[tuple[float, QPointF, QRectF]] = []
        for length, angle in product(_LEADERS, _ANGLES):
            if places and length >= min(cost for cost, _, _ in places):
                break
            end, box = anchor + QPointF(np.cos(angle), np.sin(angle)) * length, QRectF(QPointF(), size)
            box.moveCenter(end + QPointF(np.sign(np.cos(angle)) * size.width() / 2, 0))
            places.append((length + self._cost(box.adjusted(-3, -3, 3, 3)), end, box))
        _, end, box = min(places, key=lambda place: place[0])
        self._taken.append(box)
        return end, box

    def _cost(self, box: QRectF) -> float:
        if not self._view.contains(box):
            return _OUTSIDE
        if any(map(box.intersects, self._taken)):
            return _ON_LABEL
        (x, y), depths = self._obstacles.T, self._projection.depths
        covers = ((x > box.left()) & (x < box.right()) & (y > box.top()) & (y < box.bottom())).any()
        scale = len(depths) / self._projection.size[1]
        behind = depths[int(scale * box.center().y()), int(scale * box.left()) : int(scale * box.right())]
        return float(_ON_OBSTACLE * covers + _ON_SOLID * (behind < 1).mean())
