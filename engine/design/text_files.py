"""Reading a text file in whichever encoding it was saved."""

import codecs
import locale
import re
from dataclasses import dataclass
from pathlib import Path

from engine.design.errors import DesignError, Problem

LARGEST_FILE = 1_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CODE_PAGES = ["cp1251", "cp1253", "gb18030", "cp932", "cp949", "cp950", "cp1255", "cp1256"]


@dataclass(frozen=True)
class Text:
    content: str
    guessed_encoding: str = ""  # empty if the file left no doubt


def read_text(path: Path) -> Text:
    """Line ends become newlines. Raises DesignError."""
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise DesignError(Problem("", f"cannot be read: {error.strerror}")) from None
    if len(data) > LARGEST_FILE:
        raise DesignError(Problem("", f"is larger than the limit of {LARGEST_FILE // 1_000_000} MB"))
    text = _decode(data)
    if "\0" in text.content:
        raise DesignError(Problem("", "is not a text file"))
    return Text(re.sub(r"\r\n?", "\n", text.content).rstrip("\x1a"), text.guessed_encoding)


def _decode(data: bytes) -> Text:
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if marked is None and data.count(0) > len(data) / 4:
        marked = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        return Text(data.decode(marked or "utf-8"))
    except UnicodeDecodeError as error:
        if marked:
            raise DesignError(Problem("", f"is damaged: it is not {marked} text at byte {error.start}")) from None
    encoding = _code_page(data)
    return Text(data.decode(encoding, errors="replace"), encoding)


def _code_page(data: bytes) -> str:
    """Western text has single accented letters among plain ones; other scripts have runs of them."""
    local = codecs.lookup(locale.getencoding()).name
    if local.startswith("cp") and local != "cp1252":  # a file most likely comes from this machine
        return local
    words = re.findall(rb"[\x80-\xff]{3}[^\"\n]*", data)
    if not words:
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(b" ".join(words)[:4000], cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else _CODE_PAGES[0]
