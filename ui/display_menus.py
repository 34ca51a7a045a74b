"""The menu entries for the baseline and for the units."""

from functools import partial

from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QMainWindow, QMenu

from engine.design.errors import DesignError
from engine.presentation.units import Units
from ui import prompts
from ui.widgets import action
from viewmodels.preferences import Preferences
from viewmodels.workbench import Workbench

_UNIT_TITLES: dict[Units, str] = {"metric": "&Metric (mm, N, MPa)", "inch": "&Inch (in, lbf, ksi)"}


def fill_baseline_menu(menu: QMenu, window: QMainWindow, workbench: Workbench) -> None:
    baseline = workbench.results.baseline
    complain = partial(prompts.complain, window, "That file cannot be the baseline.")

    def open_file() -> None:
        if path := prompts.choose_file(window, "Open as baseline", workbench.folder, "Helicoid projects (*.helicoid)"):
            try:
                baseline.open(path)
            except DesignError as error:
                complain(str(error))

    menu.addAction(action(window, "&Pin This Design", workbench.results.pin_baseline, "Ctrl+Shift+B"))
    menu.addAction(action(window, "&Open a File…", open_file))
    menu.addAction(clear := action(window, "&Clear", baseline.clear))
    clear.setEnabled(False)
    baseline.changed.connect(lambda: clear.setEnabled(baseline.analysis is not None))
    baseline.failed.connect(complain)


def fill_units_menu(menu: QMenu, preferences: Preferences) -> None:
    def choose(units: Units, checked: bool) -> None:
        if checked:
            preferences.set_units(units)

    group = QActionGroup(menu)
    for units, title in _UNIT_TITLES.items():
        menu.addAction(group.addAction(action(menu, title, partial(choose, units), checked=units == preferences.units)))
