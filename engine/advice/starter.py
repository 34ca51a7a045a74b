"""A sound first design from a kind, a screw diameter and a lead."""

from collections.abc import Iterator

from engine.design.errors import DesignError, Problem
from engine.design.fields import LONGEST, SHORTEST
from engine.design.parsing import Document, changed, parse_design
from engine.design.roller_screw import RollerScrewDesign
from engine.results.analysis import analyze

_WORKING_PRESSURE = 2000.0  # MPa: a load that hardened steel bears for a long life
_PITCH_TO_ROLLER = 0.1  # as in the published 48 x 8
_ROUGH_FORCE = 10.0  # N per mm^2 of screw diameter squared, scaled afterwards


def starter_design(kind: str, screw_diameter: float, lead: float) -> RollerScrewDesign:
    """A design with no errors or warnings whose nut travels `lead` in a turn. Raises DesignError."""
    for name, value in (("screw_diameter", screw_diameter), ("lead", lead)):
        if not SHORTEST <= value <= LONGEST:
            raise DesignError(Problem(name, f"must be from {SHORTEST:g} to {LONGEST:g} mm (got {value:g})"))
    for document in sorted(layouts(kind, screw_diameter, lead), key=_awkwardness):
        force = _ROUGH_FORCE * screw_diameter**2
        name = f"{screw_diameter:g} x {lead:g} {kind}"
        try:
            analysis = analyze(parse_design({"name": name, **document, "load": {"axial_force": force}}))
        except DesignError:
            continue
        if analysis.load and all(finding.severity == "note" for finding in analysis.findings):
            pressure = max(analysis.load.screw.peak_pressure or 0, analysis.load.nut.peak_pressure or 0)
            force = float(f"{force * (_WORKING_PRESSURE / pressure) ** 3:.1e}")
            return changed(analysis.design, {"load.axial_force": force})
    cause = f"{lead:g} mm gives no working {kind} mechanism on a screw of {screw_diameter:g} mm; try a shorter lead"
    raise DesignError(Problem("lead", cause))


def layouts(kind: str, screw_diameter: float, lead: float) -> Iterator[Document]:
    """Diameters, starts and hands that give `lead` without migration, for a range of starts."""
    for starts in range(3, 9 if kind != "ring" else 13):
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
        yield {
            "kind": kind,
            "pitch": _tidy(pitch),
            "screw": {"pitch_diameter": screw_diameter, "starts": starts},
            "roller": {"pitch_diameter": diameter, **roller},
            "nut": {
                "pitch_diameter": float(f"{screw_diameter + 2 * diameter:.13g}"),
                "starts": 0 if kind == "ring" else starts,
            },
        }


def _tidy(length: float) -> float:
    return float(f"{length:.10g}")


def _awkwardness(document: Document) -> float:
    """Prefer the usual starts, and more of them where the teeth would be coarse for the roller."""
    usual = {"standard": 5, "inverted": 4, "ring": 8}[document["kind"]]
    coarseness = document["pitch"] / document["roller"]["pitch_diameter"] / _PITCH_TO_ROLLER
    return abs(document["screw"]["starts"] - usual) + max(coarseness - 3, 0)
