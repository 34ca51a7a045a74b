"""Sound proportions for each kind of roller screw, from a screw diameter and a lead."""

from engine.design.parsing import Document, edited
from engine.design.series import tidy_length
from engine.family import Lengthened

USUAL_STARTS = {"standard": 5, "inverted": 4, "ring": 8}
USUAL_RING_RATIO = 3  # of the screw's diameter to a ring roller's
_MOST_SEARCHED_TEETH = 200
_COARSEST_PITCH = 0.3  # of a roller's diameter


def roller_layouts(kind: str, screw_diameter: float, lead: float) -> list[Document]:
    """Documents whose nut travels `lead` in a turn, the most usual first."""
    documents = [_roller_layout(kind, screw_diameter, lead, starts) for starts in range(3, 13 if kind == "ring" else 9)]

    def awkwardness(document: Document) -> float:
        coarseness = document["pitch"] / document["roller"]["pitch_diameter"]
        return abs(document["screw"]["starts"] - USUAL_STARTS[kind]) + 10 * max(coarseness - _COARSEST_PITCH, 0)

    return sorted(documents, key=awkwardness)


def _roller_layout(kind: str, screw_diameter: float, lead: float, starts: int) -> Document:
    pitch = lead / starts
    roller: Document
    if kind == "standard":
        diameter, roller = screw_diameter / (starts - 2), {"starts": 1}
    elif kind == "inverted":
        diameter, roller = screw_diameter / starts, {"starts": 1, "hand": "left"}
    else:
        diameter, roller = screw_diameter / USUAL_RING_RATIO, {"starts": 0}
        pitch *= 8 / 5  # the carrier follows the screw at 3/8 of its speed
    diameter = tidy_length(diameter)
    nut = {"pitch_diameter": float(f"{screw_diameter + 2 * diameter:.13g}"), "starts": 0 if kind == "ring" else starts}
    screw = {"pitch_diameter": screw_diameter, "starts": starts}
    return {
        "kind": kind,
        "pitch": tidy_length(pitch),
        "screw": screw,
        "roller": {"pitch_diameter": diameter, **roller},
        "nut": nut,
    }


def with_roller_length(document: Document, diameters: float) -> Lengthened:
    """With rollers that are so many of their diameters long."""
    teeth = min(round(diameters * document["roller"]["pitch_diameter"] / document["pitch"]), _MOST_SEARCHED_TEETH)
    return Lengthened(edited(document, {"roller.teeth": teeth}), teeth * document["pitch"], f"{teeth} teeth")
