"""The job that a screw is sized for."""

from typing import Any

from engine.design.fields import Table, declare, length
from engine.design.service import Bearings, bearings


def _force(label: str, help: str, default: Any = ...) -> Any:
    return declare(label, help, default, unit="N", within=(1e-3, 1e9))


class Requirements(Table):
    force: float = _force("Nominal force", "The mean force in motion.")
    peak_force: float | None = _force("Peak force", "The largest, even at rest. Auto is the nominal force.", None)
    speed: float = declare("Speed", "The mean speed of travel.", unit="mm/s", within=(1e-3, 1e5))
    life: float = declare("Life", "In motion.", unit="h", within=(1e-3, 1e7))
    stroke: float | None = length("Stroke", "Sets the span for buckling and critical speed.", None)
    ends: Bearings = bearings()
    max_diameter: float | None = length("Largest diameter", "Over the nut.", None)
    max_length: float | None = length("Largest length", "Of the stroke and the nut together.", None)
    max_speed: float | None = declare(
        "Highest motor speed", "Of the driving part.", None, unit="rpm", within=(1e-3, 1e6)
    )

    @property
    def largest_force(self) -> float:
        return max(self.force, self.peak_force or 0)

    def as_inputs(self, lead: float) -> dict[str, Any]:
        """The job as inputs of a design with this lead, by dotted key. The span depends on the nut, and is left out."""
        step = {"force": self.force, "speed": float(f"{60 * self.speed / lead:.10g}"), "time": 1.0}
        # The peak takes no time, so it counts for the torque and the static checks but not for the life.
        peak = [step | {"force": self.largest_force, "time": 0.0}] if self.largest_force > self.force else []
        return {
            "load.axial_force": self.largest_force,
            "motion.speed": step["speed"],
            "duty.steps": [step, *peak],
            "duty.life": self.life,
            "mounting.stroke": self.stroke,
            "mounting.ends": self.ends if self.stroke else None,
        }
