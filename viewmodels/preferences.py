"""What is remembered between launches."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QObject, QSettings, Signal

from engine.presentation.units import Units

THEMES = ("system", "light", "dark")
_MOST_RECENT = 10


class Preferences(QObject):
    theme_changed = Signal()
    units_changed = Signal()

    def __init__(self, settings: QSettings, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._settings = settings

    @property
    def theme(self) -> str:
        theme = self._settings.value("theme")
        return str(theme) if theme in THEMES else THEMES[0]

    def set_theme(self, theme: str) -> None:
        self._settings.setValue("theme", theme)
        self.theme_changed.emit()

    @property
    def units(self) -> Units:
        return "inch" if self._settings.value("units") == "inch" else "metric"

    def set_units(self, units: Units) -> None:
        if units != self.units:
            self._settings.setValue("units", units)
            self.units_changed.emit()

    def text(self, name: str) -> str:
        return str(self._settings.value(name, ""))

    def set_text(self, name: str, text: str) -> None:
        self._settings.setValue(name, text)

    def flag(self, name: str, default: bool) -> bool:
        return bool(self._settings.value(name, default, type=bool))

    def set_flag(self, name: str, value: bool) -> None:
        self._settings.setValue(name, value)

    @property
    def recent_files(self) -> list[Path]:
        names = self._settings.value("recent") or []
        return [Path(name) for name in (names if isinstance(names, list) else [str(names)])]

    def remember_file(self, path: Path) -> None:
        paths = [path, *(other for other in self.recent_files if other != path)]
        self._settings.setValue("recent", [str(other) for other in paths[:_MOST_RECENT]])

    def forget_files(self) -> None:
        self._settings.remove("recent")

    def layout(self, name: str) -> QByteArray:
        state = self._settings.value(f"layout/{name}")
        return state if isinstance(state, QByteArray) else QByteArray()

    def remember_layout(self, name: str, state: QByteArray) -> None:
        self._settings.setValue(f"layout/{name}", state)
