"""Saying which requirement is in the way when no candidate passes."""

from collections.abc import Sequence

from engine.advice.candidate import Candidate
from engine.rounding import rounded, unrounded

_BLAMED = {
    "Static load": "peak force",
    "Contact pressure": "peak force",
    "Screw stress": "peak force",
    "Buckling": "stroke under this force",
    "Critical speed": "speed over this stroke",
    "Speed factor": "speed",
}


def obstacle(tried: Sequence[Candidate]) -> str:
    if sound := [each for each in tried if each.is_sound]:
        closest = min(sound, key=lambda each: (len(each.excesses), -min(over.margin for over in each.excesses)))
        names = " and the ".join(over.name for over in closest.excesses)
        needed = " and ".join(f"{over.needed} {over.unit}" for over in closest.excesses)
        return rounded(f"No design passes. In the way: the {names}. The closest, {closest.name}, needs {needed}.")
    failed = {each: {c.name: c.margin or 0 for c in each.results.verdict if c.status == "failed"} for each in tried}
    if not tried:
        return "No design passes. In the way: the force, for which no valid geometry was found."
    if faulty := [each for each, margins in failed.items() if not margins]:
        return rounded(f"No design passes. The closest is {faulty[0].name}. {unrounded(faulty[0].fault)}")
    # A check that no size passes is in the way, even where another is missed by more.
    always = set.intersection(*map(set, failed.values()))
    if name := next((name for name in ("Speed factor", *sorted(always)) if name in always), None):
        failed = {each: {name: margins[name]} for each, margins in failed.items()}
    closest = max(failed, key=lambda each: min(failed[each].values()))
    name = min(failed[closest], key=failed[closest].__getitem__)
    return (
        f"No design passes. In the way: the {_BLAMED.get(name, in_sentence(name))}. "
        f"The closest, {closest.name}, has a margin of {failed[closest][name]:.2g} on {in_sentence(name)}."
    )


def in_sentence(check_name: str) -> str:
    return check_name[0].lower() + check_name[1:]
