"""The 3D scene of the current analysis, and how the user has chosen to look at it."""

from threading import Event
from typing import Literal, TypeAlias

import numpy as np
from PySide6.QtCore import QObject, QTimer, Signal

from engine.arrays import Real
from engine.progress import Progress, checkpoint
from engine.scene.scene import Scene
from engine.summary.scenes import scene_of
from viewmodels.results import ResultsViewModel
from viewmodels.worker import LatestWorker

Look: TypeAlias = Literal["solid", "transparent", "hidden"]
CONTACTS = "contacts"
_LONGEST_WAIT = 0.1  # s, for slow plots
_PAINTING_STARTS = 10  # ms after a plot has changed


class SceneViewModel(QObject):
    changed = Signal()
    looks_changed = Signal()
    moved = Signal()

    def __init__(self, results: ResultsViewModel) -> None:
        super().__init__(results)
        self._results = results
        self._wanted = self._deformed = False
        self._looks: dict[str, Look] = {}
        self.scene: Scene | None = None
        self.failure = ""
        self.cut_away = True
        self.turns = 0.0
        self._plots_painted = Event()
        self.worker = LatestWorker(self)
        self.worker.finished.connect(self._accept)
        self.worker.failed.connect(self._fail)
        results.changed.connect(self._plots_painted.clear)
        results.changed.connect(self._rebuild)

    def activate(self) -> None:
        """Start building scenes. Without a 3D view nobody needs them."""
        self._wanted = True
        self._rebuild()

    def follow_plots(self) -> None:
        """Call when the plots have changed. Meshing holds the interpreter lock, so it waits until they are painted."""
        QTimer.singleShot(_PAINTING_STARTS, self, self._plots_painted.set)

    @property
    def parts(self) -> list[str]:
        return [*(self.scene.bodies if self.scene else ()), CONTACTS]

    @property
    def turn_limit(self) -> float:
        return self.scene.turn_limit if self.scene else 0.0

    def set_turns(self, turns: float) -> None:
        self.turns = min(max(turns, -self.turn_limit), self.turn_limit)
        self.moved.emit()

    def look(self, part: str) -> Look:
        return self._looks.get(part, "solid")

    def set_look(self, part: str, look: Look) -> None:
        self._looks[part] = look
        self.looks_changed.emit()

    def set_cut_away(self, cut_away: bool) -> None:
        self.cut_away = cut_away
        self.looks_changed.emit()

    def set_deformed(self, deformed: bool) -> None:
        self._deformed = deformed
        self._rebuild()

    @property
    def caption(self) -> str:
        factor = self.scene.exaggeration if self.scene else 0
        return f"Deformation × {factor:g}" if factor else ""

    def marker_points(self) -> Real:
        return self.scene.contact_points(self.scene.contacts, self.turns) if self.scene else np.empty((0, 3))

    def outline_points(self) -> Real:
        """A sample of the points on show, enough to frame them."""
        placements = self.scene.placements(self.turns) if self.scene else {}
        samples = []
        for name, body in self.scene.bodies.items() if self.scene else ():
            points = body.mesh.points[:: 1 + len(body.mesh.points) // 2000]
            samples += [points @ matrix[:3, :3].T + matrix[:3, 3] for matrix in placements[name]]
        return np.concatenate(samples)

    def force_range(self) -> tuple[float, float] | None:
        """The ends of the colour scale, if there is any load."""
        forces = self.scene.forces if self.scene else np.empty(0)
        if not (forces > 0).any():
            return None
        low, high = float(forces.min()), float(forces.max())
        return (low if high - low > 1e-3 * high else 0.0), high

    def focus_frame(self) -> tuple[Real, Real] | None:
        """Where the contact in focus is, and the radial direction there."""
        if self.scene is None or self.worker.busy:
            return None
        focus = self._results.focus
        point = self.scene.contact_points([focus], self.turns)[0]
        return (point, self.scene.radial_direction(focus, self.turns)) if np.isfinite(point).all() else None

    def pick(self, point: Real) -> bool:
        """Focus the marker at a clicked point on a surface. Returns whether there was one."""
        if self.scene is None or not self.scene.contacts or self.look(CONTACTS) == "hidden":
            return False
        distances = np.linalg.norm(self.marker_points() - point, axis=1)
        if hit := bool(distances.min() < 1.5 * self.scene.tooth_size):
            self._results.set_focus(self.scene.contacts[distances.argmin()])
        return hit

    def _rebuild(self) -> None:
        analysis, deformed = self._results.analysis, self._deformed
        if not (self._wanted and analysis):
            return

        def build(_: Progress) -> Scene:
            self._plots_painted.wait(_LONGEST_WAIT)
            checkpoint()  # a newer edit may have come meanwhile
            return scene_of(analysis, deformed)

        self.worker.submit(build)

    def _accept(self, scene: Scene) -> None:
        self.scene, self.failure = scene, ""
        self.turns = min(max(self.turns, -scene.turn_limit), scene.turn_limit)
        self.changed.emit()

    def _fail(self, cause: str) -> None:
        self.scene, self.failure = None, cause
        self.changed.emit()
