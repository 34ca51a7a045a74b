"""The lower pane: tabs, the controls of the view on show, and its charts and tables."""

from typing import Any

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QMenu, QSizePolicy, QTabBar, QWidget

from engine.presentation.units import text_in
from ui.pages.controls import controls_of, refuse
from ui.plots.block_row import BlockRow
from ui.theme import icon
from ui.widgets import Choice, column, label, named, row, tool_button
from viewmodels.workbench import Workbench


class PlotTabs(QWidget):
    pointed = Signal(str)  # the cursor's read-out

    def __init__(self, workbench: Workbench) -> None:
        super().__init__()
        self._workbench, self._pages = workbench, workbench.pages
        self.tabs = named(QTabBar(expanding=False, drawBase=False), "Plots")
        self.view, self.row = Choice("View"), BlockRow()
        self.controls: dict[str, Any] = {}
        self.remark, self._stale = label(role="warning", wrap=True), label("Out of date", "stale")
        self.remark.setMargin(3)
        self.export_menu = QMenu("Export", self)
        self.export_menu.setIcon(icon("export"))
        self.export_menu.aboutToShow.connect(lambda: self.row.fill_export_menu(self.export_menu))
        self._filler = QWidget()
        self._strip = row(self.view, self._filler, self._stale, tool_button(self.export_menu), margin=3)
        self._strip.setStretchFactor(self._filler, 1)
        column(self.tabs, self._strip, self.row, self.remark, spacing=0, on=self).setStretchFactor(self.row, 1)
        for widget in (self._stale, self.remark, self.view):
            widget.hide()

        self.tabs.currentChanged.connect(lambda index: self._pages.show(self.tabs.tabText(index)))
        self.view.activated.connect(lambda: self._pages.show(self._pages.tab, self.view.currentData()))
        self.row.pointed.connect(self._read_out)
        self.row.clicked.connect(self._click)
        self._pages.changed.connect(self._refresh)
        self._pages.changes.task.failed.connect(lambda cause: refuse(self, cause))
        results = workbench.results
        results.staleness_changed.connect(lambda: self._stale.setVisible(bool(results.stale_reason)))
        self._show_tabs()

    @property
    def _shows_study(self) -> bool:
        return "studies" in self._pages.view.controls

    def _refresh(self) -> None:
        self._show_tabs()
        views = self._pages.tabs[self._pages.tab]
        self.view.offer({view.name: view.name for view in views}, self._pages.view.name)
        self.view.setVisible(len(views) > 1)
        self._show_controls()
        of_study = self._workbench.studies.remark if self._shows_study else ""
        self.remark.setText(f"{self._pages.caveat} {of_study}".strip())
        self.remark.setVisible(bool(self.remark.text()))
        self.row.show_blocks(self._pages.blocks)

    def _show_tabs(self) -> None:
        names = list(self._pages.tabs)
        with QSignalBlocker(self.tabs):
            if names != [self.tabs.tabText(index) for index in range(self.tabs.count())]:
                while self.tabs.count():
                    self.tabs.removeTab(0)
                for name in names:
                    self.tabs.addTab(name)
            self.tabs.setCurrentIndex(names.index(self._pages.tab))

    def _show_controls(self) -> None:
        names = controls_of(self._pages.view, self._workbench)
        for place, (name, make) in enumerate(names.items(), 1):  # after the choice of the view
            if name not in self.controls:
                self.controls[name] = make()
            if self._strip.indexOf(self.controls[name]) != place:
                self._strip.insertWidget(place, self.controls[name])
        for name, control in self.controls.items():
            control.setVisible(name in names)
        expanding = QSizePolicy.Policy.Expanding
        self._filler.setVisible(all(self.controls[name].sizePolicy().horizontalPolicy() != expanding for name in names))

    def _read_out(self, place: int, x: float, y: float) -> None:
        if self._shows_study and place == 0:
            point = self._workbench.studies.describe(*self._pages.metric_point(place, x, y))
            self.pointed.emit(f"{text_in(point, self._workbench.results.units)}   (click to load)")
        else:
            self.pointed.emit(self.row.views[place].block.read_out(x, y))

    def _click(self, place: int, x: float, y: float) -> None:
        if self._shows_study and place == 0:
            self._workbench.studies.load_point(*self._pages.metric_point(place, x, y))
