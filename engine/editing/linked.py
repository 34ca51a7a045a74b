"""An edit that the other dimensions follow. The rules are in docs/editing.md."""

import math
from collections.abc import Collection, Iterator
from contextlib import suppress

from engine.design.errors import DesignError, Problem, nearest
from engine.design.inputs import value_of
from engine.design.linking import LEAD, Values
from engine.design.model import Design
from engine.design.parsing import document_of, edited, parse_table
from engine.editing.conversion import in_other_family, known_kind
from engine.editing.fitting import NoFitError, fitted
from engine.editing.inputs import editable_specs, input_value, read_lead
from engine.editing.names import renamed
from engine.editing.studies import with_studies_fitted
from engine.project.documents import changed
from engine.registry import KINDS, analyze, family_of

_SURE_LEAD = 0.2  # of the diameter: every kind allows it


class ConflictError(DesignError):
    """Each value could be used, but not all together."""


def leads_others(design: Design, key: str) -> bool:
    """Whether other dimensions follow an edit of this key."""
    return not design.is_bought and key in ("kind", LEAD, *family_of(design).linking.leading)


def can_follow(design: Design, key: str) -> bool:
    """Whether a linked edit may change this key, so that locking it has an effect."""
    return not design.is_bought and key in (LEAD, *family_of(design).linking.following)


def linked_change(design: Design, edits: Values, locks: Collection[str] = ()) -> Design:
    """Raises DesignError: for a value that cannot be used, or with a problem for each key of a conflict."""
    locked = _locked_values(design, locks)
    if design.is_bought:
        return _changed_catalogue_figures(design, edits)
    if not any(leads_others(design, key) for key in edits):
        return changed(design, edits)
    edits = _understood(design, edits)
    locked = {key: value for key, value in locked.items() if key not in edits}
    try:
        return renamed(design, with_studies_fitted(design, _followed(design, edits, locked)))
    except NoFitError as failure:
        raise _refusal(design, edits, locked, str(failure)) from None


def refitted(design: Design) -> Design:
    """With the other parts made to suit the screw's diameter and the lead. Raises DesignError."""
    return linked_change(design, {LEAD: input_value(design, LEAD)})


def _changed_catalogue_figures(design: Design, edits: Values) -> Design:
    """A bought screw has a diameter and a lead, and no inner dimension that could be typed or follow."""
    own_keys = {LEAD: "bought.lead", family_of(design).linking.diameter: "bought.diameter"}
    if inner := [key for key in edits if key not in own_keys and design.is_geometry(key.partition(".")[0])]:
        problems = [Problem(key, "cannot hold with [bought], whose inner geometry is assumed") for key in inner]
        raise ConflictError(*problems, Problem("bought", f"conflicts with {' and '.join(inner)}"))
    return changed(design, {own_keys.get(key, key): value for key, value in edits.items()})


def _locked_values(design: Design, locks: Collection[str]) -> Values:
    """A locked input on auto is held at the value that it has now."""
    specs = editable_specs(design)
    for key in locks:
        if key not in specs:
            raise DesignError(Problem(str(key), "cannot be locked, since it is no input" + nearest(str(key), specs)))
    values = {key: input_value(design, key) for key in locks if can_follow(design, key)}
    if None not in values.values():
        return values
    in_force = analyze(design).dimensions
    return {key: in_force.get(key) if value is None else value for key, value in values.items()}


def _understood(design: Design, edits: Values) -> Values:
    """With text such as "1.5 in" read, and each value checked by itself. Raises DesignError.

    Keys that only the new kind has are checked once the design is of that kind.
    """
    understood = dict(edits)
    if LEAD in edits:
        understood[LEAD] = read_lead(edits[LEAD])
    if "kind" in edits:
        understood["kind"] = known_kind(edits["kind"])
    specs, stays = editable_specs(design), KINDS[understood.get("kind", design.kind)] is family_of(design)
    own = {key: value for key, value in edits.items() if key not in ("kind", LEAD) and (stays or key in specs)}
    typed = parse_table(type(design), edited(document_of(design), own))
    return understood | {key: value_of(typed, key) for key, value in own.items() if key in specs and value is not None}


