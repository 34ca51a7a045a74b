"""Data files that ship with Helicoid."""

from pathlib import Path

FOLDER = Path(__file__).parent
MANUAL = FOLDER.parent / "docs"  # beside the packages, in a checkout, a wheel and the bundle alike


def example_files() -> list[Path]:
    """The example projects, in menu order."""
    return sorted((FOLDER / "examples").glob("*.helicoid"))


def icon_file(name: str) -> Path:
    return FOLDER / "icons" / f"{name}.svg"
