"""Users' text on its way into other formats."""

import codecs
import io
import unicodedata
from typing import TextIO

_STAND_INS = {
    "µ": "u",
    "°": "deg",
    "±": "+/-",
    "×": "x",
    "·": "*",
    "−": "-",
    "–": "-",
    "—": "-",
    "’": "'",
    "≤": "<=",
    "≥": ">=",
    "≈": "~",
    "Ø": "dia ",
}


def one_line(text: str) -> str:
    """Without control characters, which could drive a terminal or break a file's structure."""
    return "".join(" " if unicodedata.category(letter) in ("Cc", "Cs", "Cn", "Zl", "Zp") else letter for letter in text)


def plain_signs(text: str) -> str:
    """With ASCII stand-ins for the signs in units, and without accents. Other scripts stay as they are."""
    return text if text.isascii() else "".join(map(_plain_letter, text))


def use_stand_ins(stream: TextIO) -> None:
    """Make a console write um for µm, and the like, where its code page lacks the sign."""
    codecs.register_error("stand-ins", _stand_in)
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(errors="stand-ins")


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    """A letter with no plain form, as in a name in another script, is escaped so that it is not lost."""
    assert isinstance(error, UnicodeEncodeError)
    plain = plain_signs(error.object[error.start])
    return plain.encode("ascii", "backslashreplace").decode(), error.start + 1


def _plain_letter(letter: str) -> str:
    unaccented = "".join(part for part in unicodedata.normalize("NFKD", letter) if not unicodedata.combining(part))
    return _STAND_INS.get(letter) or (unaccented if unaccented.isascii() else letter)
