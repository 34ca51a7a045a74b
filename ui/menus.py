"""The menu bar."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QMessageBox

from engine.export.formats import FORMATS
from engine.family import DesignTool
from engine.project.documents import as_own_design
from engine.registry import FAMILIES, SIZING_METHODS, family_of
from engine.version import VERSION
from ui.dialogs.bought_dialog import BoughtDialog
from ui.dialogs.duty_dialog import DutyDialog
from ui.dialogs.form_dialog import FormDialog
from ui.dialogs.material_dialog import MaterialDialog
from ui.dialogs.sizing_dialogs import MethodDialog, SearchDialog, SizingDialog
from ui.dialogs.tool_dialog import ToolDialog
from ui.display_menus import fill_baseline_menu, fill_units_menu
from ui.export_commands import ExportCommands
from ui.file_commands import FileCommands
from ui.help import show_manual, show_manual_for_focus
from ui.theme import icon
from ui.widgets import action
from viewmodels.commands import apply_change
from viewmodels.preferences import THEMES, Preferences
from viewmodels.project import ProjectViewModel
from viewmodels.workbench import Workbench, examples

Keys = QKeySequence.StandardKey


def build_menus(
    window: QMainWindow, workbench: Workbench, files: FileCommands, exports: ExportCommands
) -> dict[str, QMenu]:
    """The View menu gets only what belongs to no pane; the window adds its panes' commands."""
    menus = {name: window.menuBar().addMenu(title) for name, title in _TITLES.items()}
    _file_menu(window, menus["file"], workbench.preferences, files, exports)
    _edit_menu(window, menus["edit"], workbench.project)
    _design_menu(window, menus["design"], workbench, files)
    _theme_menu(menus["view"].addMenu("&Theme"), workbench.preferences)
    fill_units_menu(menus["view"].addMenu("&Units"), workbench.preferences)
    for name, path in examples().items():
        menus["examples"].addAction(action(window, name, partial(files.open_example, path)))
    about = f"Helicoid {VERSION}\nA workbench for roller screws and ball screws."
    menus["help"].addAction(action(window, "&Manual", partial(show_manual_for_focus, window), "F1"))
    menus["help"].addAction(action(window, "&Tutorial", partial(show_manual, window)))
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


def _file_menu(
    window: QMainWindow, menu: QMenu, preferences: Preferences, files: FileCommands, exports: ExportCommands
) -> None:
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
    export.addAction(action(window, "Shop drawing…", exports.drawing))
    export.addAction(action(window, "Form wheel…", exports.wheel))
    export.addSeparator()
    for suffix, name in FORMATS.items():
        export.addAction(action(window, f"{name}…", partial(exports.export, suffix)))
    menu.addAction(action(window, "Re&port…", exports.report, "Ctrl+P"))
    menu.addSeparator()
    menu.addAction(action(window, "&Quit", window.close, "Ctrl+Q"))


def _edit_menu(window: QMainWindow, menu: QMenu, project: ProjectViewModel) -> None:
    history = project.history
    undo, redo = history.createUndoAction(window, "&Undo"), history.createRedoAction(window, "&Redo")
    undo.setShortcuts(Keys.Undo)
    redo.setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
    undo.setIcon(icon("undo"))
    redo.setIcon(icon("redo"))
    menu.addActions([undo, redo])


def _design_menu(window: QMainWindow, menu: QMenu, workbench: Workbench, files: FileCommands) -> None:
    project, sizing = workbench.project, workbench.sizing

    def add_dialog(text: str, dialog: Callable[[], FormDialog | SizingDialog], shortcut: str = "") -> QAction:
        menu.addAction(command := action(window, text, lambda: dialog().run(), shortcut))
        return command

    def tools_at_hand() -> dict[str, DesignTool[Any]]:
        return {tool.menu_text: tool for tool in family_of(project.design).advice.tools}

    def tool_dialog(text: str) -> ToolDialog:
        return ToolDialog(tools_at_hand()[text], project, window, workbench.preferences.units)

    add_dialog("From &Requirements…", partial(SearchDialog, sizing, files.open_design, window), "Ctrl+R")
    for method in SIZING_METHODS.values():
        add_dialog(method.menu_text, partial(MethodDialog, method, sizing, files.open_design, window))
    menu.addSeparator()
    fill_baseline_menu(menu.addMenu("&Baseline"), window, workbench)
    menu.addSeparator()
    add_dialog("Use a B&ought Screw…", partial(BoughtDialog, workbench, window))
    title = "Design the screw myself"
    adopt = action(window, "Design the Screw M&yself", partial(apply_change, project, as_own_design, title))
    menu.addAction(adopt)
    menu.addSeparator()
    add_dialog("&Duty Cycle…", partial(DutyDialog, workbench, window))
    add_dialog("Define a &Material…", lambda: MaterialDialog(project, window, workbench.preferences.units))
    menu.addSeparator()
    # A tool that several families have gets one entry.
    texts = dict.fromkeys(tool.menu_text for family in FAMILIES for tool in family.advice.tools)
    tools = {text: add_dialog(text, partial(tool_dialog, text)) for text in texts}

    def follow_kind() -> None:
        for text, command in tools.items():
            command.setEnabled(text in tools_at_hand() and not project.design.is_bought)
        adopt.setEnabled(project.design.is_bought and not project.problems)

    project.changed.connect(follow_kind)
    follow_kind()


def _theme_menu(themes: QMenu, preferences: Preferences) -> None:
    group = QActionGroup(themes)
    for name in THEMES:

        def choose(checked: bool, name: str = name) -> None:
            if checked:
                preferences.set_theme(name)

        themes.addAction(
            group.addAction(action(themes, f"&{name.capitalize()}", choose, checked=name == preferences.theme))
        )
