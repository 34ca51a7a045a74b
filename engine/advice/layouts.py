"""Sound proportions for each kind, from a screw diameter and a lead."""

import math

from engine.advice.series import nearest_size
from engine.design.parsing import Document

_USUAL_STARTS = {"standard": 5, "inverted": 4, "ring": 8}
_COARSEST_PITCH = 0.3  # of a roller's diameter
_LARGEST_BALL = 0.18  # of the screw's diameter
BALL_TO_PITCH = 0.6  # Abdulin et al. (2020)


def layouts(kind: str, screw_diameter: float, lead: float) -> list[Document]:
    """Documents whose nut travels `lead` in a turn, the most usual first."""
    if kind.startswith("ball-"):
        return [_ball_layout(kind, screw_diameter, lead)]
    documents = [_roller_layout(kind, screw_diameter, lead, starts) for starts in range(3, 13 if kind == "ring" else 9)]

    def awkwardness(document: Document) -> float:
        coarseness = document["pitch"] / document["roller"]["pitch_diameter"]
        return abs(document["screw"]["starts"] - _USUAL_STARTS[kind]) + 10 * max(coarseness - _COARSEST_PITCH, 0)

    return sorted(documents, key=awkwardness)


def _roller_layout(kind: str, screw_diameter: float, lead: float, starts: int) -> Document:
    pitch = lead / starts
    roller: Document
    if kind == "standard":
        diameter, roller = screw_diameter / (starts - 2), {"starts": 1}
    elif kind == "inverted":
        diameter, roller = screw_diameter / starts, {"starts": 1, "hand": "left"}
    else:
        diameter, roller = screw_diameter / 3, {"starts": 0}
        pitch *= 8 / 5  # the carrier follows the screw at 3/8 of its speed
    diameter = _tidy(diameter)
    nut = {"pitch_diameter": float(f"{screw_diameter + 2 * diameter:.13g}"), "starts": 0 if kind == "ring" else starts}
    screw = {"pitch_diameter": screw_diameter, "starts": starts}
    return {
        "kind": kind,
        "pitch": _tidy(pitch),
        "screw": screw,
        "roller": {"pitch_diameter": diameter, **roller},
        "nut": nut,
    }


def _ball_layout(kind: str, screw_diameter: float, lead: float) -> Document:
    """A long lead gets more starts, so that the grooves still fill the screw."""
    starts = min(max(math.floor(BALL_TO_PITCH * lead / (_LARGEST_BALL * screw_diameter)), 1), 6)
    across = lead / starts * math.cos(math.atan(lead / (math.pi * screw_diameter)))
    ball = nearest_size("balls", min(BALL_TO_PITCH * across, _LARGEST_BALL * screw_diameter))
    screw = {"outer_diameter": screw_diameter, "starts": starts}
    return {
        "kind": kind,
        "pitch": _tidy(lead / starts),
        "screw": screw,
        "balls": {"diameter": ball, "turns": max(3, starts)},
    }


def _tidy(length: float) -> float:
    return float(f"{length:.10g}")
