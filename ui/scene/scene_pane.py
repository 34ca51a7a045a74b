"""The 3D view's place in the window: its controls, and a reason when there can be no view."""

from importlib import import_module
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QActionGroup, QKeySequence
from PySide6.QtOpenGLWidgets import QOpenGLWidget
from PySide6.QtWidgets import QGridLayout, QMenu, QWidget

from ui.scene.opengl import OpenGl, probe_opengl
from ui.scene.overlays import ContactCard, ForceLegend
from ui.theme import icon
from ui.widgets import action, column, label, row, tool_button
from viewmodels.scene import CONTACTS, Look
from viewmodels.workbench import Workbench
from viewmodels.worker import LatestWorker

if TYPE_CHECKING:
    from ui.scene.viewport import Viewport

_LOOKS: tuple[Look, ...] = ("solid", "transparent", "hidden")


class ScenePane(QWidget):
    def __init__(self, workbench: Workbench, with_3d: bool) -> None:
        super().__init__()
        self._workbench, self._model, self._results = workbench, workbench.scene, workbench.results
        self._opengl = probe_opengl() if with_3d else OpenGl("It was turned off with --no-3d.")
        self.viewport: Viewport | None = None
        self.loading = not self._opengl.problem
        self._build_commands()
        self._build_stage()
        self._controls = QWidget()
        row(
            *map(tool_button, self.commands), tool_button(self.parts_menu), None, margin=2, spacing=2, on=self._controls
        )
        column(self._controls, self._stage, spacing=0, on=self).setStretchFactor(self._stage, 1)
        self._enable(False)

        self._importer = LatestWorker(self)
        self._importer.finished.connect(self._create_viewport)
        self._importer.failed.connect(self._give_up)
        self._model.changed.connect(self._refresh)
        self._results.worker.busy_changed.connect(self._load_vtk)
        workbench.project.replaced.connect(self._reset)
        self._results.changed.connect(self._show_contact)
        self._results.focus_changed.connect(self._show_contact)
        self._results.staleness_changed.connect(lambda: self._stale.setVisible(bool(self._results.stale_reason)))
        if self._opengl.problem:
            self._give_up(self._opengl.problem)
        else:
            # Qt rebuilds a visible window when it gains its first OpenGL widget; this one forestalls that.
            QOpenGLWidget(self).hide()

    def shut_down(self) -> None:
        self._importer.shut_down()
        if self.viewport:
            self.viewport.shut_down()

    def _load_vtk(self, analysing: bool) -> None:
        """VTK takes a second to load, so it waits for the first results, and the window is usable meanwhile."""
        if self.loading and not analysing and not self._importer.busy:
            self._importer.submit(lambda _: import_module("ui.scene.viewport"))

    def _build_commands(self) -> None:
        self.fit = action(self, "&Fit All", self._fit, "Ctrl+0", "fit")
        self.zoom = action(self, "&Zoom to Contact", self._zoom_to_contact, "Ctrl+J", "zoom")
        self.cut_away = action(self, "&Cut Away", self._model.set_cut_away, "Ctrl+T", "cutaway", checked=True)
        self.section = action(self, "&Section Plane", self._show_section, "Ctrl+L", "section", checked=False)
        playback = self._workbench.playback
        self.play = action(self, "Pla&y", playback.set_playing, "F5", "play", checked=False)
        playback.playing_changed.connect(self.play.setChecked)
        self.deformed = action(self, "&Deformed", self._model.set_deformed, "Ctrl+B", "deformed", checked=False)
        self.commands = [self.fit, self.zoom, self.cut_away, self.section, self.deformed, self.play]
        for command, short in ((self.fit, "Fit"), (self.zoom, "Contact"), (self.section, "Section")):
            command.setIconText(short)
        for command in self.commands:
            keys = command.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            command.setToolTip(f"{command.text().replace('&', '')} ({keys})")
        self.parts_menu = QMenu("&Parts", self)
        self.parts_menu.setIcon(icon("parts"))
        self.parts_menu.aboutToShow.connect(self._list_parts)

    def _build_stage(self) -> None:
        self._stage, align = QWidget(), Qt.AlignmentFlag
        self.message = label("Loading the 3D view…", "muted", wrap=True)
        self.message.setAlignment(align.AlignCenter)
        self.legend, self.card, self._stale = ForceLegend(), ContactCard(), label("Out of date", "stale")
        self._caption = label(role="heading")
        self._layers = QGridLayout(self._stage)
        self._layers.setContentsMargins(0, 0, 0, 0)
        self._layers.addWidget(self.message, 0, 0, 3, 3)
        for edge in (0, 2):
            self._layers.setRowMinimumHeight(edge, 8)
            self._layers.setColumnMinimumWidth(edge, 8)
        self._layers.setSpacing(0)
        self._layers.setRowStretch(1, 1)
        self._layers.setColumnStretch(1, 1)
        for overlay, corner in (
            (self.legend, align.AlignBottom | align.AlignRight),
            (self._caption, align.AlignBottom | align.AlignLeft),
            (self.card, align.AlignTop | align.AlignLeft),
            (self._stale, align.AlignTop | align.AlignRight),
        ):
            self._layers.addWidget(overlay, 1, 1, corner)
            overlay.hide()

    def _enable(self, enabled: bool) -> None:
        for command in (*self.commands, self.parts_menu.menuAction()):
            command.setEnabled(enabled)
        self._controls.setEnabled(enabled)

    def _create_viewport(self) -> None:
        from ui.scene.viewport import Viewport

        self.loading = False
        self.viewport = Viewport(self._workbench, self._opengl.in_software)
        self.viewport.contact_picked.connect(self._open_card)
        self._layers.addWidget(self.viewport, 0, 0, 3, 3)
        self.viewport.lower()
        self._model.activate()

    def _give_up(self, reason: str) -> None:
        self.loading = False
        self.message.setText(f"There is no 3D view. {reason}\nEverything else works.")

    def _refresh(self) -> None:
        self._enable(self._model.scene is not None)
        self.message.setText(self._model.failure)
        self.message.setVisible(bool(self._model.failure))
        self._caption.setText(self._model.caption)
        self._caption.setVisible(bool(self._model.caption))
        self.legend.show_range(self._model.force_range())

    def _reset(self) -> None:
        self.card.hide()
        self.section.setChecked(False)

    def _show_contact(self) -> None:
        if self.card.isVisible():
            self.card.show_table(self._results.contact_table())

    def _open_card(self) -> None:
        self.card.show()
        self._show_contact()

    def _list_parts(self) -> None:
        for old in self.parts_menu.findChildren(QMenu):
            old.deleteLater()
        self.parts_menu.clear()
        for part in self._model.parts:
            menu = self.parts_menu.addMenu(part.capitalize())
            group = QActionGroup(menu)
            for look in _LOOKS[::2] if part == CONTACTS else _LOOKS:

                def choose(checked: bool, part: str = part, look: Look = look) -> None:
                    if checked:
                        self._model.set_look(part, look)

                menu.addAction(
                    group.addAction(action(menu, look.capitalize(), choose, checked=look == self._model.look(part)))
                )

    def _fit(self) -> None:
        if self.viewport:
            if self.viewport.in_close_up:
                self.section.setChecked(False)
            self.viewport.fit()

    def _zoom_to_contact(self) -> None:
        if self.viewport and self._model.focus_frame():
            self.section.setChecked(True)
            self.viewport.zoom_to_contact()
            self._open_card()

    def _show_section(self, shown: bool) -> None:
        if self.viewport:
            self.viewport.show_section(shown)
