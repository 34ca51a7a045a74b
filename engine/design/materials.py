"""Materials: the library, the project's own, and which one each part is made of."""

import tomllib
from functools import cache
from typing import Any, NamedTuple

import resources
from engine.design.fields import Table, declare

DEFAULT_MATERIAL = "bearing-steel"

_PROPERTIES: dict[str, tuple[str, str, str, tuple[float, float]]] = {
    "elastic_modulus": ("Elastic modulus", "Young's modulus.", "MPa", (1e-3, 1e30)),
    "poisson_ratio": ("Poisson's ratio", "Of the elastic material.", "", (0, 0.5)),
    "density": ("Density", "For mass, inertia and critical speed.", "kg/m³", (1, 1e5)),
    "pressure_limit": ("Pressure limit", "The Hertz pressure that may be reached at rest.", "MPa", (1e-3, 1e6)),
    "yield_strength": ("Yield strength", "Of the core, for the stress in the screw.", "MPa", (1e-3, 1e6)),
    "fatigue_factor": ("Fatigue factor", "Dynamic rating relative to hardened bearing steel.", "", (1e-3, 10)),
}


def _property(name: str, default: Any = None) -> Any:
    label, help, unit, within = _PROPERTIES[name]
    return declare(label, help, default, unit=unit, within=within)


class Material(Table):
    """What is left out is unknown, and the checks that need it are not made."""

    elastic_modulus: float = _property("elastic_modulus", ...)
    poisson_ratio: float = _property("poisson_ratio", ...)
    density: float | None = _property("density")
    pressure_limit: float | None = _property("pressure_limit")
    yield_strength: float | None = _property("yield_strength")
    fatigue_factor: float | None = _property("fatigue_factor")

    @property
    def shear_modulus(self) -> float:
        return self.elastic_modulus / (2 * (1 + self.poisson_ratio))

    @property
    def plane_modulus(self) -> float:
        return self.elastic_modulus / (1 - self.poisson_ratio**2)


class CommonMaterial(Table):
    """That of every part that names none: a named material, with any of its properties replaced."""

    name: str = declare("Material", "From the library or the project's own.", DEFAULT_MATERIAL, picks="material")
    elastic_modulus: float | None = _property("elastic_modulus")
    poisson_ratio: float | None = _property("poisson_ratio")
    density: float | None = _property("density")
    pressure_limit: float | None = _property("pressure_limit")
    yield_strength: float | None = _property("yield_strength")
    fatigue_factor: float | None = _property("fatigue_factor")


class Supply(NamedTuple):
    """How a drawing asks for a material."""

    designation: str
    hardness: str


def own_material() -> Any:
    """The declaration of a part's `material` key."""
    return declare("Material", "Of this part. Auto is the one under Material.", None, picks="material")


@cache
def library() -> dict[str, Material]:
    return {
        name: Material.model_validate({key: value for key, value in table.items() if key not in Supply._fields})
        for name, table in _library_tables().items()
    }


def supply_of(name: str) -> Supply:
    """Of a material in the library."""
    table = _library_tables()[name]
    return Supply(table.get("designation", name), table.get("hardness", ""))


@cache
def _library_tables() -> dict[str, dict[str, Any]]:
    return tomllib.loads((resources.FOLDER / "materials.toml").read_text(encoding="utf-8"))
