"""A part of an assembly, as it is exported."""

from dataclasses import dataclass

from engine.arrays import Real
from engine.geometry.shapes import Shape

ASSEMBLY = "assembly"


@dataclass(frozen=True)
class Part:
    """`shape` has its axis on z; `placements` puts each copy into the assembly."""

    name: str
    shape: Shape
    placements: Real
    in_full: "Part | None" = None  # for solids and meshes, if they show more than a drawing does

    def copy_names(self) -> list[str]:
        count = len(self.placements)
        return [f"{self.name} {number}" for number in range(1, count + 1)] if count > 1 else [self.name]
