"""The projects that are checked. Each is pushed by about the deflection that keeps its patches on their flanks."""

from dataclasses import dataclass

import numpy as np

from engine import parse_design


@dataclass(frozen=True)
class Case:
    name: str
    screw: float  # pitch diameter
    roller: float
    nut_outside: float
    rollers: int
    teeth: int
    ends: str
    travel: float  # of the screw's end, past first touch
    pitch: float = 1.0
    flank_angle: float = 45.0
    starts: tuple[int, int, int] = (0, 0, 0)  # of screw, roller and nut
    fineness: float = 1.5
    held_out: bool = False  # not looked at while the load model was worked out

    def design(self, force=0.0):
        depth = self.pitch / np.tan(np.radians(self.flank_angle))

        def part(diameter, starts, tipward):
            return {
                "pitch_diameter": diameter,
                "starts": starts,
                "flank_angle": self.flank_angle,
                "tooth_thickness": 0.47 * self.pitch,
                "tip_diameter": round(diameter + tipward * 0.38 * depth, 6),
                "root_diameter": round(diameter - tipward * 0.5 * depth, 6),
            }

        screw_starts, roller_starts, nut_starts = self.starts
        return parse_design(
            {
                "kind": "standard" if roller_starts else "ring",
                "pitch": self.pitch,
                "screw": part(self.screw, screw_starts, 1),
                "roller": part(self.roller, roller_starts, 1) | {"count": self.rollers, "teeth": self.teeth},
                "nut": part(self.screw + 2 * self.roller, nut_starts, -1) | {"outer_diameter": self.nut_outside},
                "load": {"axial_force": force, "ends": self.ends},
            }
        )


FINER = ", finer mesh"  # ends the name of a case that repeats another

CASES = [
    Case("short", 15.0, 5.0, 32.0, 6, 8, "same", 0.0250),
    Case("middle", 15.0, 5.0, 32.0, 6, 18, "opposite", 0.0200),
    Case("thin nut", 15.0, 5.0, 28.0, 6, 14, "same", 0.0260),
    Case("thick nut", 15.0, 5.0, 45.0, 6, 12, "opposite", 0.0180),
    Case("many thin rollers", 24.0, 4.0, 40.0, 16, 14, "same", 0.0230),
    Case("30° flanks", 15.0, 5.0, 32.0, 6, 16, "opposite", 0.0180, flank_angle=30.0),
    Case("fine pitch", 15.0, 5.0, 31.0, 8, 26, "same", 0.0080, pitch=0.5),
    Case("helical screw", 15.0, 5.0, 32.0, 6, 10, "same", 0.0220, starts=(6, 0, 0)),
    Case("helical screw, as rings", 15.0, 5.0, 32.0, 6, 10, "same", 0.0220),
    Case("all helical", 15.0, 5.0, 32.0, 5, 10, "same", 0.0220, starts=(5, 1, 5)),
    Case("long", 15.0, 5.0, 32.0, 6, 36, "same", 0.0230, held_out=True),
    Case("thin nut, three rollers", 15.0, 5.0, 29.0, 3, 12, "opposite", 0.0260, held_out=True),
    Case("thick rollers", 12.0, 8.0, 35.0, 5, 16, "same", 0.0160, held_out=True),
    Case("55° flanks", 20.0, 5.0, 37.0, 9, 12, "same", 0.0200, flank_angle=55.0, held_out=True),
    Case("very thin nut", 21.0, 7.0, 38.0, 9, 20, "opposite", 0.0260, held_out=True),
    Case("coarse pitch", 16.0, 4.0, 32.0, 8, 8, "opposite", 0.0420, pitch=1.5, held_out=True),
    Case("48 x 8 in rings", 48.0, 16.0, 100.0, 10, 40, "same", 0.0220, pitch=1.6, held_out=True),
    Case("short, finer mesh", 15.0, 5.0, 32.0, 6, 8, "same", 0.0250, fineness=2.5),
    Case("30° flanks, finer mesh", 15.0, 5.0, 32.0, 6, 16, "opposite", 0.0180, flank_angle=30.0, fineness=2.5),
    Case("coarse pitch, finer mesh", 16.0, 4.0, 32.0, 8, 8, "opposite", 0.0420, pitch=1.5, fineness=2.5),
]
