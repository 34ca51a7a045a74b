"""A scene with the solved deformation exaggerated."""

from collections.abc import Sequence

import numpy as np

from engine.analysis.focus import Focus
from engine.analysis.result import Analysis
from engine.arrays import Real
from engine.geometry.mesh import Mesh, repeated
from engine.loading.sharing import LoadSharing
from engine.scene.scene import Body, Scene

_SHOWN = 0.35  # the largest displacement is drawn as about this share of a roller's or the ball circle's radius
_FOLLOWS = {"screw": "screw", "balls": "screw", "roller": "roller", "nut": "nut", "cage": "nut", "sleeve": "nut"}


class DeformedScene(Scene):
    """Stretch, bending and tilt, without the play. Teeth are not drawn indented, so they overlap."""

    def __init__(self, analysis: Analysis, load: LoadSharing, rigid: Scene) -> None:
        super().__init__(analysis, list(dict.fromkeys(contact.side for contact in rigid.contacts)))
        self._rigid, self._frame, self._state = rigid, load.system.frame, load.state.displacement
        self.tooth_size, self.facet_error, self.turn_limit = rigid.tooth_size, rigid.facet_error, 0.0
        self._heights = (np.arange(self._frame.stations) - (self._frame.stations - 1) / 2) * self._frame.screw.step
        placements = rigid.placements(0)
        self._axes = placements["roller"][:, :2, 3] if "roller" in placements else np.empty((0, 2))
        shown = {name: body for name, body in rigid.bodies.items() if name in _FOLLOWS}
        whole = {name: repeated(body.mesh, placements[name]) for name, body in shown.items()}
        moves = {name: self._displacement(name, mesh.points) for name, mesh in whole.items()}
        largest = max(float(np.abs(move).max()) for move in moves.values())
        size = self._frame.lever * (1 if len(self._axes) else 0.3)
        self.exaggeration = float(f"{_SHOWN * size / largest:.0e}") if largest else 1.0

        def bent(name: str, mesh: Mesh, move: Real | None = None) -> Mesh:
            move = self._displacement(name, mesh.points) if move is None else move
            return Mesh(mesh.points + self.exaggeration * move, mesh.triangles)

        self.bodies = {
            name: Body(
                bent(name, whole[name], moves[name]),
                body.cutaway and bent(name, repeated(body.cutaway, placements[name])),
            )
            for name, body in shown.items()
        }

    def placements(self, turns: float) -> dict[str, Real]:
        return {name: np.eye(4)[None] for name in self.bodies}

    def contact_points(self, contacts: Sequence[Focus], turns: float) -> Real:
        points = self._rigid.contact_points(contacts, 0)
        return points + self.exaggeration * self._displacement("roller" if len(self._axes) else "balls", points)

    def radial_direction(self, focus: Focus, turns: float) -> Real:
        return self._rigid.radial_direction(focus, 0)

    def _displacement(self, name: str, points: Real) -> Real:
        if name == "roller":
            return self._of_rollers(points)
        values = self._state[self._frame.shaft("screw" if _FOLLOWS[name] == "screw" else "nut")]
        along, x, slope_x, y, slope_y = np.pad(values, ((0, 0), (0, 5 - values.shape[1]))).T
        (x, slope_x), (y, slope_y) = (self._beam(points, *pair) for pair in ((x, slope_x), (y, slope_y)))
        return np.column_stack([x, y, self._stretch(points, along) - slope_x * points[:, 0] - slope_y * points[:, 1]])

    def _of_rollers(self, points: Real) -> Real:
        values = self._state[self._frame.inner].reshape(self._frame.stations, -1, 3)
        count, moves = len(self._axes), np.zeros_like(points)
        nearest = (
            np.round(np.nan_to_num(np.arctan2(points[:, 1], points[:, 0])) * count / (2 * np.pi)).astype(int) % count
        )
        for number, axis in enumerate(self._axes):
            (along, outwards, tilt), own = values[:, number % values.shape[1]].T, points[nearest == number]
            radial, (across, slope) = axis / np.linalg.norm(axis), self._beam(own, outwards - outwards.mean(), tilt)
            moves[nearest == number] = np.column_stack(
                [np.outer(across, radial), self._stretch(own, along) - slope * ((own[:, :2] - axis) @ radial)]
            )
        return moves

    def _stretch(self, points: Real, along: Real) -> Real:
        return np.interp(points[:, 2], self._heights, along - along.mean())

    def _beam(self, points: Real, deflections: Real, slopes: Real) -> tuple[Real, Real]:
        """Straight on beyond the last stations."""
        z, slope = points[:, 2], np.interp(points[:, 2], self._heights, slopes / self._frame.lever)
        return np.interp(z, self._heights, deflections) + slope * (z - np.clip(z, *self._heights[[0, -1]])), slope
