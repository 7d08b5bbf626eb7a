"""Compares words regardless of case, padding, punctuation and the spelling of umlauts."""

import re
import unicodedata
from collections.abc import Collection
from functools import cache, lru_cache
from itertools import islice
from typing import Any

from kenndaten.schemas.loader import FOLDER, load_yaml

_MOST_ROWS_NAMED = 12
_WORD = re.compile(r"[^\W_]+|[<>+%]")
_UMLAUT_E = re.compile(r"(?<=[aou])e")
_GARBLED = {letter.encode().decode("cp1252"): letter for letter in "äöüÄÖÜß€–"}
_GARBLE = re.compile("|".join(_GARBLED))
_INVISIBLE = {0xA0: " ", 0x2009: " ", 0x202F: " ", 0xAD: None, 0x200B: None, 0xFEFF: None}


@cache
def load_everyday_spellings() -> dict[str, dict[str, list[str]]]:
    """Return people's other spellings for each of our names, under `headers` and `codes`."""
    return load_yaml(FOLDER / "layouts" / "everyday" / "spellings.yaml")


def normalise(text: str) -> str:
    """Give each umlaut one encoding. This also repairs the 'Ã¼' that Excel makes of UTF-8."""
    text = _GARBLE.sub(lambda garbled: _GARBLED[garbled[0]], text)
    return unicodedata.normalize("NFC", text.translate(_INVISIBLE))


def split_words(text: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", text.casefold())
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return _WORD.findall(_UMLAUT_E.sub("", bare))


def fold(text: str) -> str:
    """Return the same text for 'Störungs-Nr.', 'STOERUNGSNR' and 'storungs_nr'."""
    return _fold_short(text) if len(text) < 200 else "".join(split_words(text))


@lru_cache(maxsize=20_000)
def _fold_short(text: str) -> str:
    return "".join(split_words(text))


def quote(text: str) -> str:
    """Quote a user's text on one line, shortened and without control characters."""
    line = "".join(letter for letter in " ".join(text[:200].split()) if letter.isprintable())
    return f"'{line[:60]}…'" if len(line) > 60 else f"'{line}'"


def join_names(items: list[str], most: int = 12) -> str:
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(items[:most]) + rest


def summarise_rows(rows: Collection[int]) -> dict[str, Any]:
    """Return the first row numbers and the count of all rows, for the message filter `as_rows`."""
    return {"rows": [int(row) for row in islice(rows, _MOST_ROWS_NAMED)], "count": len(rows)}
