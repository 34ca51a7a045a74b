"""The 3D scene for an analysis of any kind."""

from engine.analysis.result import Analysis
from engine.registry import FAMILIES, family_of
from engine.scene.scene import Scene


def scene_of(analysis: Analysis) -> Scene:
    """Raises DesignError if the design is too fine to draw."""
    return family_of(analysis.design).presentation.scene(analysis)


def part_colours() -> dict[str, str]:
    """Of the parts of every family, by name."""
    return {name: colour for family in FAMILIES for name, colour in family.presentation.part_colours.items()}
