"""The window: form on the left, 3D view over plots in the middle, results on the right."""

from pathlib import Path

from PySide6.QtCore import QMargins, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon
from PySide6.QtWidgets import QApplication, QMainWindow, QMenu, QSplitter, QWidget

import resources
from engine.design.fields import field_specs
from engine.presentation.verdict_table import DUTY_STEPS
from ui.banners import Description, Welcome
from ui.dialogs.duty_dialog import DutyDialog
from ui.dialogs.sizing_dialogs import SearchDialog
from ui.export_commands import ExportCommands
from ui.file_commands import FileCommands
from ui.forms.parameter_form import ParameterForm
from ui.help import set_manual_place
from ui.menus import build_menus
from ui.pages.plot_tabs import PlotTabs
from ui.panels.results_panel import ResultsPanel
from ui.scene.scene_pane import ScenePane
from ui.task_bar import TaskBar
from ui.theme import apply_theme
from ui.widgets import action, column, focus_first, label
from viewmodels.pages import CHECKS_VIEW, COMPARISON_VIEW, VERDICT_TAB
from viewmodels.workbench import Workbench

DEFAULT_SIZE = (1366, 768)
_FRAME = QMargins(8, 40, 8, 8)  # as much as window managers add


class MainWindow(QMainWindow):
    def __init__(self, workbench: Workbench, with_3d: bool = True) -> None:
        super().__init__()
        self.workbench = workbench
        self._apply_theme()
        self.setWindowIcon(QIcon(str(resources.icon_file("helicoid"))))
        self.setAcceptDrops(True)
        self.form = ParameterForm(workbench.form)
        self.scene = ScenePane(workbench, with_3d)
        self.plots = PlotTabs(workbench)
        self.results = ResultsPanel(workbench.results)
        self.files = FileCommands(workbench, self, self.form.commit_typing)
        self.exports = ExportCommands(workbench, self, self.files)
        self.menus = build_menus(self, workbench, self.files, self.exports)
        self.menus["design"].addAction(action(self, "&What Moves a Result…", self.results.sensitivity.show_for))
        self._fill_view_menu(self.menus["view"])
        self.welcome = Welcome(workbench.project, self._start_from_job, self.files.new, self.menus["examples"])
        self.description = Description(workbench.project)
        self._splitters = self._lay_out()
        self._link_manual()
        self.read_out = label(role="muted")
        self.statusBar().addWidget(self.read_out, 1)
        for task in workbench.tasks:
            self.statusBar().addPermanentWidget(bar := TaskBar(task, self))
            bar.hide()

        self.plots.pointed.connect(self.read_out.setText)
        self.results.findings.field_requested.connect(self._go_to)
        self.results.verdict.field_requested.connect(self._go_to)
        self.results.findings.chosen.connect(workbench.scene.fly_to)
        self.form.field_pointed.connect(self.scene.light_up)
        self.scene.field_requested.connect(self.form.go_to)
        self.results.verdict.checks_requested.connect(lambda: workbench.pages.show(VERDICT_TAB, CHECKS_VIEW))
        self.results.verdict.comparison_requested.connect(lambda: workbench.pages.show(VERDICT_TAB, COMPARISON_VIEW))
        workbench.recovery.failed.connect(self.statusBar().showMessage)
        workbench.project.file_changed.connect(self._show_title)
        workbench.project.changed.connect(self._show_title)
        workbench.preferences.theme_changed.connect(self._apply_theme)
        QApplication.styleHints().colorSchemeChanged.connect(self._apply_theme)
        self._show_title()
        self.resize(*DEFAULT_SIZE)
        self.reset_layout()
        QTimer.singleShot(0, self, workbench.results.refresh)

    @property
    def settled(self) -> bool:
        """Whether everything on show belongs to the current inputs."""
        return self.workbench.results.analysis is not None and not self.workbench.busy and not self.scene.loading

    def focus_next_pane(self) -> None:
        panes = [self.form, self.scene, self.plots, self.results]
        focused = QApplication.focusWidget()
        now = next((place for place, pane in enumerate(panes) if focused and pane.isAncestorOf(focused)), -1)
        for pane in panes[now + 1 :] + panes[: now + 1]:
            if focus_first(pane):
                return

    def reset_layout(self) -> None:
        self._splitters["columns"].setSizes([300, self.width() - 660, 360])
        self._splitters["middle"].setSizes([560, 440])

    def restore_layout(self) -> None:
        preferences = self.workbench.preferences
        if not self.restoreGeometry(preferences.layout("window")):  # a first launch
            self.welcome.show()
            self.fit_into(self.screen().availableSize())
        for name, splitter in self._splitters.items():
            splitter.restoreState(preferences.layout(name))

    def fit_into(self, screen: QSize) -> None:
        """Only a maximised window is sure to fit a small screen, since its frame is not known before it is shown."""
        room = screen.shrunkBy(_FRAME)
        if self.size() != self.size().boundedTo(room):
            self.resize(self.size().boundedTo(room))
            self.setWindowState(Qt.WindowState.WindowMaximized)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not (self.exports.may_stop() and self.files.may_discard()):
            event.ignore()
            return
        self.workbench.preferences.remember_layout("window", self.saveGeometry())
        for name, splitter in self._splitters.items():
            self.workbench.preferences.remember_layout(name, splitter.saveState())
        self.workbench.shut_down()
        self.scene.shut_down()
        event.accept()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        urls = event.mimeData().urls()
        if len(urls) == 1 and urls[0].isLocalFile():
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        path = Path(event.mimeData().urls()[0].toLocalFile())
        # Let the drop finish first: a question asked now would freeze the program it came from.
        QTimer.singleShot(0, self, lambda: self.files.open(path))

    def _lay_out(self) -> dict[str, QSplitter]:
        middle, columns = QSplitter(Qt.Orientation.Vertical), QSplitter(Qt.Orientation.Horizontal)
        centre = QWidget()
        column(self.welcome, self.description, middle, spacing=0, on=centre).setStretchFactor(middle, 1)
        for splitter, panes in ((middle, (self.scene, self.plots)), (columns, (self.form, centre, self.results))):
            splitter.setHandleWidth(1)
            for pane in panes:
                splitter.addWidget(pane)
        columns.setStretchFactor(1, 1)
        self.setCentralWidget(columns)
        return {"middle": middle, "columns": columns}

    def _fill_view_menu(self, menu: QMenu) -> None:
        first = menu.actions()[0]
        menu.insertActions(first, self.scene.commands)
        menu.insertMenu(first, self.scene.parts_menu)
        menu.insertSeparator(first)
        menu.addAction(action(self, "&Next Pane", self.focus_next_pane, "F6"))
        menu.addAction(action(self, "&Reset Layout", self.reset_layout))

    def _go_to(self, key: str) -> None:
        """The duty's steps are the one input that has no field in the form."""
        if key == DUTY_STEPS:
            DutyDialog(self.workbench, self).run()
        else:
            self.form.go_to(key)

    def _start_from_job(self) -> None:
        SearchDialog(self.workbench.sizing, self.files.open_design, self).run()

    def _link_manual(self) -> None:
        pages = self.workbench.pages
        set_manual_place(self.scene, "views.md")
        set_manual_place(self.results, "findings.md")
        pages.changed.connect(lambda: set_manual_place(self.plots, pages.view.manual))
        self.form.field_pointed.connect(self._link_field)

    def _link_field(self, key: str) -> None:
        """A field such as the lead is no key of a file."""
        is_key = key in field_specs(type(self.workbench.project.design))
        set_manual_place(self.form, f"keys.md#{key}" if is_key else "editing.md")

    def _apply_theme(self) -> None:
        apply_theme(self.workbench.preferences.theme)

    def _show_title(self) -> None:
        project = self.workbench.project
        self.setWindowTitle(f"{project.title.replace('[*]', '[*][*]')}[*] – Helicoid")
        self.setWindowModified(project.modified)
