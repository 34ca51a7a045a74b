"""The verdict, key figures and findings, then every other figure."""

from PySide6.QtWidgets import QWidget

from ui.panels.figure_grid import FigureGrid, FigureTiles
from ui.panels.findings_list import FindingsList
from ui.panels.sensitivity_window import SensitivityWindow
from ui.panels.verdict_card import VerdictCard
from ui.widgets import Fold, clear, column, label, scrolling
from viewmodels.results import ResultsViewModel


class ResultsPanel(QWidget):
    def __init__(self, model: ResultsViewModel) -> None:
        super().__init__()
        self._model = model
        self.verdict, self.tiles, self.findings = VerdictCard(model), FigureTiles(), FindingsList(model)
        self.sensitivity = SensitivityWindow(model, self)
        self.sensitivity.field_requested.connect(self.findings.field_requested)
        self.tiles.sensitivity_requested.connect(self.sensitivity.show_for)
        self.grids: dict[str, FigureGrid] = {}
        self._content, self._tables = QWidget(), column()
        column(
            self.verdict, self.tiles, Fold("Findings", self.findings), self._tables, None, margin=8, on=self._content
        )
        self.stale = label(role="stale", wrap=True)
        self.stale.hide()
        column(self.stale, scrolling(self._content), spacing=0, on=self)
        model.changed.connect(self._refresh)
        model.display_changed.connect(self._refresh)
        model.tables_changed.connect(self._show_tables)
        model.staleness_changed.connect(self._mark_staleness)

    def _refresh(self) -> None:
        if key_figures := self._model.key_figures():
            self.verdict.refresh()
            self.tiles.show_table(key_figures)
            self.findings.refresh()

    def _show_tables(self) -> None:
        tables = self._model.figure_tables()
        if [table.title for table in tables] != list(self.grids):
            clear(self._tables)
            self.grids = {table.title: FigureGrid() for table in tables}
            for title, grid in self.grids.items():
                grid.sensitivity_requested.connect(self.sensitivity.show_for)
                self._tables.addWidget(Fold(title, grid))
        for table in tables:
            self.grids[table.title].show_table(table)

    def _mark_staleness(self) -> None:
        reason = self._model.stale_reason
        self.stale.setText(f"Out of date. {reason}")
        self.stale.setVisible(bool(reason))
        self._content.setEnabled(not reason)
