"""The tolerances of a roller screw."""

from typing import Any

from engine.design.tolerances import CommonTolerances, size_tolerance


def _mate_size(part: str) -> Any:
    return size_tolerance(
        f"{part} size", "Of its pitch diameter. 0 takes it as exact; drawings then give the roller's.", 0.0
    )


class Tolerances(CommonTolerances):
    roller_diameter: float | None = size_tolerance(
        "Roller size", "Of each roller's diameter. Auto is 1/500 of the pitch."
    )
    screw_diameter: float = _mate_size("Screw")
    nut_diameter: float = _mate_size("Nut")
    pitch: float | None = size_tolerance("Tooth place", "Of each tooth's axial position. Auto is 1/1000 of the pitch.")

    def limits(self, pitch: float) -> dict[str, float]:
        """Those in force, by key."""
        return {
            "tolerances.lead": self.lead_limit,
            "tolerances.roller_diameter": pitch / 500 if self.roller_diameter is None else self.roller_diameter,
            "tolerances.screw_diameter": self.screw_diameter,
            "tolerances.nut_diameter": self.nut_diameter,
            "tolerances.pitch": pitch / 1000 if self.pitch is None else self.pitch,
        }
