"""Reading and writing project files."""

import os
import tomllib
from pathlib import Path
from typing import Any

import tomlkit

from engine.atomic import replacing
from engine.design.errors import DesignError, Problem
from engine.design.model import Design
from engine.design.parsing import Document, document_of, parse_design
from engine.design.roller_screw import PARTS, RollerScrewDesign

FORMAT = 1
EXTENSION = ".helicoid"
LARGEST_FILE = 10_000_000


def load(path: str | os.PathLike[str]) -> RollerScrewDesign:
    """Read a project file. Raises DesignError, naming the file, the field and the cause."""
    try:
        document = _read(Path(path))
        _check_format(document.pop("format", FORMAT))
        return parse_design(document)
    except DesignError as error:
        raise DesignError(*error.problems, source=os.fspath(path)) from None


def save(design: Design, path: str | os.PathLike[str]) -> None:
    """Write a project file atomically. Raises OSError, and then leaves any old file as it was."""
    document = document_of(design)
    parts = {part: document.pop(part) for part in PARTS if part in document}
    for study in document.get("studies", ()):
        study["vary"] = _inline(study["vary"])
    text = tomlkit.dumps({"format": FORMAT, **parts, **document})
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="\n")


def _inline(tables: list[Document]) -> Any:
    """One table to a line."""
    array = tomlkit.array().multiline(True)
    array.extend(tables)
    return array


def _read(path: Path) -> Document:
    try:
        with path.open("rb") as file:
            content = file.read(LARGEST_FILE + 1)
        if len(content) <= LARGEST_FILE:
            return tomllib.loads(content.decode("utf-8-sig"))
        cause = f"is larger than {LARGEST_FILE // 1_000_000} MB, so it is not a project file"
    except OSError as error:
        cause = f"cannot be read: {error.strerror}"
    except UnicodeDecodeError as error:
        cause = f"is not UTF-8 text (at byte {error.start}); save it as UTF-8"
    except (ValueError, RecursionError) as error:
        cause = f"is not valid TOML: {error}"
    raise DesignError(Problem("", cause))


def _check_format(version: object) -> None:
    if type(version) is not int or version < 1:
        raise DesignError(Problem("format", f"must be a whole number from 1 (got {version!r:.60})"))
    if version > FORMAT:
        cause = f"this file has format {version}, from a newer Helicoid; this one reads up to {FORMAT}"
        raise DesignError(Problem("format", cause))
