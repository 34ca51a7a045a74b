"""Telling a column of time stamps from one of durations."""

from decimal import Decimal
from itertools import pairwise
from typing import Literal, TypeAlias

from engine.design.duty_table.cells import line_error
from engine.design.duty_table.rows import Row

Times: TypeAlias = Literal["auto", "durations", "stamps", "end-stamps"]

# Rising times are taken for stamps from this many different ones on. Fewer may be durations that happen to rise.
_FROM_ZERO, _EVENLY_SPACED, _ANY = 4, 10, 20
_THIRTY_YEARS = 1e9  # s
_JITTER = 0.5  # of the longest interval, within which a logger's intervals count as even
_LOG_FALLS = 0.1  # the share of rows at which a log's clock may restart; durations fall at about half

_HEADING_WORDS: dict[Times, set[str]] = {
    "durations": {"duration", "dauer"},
    "end-stamps": {"end", "cumulative"},
    "stamps": {"timestamp", "stamp", "elapsed", "start"},
}
_REMARKS = {
    "durations": "The times were read as durations",
    "stamps": "The times were read as stamps, each row lasting until the next",
    "end-stamps": "The times were read as stamps, each at the end of its row",
}


def durations(rows: list[Row], reading: Times) -> tuple[list[float], str]:
    """How long each row lasts, and a remark that says how that was found. Raises DesignError."""
    times = [row.values["time"] for row in rows]
    if reading == "durations":
        lengths = times
    else:
        for before, row in pairwise(rows):
            if row.values["time"] < before.values["time"]:
                raise line_error(row.line, "the time stamp goes back; correct it, or have the times read as durations")
        # The last stamp only ends the cycle, but its row still counts for the peaks.
        edges = [*times, times[-1]] if reading == "stamps" else [0.0, *times]
        # In decimal, so that 0.3 less 0.2 is 0.1.
        lengths = [float(Decimal(repr(end)) - Decimal(repr(start))) for start, end in pairwise(edges)]
    return lengths, f"{_REMARKS[reading]}; the cycle takes {sum(lengths):.6g} s."


def likely_reading(times: list[float], heading: tuple[str, ...]) -> Times:
    for reading, words in _HEADING_WORDS.items():
        if words.intersection(heading):
            return reading
    intervals = [later - earlier for earlier, later in pairwise(times) if later != earlier]
    rises = [interval for interval in intervals if interval > 0]
    if len(rises) + 1 >= _ANY and len(intervals) - len(rises) <= _LOG_FALLS * len(intervals):
        return "stamps"
    if not rises or len(rises) < len(intervals):
        return "durations"
    different, even = len(rises) + 1, min(rises) >= (1 - _JITTER) * max(rises)
    if (times[0] <= 0 and different >= _FROM_ZERO) or (even and different >= _EVENLY_SPACED):
        return "stamps"
    # No step lasts for decades; this is a date.
    return "stamps" if times[0] > _THIRTY_YEARS else "durations"
