"""A screw from a catalogue, of which only the outer figures are known."""

from typing import ClassVar

from engine.design.fields import Table, length
from engine.design.service import moment_of_inertia

ASSUMED_GEOMETRY = "Assumed inner geometry, not the maker's"


class Bought(Table):
    """Diameter and lead are None only in a screw that is not bought."""

    key_hints: ClassVar = {
        "nominal_diameter": "write diameter",
        **dict.fromkeys(("minor_diameter", "core_diameter"), "write root_diameter"),
        **dict.fromkeys(("pitch", "starts"), "write lead, the travel in one turn"),
    }

    diameter: float | None = length("Diameter", "The screw's nominal diameter.", None, essential=True)
    lead: float | None = length("Lead", "The travel in one turn.", None, essential=True)
    root_diameter: float | None = length("Root diameter", "Without it the shaft is not checked.", None, essential=True)
    length: float | None = length(
        "Length", "Of the whole screw, for its inertia. Auto is the span or the stroke, whichever is longer.", None
    )
    inertia: float | None = moment_of_inertia(
        "Inertia", "Of the part that turns. Auto is a cylinder of the screw's diameter; a driven nut has no auto."
    )
