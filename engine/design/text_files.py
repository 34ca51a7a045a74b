"""Reading a text file in whichever encoding it was saved."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from engine.design.code_pages import guess_code_page
from engine.design.errors import DesignError, Problem
from engine.file_errors import cause_of

LARGEST_FILE = 1_000_000
LARGEST_TABLE = 300_000_000

_BLOCK = 10_000  # letters; no line of a large table is much longer
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


@dataclass(frozen=True)
class Text:
    content: str
    guessed_encoding: str = ""  # empty if the file left no doubt


def read_text(path: Path) -> Text:
    """Line ends become newlines. Raises DesignError."""
    data = read_start(path, LARGEST_FILE + 1)
    if len(data) > LARGEST_FILE:
        raise _too_large(LARGEST_FILE)
    text = _decode(data)
    if "\0" in text.content:
        raise DesignError(Problem("", "is not a text file"))
    return Text(re.sub(r"\r\n?", "\n", text.content).rstrip("\x1a"), text.guessed_encoding)


def read_start(path: Path, size: int) -> bytes:
    """Raises DesignError."""
    try:
        with path.open("rb") as file:
            return file.read(size)
    except OSError as error:
        raise _unreadable(error, path) from None


def stream_lines(path: Path) -> Iterator[str]:
    """Those of a table, which may be too large to hold. They have no line ends. Raises DesignError."""
    start = read_start(path, LARGEST_FILE + 1)
    if len(start) <= LARGEST_FILE:
        return iter(read_text(path).content.split("\n"))
    encoding = _marked_encoding(start) or _decode(start[: start.rfind(b"\n") + 1]).guessed_encoding or "utf-8"
    return chain.from_iterable(_blocks_of_lines(path, encoding))


def _blocks_of_lines(path: Path, encoding: str) -> Iterator[list[str]]:
    try:
        if path.stat().st_size > LARGEST_TABLE:
            raise _too_large(LARGEST_TABLE)
        with path.open(encoding=encoding, errors="replace") as file:
            unfinished = ""
            while block := file.read(_BLOCK):
                *lines, unfinished = (unfinished + block).split("\n")
                if len(unfinished) > _BLOCK or "\0" in block:
                    raise DesignError(Problem("", "is not a table in text"))
                yield lines
            yield [unfinished.rstrip("\x1a")]
    except OSError as error:
        raise _unreadable(error, path) from None


def _too_large(limit: int) -> DesignError:
    return DesignError(Problem("", f"is larger than the limit of {limit // 1_000_000} MB"))


def _unreadable(error: OSError, path: Path) -> DesignError:
    return DesignError(Problem("", f"cannot be read: {cause_of(error, path)}"))


def _marked_encoding(data: bytes) -> str | None:
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if marked is None and data.count(0) > len(data) / 4:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    return marked


def _decode(data: bytes) -> Text:
    marked = _marked_encoding(data)
    try:
        return Text(data.decode(marked or "utf-8"))
    except UnicodeDecodeError as error:
        if marked:
            raise DesignError(Problem("", f"is damaged: it is not {marked} text at byte {error.start}")) from None
    encoding = "utf-8" if _is_mostly_utf8(data) else guess_code_page(data)
    return Text(data.decode(encoding, errors="replace"), encoding)


def _is_mostly_utf8(data: bytes) -> bool:
    """As when a word in a code page was pasted into a UTF-8 file."""
    letters = re.findall(r"[^\x00-\x7f]", data.decode(errors="replace"))
    return letters.count("\N{REPLACEMENT CHARACTER}") < len(letters) / 4
