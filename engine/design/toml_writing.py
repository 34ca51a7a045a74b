"""Writing nested tables as TOML, afresh or into a file that has comments to keep."""

from collections.abc import Collection, MutableMapping
from typing import Any

import tomlkit
from tomlkit.items import AoT, Array

from engine.design.fields import folded
from engine.design.parsing import Document

_LONG_LIST = 6  # numbers, beyond which each gets a line
_PLAIN_LISTS = 200  # items, beyond which a list is rewritten whole


def fresh_text(document: Document) -> str:
    return tomlkit.dumps({key: _item(key, value) for key, value in document.items()})


def updated_text(text: str, meant: Document, document: Document, barred: Collection[str]) -> str:
    """Values that have not changed from what the text `meant` stay exactly as written, with their units.

    A table that goes keeps its heading, which may carry comments, unless it is `barred`.
    """
    parsed = tomlkit.parse(text)
    for key in [key for key in parsed if folded(key) in barred]:
        del parsed[key]
    _update(parsed, document, meant, is_root=True)
    return parsed.as_string()


def _update(table: MutableMapping[str, Any], wanted: Document, meant: Document, is_root: bool = False) -> None:
    spelt = {key if key in wanted else folded(key): key for key in table}
    for name, key in spelt.items():
        if name not in wanted and is_root and isinstance(table[key], MutableMapping):
            _update(table[key], {}, {})
        elif name not in wanted:
            del table[key]
    for name, value in wanted.items():
        key = spelt.get(name, name)
        if key in table and meant.get(name) == value:
            continue
        if not _update_in_place(table.get(key), value, meant.get(name)):
            table[key] = _item(name, value)


def _update_in_place(written: Any, value: Any, meant: Any = None) -> bool:
    if isinstance(value, dict) and isinstance(written, MutableMapping):
        _update(written, value, meant or {})
    elif isinstance(value, list) and isinstance(written, AoT | Array) and 0 < len(value) <= _PLAIN_LISTS:
        while len(written) > len(value):
            del written[-1]
        for place, item in enumerate(value):
            if place == len(written):
                written.append(_item("", item))
            elif not _update_in_place(written[place], item):
                written[place] = item
    else:
        return written is not None and written == value
    return True


def _item(key: str, value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _item(name, item) for name, item in value.items()}
    if not isinstance(value, list):
        return value
    if key == "studies" and value:
        return [_item("", study) for study in value]
    array = tomlkit.array()
    array.extend(value)
    return array.multiline(len(value) > _LONG_LIST or any(isinstance(item, dict) for item in value))
