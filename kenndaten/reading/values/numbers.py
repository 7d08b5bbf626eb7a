"""Reads numbers as people write them, both with a decimal point and with a decimal comma."""

import re
from fractions import Fraction

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kenndaten.findings import Finding
from kenndaten.reading.opening.grid import group_by_shape, to_flags
from kenndaten.reading.opening.marks import (
    CLOCK_MARK,
    DATE_MARK,
    MERGED_MARK,
    NUMBER_MARK,
    UNIT_MARK,
)
from kenndaten.reading.values import units
from kenndaten.reading.values.durations import (
    USUAL_CLOCK,
    USUAL_WORDS,
    compute_duration_s,
    match_duration,
)
from kenndaten.reading.values.two_ways import COMMA, POINT, TwoWays
from kenndaten.schemas.model import Column

TURNED_INTO_DATE = Finding("cell_turned_into_date")
_LONGEST = 60
# In other columns, a merged cell might be the rows' sum.
_SHARED_BY_ROWS = ("year", "voltage_kv", "months_observed")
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
_DATE = re.compile(r"0{1,2}\. ?[^\W\d]{3}|[^\W\d]{3}[ -]00|00?\.00?\.(?:00){1,2}|0000-00-00.*")

Found = np.ndarray | Finding | None  # values, or the reason why there are none


def read_numbers(texts: pa.Array, column: Column, unit: str = "") -> TwoWays:
    """Return the values in the column's unit. `unit` is the one that the header states, if any."""
    readings = TwoWays.create_blank(texts, Finding("cell_not_a_number"))
    for shape, positions in group_by_shape(texts):
        if len(shape) > _LONGEST:
            continue
        found, kinds = _read_shape(shape, texts.take(positions), column, unit)
        for kind in kinds:
            readings.mark(kind, positions)
        if isinstance(found, Finding):
            readings.reasons[positions] = found
        elif found is not None:
            readings.values[:, positions] = np.where(np.isfinite(found), found + 0.0, np.nan)
    return readings


def _read_shape(shape: str, texts: pa.Array, column: Column, unit: str) -> tuple[Found, list[str]]:
    """Return the values of texts that have one shape, and the kinds to note in `TwoWays.marks`."""
    if shape.startswith(MERGED_MARK) and column.name not in _SHARED_BY_ROWS:
        return Finding("cell_merged"), []
    if UNIT_MARK in shape:
        return _read_with_unit_of_format(shape, texts, column, unit)
    parts = match_duration(shape)
    if parts and (units.count_seconds_in(column.unit) or parts.re in (USUAL_CLOCK, USUAL_WORDS)):
        kinds = ["clock"] + ["durations_from_time_cells"] * shape.startswith(CLOCK_MARK)
        kinds += ["rare_spelling"] * (parts.re not in (USUAL_CLOCK, USUAL_WORDS))
        return _read_duration(parts, texts, column, unit), kinds
    if units.count_seconds_in(column.unit) and re.search(r"0 ?m$", shape):
        return _read_number(shape + "in", texts, column, unit), ["rare_spelling"]
    own_unit = (number := _NUMBER.search(shape)) and number[3].strip()
    is_converted = own_unit and units.find_factor(own_unit, column, of_one_cell=True) not in (
        1,
        None,
    )
    kinds = ["plain"] * shape.endswith("0") + ["cell_units_converted"] * bool(is_converted)
    return _read_number(shape, texts, column, unit), kinds


def _read_with_unit_of_format(
    shape: str, texts: pa.Array, column: Column, unit: str
) -> tuple[Found, list[str]]:
    """Read a number as if its format's unit were typed in the cell.

    For a count, ignore the unit.
    """
    digits = shape.partition(UNIT_MARK)[0]
    shown = texts[0].as_py().partition(UNIT_MARK)[2]
    shown = "min" if shown == "m" and units.count_seconds_in(column.unit) else shown
    scale = units.find_factor(shown, column, of_one_cell=True)
    is_label = scale is None and shown != "%" and not column.unit and column.name != "amount"
    if is_label or (shown != "%" and scale == units.find_factor(unit, column) == 1):
        return _read_number(digits, texts, column, "" if scale else unit), []
    if scale is None:
        reason = Finding("cell_in_foreign_unit", {"unit": shown, "wanted": column.unit})
        return reason, ["unit_from_format"]
    return _read_number(f"{digits} {shown}", texts, column, unit), ["unit_from_format"]


def _read_number(shape: str, texts: pa.Array, column: Column, unit: str) -> Found:
    is_typed = shape.startswith((NUMBER_MARK, MERGED_MARK))
    match = _NUMBER.fullmatch(shape, int(is_typed))
    own_unit = (match[3] or match[1] or "").strip() if match else ""
    scale = units.find_factor(own_unit or unit, column, of_one_cell=bool(own_unit))
    if shape.startswith(DATE_MARK) or (_DATE.fullmatch(shape) and not (own_unit and scale)):
        return TURNED_INTO_DATE
    if not match or "0" in own_unit:
        return None
    if scale is None:
        return Finding("cell_in_foreign_unit", {"unit": own_unit, "wanted": column.unit})
    if not own_unit and unit.lower() in units.CLOCK_UNITS + units.MINUTE_CLOCKS:
        return Finding("cell_not_a_clock", {"unit": unit})
    digits = pc.utf8_slice_codeunits(texts, *match.span(2))
    ways = (POINT, POINT) if is_typed else (POINT, COMMA)
    return _scale(np.array([_read_values(match[2], digits, way) for way in ways]), scale)


def _read_values(shape: str, texts: pa.Array, way: int) -> np.ndarray:
    form = _FORMS[way].fullmatch(shape)
    if not form or (form["group"] and "e" in shape.lower()):  # 1.975E+03 has no thousands
        return np.full(len(texts), np.nan)
    plain = texts
    for old, new in ((form["group"], ""), ("," if way == COMMA else "", "."), ("−", "-")):
        if old and old in shape:
            plain = pc.replace_substring(plain, old, new)
    values = pc.cast(pc.utf8_ltrim(plain, "+"), pa.float64()).to_numpy()
    if form["group"]:  # nobody writes 125 as 0.125
        return np.where(to_flags(pc.starts_with(pc.utf8_ltrim(texts, "+-−"), "0")), np.nan, values)
    return values


def _scale(values: np.ndarray, scale: Fraction) -> np.ndarray:
    if scale == 1:
        return values
    # Rounding makes 1.1 h exactly the 66 minutes that another file may state.
    with np.errstate(over="ignore"):
        exact = values * scale.numerator / scale.denominator
        rounded = np.round(exact, 9)
    return np.where(np.isclose(exact, rounded, rtol=1e-14, atol=0), rounded, exact)


def _read_duration(parts: re.Match[str], texts: pa.Array, column: Column, unit: str) -> Found:
    # Customers times a time cell gives a time cell again. A typed 50:00 would be ambiguous there.
    is_product = column.name == "customer_minutes" and parts.string.startswith(CLOCK_MARK)
    unit_s = 60 if is_product else units.count_seconds_in(column.unit)
    if unit_s is None:
        return Finding("cell_is_a_time")
    seconds = compute_duration_s(parts, texts)
    if parts.re is USUAL_CLOCK and not parts["seconds"]:
        if unit.lower() in units.MINUTE_CLOCKS:
            return seconds / 60 / unit_s
        if (units.count_seconds_in(unit) or 3600) < 3600:
            return Finding("cell_clock_ambiguous")
    return seconds / unit_s
