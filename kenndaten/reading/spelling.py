"""Comparing words regardless of case, padding, punctuation and the spelling of umlauts."""

import re
import unicodedata
from functools import lru_cache

_WORD = re.compile(r"[^\W_]+|[<>+%]")
_UMLAUT_E = re.compile(r"(?<=[aou])e")


def words(text: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", text.casefold())
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return _WORD.findall(_UMLAUT_E.sub("", bare))


def folded(text: str) -> str:
    """One spelling for 'Störungs-Nr.', 'STOERUNGSNR' and 'storungs_nr'."""
    return _folded_short(text) if len(text) < 200 else "".join(words(text))


@lru_cache(maxsize=20_000)
def _folded_short(text: str) -> str:
    return "".join(words(text))


def quoted(text: str) -> str:
    """A user's text for a message: on one line, printable and short."""
    line = "".join(letter for letter in " ".join(text[:200].split()) if letter.isprintable())
    return f"'{line[:60]}…'" if len(line) > 60 else f"'{line}'"


def joined(items: list[str], most: int = 12) -> str:
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(items[:most]) + rest
