"""The single-valued results, each declared once for the window, the summary, studies and the manual."""

import math
from dataclasses import dataclass

_SCREEN_UNITS = {"mm": (1e3, "µm"), "N/mm": (1e-3, "N/µm"), "N mm": (1e-3, "N m"), "N": (1e-3, "kN"), "": (100, "%")}


@dataclass(frozen=True)
class Figure:
    """`key` is the dotted path in an analysis and its JSON. A `{side}` in it stands for each kind of contact."""

    key: str
    label: str
    unit: str = ""
    help: str = ""
    digits: int = 4
    rescaled: bool = False  # on screen it takes a handier unit
    least_shown: float = -math.inf  # tables show a lower value as this one

    @property
    def short_label(self) -> str:
        return self.label.partition(",")[0]

    @property
    def is_per_side(self) -> bool:
        return "{side}" in self.key

    def on_screen(self) -> tuple[float, str]:
        """The factor and the unit for the window."""
        return _SCREEN_UNITS[self.unit] if self.rescaled else (1.0, self.unit)


def rescaled(key: str, label: str, unit: str, help: str, digits: int = 4) -> Figure:
    return Figure(key, label, unit, help, digits, rescaled=True)


KEY_FIGURES = (
    Figure(
        "kinematics.travel",
        "Nut travel along +z",
        "mm",
        "In one right-handed turn of the driving part. Its size is the lead.",
        6,
    ),
    Figure(
        "backlash",
        "Backlash",
        "mm",
        "Axial play, with errors and a split nut. A preload leaves none; JSON then gives the overlap, negative.",
        rescaled=True,
        least_shown=0.0,
    ),
    rescaled("load.deflection", "Deflection", "mm", "Between the loaded ends, from first touch or from rest."),
    rescaled("load.stiffness", "Stiffness", "N/mm", "Slope of force against deflection."),
    rescaled("load.secant_stiffness", "Secant stiffness", "N/mm", "Force over deflection, as catalogues give it."),
)
LOAD_FIGURES = (
    Figure("load.{side}.peak_force", "Peak force", "N", "The largest axial force on one contact."),
    Figure("load.{side}.peak_ratio", "Peak / mean", "", "Of the axial forces on the flanks that face the load."),
    Figure("load.{side}.patch.peak_pressure", "Peak pressure", "MPa", "Of that contact's patch, clear of any edge."),
    Figure("load.{side}.peak_pressure", "Hertz pressure", "MPa", "Of that contact, as if the flank had no edges."),
)
SERVICE_FIGURES = {
    "Ratings": (
        rescaled("rating.static", "Static rating", "N", "The force at which a contact takes a lasting dent."),
        rescaled("rating.dynamic", "Dynamic rating", "N", "The force that nine in ten bear for a million turns."),
        rescaled("rating.solved_static", "Solved static", "N", "At which the worst solved contact reaches its limit."),
        rescaled("rating.solved_dynamic", "Solved dynamic", "N", "By fatigue theory over the solved contacts alone."),
    ),
    "Drive": (
        rescaled("drive.efficiency", "Efficiency", "", "From torque to force.", 3),
        rescaled("drive.back_efficiency", "Back-drive efficiency", "", "From force to torque; 0 when self-locking.", 3),
        rescaled("drive.drive_torque", "Drive torque", "N mm", "To move against the axial force."),
        rescaled("drive.holding_torque", "Holding torque", "N mm", "To hold it back; negative when self-locking."),
        rescaled("drive.drag_torque", "Drag torque", "N mm", "Of the preload alone."),
        Figure("load.preload", "Preload", "N", "The internal axial force without load."),
        rescaled("load.shim", "Shim", "mm", "By how much the halves of a split nut are moved apart."),
    ),
    "Friction torque": (
        rescaled("drive.losses.sliding", "Loss, sliding", "N mm", "Of the surfaces on each other, at the contacts."),
        rescaled("drive.losses.spin", "Loss, spin", "N mm", "What turning about the contacts' normals adds."),
        rescaled("drive.losses.rolling", "Loss, rolling", "N mm", "The resistance to rolling."),
        rescaled("drive.losses.journals", "Loss, journals", "N mm", "Of the rolling elements in their carriers."),
        rescaled("drive.losses.gears", "Loss, gears", "N mm", "In the timing gears, if there are any."),
    ),
    "Duty": (
        Figure("duty.mean_force", "Mean force", "N", "Cubic mean on the more heavily loaded flank, with preload."),
        Figure("duty.equivalent_force", "Equivalent force", "N", "The mean force with side loads and errors counted."),
        Figure("duty.mean_speed", "Mean speed", "rpm", "Over the whole cycle."),
        Figure("duty.life_revolutions", "Life, revolutions", "", "At the chosen reliability.", 3),
        Figure("duty.life_hours", "Life, time", "h", "At the chosen reliability, with side loads and errors.", 3),
        Figure("duty.basic_life_hours", "Basic life", "h", "A catalogue's: a perfect screw, axial force alone.", 3),
        Figure("duty.life_kilometres", "Life, distance", "km", "At the chosen reliability.", 3),
        Figure("duty.life_hours_both_flanks", "Life, both flanks", "h", "Until either flank fails.", 3),
        rescaled("drive.peak_torque", "Peak torque", "N mm", "Over the cycle, with the mechanism's inertia."),
        rescaled("drive.rms_torque", "RMS torque", "N mm", "Over the cycle, with the mechanism's inertia."),
        Figure("heat.mean_loss", "Mean loss", "W", "In the contacts, bearings and seals.", 3),
    ),
    "Motor": (
        rescaled("motor.peak_torque", "Motor torque, peak", "N mm", "At the motor's shaft, with its own inertia."),
        rescaled("motor.rms_torque", "Motor torque, RMS", "N mm", "Over the cycle, with its pauses."),
        rescaled("motor.holding_torque", "Motor torque, holding", "N mm", "At rest, with no help from friction."),
        Figure("motor.peak_speed", "Motor speed, peak", "rpm", "Over the cycle."),
        Figure("motor.inertia_ratio", "Inertia ratio", "", "Gear, screw and moved mass, over the rotor.", 3),
        Figure("motor.peak_power", "Power, peak", "W", "That the motor's shaft gives.", 3),
        Figure("motor.mean_power", "Power, mean", "W", "Over the cycle; braking is not set against it.", 3),
        Figure("motor.peak_braking_power", "Braking power", "W", "The peak that the motor's shaft takes back.", 3),
        Figure("motor.braking_energy", "Braking energy", "J", "Taken back in one cycle, before the motor's losses.", 3),
    ),
    "Heat": (
        Figure("heat.temperature_rise", "Temperature rise", "K", "Of the screw, steady and even along it.", 3),
        rescaled("heat.growth", "Growth", "mm", "Of the warm screw, over its span.", 3),
        rescaled("heat.pretension", "Pretension", "N", "The pull that stretches the screw by its growth.", 3),
    ),
    "Shaft and size": (
        rescaled("shaft.buckling_force", "Buckling force", "N", "Euler's, before any safety factor."),
        Figure("shaft.critical_speed", "Critical speed", "rpm", "Before any safety factor."),
        Figure("shaft.stress", "Screw stress", "MPa", "Von Mises, on the root diameter."),
        rescaled("shaft.least_stiffness", "Least stiffness", "N/mm", "Of bearings, screw and nut, along the span."),
        Figure("bulk.outer_diameter", "Outer diameter", "mm", "Of the outermost part."),
        Figure("bulk.nut_length", "Nut length", "mm", "Over all that travels with it."),
        Figure("bulk.mass", "Mass", "kg", "With a screw as long as the stroke and the span need.", 3),
        Figure("bulk.inertia", "Inertia", "kg mm²", "Of all that moves, seen from the driving part."),
    ),
}
