"""Numbers as people write them, read with a decimal point and with a decimal comma."""

import re
from fractions import Fraction

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kenndaten.findings import Finding
from kenndaten.reading.opening.grid import by_shape, flags
from kenndaten.reading.opening.marks import CLOCK_MARK, DATE_MARK, MERGED_MARK, NUMBER_MARK
from kenndaten.reading.values import units
from kenndaten.reading.values.two_ways import COMMA, POINT, TwoWays
from kenndaten.schemas.model import Column

TURNED_INTO_DATE = Finding("cell_turned_into_date")
_LONGEST = 60
_SHARED_BY_ROWS = ("year", "voltage_kv", "months_observed")  # others might be the rows' sum
# The patterns see shapes, in which every digit is 0.
_NUMBER = re.compile(
    r"(€ ?|EUR ?)?([+\-−]?[0.,](?:[0.,'’ ]*[0.,])?(?:[eE][+-]?0{1,3})?)(?:(?<=,)[-–]+)? ?(.*)"
)
_FORMS = {
    way: re.compile(
        rf"[+\-−]?(?:(?:0+|0{{1,3}}(?P<group>[{group}'’ ])000(?:(?P=group)000)*)(?:[{mark}]0*)?"
        rf"|[{mark}]0+)(?:[eE][+-]?0+)?"
    )
    for way, mark, group in ((POINT, ".", ","), (COMMA, ",", "."))
}
_CLOCK = re.compile(rf"{CLOCK_MARK}?(0{{1,6}}):(00)(?::(00))?(?: ?(?:h|Std\.?))?")
_SPELT_CLOCK = re.compile(r"(0{1,6}) ?(?:h|std\.?) ?(00?) ?min\.?()", re.IGNORECASE)
_DATE = re.compile(r"0{1,2}\. ?[^\W\d]{3}|[^\W\d]{3}[ -]00|00?\.00?\.(?:00){1,2}|0000-00-00.*")


def read_numbers(texts: pa.Array, column: Column, unit: str = "") -> TwoWays:
    """The values in the column's unit. `unit` is the one that the header states, if any."""
    readings = TwoWays.none_yet(texts, Finding("cell_not_a_number"))
    for shape, positions in by_shape(texts):
        if len(shape) > _LONGEST:
            continue
        found = _read_shape(shape, texts.take(positions), column, unit)
        if isinstance(found, Finding):
            readings.reasons[positions] = found
        elif found is not None:
            readings.values[:, positions] = np.where(np.isfinite(found), found + 0.0, np.nan)
    return readings


def _read_shape(
    shape: str, texts: pa.Array, column: Column, unit: str
) -> np.ndarray | Finding | None:
    """Values, or the reason why there are none."""
    if shape.startswith(MERGED_MARK) and column.name not in _SHARED_BY_ROWS:
        return Finding("cell_merged")
    if clock := _CLOCK.fullmatch(shape):
        return _duration(clock, texts, column, unit)
    if clock := _SPELT_CLOCK.fullmatch(shape):
        return _duration(clock, texts, column, "h")
    is_typed = shape.startswith((NUMBER_MARK, MERGED_MARK))
    match = _NUMBER.fullmatch(shape, int(is_typed))
    own_unit = (match[3] or match[1] or "").strip() if match else ""
    scale = units.factor(own_unit or unit, column, of_one_cell=bool(own_unit))
    if shape.startswith(DATE_MARK) or (_DATE.fullmatch(shape) and not (own_unit and scale)):
        return TURNED_INTO_DATE
    if not match or "0" in own_unit:
        return None
    if scale is None:
        return Finding("cell_in_foreign_unit", {"unit": own_unit, "wanted": column.unit})
    if not own_unit and unit.lower() in units.CLOCK_UNITS:
        return Finding("cell_not_a_clock", {"unit": unit})
    digits = pc.utf8_slice_codeunits(texts, *match.span(2))
    ways = (POINT, POINT) if is_typed else (POINT, COMMA)
    return _scaled(np.array([_values(match[2], digits, way) for way in ways]), scale)


def _values(shape: str, texts: pa.Array, way: int) -> np.ndarray:
    form = _FORMS[way].fullmatch(shape)
    if not form:
        return np.full(len(texts), np.nan)
    plain = texts
    for old, new in ((form["group"], ""), ("," if way == COMMA else "", "."), ("−", "-")):
        if old and old in shape:
            plain = pc.replace_substring(plain, old, new)
    values = pc.cast(pc.utf8_ltrim(plain, "+"), pa.float64()).to_numpy()
    if form["group"]:  # nobody writes 125 as 0.125
        return np.where(flags(pc.starts_with(pc.utf8_ltrim(texts, "+-−"), "0")), np.nan, values)
    return values


def _scaled(values: np.ndarray, scale: Fraction) -> np.ndarray:
    if scale == 1:
        return values
    # Rounding makes 1.1 h the same 66 minutes that another file states outright.
    with np.errstate(over="ignore"):
        exact = values * scale.numerator / scale.denominator
        rounded = np.round(exact, 9)
    return np.where(np.isclose(exact, rounded, rtol=1e-14, atol=0), rounded, exact)


def _duration(
    clock: re.Match[str], texts: pa.Array, column: Column, unit: str
) -> np.ndarray | Finding:
    unit_s = units.seconds_in(column.unit)
    if unit_s is None:
        return Finding("cell_is_a_time")
    if not clock[3] and (units.seconds_in(unit) or 3600) < 3600:
        return Finding("cell_clock_ambiguous")
    hours, minutes, seconds = (
        pc.cast(pc.utf8_slice_codeunits(texts, *clock.span(part)), pa.int64()).to_numpy()
        if clock[part]
        else 0
        for part in (1, 2, 3)
    )
    total_s = hours * 3600 + minutes * 60 + seconds
    return np.where((minutes < 60) & (seconds < 60), total_s / unit_s, np.nan)
