"""The 3D scene of the current analysis, and how the user has chosen to look at it."""

from dataclasses import replace
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from PySide6.QtCore import QObject, Signal

from engine.analysis.finding import Finding
from engine.analysis.focus import Focus
from engine.arrays import Real
from engine.design.bought import ASSUMED_GEOMETRY
from engine.design.errors import DesignError
from engine.progress import Progress, checkpoint
from engine.scene.assembly import CONTACTS, Staging, assembly_display
from engine.scene.close_up import close_up
from engine.scene.deformed import Deformation
from engine.scene.display import Display, Look, Shot
from engine.scene.places import body_of, clash_of, contact_of
from engine.scene.scene import VIEW_FROM, VIEW_UP, Scene
from engine.summary.scenes import scene_of
from viewmodels.painting import Painting
from viewmodels.results import ResultsViewModel
from viewmodels.worker import LatestWorker

View: TypeAlias = Literal["overview", "contact", "exploded", "element", "section", "end"]


class _Staged(NamedTuple):
    scene: Scene
    staging: Staging
    display: Display


class SceneViewModel(QObject):
    changed = Signal()  # the display, or the detail in which it can be drawn
    view_changed = Signal()
    moved = Signal()
    flight_requested = Signal(object)  # a Shot

    def __init__(self, results: ResultsViewModel) -> None:
        super().__init__(results)
        self._results = results
        self._is_wanted = False
        self._looks: dict[str, Look] = {}
        self._deformation: Deformation | None = None
        self.scene: Scene | None = None
        self.display: Display | None = None
        self.failure = ""
        self.view: View = "overview"
        self.cut_away = True
        self.is_sectioned = self.is_deformed = False
        self.held_range: tuple[float, float] | None = None
        self.turns = 0.0
        self._staged: _Staged | None = None  # the parts as they were last laid out
        self._draft = Painting(self)
        self.worker, self._refiner = LatestWorker(self), LatestWorker(self)
        self.worker.finished.connect(self._accept)
        self._refiner.finished.connect(self.changed)
        for worker in (self.worker, self._refiner):
            worker.failed.connect(self._fail)
        results.changed.connect(self._rebuild)
        results.focus_changed.connect(self._restage)
        results.display_changed.connect(self._restage)

    def activate(self) -> None:
        """Start building scenes. Without a 3D view nobody needs them."""
        self._is_wanted = True
        self._rebuild()

    @property
    def is_flat(self) -> bool:
        return self.view in ("section", "end")

    @property
    def parts(self) -> list[str]:
        return [*(self.scene.bodies if self.scene else ()), CONTACTS]

    @property
    def turn_limit(self) -> float:
        """The deformation is solved at rest, and the close-up is the same all along the stroke."""
        return self.scene.turn_limit if self.scene and not self.is_deformed and self.view != "contact" else 0.0

    def set_view(self, view: View) -> None:
        if view != self.view:
            self.view, self.is_sectioned = view, False
            self.view_changed.emit()
            self._restage()

    def set_turns(self, turns: float) -> None:
        self.turns = turns
        self._restage()
        self.moved.emit()

    def look(self, part: str) -> Look:
        return self._looks.get(part, "solid")

    def set_look(self, part: str, look: Look) -> None:
        self._looks[part] = look
        self._restage()

    def isolate(self, part: str) -> None:
        """Hide every other body. The contacts on this one stay."""
        self._looks |= {other: "hidden" for other in self.parts if other != CONTACTS}
        self.set_look(part, "solid")

    def show_all(self) -> None:
        self._looks = {}
        self._restage()

    def set_cut_away(self, cut_away: bool) -> None:
        self.cut_away = cut_away
        self._restage()

    def set_sectioned(self, sectioned: bool) -> None:
        if sectioned != self.is_sectioned:
            self.is_sectioned = sectioned
            self._restage()

    def set_deformed(self, deformed: bool) -> None:
        self.is_deformed = deformed
        self._restage()

    def hold_range(self, held: bool) -> None:
        """Keep the colour scale as it is now, so that an edit's gain shows as a change of colour."""
        self.held_range = self.force_range() if held else None
        self.changed.emit()

    def forget_project(self) -> None:
        self._looks, self.held_range, self.is_sectioned = {}, None, False

    def force_range(self) -> tuple[float, float] | None:
        """The ends of the colour scale, if there is any load."""
        forces = self.scene.forces if self.scene else np.empty(0)
        if not (forces > 0).any():
            return None
        low, high = float(forces.min()), float(forces.max())
        return self.held_range or ((low if high - low > 1e-3 * high else 0.0), high)

    @property
    def focus(self) -> Focus:
        """While an edit is on its way, the results' focus may lie beyond the scene on show."""
        return self._results.focus.within(self.scene.analysis) if self.scene else self._results.focus

    def fly_to(self, finding: Finding) -> None:
        """Show the contact, the clash or the part that a finding is about. For any other, the whole."""
        scene = self.scene
        if scene is None:
            return
        clash, body = clash_of(scene, finding, self.turns), body_of(scene, finding)
        if focus := contact_of(scene, finding):
            self._results.set_focus(focus)
            self.set_view("contact")
        elif clash is not None or not self.is_flat:  # a flat view lights up the field's dimension
            self.set_view("overview")
            points = self.display.outline_points(body) if self.display and clash is None else clash
            if points is not None and len(points):
                self.flight_requested.emit(Shot(VIEW_FROM, VIEW_UP, _with_surroundings(points, scene)))

    def _staging(self) -> Staging:
        return Staging(
            layout=self.view if self.view in ("exploded", "element") else "overview",
            cut_away=self.cut_away and not self.is_sectioned,
            turns=self.turns,
            looks=dict(self._looks),
            row=self.focus.row if self.view == "element" else 0,
            deformation=self._deformation if self.is_deformed else None,
        )

    def _rebuild(self) -> None:
        analysis, staging, shows_parts = self._results.analysis, self._staging(), self.view != "contact"
        if not (self._is_wanted and analysis):
            return

        staging = replace(staging, row=0, deformation=None)
        looks_alike = self.scene is not None and self.scene.analysis.dimensions == analysis.dimensions

        def build(_: Progress) -> tuple[Scene, _Staged | None]:
            if not looks_alike:  # then there is meshing to do, and the plots go first
                self._results.plots.wait()
            scene = scene_of(analysis)
            if not shows_parts:
                return scene, None
            display = assembly_display(scene, staging)
            for piece in display.pieces:
                checkpoint()
                piece.meshes.draft()
            return scene, _Staged(scene, staging, display)

        self._refiner.cancel()
        self.worker.submit(build, is_often_quick=looks_alike)

    def _accept(self, built: tuple[Scene, _Staged | None]) -> None:
        (self.scene, self._staged), self._deformation = built, None
        self._restage()

    def _restage(self) -> None:
        self.turns = min(max(self.turns, -self.turn_limit), self.turn_limit)
        if self.scene is None:
            return
        self.display, self.failure = None, ""
        try:
            self.display = None if self.is_flat else self._display_of(self.scene)
        except DesignError as error:
            self.failure = str(error)
        self.changed.emit()
        self._refine()

    def _display_of(self, scene: Scene) -> Display:
        if self.view == "contact":
            display = close_up(scene, self.focus, self._looks, self._results.units)
        else:
            if self.is_deformed and self._deformation is None and scene.analysis.load:
                self._deformation = Deformation(scene, scene.analysis.load)
            staging = self._staging()
            if not (self._staged and self._staged.scene is scene and self._staged.staging == staging):
                self._staged = _Staged(scene, staging, assembly_display(scene, staging))
            display = self._staged.display
        if scene.analysis.design.is_bought:
            return replace(display, captions=(*display.captions, ASSUMED_GEOMETRY))
        return display

    def _refine(self) -> None:
        """Make the fine meshes of what is on show, once its draft has been painted."""
        wanted = [piece.meshes for piece in self.display.pieces if not piece.meshes.has_fine] if self.display else []

        def refine(_: Progress) -> None:
            self._draft.wait()
            for meshes in wanted:
                checkpoint()
                meshes.fine()

        if wanted:
            self._draft.expect()
            self._draft.follow()
            self._refiner.submit(refine)

    def _fail(self, cause: str) -> None:
        self.scene, self.display, self.failure = None, None, cause
        self.changed.emit()


def _with_surroundings(points: Real, scene: Scene) -> Real:
    room = 0.4 * scene.analysis.root_radius * np.concatenate([np.eye(3), -np.eye(3)])
    return np.concatenate([points, points.mean(axis=0) + room])
