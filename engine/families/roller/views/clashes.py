"""Where the parts of a roller screw run into each other, for each finding that says that they do."""

from collections.abc import Callable, Iterator

import numpy as np

from engine.arrays import Real
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.geometry.assembly import Stance, wrapped
from engine.families.roller.geometry.tooth_row import ToothRow
from engine.geometry.sides import Side, side_index
from engine.scene.scene import Clash, Spots


def roller_clashes(
    analysis: RollerAnalysis, stance: Stance, travelled: float, contacts_on: Callable[[Side], Spots]
) -> Iterator[Clash]:
    """`travelled` is how far the rollers stand from their place at rest."""
    mechanism, count = analysis.mechanism, len(stance.orbit)
    orbit, tip = float(mechanism.orbit_radius), float(mechanism.roller.crest_radius)

    row = ToothRow.of(mechanism)

    def along_rollers(radius: float, ahead: float, mate: str | None, step: Side = "screw") -> Spots:
        """A spot on each roller's teeth of one `step`, at `radius` from the screw's axis and an angle `ahead`."""
        of_one = row.heights[row.meets[side_index(step)]]
        teeth = of_one.size
        angle = np.repeat(stance.orbit + ahead, teeth)
        heights = np.tile(of_one, count)
        points: Real = np.column_stack([radius * np.cos(angle), radius * np.sin(angle), heights + travelled])
        return Spots(points, np.repeat(np.arange(count), teeth), mate)

    for finding in analysis.findings:
        if finding.code == "interference":
            side: Side = "screw" if finding.field.startswith("screw") else "nut"
            yield Clash(finding.code, finding.field, f"Interference, {side} side", contacts_on(side))
        elif finding.code == "tip-hits-root":
            side = "nut" if "nut's" in finding.message else "screw"
            radius = orbit - float(mechanism.thread(side).tipward * mechanism.roller_on(side).crest_radius)
            yield Clash(
                finding.code, finding.field, f"Tip in root, {side} side", along_rollers(radius, 0.0, side, side)
            )
        elif finding.code == "step-collision":
            spots = along_rollers(float(mechanism.screw.crest_radius), 0.0, "screw", step="nut")
            yield Clash(finding.code, finding.field, "End steps hit the screw", spots)
        elif finding.code == "roller-collision":
            between = along_rollers(orbit * np.cos(np.pi / count), np.pi / count, None)
            yield Clash(finding.code, finding.field, "Rollers collide", between)
        elif finding.code == "roller-phasing":
            spots = along_rollers(orbit + tip, 0.0, "nut")
            turns_out = int(mechanism.screw.starts - mechanism.nut.starts) * spots.elements / count
            missing = np.abs(wrapped(turns_out, 1.0)) > 1e-6
            spots = Spots(spots.points[missing], spots.elements[missing], "nut")
            yield Clash(finding.code, finding.field, "Rollers miss the nut's grooves", spots)
