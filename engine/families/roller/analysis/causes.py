"""Which findings of a roller screw follow from which."""

from engine.analysis.finding import Finding

_OF_A_MISPLACED_NUT = (
    "no-engagement",
    "no-convergence",
    "no-radial-clearance",
    "interference",
    "edge-contact",
    "tip-hits-root",
    "pointed-tooth",
    "closed-groove",
)
_CONSEQUENCES = {
    "diameter-closure": ("roller-migration", "roller-collision", "no-timing-gears"),
    "roller-migration": ("roller-phasing", "roller-collision", "few-rollers", "no-timing-gears", "no-travel"),
    "no-engagement": ("no-point-contact",),
    "no-convergence": ("no-point-contact",),
    "edge-contact": ("no-point-contact",),
    "tip-hits-root": ("no-point-contact",),
    "tip-hits-fillet": ("no-point-contact", "interference"),
    "interference": ("ellipse-overrun", "pressure-limit", "negative-shim"),  # the loads include the overlap
}


def explains(cause: Finding, finding: Finding) -> bool:
    if cause.severity == "note":
        return False
    part = finding.field.partition(".")[0]
    if cause.code == "diameter-closure" and finding.code in _OF_A_MISPLACED_NUT:
        # A roller's tips are reported under its own name, whichever root they reach.
        return part == "nut" or (part == "roller" and finding.code == "tip-hits-root" and "nut's" in finding.message)
    if (cause.code, finding.code) == ("edge-contact", "interference"):
        return cause.field.partition(".")[0] == part
    if (cause.code, finding.code) == ("interference", "check-failed"):  # these parts' loads include the overlap
        return part in ("gears", "carrier", "roller", "nut")
    return finding.code in _CONSEQUENCES.get(cause.code, ())
