"""Short questions and complaints. Their text is never read as markup."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

CANCEL = "Cancel"


def ask(parent: QWidget | None, question: str, detail: str, *answers: str) -> str:
    """Returns the chosen answer. The first is the default, and the last is what Escape gives."""
    box = QMessageBox(QMessageBox.Icon.Warning, "Helicoid", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(f"{question}\n\n{detail}".strip())
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.ActionRole) for answer in answers]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    box.exec()
    box.deleteLater()
    return next((a for a, b in zip(answers, buttons, strict=True) if b is box.clickedButton()), answers[-1])


def complain(parent: QWidget | None, what: str, why: str) -> None:
    ask(parent, what, why, "OK")


def choose_file(parent: QWidget, title: str, folder: Path, patterns: str) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, str(folder), f"{patterns};;All files (*)")
    return Path(name) if name else None


def choose_new_file(parent: QWidget, title: str, suggestion: Path, formats: dict[str, str]) -> Path | None:
    """`formats` names each extension. A name typed without one of them gets that of the chosen format."""
    filters = {f"{name} (*{suffix})": suffix for suffix, name in formats.items()}
    name, chosen = QFileDialog.getSaveFileName(parent, title, str(suggestion), ";;".join(filters))
    if not name or Path(name).suffix.lower() in formats:
        return Path(name) if name else None
    path = Path(name + filters.get(chosen, next(iter(formats))))
    declined = path.exists() and ask(parent, f"{path.name} already exists.", "", "Replace", CANCEL) == CANCEL
    return None if declined else path
