"""Trying a family's proposals until one works."""

import math
import re
from itertools import islice

from engine.design.errors import DesignError
from engine.design.fields import field_specs
from engine.design.inputs import value_of
from engine.design.linking import LEAD, Values
from engine.design.model import Design
from engine.design.parsing import revised
from engine.design.shop import SHOP_INPUTS
from engine.geometry.sides import SIDES
from engine.progress import checkpoint
from engine.registry import family_of

_MOST_TRIALS = 12
_COMPLIANCES = tuple(f"model.{side}_side_compliance" for side in SIDES)


class NoFitError(Exception):
    """Nothing works with the values that are held. The message is a sentence that says why the nearest did not."""


def fitted(design: Design, held: Values, inherits_faults: bool = True) -> Design:
    """A design of the same family with the `held` values. It has no fault, unless it inherits it from `design`."""
    linking = family_of(design).linking
    stated = {key: value for key, value in held.items() if key != LEAD}
    reasons = []
    try:
        for proposal in islice(linking.proposals(design, held), _MOST_TRIALS):
            checkpoint()
            changes = {key: value for key, value in proposal.items() if value != value_of(design, key)}
            try:
                candidate = revised(design, _stale_inputs(design, changes | stated) | changes | stated)
            except DesignError as error:
                reasons.append(f"Then {error.problems[0].field} {error.problems[0].cause}.")
                continue
            if reason := _why_not(candidate, held, design if inherits_faults else None):
                reasons.append(reason)
            else:
                return candidate
    except DesignError as error:
        reasons.append(error.problems[0].cause)
    raise NoFitError(reasons[0] if reasons else "No whole number of starts suits them all.")


def _why_not(candidate: Design, held: Values, earlier: Design | None) -> str:
    lead = family_of(candidate).linking.lead(candidate)
    if not math.isclose(lead, held.get(LEAD, lead), rel_tol=1e-8):
        return f"The lead would be {lead:.6g} mm."
    faults = _faults(candidate)
    inherited = _faults(earlier) if faults and earlier else {}
    message = next((message for fault, message in faults.items() if fault not in inherited), "")
    return re.split(r"(?<=\.) ", message)[0]  # the rest is advice on a design that the user never sees


def _faults(design: Design) -> dict[tuple[str, str], str]:
    family = family_of(design)
    return {
        (finding.code, finding.field): finding.message
        for finding in family.advice.quick_findings(design)
        if finding.severity == "error" or finding.code in family.linking.fatal_warnings
    }


def _stale_inputs(design: Design, changes: Values) -> dict[str, None]:
    """A stated compliance, wire or wheel is for one size of tooth. Zero, for rigid or no tilt, holds for any."""
    sizes = ("kind", *(key for key in family_of(design).linking.leading if not key.endswith(".hand")))
    if all(changes[key] == value_of(design, key) for key in sizes if key in changes):
        return {}
    for_the_shop = [key for key in field_specs(type(design)) if key.rpartition(".")[2] in SHOP_INPUTS]
    return {key: None for key in (*_COMPLIANCES, *for_the_shop) if value_of(design, key)}
