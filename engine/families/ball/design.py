"""The inputs of a ball screw."""

from collections.abc import Iterator, Mapping
from typing import Any, ClassVar, Literal

from pydantic import Field

from engine.design import shop
from engine.design.corners import corner_size
from engine.design.fields import LONGEST, Table, declare, length
from engine.design.inputs import Inputs, Rule
from engine.design.materials import own_material
from engine.design.model import ContactModel, Design, SiteName, hand, starts
from engine.families.ball.rules import ball_rules
from engine.families.ball.tolerances import BallTolerances


def _conformity() -> Any:
    return declare("Conformity", "Groove radius divided by ball diameter.", 0.52, within=(0.3, 5))


def _groove() -> Any:
    return declare(
        "Groove",
        "Gothic: two arcs that set the contact angle. Round: one arc, with the play that gives the contact angle.",
        "gothic",
    )


def _tip_radius() -> Any:
    return corner_size("Edge radius", "Of the arc between groove and land")


def _tip_chamfer() -> Any:
    return corner_size("Edge chamfer", "In place of an edge radius: its length along groove and land")


class BallScrewShaft(Table):
    outer_diameter: float = length("Outer diameter", "Over the lands between the grooves.")
    starts: int = starts("Number of grooves side by side.", least=1)
    hand: Literal["right", "left"] = hand()
    groove: Literal["gothic", "round"] = _groove()
    conformity: float = _conformity()
    tip_radius: float = _tip_radius()
    tip_chamfer: float = _tip_chamfer()
    material: str | None = own_material()
    wire_diameter: float | None = shop.wire_diameter()
    measured_size: float | None = shop.measured_size()
    wheel_diameter: float | None = shop.wheel_diameter()
    wheel_tilt: float | None = shop.wheel_tilt()


class Balls(Table):
    diameter: float = length("Diameter", "Of each ball.")
    circle_diameter: float | None = length(
        "Ball circle",
        "Diameter through the balls' centres; the screw's root is this less a ball. "
        "Auto is the screw's outer diameter plus a fifth of a ball.",
        None,
        essential=True,
    )
    turns: float = declare(
        "Loaded turns", "Of all starts together: the loaded length in pitches.", 3.0, within=(0.1, 1000), essential=True
    )
    contact_angle: float = declare("Contact angle", "From the radial direction.", 45.0, unit="°", within=(5, 85))
    play: float | None = declare(
        "Play",
        "Axial play of a ball in each gothic groove; negative for oversize balls. Auto is 1/500 of a ball.",
        None,
        unit="mm",
        within=(-LONGEST, LONGEST),
    )
    material: str | None = own_material()


class BallNut(Table):
    key_hints: ClassVar = {
        "diameter": "write outer_diameter",
        "root_diameter": "write balls.circle_diameter: the nut's root is that plus a ball",
    }

    outer_diameter: float | None = length(
        "Outer diameter", "Auto is the ball circle plus 4.8 balls.", None, essential=True
    )
    inner_diameter: float | None = length(
        "Inner diameter", "Over the lands between the grooves. Auto is the ball circle plus a fifth of a ball.", None
    )
    groove: Literal["gothic", "round"] = _groove()
    conformity: float = _conformity()
    tip_radius: float = _tip_radius()
    tip_chamfer: float = _tip_chamfer()
    material: str | None = own_material()
    wire_diameter: float | None = shop.wire_diameter()
    measured_size: float | None = shop.measured_size()
    wheel_diameter: float | None = shop.wheel_diameter()
    wheel_tilt: float | None = shop.wheel_tilt()


class Cage(Table):
    inner_diameter: float | None = length("Inner diameter", "Auto is the screw's outer diameter.", None, essential=True)
    outer_diameter: float | None = length(
        "Outer diameter", "Auto is the sleeve's bore: the ball circle plus a ball.", None, essential=True
    )
    bridge: float | None = declare(
        "Bridge", "Between neighbouring balls. Auto is 0.3 of a ball.", None, unit="mm", within=(-LONGEST, LONGEST)
    )
    pocket_diameter: float | None = length("Pocket diameter", "Of each radial hole. Auto is 1.02 balls.", None)
    material: str | None = own_material()


class Sleeve(Table):
    outer_diameter: float | None = length("Outer diameter", "Auto is the sleeve's bore plus two balls.", None)
    material: str | None = own_material()


class BallScrewDesign(Design):
    """A recirculating or caged ball screw. Each kind keeps the other's tables, so that it can be switched."""

    key_hints: ClassVar = Design.key_hints | {
        **dict.fromkeys(
            ("root_diameter", "minor_diameter", "core_diameter"),
            "write balls.circle_diameter, which is the screw's root diameter plus a ball",
        ),
        **dict.fromkeys(("pitch_diameter", "ball_circle", "ball_circle_diameter"), "write balls.circle_diameter"),
        **dict.fromkeys(("nominal_diameter", "major_diameter", "tip_diameter"), "write screw.outer_diameter"),
        **dict.fromkeys(("circuits", "rows"), "write balls.turns, the loaded turns of all circuits together"),
        "diameter": "write the part's outer_diameter, or balls.diameter",
        "ball_diameter": "write balls.diameter",
        "backlash": "write balls.play",
    }

    kind: Literal["ball-recirculating", "ball-caged"] = declare(
        "Kind",
        "Recirculating: the balls run in a grooved nut. Caged: each ball sits in a pocket of a cage, "
        "inside a smooth sleeve.",
    )
    screw: BallScrewShaft = Field(title="Screw")
    balls: Balls = Field(title="Balls")
    nut: BallNut = Field(BallNut(), title="Nut")
    cage: Cage = Field(Cage(), title="Cage")
    sleeve: Sleeve = Field(Sleeve(), title="Sleeve")
    model: ContactModel = Field(ContactModel(), title="Model")
    tolerances: BallTolerances = Field(BallTolerances(), title="Tolerances")

    @property
    def caged(self) -> bool:
        return self.kind == "ball-caged"

    @property
    def parts(self) -> tuple[str, ...]:
        return ("screw", "balls", "cage", "sleeve") if self.caged else ("screw", "balls", "nut")

    @property
    def sites(self) -> Mapping[str, SiteName]:
        screw = SiteName("Screw", "over the groove's edge")
        if not self.caged:
            return {"screw": screw, "nut": screw._replace(title="Nut")}
        pocket, sleeve = SiteName("Pocket", "off the pocket's wall"), SiteName("Sleeve", "off the sleeve")
        return {"screw": screw, "nut": pocket, "sleeve": sleeve}

    def rules(self, inputs: Inputs) -> Iterator[Rule]:
        return ball_rules(inputs)

    def uses(self, key: str) -> bool:
        return super().uses(key) and key.partition(".")[0] not in (("nut",) if self.caged else ("cage", "sleeve"))

    @property
    def usual_dn_limit(self) -> float | None:
        return None if self.caged else 70e3
