"""Works the real window as its user would."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractButton

from ui.application import wait_until_settled


class User:
    def __init__(self, qtbot, window):
        self.qtbot, self.window, self.workbench = qtbot, window, window.workbench

    @property
    def analysis(self):
        return self.workbench.results.analysis

    def wait(self):
        self.qtbot.waitUntil(lambda: self.window.settled, timeout=60000)
        wait_until_settled(self.window)

    def field(self, key):
        self.window.form.go_to(key)
        return self.window.form.editors[key].input

    def type(self, key, text, confirm=True):
        field = self.field(key)
        field.selectAll()
        self.qtbot.keyClick(field, Qt.Key.Key_Delete)
        self.qtbot.keyClicks(field, text)
        if confirm:
            self.qtbot.keyClick(field, Qt.Key.Key_Return)
            self.wait()

    def unlink(self):
        """Turn linked editing off, so that a field changes alone."""
        self.window.form.switch.setChecked(False)

    def choose(self, box, value):
        box.setCurrentIndex(box.findData(value))
        box.activated.emit(box.currentIndex())
        self.wait()

    def menu(self, name, text):
        actions = self.window.menus[name].actions()
        next(action for action in actions if text in action.text().replace("&", "")).trigger()
        self.wait()

    def view(self, name):
        """Go to a view of the lower pane through its tab, and return what it shows."""
        plots, tabs = self.window.plots, self.workbench.pages.tabs
        plots.tabs.setCurrentIndex([name in [view.name for view in views] for views in tabs.values()].index(True))
        self.wait()
        self.choose(plots.view, name)
        return self.blocks

    @property
    def blocks(self):
        return [view.block for view in self.window.plots.row.views]

    def control(self, name):
        return self.window.plots.controls[name]

    def press(self, text, within=None):
        buttons = (within or self.window).findChildren(QAbstractButton)
        next(button for button in buttons if button.isVisible() and button.text() == text).click()
        self.wait()

    def start(self, design):
        self.workbench.project.start(design)
        self.wait()

    def figure(self, name):
        panel = self.window.results
        cells = next(grid.cells[name] for grid in (panel.tiles, *panel.grids.values()) if name in grid.cells)
        return [cell.text() for cell in cells]
