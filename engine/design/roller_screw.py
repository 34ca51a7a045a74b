"""The inputs of a planetary roller screw."""

from typing import Literal

from pydantic import Field

from engine.design.fields import Table, declare, length
from engine.design.model import Design

MOST_STARTS = 200
MOST_ROLLERS = 200
MOST_TEETH = 2000
GEAR_TEETH = (17, 80)  # fewer would be undercut

PARTS = ("screw", "roller", "nut")


class ThreadedPart(Table):
    pitch_diameter: float = length("Pitch diameter", "Where tooth thickness and flank angle are given.")
    starts: int = declare("Starts", "Number of thread starts; 0 for ring grooves.", within=(0, MOST_STARTS))
    hand: Literal["right", "left"] = declare("Hand", "Direction of the helix.", "right", essential=True)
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
        "Along one side of a roller. Auto fills four roller diameters, with 10 to 100 teeth.",
        None,
        within=(1, MOST_TEETH),
        essential=True,
    )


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


def _compliance(side: str) -> float | None:
    return declare(
        f"{side} side give",
        "Axial give of one tooth pair per axial newton, beyond Hertz contact; say, from finite elements. "
        "Auto takes the teeth as rigid.",
        None,
        unit="mm/N",
        within=(0, 1e6),
    )


class LoadModel(Table):
    roller: Literal["bar", "beam"] = declare(
        "Roller model", "How a roller deforms. Loads are solved with the bar model.", "bar", analysed=False
    )
    screw_side_compliance: float | None = _compliance("Screw")
    nut_side_compliance: float | None = _compliance("Nut")


class RollerScrewDesign(Design):
    """A standard, inverted or ring-groove roller screw."""

    kind: Literal["standard", "inverted", "ring"] = declare(
        "Kind",
        "Standard: the screw drives and the rollers travel with the nut. Inverted: the nut drives and "
        "the rollers stay with the screw. Ring: rollers and nut have ring grooves.",
    )
    screw: ThreadedPart = Field(title="Screw")
    roller: Roller = Field(title="Roller")
    nut: Nut = Field(title="Nut")
    gears: Gears = Field(Gears(), title="Gears")
    model: LoadModel = Field(LoadModel(), title="Model")
