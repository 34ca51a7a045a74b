"""The commands of the middle pane, for its tool bar and the View menu."""

from collections.abc import Callable
from functools import partial
from typing import Protocol

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from engine.scene.assembly import CONTACTS
from engine.scene.display import Look
from ui.scene.standard_views import STANDARD_VIEWS, StandardView
from ui.theme import icon
from ui.widgets import action, named, row, tool_button
from viewmodels.scene import View
from viewmodels.workbench import Workbench

_LOOKS: tuple[Look, ...] = ("solid", "transparent", "hidden")
_VIEWS: dict[View, tuple[str, str]] = {
    "overview": ("Overview", "The assembly, with every contact"),
    "contact": ("Contact", "The contact in focus, close up"),
    "exploded": ("Exploded", "The parts moved apart"),
    "element": ("Alone", "One row of contacts, without screw and nut"),
    "section": ("Section", "The axial section, with dimensions"),
    "end": ("End", "The end view, with dimensions"),
}


class Steered(Protocol):
    """What the commands ask of the pane, beyond the view model."""

    has_3d: bool

    def fit(self) -> None: ...

    def look_from(self, view: StandardView) -> None: ...

    def set_orthographic(self, orthographic: bool) -> None: ...

    def set_measuring(self, measuring: bool) -> None: ...

    def save_picture(self) -> None: ...


class SceneCommands(QObject):
    def __init__(self, parent: QWidget, pane: Steered, workbench: Workbench) -> None:
        super().__init__(parent)
        self._widget, self._pane, self._model = parent, pane, workbench.scene
        model, playback = workbench.scene, workbench.playback
        self.views = {view: self._view_command(view, number) for number, view in enumerate(_VIEWS, 1)}
        self.views["contact"].setShortcuts([self.views["contact"].shortcut(), QKeySequence("Ctrl+J")])
        group = QActionGroup(self)
        for command in self.views.values():
            group.addAction(command)

        self.fit = action(parent, "&Fit All", pane.fit, "Ctrl+0", "fit")
        self.orthographic = action(parent, "&Orthographic", pane.set_orthographic, "F8", checked=True)
        self.cut_away = action(parent, "&Cut Away", model.set_cut_away, "Ctrl+T", "cutaway", checked=True)
        self.section = action(parent, "&Section Plane", model.set_sectioned, "Ctrl+L", "section", checked=False)
        self.deformed = action(parent, "&Deformed", model.set_deformed, "Ctrl+B", "deformed", checked=False)
        self.measure = action(parent, "&Measure", pane.set_measuring, "F7", "measure", checked=False)
        self.play = action(parent, "Pla&y", playback.set_playing, "F5", "play", checked=False)
        self.hold = action(parent, "&Hold Colour Scale", model.hold_range, checked=False)
        self.picture = action(parent, "Save P&icture…", pane.save_picture, "Ctrl+Shift+P", "picture")
        self.camera_menu = self._menu("C&amera", "camera")
        for view in STANDARD_VIEWS:
            self.camera_menu.addAction(action(parent, view.title, partial(pane.look_from, view)))
        self.camera_menu.addSeparator()
        self.camera_menu.addAction(self.orthographic)
        self.parts_menu = self._menu("&Parts", "parts")
        self.parts_menu.aboutToShow.connect(self._list_parts)

        playback.playing_changed.connect(self.play.setChecked)
        model.changed.connect(self.refresh)
        model.view_changed.connect(self.refresh)

    def for_menu(self) -> list[QAction]:
        gap = QAction(self)
        gap.setSeparator(True)
        switches = [self.cut_away, self.section, self.deformed, self.hold, self.measure, self.play]
        return [*self.views.values(), gap, self.fit, self.camera_menu.menuAction(), *switches, self.picture]

    def tool_bar(self) -> QWidget:
        """The views have their names, and the tools only icons, so that all fit a small screen."""
        tools: list[QAction | QMenu] = [self.fit, self.camera_menu, self.parts_menu, self.cut_away, self.section]
        tools += [self.deformed, self.measure, self.play, self.picture]
        views, buttons = [tool_button(command) for command in self.views.values()], []
        for button in views:
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
        for tool in tools:
            command = tool.menuAction() if isinstance(tool, QMenu) else tool
            title = command.text().replace("&", "")
            command.setToolTip(_with_keys(title, command))
            buttons.append(button := named(tool_button(tool), title))
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
            button.setToolTip(command.toolTip())
            command.enabledChanged.connect(button.setEnabled)
        bar = QWidget()
        row(*views, None, *buttons, margin=2, spacing=1, on=bar)
        return bar

    def refresh(self) -> None:
        model = self._model
        in_3d = model.display is not None
        shows_parts = in_3d and model.view != "contact"
        for view, command in self.views.items():
            command.setEnabled(view in ("overview", "section", "end") or self._pane.has_3d)
        self.views[model.view].setChecked(True)
        if model.scene:
            self.views["element"].setText(model.scene.element_title)
        self.section.setChecked(model.is_sectioned)
        self.hold.setChecked(model.held_range is not None)
        for command, enabled in (
            (self.fit, in_3d or model.is_flat),
            (self.picture, in_3d or model.is_flat),
            (self.camera_menu.menuAction(), in_3d),
            (self.parts_menu.menuAction(), in_3d),
            (self.orthographic, in_3d),
            (self.section, in_3d),
            (self.cut_away, shows_parts and model.view != "element" and not model.is_sectioned),
            (self.deformed, shows_parts),
            (self.hold, shows_parts and model.force_range() is not None),
            (self.measure, model.display is not None and model.display.is_to_scale),
            (self.play, shows_parts and model.turn_limit > 0),
        ):
            command.setEnabled(enabled)
        for command in (self.measure, self.play):
            if not command.isEnabled():
                command.setChecked(False)

    def _view_command(self, view: View, number: int) -> QAction:
        title, purpose = _VIEWS[view]
        command = action(
            self._widget, title, _when_checked(partial(self._model.set_view, view)), f"Ctrl+{number}", checked=False
        )
        command.setToolTip(_with_keys(purpose, command))
        return command

    def _menu(self, title: str, icon_name: str) -> QMenu:
        menu = QMenu(title, self._widget)
        menu.setIcon(icon(icon_name))
        return menu

    def _list_parts(self) -> None:
        model = self._model
        for old in self.parts_menu.findChildren(QMenu):
            old.deleteLater()
        self.parts_menu.clear()
        for part in model.parts:
            menu = self.parts_menu.addMenu(part.capitalize())
            group = QActionGroup(menu)
            for look in _LOOKS[::2] if part == CONTACTS else _LOOKS:
                choose = _when_checked(partial(model.set_look, part, look))
                menu.addAction(
                    group.addAction(action(menu, look.capitalize(), choose, checked=look == model.look(part)))
                )
            menu.addSeparator()
            menu.addAction(self.hold if part == CONTACTS else action(menu, "Isolate", partial(model.isolate, part)))
        self.parts_menu.addSeparator()
        self.parts_menu.addAction(action(self.parts_menu, "Show &All", model.show_all))


def _when_checked(slot: Callable[[], None]) -> Callable[[bool], None]:
    return lambda checked: slot() if checked else None


def _with_keys(text: str, command: QAction) -> str:
    keys = command.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    return f"{text} ({keys})" if keys else text
