"""Recognises and converts the units that people write in a header or after a number."""

import re
from fractions import Fraction
from functools import lru_cache

from kenndaten.schemas.model import Column

CLOCK_UNITS = ("hh:mm", "h:mm", "hh:mm:ss", "h:mm:ss")
MINUTE_CLOCKS = ("mm:ss", "m:ss")
PRODUCTS = {"customer_minutes": "customers", "mva_minutes": "mva"}  # each with its other factor

# For each kind of quantity: the size of a unit, and its spellings.
_SIZES: dict[str, dict[int | Fraction, str]] = {
    "time": {
        1: "s sec secs sek sekunde sekunden second seconds",
        60: "min mins minute minuten minutes " + " ".join(MINUTE_CLOCKS),
        3600: "h hr hrs std stunde stunden hour hours " + " ".join(CLOCK_UNITS),
        86400: "d tag tage tagen day days",
    },
    "calendar": {
        1: "mon monat monate monaten month months",
        12: "a jahr jahre jahren y year years",
    },
    "length": {
        1: "m mtr lfm lfdm meter metern metre metres meters",
        1000: "km kilometer kilometern kilometre kilometres kilometers",
        Fraction("0.001"): "mm millimeter",
        Fraction("0.01"): "cm zentimeter",
        Fraction("0.3048"): "ft foot feet footage",
        Fraction("1609.344"): "mi mile miles mileage meile meilen",
    },
    "voltage": {1: "v volt", 1000: "kv"},
    "apparent power": {1: "va", 1000: "kva", 10**6: "mva"},
    "active power": {1: "w", 1000: "kw", 10**6: "mw"},
    "current": {1000: "ka"},
    "money": {
        1: "€ eur euro euros",
        1000: "t€ teur k€ keur tsd€ tsdeur tsdeuro tausendeuro 1000€ 1000eur 1000euro"
        " eurthousands thousandeur €'000 eur'000",
        10**6: "mio€ mioeur mioeuro meur",
    },
    "other money": {1: "$ usd £ gbp chf dm dem"},
    "count": {
        1: "stück stueck stk stck st anzahl anz pcs piece pieces count number kunden customers -",
        1000: "tsd tausend thousand thousands",
    },
}
_UNITS = {
    spelling: (kind, size)
    for kind, sizes in _SIZES.items()
    for size, spellings in sizes.items()
    for spelling in spellings.split()
}
# A cell that holds a unit and no more, also in forms such as 'Tsd. EUR' and 'Tag(e)'.
UNIT_CELL = r"(?i)^[\[(]?(?:circuit |route )?(?:{})[.)\]]*$".format(
    "|".join("[ .(]*".join(map(re.escape, unit)) for unit in _UNITS if unit != "-")
)
# Kinds that cannot be converted, but may be mistaken for each other.
_RELATED = {"other money": "money", "active power": "apparent power"}
# In a sentence, a unit follows 'in' or is in brackets. A long word needs neither.
_IN_THOUSANDS = (
    r"(?:tsd\.?|tausend|thousand|mio\.?|1\.?000) ?(?:€|euro?\b)|(?:€|\beur) ?(?:thousands|'000)"
)
_LONG_WORD = r"minuten|minutes|stunden|hours|sekunden|seconds|metern?|metres|meters|miles|kva"
_STATED = re.compile(
    r"(?i)(?:\bin\s|\b(?:einheit|unit)(?:en|s)?[:\s]|\s\(|\[|(?:^(?=\w\w)|[:=]|(?<!/\w)/)(?=\s*\w+\W*$))"
    rf"\s*({_IN_THOUSANDS}|[^\W\d_]*[€$£]|[^\W\d_]+\b)(?![ .-]*\d|-|/\w/)"
    rf"|(?<!\d)(?<!\d[\s-])(?:\b(?:kabel|leitungs|trassen)?({_LONG_WORD})(?:angaben?|werten?)?\b"
    rf"|({_IN_THOUSANDS}))"
)
_NO_UNITS_IN_SENTENCES = {"a", "tag", "day", "monat", "month", "jahr", "year", "second"}
_BRACKETS = re.compile(r"(.*?\S)\s*[\[(]\s*(?:in\s+)?([^\[\]()]*?)\s*[\])][\s*:]*", re.DOTALL)
_LAST_WORD = re.compile(r"(.*?\S)(?:\s+in\s+|[_-]in[_-]|\s*[/,]\s*|[\s_-]+)([^\s_/,-]+)")
# These see a text without its spaces and signs, such as 'kvaminuten' for 'kVA-Minuten'.
_TIMES = r"(?:x|mal|times)?(?:unterbrechungs|ausfall|interruption|outage)?"
_SPAN = r"(?P<time>min(?:s|ute[ns]?)?|h|hrs|hours?|std|stunden?|seconds|sekunden)"
_LOST = r"(?:lost|interrupted|off|offsupply|ofinterruption|gesamt|total)?"
_PRODUCT_UNITS = {
    "customer_minutes": re.compile(
        r"(?:total|summe)?(?P<factor>kunden?|kd|letztverbraucher|lv|customers?|cust|consumers?)"
        rf"{_TIMES}{_SPAN}{_LOST}(?:cmi|cml|chi)?"
    ),
    "mva_minutes": re.compile(rf"(?:total|summe)?(?P<factor>[km]?va){_TIMES}{_SPAN}{_LOST}"),
}
_PER_YEAR = re.compile(r"(?:1?/|pro|je|per)(?:a|jahr|y|yr|year)|pa")
_EITHER = re.compile(r"\s*(?:/|,|\bbzw\b\.?|\boder\b|\bor\b)\s*")


