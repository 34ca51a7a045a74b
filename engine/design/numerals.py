"""The digits of a number as people write them: decimal marks, thousands marks and fractions."""

import re
import unicodedata

_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_LOOKALIKES = {
    **dict.fromkeys("\N{MINUS SIGN}\N{EN DASH}\N{HYPHEN}\N{NON-BREAKING HYPHEN}", "-"),
    **dict.fromkeys("\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}\N{IDEOGRAPHIC SPACE}", " "),
    **dict.fromkeys("\N{ZERO WIDTH SPACE}\N{ZERO WIDTH NO-BREAK SPACE}\N{LEFT-TO-RIGHT MARK}", ""),
    **{sign: " " + unicodedata.normalize("NFKC", sign).replace("\N{FRACTION SLASH}", "/") for sign in "¼½¾⅛⅜⅝⅞"},
    "\N{FRACTION SLASH}": "/",
    "\N{RIGHT SINGLE QUOTATION MARK}": "'",
}
_PLAIN = _FULL_WIDTH | str.maketrans(_LOOKALIKES)

_FRACTION = r"(?:(?P<whole>\d{1,9})[ -]+)?(?P<above>\d{1,9})/(?P<below>\d{1,9})"
_DECIMAL = r"[.,]?\d+(?:[.,' ]\d+)*[.,]?(?:[eE][+-]?\d+)?"
NUMERAL = rf"(?:{_FRACTION}|{_DECIMAL})"  # without a sign


def plain_characters(text: str) -> str:
    """Full-width and typographic forms as ASCII. Unicode's own folding would turn 10³ into 103."""
    return text.translate(_PLAIN)


def may_be_thousands(numeral: str) -> bool:
    """Whether its one comma or point could be of either kind, as in 1,500."""
    return bool(re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", numeral))


def evident_decimal_mark(numeral: str) -> str:
    """The decimal mark of whoever wrote it, or nothing if it does not tell."""
    marks = re.findall(r"[.,]", numeral)
    if not marks or may_be_thousands(numeral):
        return ""
    return marks[-1] if marks.count(marks[-1]) == 1 else _other_mark(marks[-1])


def numeral_value(numeral: str, decimal_mark: str = "") -> float | None:
    """None if it is no number. Raises ValueError if it could be two, and no `decimal_mark` settles which."""
    if fraction := re.fullmatch(_FRACTION, numeral):
        below = int(fraction["below"])
        return int(fraction["whole"] or 0) + int(fraction["above"]) / below if below else None
    if not decimal_mark and "," in numeral and may_be_thousands(numeral):
        small, large = float(numeral.replace(",", ".")), numeral.replace(",", "")
        raise ValueError(f"{numeral} could have a decimal comma or a thousands comma; write {small:g} or {large}")
    mark = decimal_mark or evident_decimal_mark(numeral) or "."
    thousands_mark = f"[{_other_mark(mark)}' ]"
    whole = rf"\d*|[1-9]\d{{0,2}}(?:{thousands_mark}\d{{3}})+"
    if not re.fullmatch(rf"(?:{whole})(?:[{mark}]\d*)?(?:[eE][+-]?\d+)?", numeral):
        return None
    return float(re.sub(thousands_mark, "", numeral).replace(",", "."))


def _other_mark(mark: str) -> str:
    return "," if mark == "." else "."
