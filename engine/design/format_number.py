"""The number that says which release's files a document belongs with."""

from collections.abc import Mapping
from typing import Any

from engine.design.errors import DesignError, Problem
from engine.design.fields import folded

FORMAT = 1


def without_format(document: Mapping[str, Any]) -> dict[str, Any]:
    """The inputs alone. Raises DesignError if the document states a format that cannot be read."""
    inputs = dict(document)
    for key in document:
        if folded(key) == "format":
            _check(inputs.pop(key))
    return inputs


def _check(version: object) -> None:
    number = str(version).strip().removesuffix(".0")
    if not (number.isascii() and number.isdigit() and len(number) < 10 and int(number) >= 1):
        raise DesignError(Problem("format", f"must be a whole number from 1 (got {version!r:.60})"))
    if int(number) > FORMAT:
        cause = f"this file has format {number}, from a newer Helicoid; this one reads up to format {FORMAT}"
        raise DesignError(Problem("format", cause))
