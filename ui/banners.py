"""The strips over the mechanism: the ways in at a first launch, and what a project says of itself."""

from collections.abc import Callable

from PySide6.QtWidgets import QFrame, QMenu, QPushButton, QWidget

from ui.widgets import action, column, label, push_button, row, tool_button, tooltip
from viewmodels.project import ProjectViewModel

_MOST_LETTERS = 400  # of a description on show; the rest is in the form


class Banner(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.close_button = tool_button(action(self, "×", self.hide))
        self.close_button.setAccessibleName("Close")
        self.hide()


class Welcome(Banner):
    """It goes as soon as another project is opened."""

    def __init__(
        self, project: ProjectViewModel, from_job: Callable[[], None], from_size: Callable[[], None], examples: QMenu
    ) -> None:
        super().__init__()
        example_button = QPushButton("From an example")
        example_button.setMenu(examples)
        ways: list[tuple[QWidget, str]] = [
            (push_button("From a job…", from_job), "Give force, speed, stroke and life, and choose among what passes."),
            (push_button("From a size…", from_size), "Give a kind, a diameter and a lead."),
            (example_button, "Open a published design."),
        ]
        for button, hint in ways:
            button.setToolTip(tooltip(hint))
        hint_label = label("Or type over this running example. F1 opens the manual.", "muted", wrap=True)
        buttons = row(label("Start a design", "heading"), *(button for button, _ in ways), None, self.close_button)
        column(buttons, hint_label, margin=8, spacing=2, on=self)
        project.replaced.connect(self.hide)


class Description(Banner):
    """Shown with each project that has one, until it is closed."""

    def __init__(self, project: ProjectViewModel) -> None:
        super().__init__()
        self._project = project
        self.text = label(wrap=True)
        row(self.text, self.close_button, margin=6, on=self).setStretchFactor(self.text, 1)
        project.changed.connect(self._refresh)
        project.replaced.connect(self.text.clear)
        self._refresh()

    def _refresh(self) -> None:
        description = " ".join(self._project.design.description.split())
        if len(description) > _MOST_LETTERS:
            description = f"{description[:_MOST_LETTERS]}…"
        if description != self.text.text() or not description:
            self.text.setText(description)
            self.setVisible(bool(description))
