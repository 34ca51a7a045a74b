"""Reading and writing project files."""

import errno
import os
import warnings
from dataclasses import dataclass
from pathlib import Path

from engine.atomic import replacing
from engine.design.errors import DesignError
from engine.design.format_number import FORMAT
from engine.design.model import Design
from engine.design.parsing import Document, document_of
from engine.design.text_files import LARGEST_FILE, read_text
from engine.design.toml_reading import mended, read_toml
from engine.design.toml_writing import fresh_text, updated_text
from engine.project.documents import parse_design

EXTENSION = ".helicoid"


@dataclass(frozen=True)
class Project:
    design: Design
    text: str  # as written, with its comments
    doubt: str  # what may have been misread, if anything


def load(path: str | os.PathLike[str]) -> Design:
    """Read a project file. Raises DesignError, naming the file, the field and the cause."""
    project = read_project(Path(path))
    if project.doubt:
        warnings.warn(f"{os.fspath(path)}: {project.doubt}", UnicodeWarning, stacklevel=2)
    return project.design


def read_project(path: Path) -> Project:
    try:
        text = read_text(path)
        design = parse_design(read_toml(text.content))
    except DesignError as error:
        raise DesignError(*error.problems, source=os.fspath(path)) from None
    doubt = ""
    if text.guessed_encoding and not design.model_dump_json().isascii():
        doubt = (
            f"The file is not valid UTF-8 and was read as {text.guessed_encoding}. "
            "Check its names; the numbers are not affected."
        )
    return Project(design, text.content, doubt)


def save(design: Design, path: str | os.PathLike[str], template: str | None = None) -> str:
    """Write a project file atomically, and return its text. Raises OSError, and then leaves any old file as it was.

    The comments and layout of `template` are kept; by default, those of the project already at `path`.
    """
    if template is None:
        try:
            template = read_project(Path(path)).text
        except DesignError:
            template = ""
    text = project_text(design, template)
    if len(text.encode()) > LARGEST_FILE:
        raise OSError(errno.EFBIG, "the project is too large to be opened again; shorten its lists", os.fspath(path))
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="\n")
    return text


def project_text(design: Design, template: str = "") -> str:
    document = document_of(design)
    parts = {part: document.pop(part) for part in design.parts if part in document}
    document = {"format": FORMAT, **parts, **document}
    barred = (
        [table for table in type(design).model_fields if design.is_geometry(table)] if design.is_bought else ["bought"]
    )
    try:
        # A layout that cannot take the change must not cost the user their inputs.
        text = updated_text(mended(template), _meaning(template), document, barred) if template else ""
        if text and document_of(parse_design(read_toml(text))) == document_of(design):
            return text
    except (ValueError, TypeError, KeyError):
        pass
    return fresh_text(document)


def _meaning(template: str) -> Document:
    try:
        return document_of(parse_design(read_toml(template)))
    except DesignError:
        return {}
