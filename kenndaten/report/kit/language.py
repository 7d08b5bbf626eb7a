"""Words and numbers in the reader's language."""

import math
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd

from kenndaten.errors import KenndatenError
from kenndaten.messages import GERMAN_SEPARATORS, Message
from kenndaten.schemas import Column, load_yaml

LANGUAGES = ("en", "de")
NO_VALUE = "–"
DIGITS = 3
_MOST_DECIMALS = 9
_PACKAGE = Path(__file__).parents[2]
_LAST_PART = re.compile(
    r"(?<=[^\W\d]{4})(?=bereinigt|betreiber|dauer|ebene|gesagt|gewicht|häufigkeit|kosten|länge"
    r"|menge|modell|scheinlich|spannung|verfügbar|wert|brechung|umfang|dispersion)"
)
_TWO_LEVELS = re.compile("(?<=[HM]V) (?=[ML]V)")
_CAPITALS = {"pe", "pvc", "xlpe", "lv", "mv", "hv", "ehv", "mva", "disqual"}


@dataclass(frozen=True)
class Language:
    """Translates texts and formats numbers.

    German comes from the `german.yaml` in `folder` or above it, or else from the report's.
    """

    code: str
    folder: Path | None = None

    def __post_init__(self) -> None:
        if self.code not in LANGUAGES:
            raise KenndatenError(f"There is no language {self.code!r}. Choose en or de.")

    def gettext(self, english: str) -> str:
        return (
            load_german_texts(self.folder).get(english, english) if self.code == "de" else english
        )

    def say(self, text: str) -> str:
        """Translate a `Message`. Other text, such as a user's own, is returned unchanged."""
        if self.code == "de" and isinstance(text, Message):
            return text.to_german(self.gettext)
        return text

    def translate(self, english: str, **values: Any) -> str:
        """Translate a sentence, and fill in placeholders such as %(year)s."""
        return self.gettext(english) % values

    def format_number(
        self, value: Any, decimals: int | None = None, *, digits: int = DIGITS
    ) -> str:
        """Format a number with `decimals` places, or else with `digits` significant digits.

        Digits before the decimal point are always kept.
        """
        if is_blank(value):
            return NO_VALUE
        if math.isinf(value):
            return "∞" if value > 0 else "−∞"
        if decimals is None:
            decimals = _count_decimals(value, digits)
        if decimals > _MOST_DECIMALS:
            return self._localise(f"{value:.{digits - 1}e}")
        return self._localise(f"{value:z,.{decimals}f}")

    def format_plain(self, value: Any) -> str:
        """Format a year, voltage or tick, without thousands separators or trailing zeros."""
        if is_blank(value):
            return NO_VALUE
        return self._localise(f"{value:z.{_MOST_DECIMALS}f}".rstrip("0").rstrip("."))

    def format_percent(self, share: Any, decimals: int = 0, *, signed: bool = False) -> str:
        if is_blank(share):
            return NO_VALUE
        sign = "+" if signed and round(100 * share, decimals) > 0 else ""
        return f"{sign}{self.format_number(100 * share, decimals)}\N{NO-BREAK SPACE}%"

    def label_code(self, column: Column | None, name: str) -> str:
        """Return a code in words. Abbreviations such as EAS are the same in both languages."""
        code = column.codes.get(name) if column else None
        if name.isupper():
            return name
        if self.code == "de" and code and code.label:
            return code.label
        if code is None:
            return self.gettext(name.replace("_", " "))
        words = [word.upper() if word in _CAPITALS else word for word in name.split("_")]
        return "EnWG" if name == "enwg" else _TWO_LEVELS.sub("/", " ".join(words))

    def hyphenate(self, header: str) -> str:
        """Insert soft hyphens into German compounds, because few browsers can hyphenate them."""
        return _LAST_PART.sub("\N{SOFT HYPHEN}", header) if self.code == "de" else header

    def _localise(self, number: str) -> str:
        number = number.replace("-", "−")
        return number.translate(GERMAN_SEPARATORS) if self.code == "de" else number


def is_blank(value: Any) -> bool:
    return value is None or value is pd.NA or value != value


@cache
def load_german_texts(folder: Path | None = None) -> dict[str, str]:
    """Merge the German texts.

    The file nearest to `folder` wins, because a word can mean different things in two studies.
    """
    above = [*reversed(folder.parents), folder] if folder else []
    texts: dict[str, str] = {}
    for place in [_PACKAGE, _PACKAGE / "report", *(p for p in above if _PACKAGE in p.parents)]:
        if (place / "german.yaml").is_file():
            texts |= _read_german(place)
    return texts


@cache
def _read_german(folder: Path) -> dict[str, str]:
    return load_yaml(folder / "german.yaml")


def _count_decimals(value: float, digits: int) -> int:
    if value == 0 or not isinstance(value, float):
        return 0
    exponent = int(f"{value:.{digits - 1}e}".partition("e")[2])
    return max(0, digits - 1 - exponent)
