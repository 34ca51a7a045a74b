"""The menu bar."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QMessageBox

from engine.export.formats import FORMATS
from engine.version import VERSION
from ui.dialogs.cure_dialogs import BacklashDialog, NutCorrectionDialog
from ui.dialogs.duty_dialog import DutyDialog
from ui.dialogs.material_dialog import MaterialDialog
from ui.dialogs.sizing_dialogs import AbdulinDialog, SearchDialog
from ui.theme import icon
from ui.widgets import action
from viewmodels.preferences import THEMES
from viewmodels.workbench import examples

if TYPE_CHECKING:
    from ui.main_window import MainWindow

Keys = QKeySequence.StandardKey


def build_menus(window: "MainWindow") -> dict[str, QMenu]:
    menus = {name: window.menuBar().addMenu(title) for name, title in _TITLES.items()}
    _file_menu(window, menus["file"])
    _edit_menu(window, menus["edit"])
    _design_menu(window, menus["design"])
    _view_menu(window, menus["view"])
    for name, path in examples().items():
        menus["examples"].addAction(action(window, name, partial(window.files.open_example, path)))
    about = f"Helicoid {VERSION}\nA workbench for roller screws and ball screws."
    menus["help"].addAction(action(window, "&About Helicoid", lambda: QMessageBox.about(window, "Helicoid", about)))
    return menus


_TITLES = {
    "file": "&File",
    "edit": "&Edit",
    "design": "&Design",
    "view": "&View",
    "examples": "E&xamples",
    "help": "&Help",
}


def _file_menu(window: "MainWindow", menu: QMenu) -> None:
    files, preferences = window.files, window.workbench.preferences
    menu.addAction(action(window, "&New…", files.new, Keys.New, "new"))
    menu.addAction(action(window, "&Open…", files.choose_and_open, Keys.Open, "open"))
    recent = menu.addMenu("Open &Recent")

    def list_recent() -> None:
        recent.clear()
        for path in preferences.recent_files:
            recent.addAction(action(recent, str(path).replace("&", "&&"), lambda p=path: files.open(p)))
        recent.addSeparator()
        recent.addAction(forget := action(recent, "Clear list", preferences.forget_files))
        forget.setEnabled(bool(preferences.recent_files))

    recent.aboutToShow.connect(list_recent)
    menu.addSeparator()
    menu.addAction(action(window, "&Save", files.save, Keys.Save, "save"))
    menu.addAction(action(window, "Save &As…", files.save_as, "Ctrl+Shift+S"))
    menu.addSeparator()
    export = menu.addMenu("&Export")
    for suffix, name in FORMATS.items():
        export.addAction(action(window, f"{name}…", partial(window.exports.export, suffix)))
    menu.addAction(action(window, "Re&port…", window.exports.report, "Ctrl+P"))
    menu.addSeparator()
    menu.addAction(action(window, "&Quit", window.close, "Ctrl+Q"))


def _edit_menu(window: "MainWindow", menu: QMenu) -> None:
    history = window.workbench.project.history
    undo, redo = history.createUndoAction(window, "&Undo"), history.createRedoAction(window, "&Redo")
    undo.setShortcuts(Keys.Undo)
    redo.setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
    undo.setIcon(icon("undo"))
    redo.setIcon(icon("redo"))
    menu.addActions([undo, redo])


def _design_menu(window: "MainWindow", menu: QMenu) -> None:
    workbench, project, opener = window.workbench, window.workbench.project, window.files.open_design
    menu.addAction(
        action(window, "From &Requirements…", lambda: SearchDialog(workbench.sizing, opener, window).run(), "Ctrl+R")
    )
    menu.addAction(
        action(window, "Size by &Abdulin's Method…", lambda: AbdulinDialog(workbench.sizing, opener, window).run())
    )
    menu.addSeparator()
    menu.addAction(action(window, "&Duty Cycle…", lambda: DutyDialog(workbench, window).run()))
    menu.addAction(action(window, "Define a &Material…", lambda: MaterialDialog(project, window).run()))
    menu.addSeparator()
    for_rollers = [
        action(window, "Set the &Backlash…", lambda: BacklashDialog(project, window).run()),
        action(window, "Correct the &Nut…", lambda: NutCorrectionDialog(project, window).run()),
    ]
    menu.addActions(for_rollers)

    def follow_kind() -> None:
        for command in for_rollers:
            command.setEnabled("roller" in project.design.parts)

    project.replaced.connect(follow_kind)


def _view_menu(window: "MainWindow", menu: QMenu) -> None:
    menu.addActions(window.scene.commands)
    menu.addMenu(window.scene.parts_menu)
    menu.addSeparator()
    preferences, themes = window.workbench.preferences, menu.addMenu("&Theme")
    group = QActionGroup(themes)
    for name in THEMES:

        def choose(checked: bool, name: str = name) -> None:
            if checked:
                preferences.set_theme(name)

        themes.addAction(
            group.addAction(action(themes, f"&{name.capitalize()}", choose, checked=name == preferences.theme))
        )
    menu.addAction(action(window, "&Next Pane", window.focus_next_pane, "F6"))
    menu.addAction(action(window, "&Reset Layout", window.reset_layout))
