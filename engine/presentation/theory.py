"""Where the manual explains each result. A family adds the places of its own in `Presentation.theory`."""

from collections.abc import Mapping

from engine.sizing.checks import CONTACT_PRESSURE
from engine.sizing.verdict import Check

VERDICT_ANCHOR = "results.md#the-verdict"
_STRENGTH = "theory.md#strength-of-the-other-parts"  # of the checks that a family adds
_PATCHES = "theory.md#patches"

# By the start of a result's key; the longest that fits holds.
_RESULTS = {
    "kinematics": "theory.md#kinematics",
    "motion": "theory.md#kinematics",
    "rating": "theory.md#ratings",
    "duty": "theory.md#life",
    "drive": "theory.md#friction-and-drive",
    "shaft": "theory.md#shaft-and-speed",
    "bulk": "theory.md#shaft-and-speed",
    "motor": "axis.md#the-motor",
    "heat": "axis.md#heat",
}
# Likewise by the key of the input that a check points to.
_CHECKS = {
    "load": "theory.md#ratings",
    "duty": "theory.md#life",
    "mounting": "theory.md#shaft-and-speed",
    "screw": "theory.md#shaft-and-speed",
    "motor": "axis.md#the-motor",
}


def result_anchor(key: str, of_family: Mapping[str, str]) -> str:
    if {"patch", "peak_pressure"} & set(key.split(".")):  # of any kind of contact
        return _PATCHES
    return _nearest(key, {**_RESULTS, **of_family}) or "keys.md#results"


def check_anchor(check: Check) -> str:
    if check.name == CONTACT_PRESSURE:
        return _PATCHES
    return _nearest(check.field, _CHECKS) or _STRENGTH


def _nearest(key: str, anchors: Mapping[str, str]) -> str:
    while key and key not in anchors:
        key = key.rpartition(".")[0]
    return anchors.get(key, "")
