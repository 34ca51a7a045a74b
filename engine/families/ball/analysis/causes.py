"""Which findings of a ball screw follow from which."""

from engine.analysis.finding import Finding

_CONSEQUENCES = {
    "ball-overlap": ("groove-overlap", "pocket-overlap"),
    "groove-overlap": ("edge-contact", "ellipse-overrun"),
    "interference": ("cage-wall", "cage-misses-ball"),
    "oversize-balls": ("negative-shim",),
}


def explains(cause: Finding, finding: Finding) -> bool:
    if (cause.code, finding.code) == ("ball-overlap", "groove-overlap"):
        return cause.field == finding.field  # balls that overlap along one groove leave the lands alone
    return finding.code in _CONSEQUENCES.get(cause.code, ())