@lru_cache(maxsize=5000)
def split_unit(header: str) -> tuple[str, str]:
    """Split 'Dauer [min]', 'Dauer in Minuten' and 'Dauer_min' into a name and a unit."""
    if len(header) > 200:
        return header, ""
    if match := _BRACKETS.fullmatch(header):
        return match[1], match[2]
    if (match := _LAST_WORD.fullmatch(header)) and is_unit(match[2]):
        if "/" in header and (first := _LAST_WORD.fullmatch(match[1])) and is_unit(first[2]):
            return first[1], f"{first[2]}/{match[2]}"  # 'in MVA / kVA' may be in either unit.
        return match[1], match[2]
    return header, ""


def find_factor(unit: str, column: Column, *, of_one_cell: bool = False) -> Fraction | None:
    """Return the factor that converts `unit` to the column's unit, or None if there is none."""
    if _simplify(unit) in ("", _simplify(column.unit)):
        return Fraction(1)
    if column.unit == "1/a":
        return Fraction(1) if _PER_YEAR.fullmatch(_simplify(unit)) else None
    if column.name in PRODUCTS:
        return find_product_factor(unit, column.name) or _find_ratio(unit, "min")
    if column.name == "amount":
        return _find_amount_factor(unit, of_one_cell)
    if unit == "%" and column.maximum == 1:
        return Fraction(1, 100)
    if column.unit == "A":  # This is the ampere, which must not be confused with the year's 'a'.
        return Fraction(1000) if _simplify(unit) == "ka" else None
    if not column.unit and _simplify(unit) in ("jjjj", "yyyy", "jahr", "year"):
        return Fraction(1)
    return _find_ratio(unit, column.unit or "pieces")


@lru_cache(maxsize=10_000)
def find_product_factor(text: str, name: str) -> Fraction | None:
    """Return the factor for a text that names both product and unit, such as 'Kundenstunden'."""
    found = _PRODUCT_UNITS[name].fullmatch(re.sub(r"[\W_]", "", text[:80].lower()))
    if not found or "/" in text:  # customers per hour are no product
        return None
    size = _find_ratio(found["factor"], "MVA") or Fraction(1)
    return size * (_find_ratio(found["time"], "min") or 1)


def is_unit(text: str) -> bool:
    return _simplify(text) in _UNITS


def is_number(column: Column) -> bool:
    return column.type in ("integer", "number")


def count_seconds_in(unit: str) -> int | None:
    kind, size = _UNITS.get(_simplify(unit), ("", 0))
    return int(size) if kind == "time" else None


def is_year(column: Column) -> bool:
    return column.type == "integer" and 1700 <= (column.minimum or 0) <= 2000


def is_length(unit: str) -> bool:
    return _find_ratio(unit, "km") is not None


def is_related(unit: str, column: Column) -> bool:
    """Return whether a unit is easily confused with the column's, such as kW with MVA."""
    kind, wanted = (_UNITS.get(_simplify(each), ("", 0))[0] for each in (unit, column.unit))
    return _RELATED.get(kind) == wanted


def find_stated_units(sentence: str) -> list[str]:
    """Return the units in a text such as 'Alle Dauern in Minuten', but not in 'ab 3 Minuten'."""
    found = map("".join, _STATED.findall(sentence))
    return [unit for unit in found if is_unit(unit) and unit.lower() not in _NO_UNITS_IN_SENTENCES]


def find_unit(header: str, column: Column) -> str:
    """Find a unit for the column anywhere in a header, as in 'miles_total'. Else return ''."""
    found = re.findall(r"[^\W\d_]+", re.sub("(?<=[a-z])(?=[A-Z][a-z])", " ", header[:200]).lower())
    # A single letter is a unit only at the end. A long one may end a word, as in 'Kabelmeter'.
    words = [word for word in found if len(word) > 1] + found[-1:]
    endings = ([w[at:] for at in range(max(1, len(w) - 4))] for w in words)
    named = (next(filter(is_unit, each), "") for each in endings)
    wanted = "km" if column.name == "amount" else column.unit
    units = {size: unit for unit in named if (size := _find_ratio(unit, wanted))}
    return units.popitem()[1] if len(units) == 1 else ""


def _find_amount_factor(unit: str, of_one_cell: bool) -> Fraction | None:
    """Return the factor that converts an amount to km or pieces, or None if there is none.

    If a header names both a length and pieces, return the factor for the length.
    """
    parts = _EITHER.split(unit)
    factors = {_find_ratio(part, "km") for part in parts if is_length(part)}
    counts = {_find_ratio(part, "pieces") for part in parts if not is_length(part)}
    if of_one_cell:
        factors |= counts
    elif counts - {1}:
        return None
    return (factors or counts).pop() if len(factors) <= 1 else None


def _find_ratio(unit: str, target: str) -> Fraction | None:
    given, wanted = _UNITS.get(_simplify(unit)), _UNITS.get(_simplify(target))
    return Fraction(given[1], wanted[1]) if given and wanted and given[0] == wanted[0] else None


def _simplify(unit: str) -> str:
    return re.sub(r"[\s.*·()]", "", unit.lower())
