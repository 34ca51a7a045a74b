"""Users' text on its way into other formats."""

import unicodedata


def one_line(text: str) -> str:
    """Without control characters, which could drive a terminal or break a file's structure."""
    return "".join(" " if unicodedata.category(letter) in ("Cc", "Cs", "Cn", "Zl", "Zp") else letter for letter in text)
