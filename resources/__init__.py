"""Data files that ship with Helicoid."""

from pathlib import Path

FOLDER = Path(__file__).parent


def example_files() -> list[Path]:
    """The example projects, in menu order."""
    return sorted((FOLDER / "examples").glob("*.helicoid"))


def icon_file(name: str) -> Path:
    return FOLDER / "icons" / f"{name}.svg"
