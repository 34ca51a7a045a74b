"""The designs of the catalogue examples, for the tests and for the validation page."""

from engine import analyze, parse_design
from engine.design.move import GRAVITY

# HIWIN S99TE20-1610, type FSC: diameter, lead, ball circle, ball, turns, nut outside; then C, C0 in kgf and kgf/um.
HIWIN = {
    "20 x 5": ((20, 5, 20.6, 3.175, 4, 36), (1490, 3640, 42)),
    "32 x 10": ((32, 10, 33.4, 6.35, 5, 62), (5640, 14480, 90)),
    "40 x 10": ((40, 10, 41.4, 6.35, 5, 70), (6340, 18400, 106)),
    "63 x 20": ((63, 20, 65.2, 9.525, 5, 107), (13430, 43530, 168)),
}


def hiwin(size, **tables):
    """At 0.3 C, the load of the catalogue's stiffness."""
    (diameter, lead, circle, ball, turns, outside), (dynamic, _, _) = HIWIN[size]
    document = {
        "kind": "ball-recirculating",
        "pitch": lead,
        "screw": {"outer_diameter": diameter, "starts": 1},
        "balls": {"diameter": ball, "circle_diameter": circle, "turns": turns},
        "nut": {"outer_diameter": outside},
        "load": {"axial_force": 0.3 * dynamic * GRAVITY},
    }
    return analyze(parse_design(document | tables))
