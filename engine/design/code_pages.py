"""Guessing the Windows code page of a file that is not Unicode.

A project has only a name or two to go by, too few letters for statistics. So each common page is first asked whether
the bytes spell something that its language could.
"""

import codecs
import locale
import re
from collections.abc import Callable

_RARER_PAGES = ["cp1251", "cp1253", "gb18030", "cp932", "cp949", "cp950", "cp1255", "cp1256"]
_LATIN_PAGES = ("cp1250", "cp1252", "cp1254", "cp1257", "cp1258")
# Western text has single accented letters among plain ones. Other scripts have runs of them, or of katakana pairs.
_OTHER_SCRIPT = re.compile(rb"(?:[\x80-\xff]{3}|(?:\x83[\x40-\x96]){2})[^\"\n]*")
_SAMPLE_BYTES = 4000

_COMMONEST_RUSSIAN = "оеаинтсрвлкмдпу"  # over four fifths of running text
_FIRST_HANGUL, _VOWELS, _FINALS = 0xAC00, 21, 28  # Unicode orders syllables by initial, vowel and final
_LONGEST_KOREAN_WORD = 10
_RARE_INITIALS = (1, 4, 8, 10, 13)  # the doubled consonants
_RARE_VOWELS = (3, 7, 10, 15)  # yae, ye, wae, we
_USUAL_FINALS = (0, 1, 4, 8, 16, 17, 19, 20, 21)  # none, k, n, l, m, p, s, ss, ng


def guess_code_page(data: bytes) -> str:
    local = codecs.lookup(locale.getencoding()).name.replace("gbk", "gb18030")
    runs = _OTHER_SCRIPT.findall(data)
    if not runs:
        return local if local in _LATIN_PAGES else "cp1252"
    if local.startswith("cp") and local not in (*_LANGUAGES, "cp1252"):  # a file most likely comes from this machine
        return local
    for page in sorted(_LANGUAGES, key=lambda page: page != local):
        if _spells_its_language(data, page):
            return page
    if local in _LANGUAGES:
        return local
    from charset_normalizer import from_bytes

    best = from_bytes(b" ".join(runs)[:_SAMPLE_BYTES], cp_isolation=_RARER_PAGES).best()
    return best.encoding if best else _RARER_PAGES[0]


def _spells_its_language(data: bytes, page: str) -> bool:
    try:
        return _LANGUAGES[page](data.decode(page))
    except UnicodeDecodeError:
        return False


def _words(text: str) -> list[str]:
    return re.findall(r"[^\x00-\x7f]+", text)


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, "".join(_words(text))))


def _share(letters: str, test: Callable[[str], bool]) -> float:
    return sum(map(test, letters)) / max(len(letters), 1)


def _is_russian(text: str) -> bool:
    """Other scripts come out with signs and capitals in the middle of words. Units such as кН have those too."""
    words = [bare for word in _words(text) if len(bare := word.strip("«»—–№°±…“”„\N{NO-BREAK SPACE}")) > 2]
    shapely = all(word.isalpha() and (word[1:].islower() or word.isupper() or len(word) == 3) for word in words)
    return shapely and _share("".join(words).lower(), _COMMONEST_RUSSIAN.__contains__) >= 0.6


def _is_korean(text: str) -> bool:
    """Chinese comes out with Chinese characters among the syllables, or with syllables that hardly occur."""

    def is_usual(letter: str) -> bool:
        start, final = divmod(ord(letter) - _FIRST_HANGUL, _FINALS)
        initial, vowel = divmod(start, _VOWELS)
        return final in _USUAL_FINALS and initial not in _RARE_INITIALS and vowel not in _RARE_VOWELS

    letters = _letters(text)
    only_hangul = all("가" <= letter <= "힣" and len(letter.encode("euc_kr")) == 2 for letter in letters)
    if not only_hangul or any(len(word) > _LONGEST_KOREAN_WORD for word in _words(text)):
        return False
    parts_its_words = len(letters) > 4 and re.search("[가-힣] [가-힣]", text)  # which Chinese does not
    return bool(parts_its_words) or _share(letters, is_usual) >= 0.9


def _is_chinese(text: str) -> bool:
    """The first level of GB 2312 holds the characters in daily use."""
    letters = _letters(text)
    return (
        _share(letters, lambda letter: bool(re.fullmatch(rb"[\xb0-\xd7][\xa1-\xfe]", letter.encode("gb18030")))) > 0.7
    )


def _is_japanese(text: str) -> bool:
    """Kana and the first level of kanji come first in Shift JIS."""
    return _share("".join(_words(text)), lambda letter: 0x81 <= letter.encode("cp932")[0] <= 0x98) > 0.7


_LANGUAGES: dict[str, Callable[[str], bool]] = {
    "cp1251": _is_russian,
    "cp949": _is_korean,
    "gb18030": _is_chinese,
    "cp932": _is_japanese,
}
