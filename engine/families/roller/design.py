"""The inputs of a planetary roller screw."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, ClassVar, Literal

from pydantic import Field

from engine.design import shop
from engine.design.corners import corner_size
from engine.design.fields import LONGEST, Table, declare, length
from engine.design.inputs import Inputs, Rule
from engine.design.materials import own_material
from engine.design.model import ContactModel, Design, SiteName, hand, starts
from engine.design.tolerances import random_seed
from engine.families.roller.end_parts import Carrier, gear_width
from engine.families.roller.kinds import KINDS
from engine.families.roller.rules import PARTS, roller_rules
from engine.families.roller.tolerances import Tolerances

MOST_ROLLERS = 200
MOST_TEETH = 2000
GEARED_DN_LIMIT = 140e3  # mm rpm
GEAR_TEETH = (17, 80)  # fewer would be undercut


class ThreadedPart(Table):
    key_hints: ClassVar = {
        **dict.fromkeys(("diameter", "nominal_diameter", "mean_diameter"), "write pitch_diameter"),
        "major_diameter": "write tip_diameter, or for the nut root_diameter",
        "minor_diameter": "write root_diameter, or for the nut tip_diameter",
        "outer_diameter": "write tip_diameter",
        "inner_diameter": "write root_diameter, or for the nut tip_diameter",
        "thread_angle": "write flank_angle, which is half the angle between the flanks",
    }

    pitch_diameter: float = length("Pitch diameter", "Where tooth thickness and flank angle are given.")
    starts: int = starts("Number of thread starts; 0 for ring grooves.", least=0)
    hand: Literal["right", "left"] = hand()
    flank_angle: float = declare(
        "Flank angle", "From the radial direction, at the pitch diameter.", 45.0, unit="°", within=(1, 89)
    )
    tooth_thickness: float | None = length(
        "Tooth thickness", "Axial, at the pitch diameter. Auto leaves a working backlash of 2 % of the pitch.", None
    )
    profile: Literal["straight", "arc", "concave"] = declare(
        "Profile", "Shape of the flank: straight, a convex arc or a concave arc.", "straight"
    )
    profile_radius: float | None = length(
        "Profile radius",
        "Radius of a curved flank. Auto centres a convex arc on the axis, "
        "and gives a concave one twice the roller's radius.",
        None,
    )
    profile_plane: Literal["axial", "normal"] = declare(
        "Profile plane", "The section in which flank angle and profile radius are given.", "axial"
    )
    root_diameter: float | None = length(
        "Root diameter", "Bottom of the groove. Auto is a fifth deeper than the mating tip is high.", None
    )
    tip_diameter: float | None = length(
        "Tip diameter", "Top of the tooth. Auto is where each flank has receded by 3/16 of the pitch.", None
    )
    root_radius: float = corner_size("Root radius", "Of the fillet between flank and root")
    tip_radius: float = corner_size("Tip radius", "Of the arc between flank and tip")
    root_chamfer: float = corner_size("Root chamfer", "In place of a root radius: its length along flank and root")
    tip_chamfer: float = corner_size("Tip chamfer", "In place of a tip radius: its length along flank and tip")
    material: str | None = own_material()
    wire_diameter: float | None = shop.wire_diameter()
    measured_size: float | None = shop.measured_size()
    wheel_diameter: float | None = shop.wheel_diameter()
    wheel_tilt: float | None = shop.wheel_tilt()


class Roller(ThreadedPart):
    profile: Literal["straight", "arc"] = declare("Profile", "Shape of the flank: straight or a convex arc.", "arc")
    count: int | None = declare(
        "Count",
        "Number of equally spaced rollers. Auto is the most that fit and phase.",
        None,
        within=(1, MOST_ROLLERS),
        essential=True,
    )
    teeth: int | None = declare(
        "Engaged teeth",
        "Along one side of a roller. Auto fills four roller diameters, or two if the teeth are fine.",
        None,
        within=(1, MOST_TEETH),
        essential=True,
    )
    nut_side_diameter: float | None = length(
        "Nut-side diameter",
        "Pitch diameter of the two end steps, which meet the nut. Auto closes the diameters.",
        None,
        essential=True,
    )
    nut_side_pitch: float | None = length(
        "Nut-side pitch", "Of the end steps and the nut's rings. Auto is the screw's pitch.", None
    )
    nut_side_teeth: int | None = declare(
        "Nut-side teeth",
        "On each end step. Auto makes the two together as long as the middle step.",
        None,
        within=(1, MOST_TEETH),
    )
    nut_side_wire_diameter: float | None = shop.wire_diameter("Nut-side wire")
    nut_side_measured_size: float | None = shop.measured_size("Nut-side measured")
    nut_side_wheel_diameter: float | None = shop.wheel_diameter("Nut-side wheel")
    nut_side_wheel_tilt: float | None = shop.wheel_tilt("Nut-side wheel tilt")


class Nut(ThreadedPart):
    outer_diameter: float | None = length(
        "Outer diameter", "Outside of the nut. Auto is 1.25 times its pitch diameter.", None
    )


class Gears(Table):
    roller_teeth: int | None = declare(
        "Roller teeth",
        "Teeth of the timing gear at each end of a roller. The Assembly tab lists what fits.",
        None,
        within=GEAR_TEETH,
    )
    width: float | None = gear_width()


class Recirculation(Table):
    slot_depth: float | None = length(
        "Slot depth",
        "From the nut's pitch circle out to the slot's floor. Auto lifts a roller half as far again as it must.",
        None,
    )
    cam_lift: float | None = length("Cam lift", "How far a cam pushes a roller along the axis. Auto is a lead.", None)
    pocket_length: float | None = length(
        "Pocket length", "Of the cage's pockets. Auto is a roller, a lead and half a pitch.", None
    )


class RollerModel(ContactModel):
    roller: Literal["beam", "bar"] = declare(
        "Roller model", "A beam tilts and bends. A bar only stretches, which understates the peak load.", "beam"
    )


class Relief(Table):
    upper: tuple[float, ...] = declare(
        "+z flanks", "Axial stock taken off each tooth of every roller, from the screw's loaded end.", (), unit="mm"
    )
    lower: tuple[float, ...] = declare("−z flanks", "The same for the other flanks.", (), unit="mm")


def _lead_error(part: str) -> Any:
    return declare(f"{part} lead", "How much longer the thread is than drawn.", 0.0, unit="mm/m", within=(-20, 20))


class Errors(Table):
    key_hints: ClassVar = {"lead": "write screw_lead, roller_lead or nut_lead"}

    screw_lead: float = _lead_error("Screw")
    roller_lead: float = _lead_error("Roller")
    nut_lead: float = _lead_error("Nut")
    roller_diameters: tuple[float, ...] = declare(
        "Roller sizes", "How much larger each roller is than drawn. Rollers beyond the list are exact.", (), unit="mm"
    )
    pitch_scatter: float = declare(
        "Pitch scatter", "Standard deviation of each tooth's axial position.", 0.0, unit="mm", within=(0, LONGEST)
    )
    seed: int = random_seed()
    slip: float = declare(
        "Slip", "By how much the rollers' orbit falls behind pure rolling.", 0.0, unit="%", within=(-100, 100)
    )


class RollerScrewDesign(Design):
    """A roller screw of any kind."""

    key_hints: ClassVar = Design.key_hints | {
        **dict.fromkeys(("diameter", "nominal_diameter"), "write screw.pitch_diameter"),
        "rollers": "the table is [roller], and their number is its count",
        "backlash": "it follows from each part's tooth_thickness",
    }

    computed_tables: ClassVar = (*Design.computed_tables, "relief")

    kind: Literal["standard", "inverted", "ring", "differential", "roller-recirculating"] = declare(
        "Kind",
        "Standard: the screw drives and the rollers travel with the nut. Inverted: the nut drives and "
        "the rollers stay with the screw. Ring: rollers and nut have ring grooves. Differential: likewise, and "
        "the rollers meet the nut on thinner steps. Recirculating: ring rollers in a cage, set back once an orbit.",
    )
    screw: ThreadedPart = Field(title="Screw")
    roller: Roller = Field(title="Roller")
    nut: Nut = Field(title="Nut")
    gears: Gears = Field(Gears(), title="Gears")
    carrier: Carrier = Field(Carrier(), title="Carrier")
    recirculation: Recirculation = Field(Recirculation(), title="Recirculation")
    model: RollerModel = Field(RollerModel(), title="Model")
    relief: Relief = Field(Relief(), title="Relief")
    errors: Errors = Field(Errors(), title="Errors")
    tolerances: Tolerances = Field(Tolerances(), title="Tolerances")

    @property
    def parts(self) -> tuple[str, ...]:
        return PARTS

    @property
    def sites(self) -> Mapping[str, SiteName]:
        return {"screw": SiteName("Screw", "off the tooth"), "nut": SiteName("Nut", "off the tooth")}

    def rules(self, inputs: Inputs) -> Iterator[Rule]:
        return roller_rules(inputs)

    def uses(self, key: str) -> bool:
        return super().uses(key) and not key.startswith(self.other_kinds_keys)

    @property
    def other_kinds_keys(self) -> tuple[str, ...]:
        """How the keys start that have no meaning in this kind."""
        return _unused_keys(self.kind)

    @property
    def usual_driver(self) -> Literal["screw", "nut"]:
        return KINDS[self.kind].driver

    @property
    def usual_dn_limit(self) -> float | None:
        # Cams and friction drives have limits of their own, which are not known here.
        return GEARED_DN_LIMIT if KINDS[self.kind].has_gears else None


@cache
def _unused_keys(name: str) -> tuple[str, ...]:
    kind = KINDS[name]
    used = {
        "gears": kind.has_gears,
        "carrier": not kind.recirculates,
        "errors.slip": not kind.has_gears,
        "roller.nut_side_": kind.is_stepped,
        "recirculation": kind.recirculates,
    }
    return tuple(start for start, is_used in used.items() if not is_used)