def _followed(design: Design, edits: Values, locked: Values) -> Design:
    """The diameter and the lead stay, where that can be. Raises NoFitError."""
    linking = family_of(design).linking
    diameter, lead = {linking.diameter: value_of(design, linking.diameter)}, linking.lead(design)
    # Typing the pitch is another way to type the lead. A mechanism that does not travel has none to keep.
    kept_lead = {} if "pitch" in edits or not lead else {LEAD: lead}
    firm = {**locked, **edits}
    try:
        return _holding(design, diameter | kept_lead | firm)
    except NoFitError as failure:
        with suppress(NoFitError):
            if edits.keys() & linking.other_diameters:
                return _holding(design, kept_lead | firm)
            if edits.get("kind", design.kind) != design.kind and kept_lead and LEAD not in firm:
                return _with_nearest_lead(design, diameter | firm, lead)
        raise failure from None


def _holding(design: Design, held: Values) -> Design:
    if KINDS[held.get("kind", design.kind)] is family_of(design):
        return fitted(design, held)
    return in_other_family(design, held)


def _with_nearest_lead(design: Design, held: Values, refused: float) -> Design:
    """To two digits, by halving the way from the lead that was refused to one that is sure to work."""
    allowed = float(f"{_SURE_LEAD * held[family_of(design).linking.diameter]:.2g}")
    nearest_design = _holding(design, {**held, LEAD: allowed})
    while min(allowed, refused) < (lead := float(f"{math.sqrt(allowed * refused):.2g}")) < max(allowed, refused):
        try:
            nearest_design, allowed = _holding(design, {**held, LEAD: lead}), lead
        except NoFitError:
            refused = lead
    return nearest_design


def _refusal(design: Design, edits: Values, locked: Values, reason: str) -> ConflictError:
    """Names what was typed, and the fewest locks that stand in its way; or else the sizes that stay."""
    in_the_way = dict(locked)
    for key in locked:
        fewer = {other: value for other, value in in_the_way.items() if other != key}
        if not _works(design, edits, fewer):
            in_the_way = fewer
    typed = [key for key in edits if leads_others(design, key)]
    staying = [key for key in _sizes_involved(design, edits, in_the_way) if key not in {**edits, **in_the_way}]
    others = {key: _named(design, key, value) + " (locked)" for key, value in in_the_way.items()}
    others |= {key: _named(design, key, input_value(design, key)) for key in staying}
    wanted = {key: _named(design, key, edits[key]) for key in typed}
    problems = []
    for key in typed:
        rest = " and ".join(text for other, text in (wanted | others).items() if other != key)
        problems.append(Problem(key, f"{wanted[key]} cannot hold with {rest or 'the rest'}. {reason}"))
    against = " and ".join(wanted.values())
    problems += [Problem(key, f"is locked, and conflicts with {against}") for key in in_the_way]
    problems += [Problem(key, f"stays, and conflicts with {against}") for key in staying]
    return ConflictError(*problems)


def _sizes_involved(design: Design, edits: Values, locks_in_the_way: Values) -> Iterator[str]:
    """Of the two that stay without a lock."""
    linking = family_of(design).linking
    if "kind" in edits and locks_in_the_way:
        return
    if not locks_in_the_way or locks_in_the_way.keys() & linking.other_diameters:
        yield linking.diameter
    if (not locks_in_the_way or "pitch" in locks_in_the_way) and not edits.keys() & {"pitch", "kind"}:
        yield LEAD


def _works(design: Design, edits: Values, locked: Values) -> bool:
    with suppress(NoFitError):
        _followed(design, edits, locked)
        return True
    return False


def _named(design: Design, key: str, value: object) -> str:
    spec = editable_specs(design)[key]
    amount = f"{value:.6g} {spec.unit}".strip() if isinstance(value, int | float) else str(value or "auto")
    return spec.full_label.lower() if spec.type is tuple else f"{spec.full_label.lower()} {amount}"
