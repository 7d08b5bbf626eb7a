"""Reads single values: codes, yes and no, and values that are typed in YAML."""

import math
import re
from datetime import datetime, timedelta
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from kenndaten.errors import suggest_nearest
from kenndaten.findings import Finding
from kenndaten.reading.opening.grid import tidy, to_strings
from kenndaten.reading.spelling import fold, join_names, load_everyday_spellings
from kenndaten.reading.values.dates import read_dates
from kenndaten.reading.values.designations import look_up_designation
from kenndaten.reading.values.numbers import read_numbers
from kenndaten.reading.values.two_ways import POINT
from kenndaten.reading.values.zones import convert_to_german_time
from kenndaten.schemas.model import Code, Column

NOT_BOOLEAN = Finding("cell_not_yes_or_no")
_YES = {"true", "wahr", "ja", "j", "yes", "y", "x", "1", "1.0", "1,0"}
_NO = {"false", "falsch", "nein", "n", "no", "0", "0.0", "0,0"}
_RARE_YES = re.compile(r"1[.,]00+|t|[✓✔☑☒]", re.IGNORECASE)  # PostgreSQL writes t and f
_RARE_NO = re.compile(r"0[.,]00+|f|☐", re.IGNORECASE)
_OWN_CODE = re.compile(r"[a-z]+(?:_[a-z\d]+)+")  # such as pe_1975, where any name is allowed
# Three zeros may follow a thousands mark, and 01.0 was never a number.
_ZERO_DECIMALS = r"^(0|[1-9]\d*)[.,](?:00?|0000+)$"


class CodeBook:
    """Finds a column's codes by name, label, alias, everyday spelling or cable designation."""

    def __init__(self, column: Column) -> None:
        self._codes, self._is_open = column.codes, column.open_codes
        self._by_name: dict[str, list[Code]] = {}
        self._by_label: dict[str, list[Code]] = {}
        for code in column.codes.values():
            self._by_name.setdefault(fold(str(code.name)), []).append(code)
            for label in {fold(str(label)) for label in (code.label, *code.aliases)} - {""}:
                self._by_label.setdefault(label, []).append(code)
        for code in column.codes.values():
            for spelling in load_everyday_spellings()["codes"].get(code.name, ()):
                self._by_label.setdefault(fold(spelling), [code])

    def find_candidates(self, text: str) -> list[Code]:
        """Return the codes that the text can mean. A label may stand for several."""
        return self.find_by_name(text) or self._find_by_designation(text)

    def find_by_name(self, text: str) -> list[Code]:
        if text in self._codes:
            return [self._codes[text]]
        return self._by_name.get(fold(text)) or self._by_label.get(fold(text), [])

    def _find_by_designation(self, text: str) -> list[Code]:
        if self._is_open and _OWN_CODE.fullmatch(text):
            return []
        kind = look_up_designation(text[:200]) if "xlpe" in self._codes else None
        if kind is None or kind == ("cable", "all"):
            return []
        if kind.component != "cable":  # a conductor's type is no subtype of an overhead line
            return [Code("")]
        # In the damage forms `oil` is a transformer's type, and an oil cable counts as `other`.
        code = self._codes.get(kind.subtype)
        code = code if code and "cable" in code.under else self._codes.get("other")
        return [code] if code else []


def read_boolean(text: str, column: Column) -> bool | None:
    """Read yes or no. The column `geplant` also accepts 'geplant' and 'ungeplant'."""
    if text.casefold() in _YES | _NO:
        return text.casefold() in _YES
    if is_rare_answer(text):
        return bool(_RARE_YES.fullmatch(text))
    for word in filter(None, (column.name, column.label)):
        if fold(text) == fold(word):
            return True
        if fold(text) in (fold(f"{no} {word}") for no in ("un", "nicht", "not")):
            return False
    return None


def is_rare_answer(text: str) -> bool:
    return bool(_RARE_YES.fullmatch(text) or _RARE_NO.fullmatch(text))


def drop_zero_decimals(names: pa.Array) -> pa.Array:
    """Turn 17.0 into 17. pandas writes identifiers with decimals if their column has a blank."""
    if not pc.any(pc.match_substring_regex(names, _ZERO_DECIMALS)).as_py():
        return names
    return pc.replace_substring_regex(names, _ZERO_DECIMALS, r"\1")


def describe_unknown_code(text: str, column: Column) -> str:
    labels = [code.label for code in column.codes.values() if code.label]
    nearest = suggest_nearest(text, [*column.codes, *labels])
    return f"unknown code.{nearest or f' Use one of {join_names(list(column.codes), 20)}'}"


def parse_value(text: str, column: Column) -> Any:
    """Parse a value from YAML: a number with a decimal point, a date, a code or its label.

    Return str, float, bool or datetime. A blank gives the column's default. Without a default it
    gives "" for text, and None otherwise. Raise ValueError with the reason.
    """
    texts = tidy(to_strings([text]))
    text = texts[0].as_py()
    if not text:
        return "" if column.default is None and column.is_text else column.default
    if column.type == "text":
        return drop_zero_decimals(texts)[0].as_py()
    if column.type == "code":
        return _parse_code(text, column)
    if column.type == "boolean":
        if (answer := read_boolean(text, column)) is None:
            raise _make_error(NOT_BOOLEAN)
        return answer
    return (
        _parse_moment(text, column)
        if column.type in ("date", "datetime")
        else _parse_number(text, column)
    )


def _make_error(reason: Finding) -> ValueError:
    return ValueError(reason.message(for_operator=True).removesuffix("."))


def _parse_code(text: str, column: Column) -> str:
    names = [code.name for code in CodeBook(column).find_candidates(text)]
    if len(names) == 1:
        return names[0]
    if names:
        raise _make_error(Finding("cell_of_several_codes", {"codes": names}))
    if column.open_codes:
        return text
    raise ValueError(describe_unknown_code(text, column))


def _parse_number(text: str, column: Column) -> float:
    if "," in text:
        raise ValueError("this is not a plain number. Write a decimal point and no thousands mark")
    readings = read_numbers(to_strings([text]), column)
    value = float(readings.values[POINT, 0])
    if math.isnan(value):
        raise _make_error(readings.reasons[0])
    if column.type == "integer" and not value.is_integer():
        raise ValueError("this is not a whole number")
    return value


def _parse_moment(text: str, column: Column) -> datetime:
    readings = read_dates(to_strings([text]))
    stored = convert_to_german_time(readings.values[:, 0], readings.offset_s.repeat(2))
    found = {value for value in stored.tolist() if not math.isnan(value)}
    if not found:
        raise _make_error(readings.reasons[0])
    if len(found) > 1:
        raise ValueError("day and month could be either way round. Write it as 2024-12-31")
    try:
        moment = datetime(1970, 1, 1) + timedelta(seconds=found.pop())
    except OverflowError:
        raise _make_error(readings.reasons[0]) from None
    return moment.replace(hour=0, minute=0, second=0) if column.type == "date" else moment
