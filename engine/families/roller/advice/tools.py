"""Cures to a target of the user's choice."""

from typing import Literal

from engine.design.fields import LONGEST, Table, declare
from engine.families.roller.advice.cures import grow_nut, thin_to_backlash
from engine.families.roller.design import RollerScrewDesign
from engine.family import DesignTool


class BacklashTarget(Table):
    backlash: float = declare("Backlash", "Of the nut on the screw.", unit="mm", within=(0, LONGEST))
    part: Literal["screw", "roller", "nut", "screw and nut"] = declare(
        "Part to thin", "Whose tooth thickness changes.", "screw and nut"
    )


class NutTarget(Table):
    radial_clearance: float = declare(
        "Radial clearance", "Between a roller and the nut.", unit="mm", within=(-LONGEST, LONGEST)
    )


TOOLS = (
    DesignTool[RollerScrewDesign](
        title="Set the backlash",
        menu_text="Set the &Backlash…",
        hint="Teeth left on auto are first fixed at their present thickness.",
        inputs=BacklashTarget,
        suggestions=lambda design: {"backlash": f"{design.pitch / 100:.2g}"},
        apply=lambda design, target: thin_to_backlash(design, target.backlash, target.part),
    ),
    DesignTool[RollerScrewDesign](
        title="Correct the nut",
        menu_text="Correct the &Nut…",
        hint="Zero grows the nut's pitch radius by Ryakhovskiy's shift. A negative value leaves an interference.",
        inputs=NutTarget,
        suggestions=lambda _: {"radial_clearance": "0"},
        apply=lambda design, target: grow_nut(design, target.radial_clearance),
    ),
)
