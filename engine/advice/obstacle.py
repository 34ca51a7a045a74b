"""Saying which requirement is in the way when no candidate passes."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from engine.advice.candidate import Candidate
from engine.advice.trials import has_errors, lacks_data
from engine.analysis.result import Analysis
from engine.presentation.verdict_table import in_sentence, margin_text
from engine.rounding import rounded, unrounded

_BLAMED = {
    "Static load": "peak force",
    "Contact pressure": "peak force",
    "Screw stress": "peak force",
    "Buckling": "stroke under this force",
    "Critical speed": "speed over this stroke",
    "Speed factor": "speed",
}


class _Cause(NamedTuple):
    requirement: str  # empty if none is to blame
    detail: str


def obstacle(tried: Sequence[Candidate]) -> str:
    requirement, detail = _cause(tried)
    blame = f" In the way: the {requirement}." if requirement else ""
    return rounded(f"No design passes.{blame} {detail}")


def absent_kinds(tried: Mapping[str, Sequence[Candidate]]) -> str:
    """A remark on the kinds of which none passes, from all that were tried of each; nothing if there are none."""
    blamed: dict[str, list[str]] = {}
    for kind, candidates in tried.items():
        if not any(each.passes for each in candidates):
            requirement = _cause(candidates).requirement
            blamed.setdefault(f"the {requirement}" if requirement else "a fault of the geometry", []).append(kind)
    groups = "; ".join(f"{', '.join(kinds)} ({cause})" for cause, kinds in blamed.items())
    return f"Kinds of which none passes, with what is in the way: {groups}." if groups else ""


def _cause(tried: Sequence[Candidate]) -> _Cause:
    if not tried:
        return _Cause("force", "No valid geometry was found for it.")
    if sound := [each for each in tried if each.is_sound]:
        closest = min(sound, key=lambda each: (len(each.excesses), -min(over.margin for over in each.excesses)))
        names = " and the ".join(over.name for over in closest.excesses)
        needed = " and ".join(f"{over.needed} {over.unit}" for over in closest.excesses)
        return _Cause(names, f"The closest, {closest.name}, needs {needed}.")
    # Screws that lack data or have errors were not grown, so whatever else they fail tells nothing.
    if (designed := [each for each in tried if each.origin != "bought"]) and all(map(lacks_data, designed)):
        return _Cause("material", unrounded(designed[0].fault))
    if designed and all(map(has_errors, designed)):
        results = designed[-1].results
        assert isinstance(results, Analysis)
        error = next(finding for finding in results.findings if finding.severity == "error")
        requirement = "speed" if error.field == "mounting.dn_limit" else ""
        return _Cause(requirement, f"The last tried is {designed[-1].name}. {unrounded(error.message)}")
    failed = {each: {c.name: c.margin or 0 for c in each.results.verdict if c.status == "failed"} for each in tried}
    if faulty := [each for each, margins in failed.items() if not margins]:
        return _Cause("", f"The closest is {faulty[0].name}. {unrounded(faulty[0].fault)}")
    # A check that no size passes is in the way, even where another is missed by more.
    always = set.intersection(*map(set, failed.values()))
    if name := next((name for name in ("Speed factor", *sorted(always)) if name in always), None):
        failed = {each: {name: margins[name]} for each, margins in failed.items()}
    closest = max(failed, key=lambda each: min(failed[each].values()))
    name = min(failed[closest], key=failed[closest].__getitem__)
    margin = margin_text(failed[closest][name])
    detail = f"The closest, {closest.name}, has a margin of {margin} on {in_sentence(name)}."
    return _Cause(_BLAMED.get(name, in_sentence(name)), detail)
