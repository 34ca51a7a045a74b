"""The tabs of plots, with the choice of interface and flank."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QTabBar, QWidget

from ui.plots.chart_row import ChartRow
from ui.theme import icon
from ui.widgets import Choice, column, label, row, tool_button
from viewmodels.workbench import Workbench


class PlotTabs(QWidget):
    pointed = Signal(str)

    def __init__(self, workbench: Workbench) -> None:
        super().__init__()
        self._charts, self._results = workbench.charts, workbench.results
        self.tabs = QTabBar()
        self.tabs.setExpanding(False)
        self.tabs.setDrawBase(False)
        for page in self._charts.pages:
            self.tabs.addTab(page)
        self.side, self.flank = Choice("Interface"), Choice("Flank")
        self.row = ChartRow()
        self.row.pointed.connect(self.pointed)
        self._stale = label("Out of date", "stale")
        self._stale.hide()
        self.export_menu = QMenu("Export", self)
        self.export_menu.setIcon(icon("export"))
        self.export_menu.aboutToShow.connect(lambda: self.row.fill_export_menu(self.export_menu))
        controls = row(self.side, self.flank, None, self._stale, tool_button(self.export_menu), margin=3)
        column(self.tabs, controls, self.row, spacing=0, on=self).setStretchFactor(self.row, 1)

        self.tabs.currentChanged.connect(lambda index: self._charts.show_page(self.tabs.tabText(index)))
        self.side.activated.connect(lambda: self._results.move_focus(side=self.side.currentData()))
        self.flank.activated.connect(lambda: self._results.move_focus(flank=self.flank.currentData()))
        self._charts.changed.connect(self._refresh)
        self._results.staleness_changed.connect(lambda: self._stale.setVisible(bool(self._results.stale_reason)))

    def _refresh(self) -> None:
        focus = self._results.focus
        self.side.offer({"screw": "Screw side", "nut": "Nut side"}, focus.side)
        self.flank.offer(self._results.flank_names(), focus.flank)
        self.row.show_charts(self._charts.charts)
