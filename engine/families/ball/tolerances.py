"""The tolerances of a ball screw."""

from engine.design.tolerances import CommonTolerances, size_tolerance


class BallTolerances(CommonTolerances):
    ball_diameter: float | None = size_tolerance("Ball size", "Of each ball's diameter. Auto is 1/5000 of a ball.")
    screw_diameter: float | None = size_tolerance(
        "Screw size", "Of the ball circle of the screw's groove. Auto is 1/1000 of a ball."
    )
    nut_diameter: float | None = size_tolerance(
        "Nut size", "Of the ball circle of the nut's groove, or of the sleeve's bore. Auto is 1/1000 of a ball."
    )
    pitch: float | None = size_tolerance(
        "Groove place", "Of the axial position of a groove or pocket, at each ball. Auto is 1/5000 of a ball."
    )

    def limits(self, ball: float) -> dict[str, float]:
        """Those in force, by key."""
        auto = {"ball_diameter": ball / 5000, "screw_diameter": ball / 1000, "nut_diameter": ball / 1000}
        auto["pitch"] = ball / 5000
        sizes = {name: auto[name] if (stated := getattr(self, name)) is None else stated for name in auto}
        return {"tolerances.lead": self.lead_limit} | {f"tolerances.{name}": size for name, size in sizes.items()}
