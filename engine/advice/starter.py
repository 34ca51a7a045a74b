"""A sound first design from a kind, a screw diameter and a lead."""

from engine.design.errors import DesignError, Problem
from engine.design.fields import LONGEST, SHORTEST
from engine.design.model import Design
from engine.editing.names import usual_name
from engine.project.documents import changed, parse_design
from engine.registry import KINDS, analyze

_WORKING_SHARE = 0.12  # of the lower static rating: about half the pressure limit


def starter_design(kind: str, screw_diameter: float, lead: float) -> Design:
    """A design with no errors or warnings whose nut travels `lead` in a turn. Raises DesignError."""
    for name, value in (("screw_diameter", screw_diameter), ("lead", lead)):
        if not SHORTEST <= value <= LONGEST:
            raise DesignError(Problem(name, f"must be from {SHORTEST:g} to {LONGEST:g} mm (got {value:g})"))
    for document in KINDS[kind].advice.layouts(kind, screw_diameter, lead):
        try:
            unloaded = analyze(parse_design({"name": usual_name(kind, screw_diameter, lead), **document}))
        except DesignError:
            continue
        force = _WORKING_SHARE * min(unloaded.rating.static or 0, unloaded.rating.solved_static or 0)
        for _ in range(8 if force and not unloaded.has_errors else 0):
            design = changed(unloaded.design, {"load.axial_force": float(f"{force:.1e}")})
            if all(finding.severity == "note" for finding in analyze(design).findings):
                return design
            force /= 4  # fine teeth have no room for a large contact ellipse
    cause = (
        f"{lead:g} mm gives no working {kind} mechanism on a screw of "
        f"{screw_diameter:g} mm; try a lead nearer a fifth of it"
    )
    raise DesignError(Problem("lead", cause))
