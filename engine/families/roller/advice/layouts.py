"""Sound proportions for each kind of roller screw, from a screw diameter and a lead."""

from engine.design.parsing import Document, edited
from engine.design.series import tidy_length
from engine.families.roller.kinds import KINDS
from engine.family import Lengthened

USUAL_STARTS = {"standard": 5, "inverted": 4, "ring": 8, "differential": 1, "roller-recirculating": 1}
USUAL_RATIOS = {"ring": 3, "differential": 2, "roller-recirculating": 4}  # of the screw's diameter to a ring roller's
USUAL_STEP_RATIO = 2 / 3  # of a stepped roller's end steps to its middle one
_MOST_SEARCHED_TEETH = 200
_COARSEST_PITCH = 0.3  # of a roller's diameter
_COARSEST_GEARLESS_PITCH = 0.25


def roller_layouts(kind: str, screw_diameter: float, lead: float) -> list[Document]:
    """Documents whose nut travels `lead` in a turn, the most usual first."""
    options = range(3, 13 if kind == "ring" else 9) if KINDS[kind].has_gears else range(1, 9)
    documents = [_roller_layout(kind, screw_diameter, lead, starts) for starts in options]
    # Coarse teeth would make end steps hit the screw, or a slot take several rollers at once.
    coarsest, weight = (_COARSEST_PITCH, 10) if KINDS[kind].has_gears else (_COARSEST_GEARLESS_PITCH, 100)

    def awkwardness(document: Document) -> float:
        coarseness = document["pitch"] / document["roller"]["pitch_diameter"]
        return abs(document["screw"]["starts"] - USUAL_STARTS[kind]) + weight * max(coarseness - coarsest, 0)

    return sorted(documents, key=awkwardness)


def _roller_layout(kind: str, screw_diameter: float, lead: float, starts: int) -> Document:
    pitch = lead / starts
    roller: Document
    if kind == "standard":
        diameter, roller = screw_diameter / (starts - 2), {"starts": 1}
    elif kind == "inverted":
        diameter, roller = screw_diameter / starts, {"starts": 1, "hand": "left"}
    else:
        diameter, roller = screw_diameter / USUAL_RATIOS[kind], {"starts": 0}
    diameter = on_nut = tidy_length(diameter)
    if KINDS[kind].is_stepped:
        on_nut = roller["nut_side_diameter"] = float(f"{USUAL_STEP_RATIO * diameter:.3g}")
        pitch /= 1 - screw_diameter * on_nut / ((screw_diameter + diameter) * (diameter + on_nut))
    elif kind == "ring":
        pitch *= 8 / 5  # the carrier follows the screw at 3/8 of its speed
    closing = float(f"{screw_diameter + (diameter + on_nut):.13g}")
    nut = {"pitch_diameter": closing, "starts": 0 if "nut" in KINDS[kind].ringed else starts}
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
    on_screw = -(-teeth // 2) if KINDS[document["kind"]].is_stepped else teeth  # the end steps take the other half
    return Lengthened(edited(document, {"roller.teeth": on_screw}), teeth * document["pitch"], f"{on_screw} teeth")


def search_lead_ratios(kind: str) -> tuple[float, ...]:
    """The kinds without gears are made for fine leads."""
    return (0.1, 0.2, 0.45) if KINDS[kind].has_gears else (0.04, 0.1)
