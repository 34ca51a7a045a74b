"""The middle of the window: the 3D view or a flat one, their controls, and a reason when there can be no view."""

from importlib import import_module
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Signal
from PySide6.QtOpenGLWidgets import QOpenGLWidget
from PySide6.QtWidgets import QGridLayout, QStackedLayout, QWidget

from ui.flat.flat_view import FlatView
from ui.scene.commands import SceneCommands
from ui.scene.opengl import OpenGl, probe_opengl
from ui.scene.overlays import ContactCard
from ui.scene.picture_dialog import PictureDialog
from ui.scene.standard_views import StandardView
from ui.widgets import column, label
from viewmodels.workbench import Workbench
from viewmodels.worker import LatestWorker

if TYPE_CHECKING:
    from ui.scene.viewport import Viewport

# They load on another thread, so none may import Qt: PySide crashes if two threads first use its types at once.
_SLOW_MODULES = ("pyvista.plotting.plotter", "ui.scene.section_plane")


class ScenePane(QWidget):
    field_requested = Signal(str)

    def __init__(self, workbench: Workbench, with_3d: bool) -> None:
        super().__init__()
        self._workbench, self._model, self._results = workbench, workbench.scene, workbench.results
        self._opengl = probe_opengl() if with_3d else OpenGl("It was turned off with --no-3d.")
        self.viewport: Viewport | None = None
        self.loading = self.has_3d = not self._opengl.problem
        self.flat = FlatView(workbench)
        self.tools = SceneCommands(self, self, workbench)
        self.commands, self.parts_menu = self.tools.for_menu(), self.tools.parts_menu
        self._build_stage()
        column(self.tools.tool_bar(), self._stage, spacing=0, on=self).setStretchFactor(self._stage, 1)

        self._importer = LatestWorker(self)
        self._importer.finished.connect(self._create_viewport)
        self._importer.failed.connect(self._give_up)
        self._model.changed.connect(self._show_failure)
        self._model.view_changed.connect(self._show_view)
        self.flat.field_requested.connect(self.field_requested)
        self._results.worker.busy_changed.connect(self._load_vtk)
        workbench.project.replaced.connect(self._reset)
        for signal in (self._results.changed, self._results.focus_changed, self._results.display_changed):
            signal.connect(self._show_contact)
        self._results.staleness_changed.connect(lambda: self._stale.setVisible(bool(self._results.stale_reason)))
        if self._opengl.problem:
            self._give_up(self._opengl.problem)
        else:
            # Qt rebuilds a visible window when it gains its first OpenGL widget; this one forestalls that.
            QOpenGLWidget(self).hide()
        self._show_view()
        self.tools.refresh()

    def light_up(self, key: str) -> None:
        self.flat.light_up(key)

    def fit(self) -> None:
        if self._model.is_flat:
            self.flat.fit()
        elif self.viewport:
            self.viewport.fit()

    def look_from(self, view: StandardView) -> None:
        if self.viewport:
            self.viewport.look_from(view)

    def set_orthographic(self, orthographic: bool) -> None:
        if self.viewport:
            self.viewport.set_orthographic(orthographic)

    def set_measuring(self, measuring: bool) -> None:
        if self.viewport:
            self.viewport.set_measuring(measuring)

    def save_picture(self) -> None:
        if self._model.is_flat:
            self.flat.save_picture()
        elif self.viewport:
            suggestion = self._workbench.folder / f"{self._model.view}.png"
            PictureDialog(self, self.viewport.size(), suggestion, self.viewport.picture).run()

    def shut_down(self) -> None:
        self._importer.shut_down()
        if self.viewport:
            self.viewport.shut_down()

    def _load_vtk(self, analysing: bool) -> None:
        """VTK takes a second to load, so it waits for the first results, and the window is usable meanwhile."""
        if self.loading and not analysing and not self._importer.busy:
            self._importer.submit(lambda _: [import_module(name) for name in _SLOW_MODULES])

    def _build_stage(self) -> None:
        self._stage, self._space, align = QWidget(), QWidget(), Qt.AlignmentFlag
        self.message = label("Loading the 3D view…", "muted", wrap=True)
        self.message.setAlignment(align.AlignCenter)
        QGridLayout(self._space).setContentsMargins(0, 0, 0, 0)
        self._place_in_space(self.message)
        self._pages = QStackedLayout()
        self.card, self._stale = ContactCard(), label("Out of date", "stale")
        layers = QGridLayout(self._stage)
        layers.setContentsMargins(0, 0, 0, 0)
        layers.setSpacing(0)
        layers.addLayout(self._pages, 0, 0, 3, 3)  # first, or the first page would open as a window
        self._pages.addWidget(self._space)
        self._pages.addWidget(self.flat)
        for edge in (0, 2):
            layers.setRowMinimumHeight(edge, 8)
            layers.setColumnMinimumWidth(edge, 8)
        layers.setRowStretch(1, 1)
        layers.setColumnStretch(1, 1)
        for overlay, side in ((self.card, align.AlignRight), (self._stale, align.AlignHCenter)):
            layers.addWidget(overlay, 1, 1, align.AlignTop | side)
            overlay.hide()

    def _place_in_space(self, widget: QWidget) -> None:
        layout = self._space.layout()
        assert isinstance(layout, QGridLayout)
        layout.addWidget(widget, 0, 0)

    def _create_viewport(self) -> None:
        from ui.scene.viewport import Viewport

        self.loading = False
        self.viewport = Viewport(self._workbench, self._opengl.in_software)
        self.viewport.contact_picked.connect(self._open_card)
        self._place_in_space(self.viewport)
        self.viewport.lower()
        self._model.activate()

    def _give_up(self, reason: str) -> None:
        self.loading = self.has_3d = False
        self.message.setText(f"There is no 3D view. {reason}\nEverything else works, and so do Section and End.")
        self.tools.refresh()

    def _show_view(self) -> None:
        view = self._model.view
        self.card.hide()
        if view in ("section", "end"):
            self.flat.show_view(view)
        self._pages.setCurrentWidget(self.flat if self._model.is_flat else self._space)
        self.card.raise_()
        self._stale.raise_()

    def _show_failure(self) -> None:
        if self.has_3d:
            self.message.setText(self._model.failure)
            self.message.setVisible(bool(self._model.failure))

    def _reset(self) -> None:
        self.card.hide()
        self._model.forget_project()

    def _show_contact(self) -> None:
        if self.card.isVisible():
            self.card.show_table(self._results.contact_table())

    def _open_card(self) -> None:
        self.card.show()
        self._show_contact()
