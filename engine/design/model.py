"""What every design has, whatever its kind. Units are mm, N, MPa, s, degrees and rpm."""

from collections.abc import Iterator, Mapping
from typing import Any, ClassVar, Literal, NamedTuple

from pydantic import Field, field_validator

from engine.design.bought import Bought
from engine.design.duty import Duty
from engine.design.fields import Table, declare, field_specs, length
from engine.design.inputs import Inputs, Rule
from engine.design.materials import CommonMaterial, Material, library
from engine.design.motor import Motor
from engine.design.move import Move
from engine.design.report_heading import ReportHeading
from engine.design.service import LARGEST_FORCE, Cooling, Friction, Motion, Mounting, Rating, signed_force
from engine.design.study import Study, in_input_units

MOST_STARTS = 200


def starts(help: str, least: int) -> Any:
    return declare("Starts", help, within=(least, MOST_STARTS))


def hand() -> Any:
    return declare("Hand", "Direction of the helix.", "right", essential=True)


def _compliance(side: str) -> Any:
    return declare(
        f"{side} side compliance",
        "Axial compliance of one contact beyond Hertz; say, from finite elements. "
        "Auto is the computed compliance of teeth and bodies.",
        None,
        unit="mm/N",
        within=(0, 1e6),
    )


class ContactModel(Table):
    screw_side_compliance: float | None = _compliance("Screw")
    nut_side_compliance: float | None = _compliance("Nut")


class Load(Table):
    key_hints: ClassVar = dict.fromkeys(("force", "thrust", "axial_load"), "write axial_force")

    axial_force: float = signed_force(
        "Axial force",
        "On the screw's loaded end, along +z. Positive pushes the screw into the nut; negative pulls it.",
        0.0,
        essential=True,
    )
    ends: Literal["same", "opposite"] = declare(
        "Loaded ends", "Whether screw and nut take their force at the same end or at opposite ends.", "same"
    )
    radial_force: float = signed_force("Radial force", "On the screw, at the middle of the nut, towards +x.", 0.0)
    moment: float = declare("Moment", "Tilts the screw in the nut, about +y.", 0.0, unit="N mm", within=(-1e15, 1e15))
    preload: float = declare(
        "Preload",
        "The force between the halves of a split nut; 0 for a nut in one piece.",
        0.0,
        unit="N",
        within=(0, LARGEST_FORCE),
    )


class SiteName(NamedTuple):
    title: str
    past_the_edge: str  # where a contact ellipse that is too large runs


class Design(Table):
    """A frozen, validated set of inputs. Each family of kinds has its own subclass."""

    key_hints: ClassVar = {
        "lead": "write pitch, at the top of the file, and screw.starts: the lead is pitch × starts",
        **dict.fromkeys(("tpi", "threads_per_inch"), 'write the pitch, as in pitch = "1/8 in" for 8 threads an inch'),
        **dict.fromkeys(("helix_angle", "lead_angle"), "it follows from the pitch, the starts and the diameter"),
        "rpm": "write motion.speed, or speed in a step of the duty",
    }

    computed_tables: ClassVar[tuple[str, ...]] = ("report",)  # those that a command fills in, and so have no form

    name: str = declare("Name", "Shown in the window and in results.", "", essential=True)
    description: str = declare("Description", "Shown over the mechanism when the project is opened.", "")
    kind: str = declare("Kind", "The type of mechanism.")
    pitch: float = length("Pitch", "Axial distance from one tooth to the next, the same on every part.")
    bought: Bought = Field(Bought(), title="Bought")
    material: CommonMaterial = Field(CommonMaterial(), title="Material")
    materials: dict[str, Material] = Field({})
    load: Load = Field(Load(), title="Load")
    motion: Motion = Field(Motion(), title="Motion")
    friction: Friction = Field(Friction(), title="Friction")
    rating: Rating = Field(Rating(), title="Rating")
    mounting: Mounting = Field(Mounting(), title="Mounting")
    duty: Duty = Field(Duty(), title="Duty")
    move: Move = Field(Move(), title="Move")
    motor: Motor = Field(Motor(), title="Motor")
    cooling: Cooling = Field(Cooling(), title="Cooling")
    report: ReportHeading = Field(ReportHeading(), title="Report")
    studies: tuple[Study, ...] = ()

    @field_validator("studies", mode="before")
    @classmethod
    def _read_study_units(cls, studies: Any) -> Any:
        return [in_input_units(study, field_specs(cls)) for study in studies] if isinstance(studies, list) else studies

    @property
    def parts(self) -> tuple[str, ...]:
        """The tables that stand for a part, from the screw outwards."""
        raise NotImplementedError

    @property
    def sites(self) -> Mapping[str, SiteName]:
        """Each kind of contact, by its key under `load` in the results."""
        raise NotImplementedError

    def rules(self, inputs: Inputs) -> Iterator[Rule]:
        """Those without which the parts are not solids, each with where it is broken. NaN breaks none."""
        raise NotImplementedError

    def uses(self, key: str) -> bool:
        """Whether an input has a meaning in this kind."""
        table = key.partition(".")[0]
        return not self.is_geometry(table) if self.is_bought else table != "bought"

    @classmethod
    def is_geometry(cls, table: str) -> bool:
        """Whether a key at the top of a file describes the inside of the screw, which a bought one leaves out."""
        return table == "pitch" or (table in cls.model_fields and table not in Design.model_fields)

    @property
    def is_bought(self) -> bool:
        """If so, the pitch and the parts' tables are assumed."""
        return self.bought.lead is not None

    @property
    def has_motor(self) -> bool:
        return bool(self.motor.model_fields_set)

    @property
    def usual_driver(self) -> Literal["screw", "nut"]:
        return "screw"

    @property
    def driver(self) -> Literal["screw", "nut"]:
        """The part that the motor turns."""
        return self.usual_driver if self.mounting.driven == "auto" else self.mounting.driven

    @property
    def usual_dn_limit(self) -> float | None:
        """On the screw's diameter in mm times rpm, if one is known for the kind."""
        raise NotImplementedError

    @property
    def known_materials(self) -> dict[str, Material]:
        return library() | self.materials

    @property
    def common_material(self) -> Material:
        named = self.known_materials[self.material.name]
        if self.material.model_fields_set <= {"name"}:
            return named
        return named.model_copy(update=self.material.model_dump(exclude={"name"}, exclude_none=True))

    def material_of(self, part: str) -> Material:
        name = getattr(self, part).material
        return self.common_material if name is None else self.known_materials[name]

    def __hash__(self) -> int:
        return hash(self.model_dump_json())
