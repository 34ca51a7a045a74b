"""Sound proportions for a ball screw, from a screw diameter and a lead."""

import math

from engine.design.parsing import Document, edited
from engine.design.series import nearest_size, tidy_length
from engine.family import Lengthened

_LARGEST_BALL = 0.18  # of the screw's diameter
BALL_TO_PITCH = 0.6  # Abdulin et al. (2020)


def ball_layouts(kind: str, screw_diameter: float, lead: float) -> list[Document]:
    return [_ball_layout(kind, screw_diameter, lead)]


def with_turns(document: Document, turns: float) -> Lengthened:
    """At least one for each start."""
    turns = max(turns, document["screw"]["starts"])
    return Lengthened(edited(document, {"balls.turns": turns}), turns * document["pitch"], f"{turns:g} turns")


def usual_ball(screw_diameter: float, pitch: float, starts: int) -> float:
    across = pitch * math.cos(math.atan(starts * pitch / (math.pi * screw_diameter)))
    return min(BALL_TO_PITCH * across, _LARGEST_BALL * screw_diameter)


def _ball_layout(kind: str, screw_diameter: float, lead: float) -> Document:
    """A long lead gets more starts, so that the grooves still fill the screw."""
    starts = min(max(math.floor(BALL_TO_PITCH * lead / (_LARGEST_BALL * screw_diameter)), 1), 6)
    ball = nearest_size("balls", usual_ball(screw_diameter, lead / starts, starts))
    screw = {"outer_diameter": screw_diameter, "starts": starts}
    return {
        "kind": kind,
        "pitch": tidy_length(lead / starts),
        "screw": screw,
        "balls": {"diameter": ball, "turns": max(3, starts)},
    }
