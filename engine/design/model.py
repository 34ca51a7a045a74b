"""What every design has, whatever its kind. Units are mm, N, MPa, s, degrees and rpm."""

from typing import Literal

from pydantic import Field

from engine.design.fields import Table, declare, length
from engine.design.study import Study

LARGEST_FORCE = 1e12


class Material(Table):
    elastic_modulus: float = declare(
        "Elastic modulus", "Young's modulus of every part.", 210000.0, unit="MPa", within=(1e-3, 1e30)
    )
    poisson_ratio: float = declare("Poisson's ratio", "Of every part.", 0.3, within=(0.0, 0.5))


class Load(Table):
    axial_force: float = declare(
        "Axial force",
        "Force on the nut along +z. Its sign chooses which flanks carry it.",
        0.0,
        unit="N",
        within=(-LARGEST_FORCE, LARGEST_FORCE),
        essential=True,
    )
    ends: Literal["same", "opposite"] = declare(
        "Loaded ends", "Whether screw and nut take their force at the same end or at opposite ends.", "same"
    )
    radial_force: float = declare(
        "Radial force", "Side force on the nut.", 0.0, unit="N", within=(-LARGEST_FORCE, LARGEST_FORCE), analysed=False
    )
    moment: float = declare(
        "Moment", "Tilting moment on the nut.", 0.0, unit="N mm", within=(-1e15, 1e15), analysed=False
    )
    preload: float = declare(
        "Preload", "Force between the nut's halves.", 0.0, unit="N", within=(0, LARGEST_FORCE), analysed=False
    )


class Motion(Table):
    speed: float = declare(
        "Speed", "Of the driving part, right-handed about +z.", 1000.0, unit="rpm", within=(-1e7, 1e7)
    )


class Rating(Table):
    dynamic: float | None = declare(
        "Dynamic rating", "Catalogue value.", None, unit="N", within=(1e-6, LARGEST_FORCE), analysed=False
    )
    static: float | None = declare(
        "Static rating", "Catalogue value.", None, unit="N", within=(1e-6, LARGEST_FORCE), analysed=False
    )


class Mounting(Table):
    ends: Literal["fixed-free", "supported-supported", "fixed-supported", "fixed-fixed"] = declare(
        "Bearings", "How the two ends of the screw are held.", "fixed-supported", analysed=False
    )
    span: float | None = length("Span", "Free length of the screw.", None, analysed=False)


class DutyStep(Table):
    force: float = declare("Force", "Signed axial force.", unit="N", within=(-LARGEST_FORCE, LARGEST_FORCE))
    speed: float = declare("Speed", "Of the driving part.", unit="rpm", within=(-1e7, 1e7))
    time: float = declare("Time", "How long the step lasts.", unit="s", within=(0, 1e12))


class Duty(Table):
    load_factor: float = declare(
        "Load factor", "Allowance for shock and vibration.", 1.0, within=(0.01, 100), analysed=False
    )
    steps: tuple[DutyStep, ...] = ()


class Design(Table):
    """A frozen, validated set of inputs. Each family of kinds has its own subclass."""

    name: str = declare("Name", "Shown in the window and in results.", "", essential=True)
    kind: str = declare("Kind", "The type of mechanism.")
    pitch: float = length("Pitch", "Axial distance from one tooth to the next, the same on every part.")
    material: Material = Field(Material(), title="Material")
    load: Load = Field(Load(), title="Load")
    motion: Motion = Field(Motion(), title="Motion")
    rating: Rating = Field(Rating(), title="Rating")
    mounting: Mounting = Field(Mounting(), title="Mounting")
    duty: Duty = Field(Duty(), title="Duty")
    studies: tuple[Study, ...] = ()
