"""The motor, and what stands between it and the screw."""

from typing import Any, ClassVar

from engine.design.fields import Table, declare
from engine.design.service import FASTEST, LARGEST_TORQUE, moment_of_inertia


def _torque_limit(label: str, help: str) -> Any:
    return declare(label, help, None, unit="N mm", within=(1e-6, LARGEST_TORQUE))


def _speed(label: str, help: str) -> Any:
    return declare(label, help, None, unit="rpm", within=(1e-3, FASTEST))


class Motor(Table):
    key_hints: ClassVar = {
        **dict.fromkeys(("torque", "continuous_torque", "nominal_torque"), "write rated_torque"),
        "max_torque": "write peak_torque",
        **dict.fromkeys(("speed", "rpm", "peak_speed"), "write max_speed"),
        "rated_speed": "write corner_speed, or max_speed if the motor runs no faster",
        "rotor_inertia": "write inertia",
        "gear_ratio": "write ratio",
    }

    inertia: float | None = moment_of_inertia("Rotor inertia", "With the brake, if there is one.")
    rated_torque: float | None = _torque_limit("Rated torque", "What the motor gives without end; for the RMS torque.")
    peak_torque: float | None = _torque_limit("Peak torque", "What motor and amplifier give for a moment.")
    max_speed: float | None = _speed("Top speed", "Of the motor.")
    corner_speed: float | None = _speed(
        "Corner speed", "Above it both torques fall at constant power. Without it they hold up to the top speed."
    )
    ratio: float = declare("Ratio", "Motor turns for one of the driving part.", 1.0, within=(1e-3, 1e4))
    efficiency: float = declare("Gear efficiency", "Of the gear or belt, either way.", 1.0, within=(0.01, 1))
    gear_inertia: float = moment_of_inertia(
        "Gear inertia", "Of coupling, gear or belt, seen from the motor's shaft.", 0.0
    )
    drag_torque: float = declare(
        "Bearing drag", "Of bearings and seals, at the driving part.", 0.0, unit="N mm", within=(0, LARGEST_TORQUE)
    )
    moved_mass: float | None = declare(
        "Moved mass", "For the inertia ratio, if the duty is not a move.", None, unit="kg", within=(0, 1e8)
    )
    inertia_ratio_limit: float | None = declare(
        "Inertia ratio limit", "The largest inertia of the load over the rotor's.", None, within=(1e-3, 1e6)
    )
