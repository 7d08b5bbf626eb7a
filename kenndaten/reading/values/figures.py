"""Reads the number columns of a table. The whole column decides how a cell is read."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kenndaten.findings import Finding
from kenndaten.reading.headers.bindings import Binding
from kenndaten.reading.opening.grid import Texts
from kenndaten.reading.values import units
from kenndaten.reading.values.formats import Ballot, decide_decimal_marks
from kenndaten.reading.values.numbers import read_numbers
from kenndaten.reading.values.typed_rows import Typed

_LENGTH = re.compile("(?i)l(?:ä|ae)nge|length")
_PIECES = re.compile("(?i)anzahl|st(?:ü|ue)ck|count|number")
_NOTES = ("rare_spelling", "cell_units_converted", "unit_from_format", "durations_from_time_cells")
# Restoration in stages makes a product smaller than all customers times the whole duration, but
# hardly 40 times. Hours in place of minutes make it 60 times smaller.
_PRODUCT_SHARES = (1 / 40, 2)


def set_figures(typed: Typed, columns: Sequence[tuple[Binding, list[Texts]]]) -> None:
    """Fill in all number columns of the table.

    A column with `sum_of` has one Texts for each term.
    """
    stack, ballots = typed.stack, []
    for binding, terms in columns:
        column = binding.column
        headers = [stack.match.header[at] for at in binding.positions] or [column.name]
        for header, texts in zip(headers, terms, strict=True):
            term = _take_unit_of_header(typed, binding, header)
            readings = read_numbers(texts.distinct, column, term.unit)
            ballots.append((term, Ballot(stack, header, texts, readings, column.type == "integer")))
    marks = decide_decimal_marks([ballot for _, ballot in ballots])
    for (binding, ballot), ways in zip(ballots, marks, strict=True):
        values, name = _choose_values(typed, binding, ballot, ways), binding.column.name
        if name == "amount" and (binding.unit or _LENGTH.search(ballot.header)):
            _keep_pieces(typed, binding, ballot, ways, values)
        if name in typed.values:  # a further term of a sum, in which a blank adds nothing
            total = typed.values[name] + values
            values = np.where(np.isnan(total), np.fmax(typed.values[name], values), total)
        typed.values[name] = values


def _take_unit_of_header(typed: Typed, binding: Binding, header: str) -> Binding:
    """Find the unit anywhere in a header that a layout names, as in 'miles_total'."""
    column, rule = binding.column, binding.rule
    is_searched = not binding.unit and bool(rule.header or rule.sum_of) and not rule.translates
    unit = units.find_unit(header, column) if is_searched else binding.unit
    if (is_searched or column.name == "amount") and units.find_factor(unit, column) not in (
        1,
        None,
    ):
        for part in typed.stack.parts:
            part.report("unit_converted", header=header, unit=unit, wanted=column.unit or "km")
    return replace(binding, unit=unit)


def _keep_pieces(
    typed: Typed, binding: Binding, ballot: Ballot, ways: np.ndarray, values: np.ndarray
) -> None:
    """Undo the conversion to km in `values`, for equipment that is counted in pieces.

    A unit of length in the header applies only to lines, and not to transformers, for example.
    """
    texts, column = ballot.texts, binding.column
    pieces = ballot.readings.has_mark("plain")[texts.indices] & ~_is_line(typed)
    if not pieces.any():
        return
    written = read_numbers(texts.distinct, column).values[ways[typed.stack.owners], texts.indices]
    values[pieces] = written[pieces]
    if units.is_length(binding.unit or "km") and not _PIECES.search(ballot.header):
        is_length = values % 1 > 0
        if not column.required:  # each row is one asset, and a GIS gives a point the length 0
            values[pieces & (values == 0)] = 1
            is_length |= values > 1
        typed.note("length_counts_as_pieces", pieces & is_length, ballot.header, texts)


def _is_line(typed: Typed) -> np.ndarray:
    """Return the rows whose amount is in km."""
    if "component" in typed.feed.table.columns:
        return typed.meets({"component": ["cable", "overhead_line", "multi_circuit_line"]})
    whole = {"subsystem": ["cable", "overhead_line"], "location": ["", "all"]}
    return typed.meets(whole) | typed.meets({"location": ["cable", "conductor"]})


def _choose_values(typed: Typed, binding: Binding, ballot: Ballot, ways: np.ndarray) -> np.ndarray:
    texts, readings = ballot.texts, ballot.readings
    values = readings.values[ways[typed.stack.owners], texts.indices]
    failed = np.isnan(values) & texts.is_filled()
    at = texts.indices[failed]
    reasons = readings.reasons[at]
    reasons[~np.isnan(readings.values[:, at]).all(axis=0)] = Finding("cell_other_decimal_mark")
    typed.reject(binding.column, texts, failed, reasons)
    for code in (code for code in _NOTES if code in readings.marks):
        typed.note(code, readings.marks[code][texts.indices], ballot.header, texts)
    if "unit_from_format" in readings.marks:
        with_unit, plain = (readings.has_mark(mark) for mark in ("unit_from_format", "plain"))
        is_odd_one = (ballot.count(with_unit) > ballot.count(plain))[typed.stack.owners]
        typed.note(
            "plain_among_units",
            is_odd_one & plain[texts.indices] & (values > 0),
            ballot.header,
            texts,
        )
    if "clock" in readings.marks:
        fractions = _find_fractions_of_a_day(binding, ballot, values)
        typed.reject(binding.column, texts, fractions, Finding("cell_fraction_among_times"))
    return values


def _find_fractions_of_a_day(binding: Binding, ballot: Ballot, values: np.ndarray) -> np.ndarray:
    """Find numbers such as 0.0625 among times such as 1:30. They have lost their time format."""
    is_clock, is_plain = (ballot.readings.has_mark(mark) for mark in ("clock", "plain"))
    among_clocks = (ballot.count(is_clock) >= ballot.count(is_plain))[ballot.stack.owners]
    written = values / float(units.find_factor(binding.unit, binding.column) or 1)
    is_odd = np.abs(written - np.round(written, 2)) > 1e-6
    if units.count_seconds_in(binding.unit or binding.column.unit) == 60:
        is_odd |= (written > 0) & (written < 1)
    return among_clocks & is_plain[ballot.texts.indices] & is_odd


def judge_products(typed: Typed) -> None:
    """Report that columns such as customer minutes are used.

    Raise a doubt if they differ too much from the product of their two factors.
    """
    stack, values = typed.stack, typed.values
    for name, factor in units.PRODUCTS.items():
        if name not in typed.feed.bindings:
            continue
        elapsed = (values["end"] - values["start"]) / 60
        whole = values[factor] * np.where(np.isnan(values["minutes"]), elapsed, values["minutes"])
        for part, positions in stack.group_by_part(~np.isnan(values[name])):
            part.report("product_counts", header=typed.get_header(name), column=name)
            known = positions[whole[positions] > 0]
            share = float(np.median(values[name][known] / whole[known])) if len(known) else 1
            if not _PRODUCT_SHARES[0] <= share <= _PRODUCT_SHARES[1]:
                part.report(
                    "product_out_of_scale",
                    header=typed.get_header(name),
                    factor=factor,
                    share=share,
                )
