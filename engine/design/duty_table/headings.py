"""What a column's heading says: the quantity, and its unit."""

import re
from dataclasses import dataclass, replace
from enum import IntEnum

from engine.design.duty import DutyStep
from engine.design.fields import field_specs
from engine.design.quantities import is_unit_of

SPECS = dict(field_specs(DutyStep))
SPECS["position"] = replace(SPECS["distance"], key="position", label="Position", within=(-1e12, 1e12))
ROTARY = ("force", "speed", "time", "acceleration")  # the columns that need no lead
NEEDED = ("force", "speed", "time")

_WORDS = {
    "force": ("force", "load", "f", "thrust", "fa", "kraft", "сила", "нагрузка", "轴向力", "载荷", "力"),
    "speed": ("speed", "rpm", "n", "drehzahl", "обороты", "转速"),
    "time": ("time", "duration", "t", "timestamp", "zeit", "dauer", "время", "时间"),
    "acceleration": ("acceleration", "accel"),
}
_NAMES = {word: name for name, words in _WORDS.items() for word in words}
_PLAIN_NAMES = {*ROTARY, "load", "f", "rpm", "n", "duration", "t"}
# Words that may stand beside a column's name. Any other, as in "radial force" or "load case", makes it something else.
_QUALIFIERS = {
    *("screw", "motor", "shaft", "spindle", "rotational", "rotation", "step", "mean", "average", "actual"),
    *("stamp", "elapsed", "start", "end", "cumulative"),
}
_LONGEST_HEADING = 80
_CLOCK_FORMAT = re.compile(r"^(?:hh?:)?mm:ss(?:[.,]\w+)?$", re.IGNORECASE)

_LINEAR_WORDS = {
    "velocity": {"velocity", "vel", "v", "feed", "geschwindigkeit", "скорость", "速度"},
    "distance": {"distance", "travel", "stroke", "length", "weg", "hub", "путь", "行程", "距离"},
    "position": {"position", "pos", "displacement", "x", "z", "lage", "положение", "位置"},
    "share": {"share", "percent", "percentage", "anteil", "zeitanteil", "доля", "占比"},
    "linear_acceleration": set(),
}
_ROTARY_TWINS = {"velocity": "speed", "share": "time", "linear_acceleration": "acceleration"}
_LINEAR_QUALIFIERS = {"linear", "axis", "nut", "of", "time", "cycle", "feedback", "act", "rate"}
_KNOWN_WORDS = {*_NAMES, *_QUALIFIERS, *_LINEAR_WORDS["share"]}


class Match(IntEnum):
    """How surely a heading names a column; the surest wins."""

    NAME = 0
    OTHER_NAME = 1  # in another language, say, or with a qualifier
    UNIT_ALONE = 2


@dataclass(frozen=True)
class Heading:
    text: str
    words: tuple[str, ...]
    unit: str

    def match(self) -> tuple[str, Match] | None:
        """The column that it names, if any."""
        names = {_NAMES[word] for word in self.words if word in _NAMES}
        others = {word for word in self.words if word not in _NAMES}
        if len(names) == 1 and others <= _QUALIFIERS:
            return names.pop(), Match.NAME if _PLAIN_NAMES.issuperset(self.words) else Match.OTHER_NAME
        by_unit = next((name for name in NEEDED if is_unit_of(self.unit, SPECS[name].unit)), None)
        return (by_unit, Match.UNIT_ALONE) if by_unit else None

    def linear_match(self, name: str) -> Match | None:
        """How surely it names a column that may stand in place of a rotary one."""
        has_its_unit = is_unit_of(self.unit, SPECS[name].unit)
        if _LINEAR_WORDS[name].intersection(self.words):
            if set(self.words) <= _LINEAR_WORDS[name] | _QUALIFIERS | _LINEAR_QUALIFIERS:
                return Match.NAME if self.words == (name,) else Match.OTHER_NAME
            return Match.UNIT_ALONE if has_its_unit else None
        if name not in _ROTARY_TWINS or not has_its_unit:  # a length alone could be a lead or a diameter
            return None
        found = self.match()
        if found is None:
            return Match.UNIT_ALONE
        return found[1] if found[0] == _ROTARY_TWINS[name] else None


def heading_of(cell: str) -> Heading:
    """From "Force (kN)", "force [kN]", "Force, kN", "force_kN", "Force in kN" and the like."""
    text = " ".join(cell.split())[:_LONGEST_HEADING]
    if bracketed := re.fullmatch(r"(.*?)[(\[](?:in )?(.*?)[)\]][ .:*]*", text):
        return Heading(text, _words(bracketed[1]), _CLOCK_FORMAT.sub("s", bracketed[2].strip()))
    # Without brackets, the unit is a known one at the end, or whatever follows the name.
    for word in re.finditer(r"[^\W\d_]+", text):
        name, unit = text[: word.end()], text[word.end() :].lstrip(" _,./#:").removeprefix("in ")
        if is_any_unit(stroked := unit.replace("_per_", "/").replace("_", "/")):  # as in velocity_mm_s
            return Heading(text, _words(name), stroked)
        if unit and not set(_words(unit)) & _KNOWN_WORDS and _ends_in_name(name):
            return Heading(text, _words(name), unit)
    return Heading(text, _words(text), "")


def _words(text: str) -> tuple[str, ...]:
    words = (word.removeprefix("axial") for word in re.findall(r"[^\W\d_]+", text.lower()))
    return tuple(filter(None, words))


def _ends_in_name(text: str) -> bool:
    return any(word in _NAMES for word in _words(text)[-1:])


def is_any_unit(text: str) -> bool:
    return any(is_unit_of(text, unit) for unit in {spec.unit for spec in SPECS.values()})
