"""From a stack's texts to the typed columns of one table."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np
import pyarrow.compute as pc

from kenndaten.findings import Finding
from kenndaten.reading.headers.bindings import Binding, Feed
from kenndaten.reading.layouts.model import NO_RULE
from kenndaten.reading.layouts.rules import texts_of
from kenndaten.reading.opening.grid import Texts, flags, strings
from kenndaten.reading.opening.marks import CLOCK_MARK, DATE_MARK, MARKS, NO_RESULT, unmarked
from kenndaten.reading.rows.stacks import Stack
from kenndaten.reading.values import formats
from kenndaten.reading.values.cells import NOT_BOOLEAN, CodeBook, read_boolean
from kenndaten.reading.values.dates import DAY_S, read_dates, read_times_of_day
from kenndaten.reading.values.formats import Ballot
from kenndaten.reading.values.numbers import TURNED_INTO_DATE, read_numbers
from kenndaten.reading.values.protocol_forms import FormCells, read_estimates
from kenndaten.schemas.model import Column, Table

_ERROR = (
    r"^(?:#(?:DIV/0!|N/A|NV|NAME\?|NULL!|NUM!|ZAHL!|REF!|BEZUG!|VALUE!|WERT!|SPILL!|ÜBERLAUF!"
    rf"|CALC!|KALK!|ERROR!|##+)|(?:Err|Fehler):5\d\d|{NO_RESULT})$"
)
_ERROR_REASON = Finding("cell_holds_error")
_ROUNDED_NAME = r"^\x01?\d[.,]\d+[Ee]\+\d\d$"
_OTHER_MARK = Finding("cell_other_decimal_mark")
_OTHER_ORDER = Finding("cell_other_date_order")
_DATES = ("date", "datetime")


@dataclass
class Typed:
    """Columns for the rows of a stack: Texts, or floats (booleans 0 and 1, dates in seconds)."""

    stack: Stack
    feed: Feed
    texts: dict[str, Texts] = field(default_factory=dict)
    values: dict[str, np.ndarray] = field(default_factory=dict)
    unread: list[tuple[int, str, str, Finding]] = field(default_factory=list)

    def reject(
        self, column: Column, texts: Texts, rows: np.ndarray, reasons: Finding | np.ndarray
    ) -> None:
        """`reasons` is one reason, or an array with one for each of the marked rows."""
        positions = np.flatnonzero(rows)
        cells = texts.distinct.take(texts.indices[positions]).to_pylist()
        each = reasons if isinstance(reasons, np.ndarray) else [reasons] * len(positions)
        self.unread += [
            (position, column.name, unmarked(cell), reason)
            for position, cell, reason in zip(positions.tolist(), cells, each, strict=True)
        ]


def typed_columns(stack: Stack, feed: Feed) -> Typed:
    typed = Typed(stack, feed)
    numbers: list[tuple[Binding, Ballot]] = []
    dates: list[tuple[Binding, Ballot]] = []
    form = FormCells(stack, feed)
    typed.unread += form.unread
    implied = {name: Binding(feed.table.columns[name], NO_RULE) for name in form.texts}
    for binding in sorted((implied | feed.bindings).values(), key=lambda b: _turn(b, feed.table)):
        column = binding.column
        given = [form.texts[column.name]] if column.name in implied else texts_of(binding, stack)
        found = [_relevant(texts, binding, typed) for texts in given]
        headers = [stack.match.header[at] for at in binding.positions] or [column.name]
        if column.type == "text":
            typed.texts[column.name] = _names(found[0], column, typed)
        elif column.type == "code":
            typed.texts[column.name] = _codes(found[0], column, typed)
        elif column.type == "boolean":
            answers = np.array([_booleans(texts, column, typed) for texts in found])
            typed.values[column.name] = np.where((answers == 1).any(axis=0), 1, answers.max(axis=0))
        elif column.type in _DATES:
            dates.append(
                (binding, Ballot(stack, headers[0], found[0], read_dates(found[0].distinct)))
            )
        else:
            for header, texts in zip(headers, found, strict=True):
                readings = read_numbers(texts.distinct, column, binding.unit)
                ballot = Ballot(stack, header, texts, readings, column.type == "integer")
                numbers.append((binding, ballot))
    _choose(typed, numbers, formats.decide_decimal_marks, _OTHER_MARK)
    _choose(typed, dates, formats.decide_date_orders, _OTHER_ORDER)
    for binding, _ in dates:
        _set_time_of_day(typed, binding)
    _fill_blanks(typed)
    read_estimates(typed.values)
    return typed


def _turn(binding: Binding, table: Table) -> tuple[bool, int]:
    """Columns come after those that their conditions and their codes depend on."""
    depth, column = 0, binding.column
    while column.belongs_to and depth < len(table.columns):
        depth, column = depth + 1, table.columns[column.belongs_to]
    return bool(binding.rule.only_where), depth


def _relevant(texts: Texts, binding: Binding, typed: Typed) -> Texts:
    """Blank where the layout's condition does not hold, and where a cell holds an error."""
    for name, codes in binding.rule.only_where.items():
        other = typed.texts.get(name) or Texts.constant("", len(texts.indices))
        texts = texts.blanked(~flags(pc.is_in(other.distinct, strings(codes)))[other.indices])
    errors = flags(pc.match_substring_regex(texts.distinct, _ERROR))
    return _without(texts, errors, binding.column, _ERROR_REASON, typed)


def _without(texts: Texts, bad: np.ndarray, column: Column, reason: Finding, typed: Typed) -> Texts:
    if not bad.any():
        return texts
    typed.reject(column, texts, bad[texts.indices], reason)
    return texts.blanked(bad[texts.indices])


def _names(texts: Texts, column: Column, typed: Typed) -> Texts:
    if column.required:  # an identifier, which has to be exactly as it was typed
        for pattern, reason in (
            (f"^[{DATE_MARK}{CLOCK_MARK}]", TURNED_INTO_DATE),
            (_ROUNDED_NAME, Finding("cell_rounded")),
        ):
            changed = flags(pc.match_substring_regex(texts.distinct, pattern))
            texts = _without(texts, changed, column, reason, typed)
    return Texts(texts.indices, pc.utf8_ltrim(texts.distinct, MARKS))


def _codes(texts: Texts, column: Column, typed: Typed) -> Texts:
    book = CodeBook(column)
    cells = [unmarked(cell) for cell in texts.distinct.to_pylist()]
    candidates = [book.candidates(cell) if cell else [] for cell in cells]
    names = [f[0].name if len(f) == 1 else cell for cell, f in zip(cells, candidates, strict=True)]
    indices = texts.indices
    parent = typed.texts.get(column.belongs_to) or Texts.constant("", len(indices))
    for index in (index for index, found in enumerate(candidates) if len(found) > 1):
        open_rows = texts.indices == index
        fits = [
            open_rows & flags(pc.is_in(parent.distinct, strings(code.under)))[parent.indices]
            for code in candidates[index]
        ]
        one_fits = np.sum(fits, axis=0) == 1
        for code, rows in zip(candidates[index], fits, strict=True):
            indices = np.where(rows & one_fits, np.int32(len(names)), indices)
            names.append(code.name)
        if not column.open_codes:
            reason = Finding(
                "cell_of_several_codes", {"codes": [c.name for c in candidates[index]]}
            )
            typed.reject(column, texts, open_rows & ~one_fits, reason)
            names[index] = ""
    return Texts(indices, strings(names))


def _booleans(texts: Texts, column: Column, typed: Typed) -> np.ndarray:
    answers = [read_boolean(unmarked(cell), column) for cell in texts.distinct.to_pylist()]
    values = np.array(answers, float)[texts.indices]
    typed.reject(column, texts, np.isnan(values) & texts.filled(), NOT_BOOLEAN)
    return values


def _choose(
    typed: Typed,
    columns: Sequence[tuple[Binding, Ballot]],
    decide: Callable[[Sequence[Ballot]], list[np.ndarray]],
    other_way: Finding,
) -> None:
    decisions = decide([ballot for _, ballot in columns])
    for (binding, ballot), ways in zip(columns, decisions, strict=True):
        texts, readings, name = ballot.texts, ballot.readings, binding.column.name
        values = readings.values[ways[typed.stack.owners], texts.indices]
        failed = np.isnan(values) & texts.filled()
        at = texts.indices[failed]
        reasons = readings.reasons[at]
        reasons[~np.isnan(readings.values[:, at]).all(axis=0)] = other_way
        typed.reject(binding.column, texts, failed, reasons)
        if name in typed.values:  # a further term of a sum, in which a blank adds nothing
            total = typed.values[name] + values
            values = np.where(np.isnan(total), np.fmax(typed.values[name], values), total)
        typed.values[name] = values


def _set_time_of_day(typed: Typed, binding: Binding) -> None:
    column, values = binding.column, typed.values[binding.column.name]
    if column.type == "date" or binding.rule.time:
        values = np.floor(values / DAY_S) * DAY_S
    if binding.aside is not None:
        texts = typed.stack.columns[binding.aside]
        is_bare_day = values % DAY_S == 0
        seconds = np.where(is_bare_day, read_times_of_day(texts.distinct)[texts.indices], 0)
        reason = Finding("cell_without_time")
        typed.reject(column, texts, np.isnan(seconds), reason)
        values = values + seconds
    typed.values[column.name] = values


def _fill_blanks(typed: Typed) -> None:
    """Adds absent columns and defaults. What could not be read stays blank."""
    stack, length = typed.stack, len(typed.stack.rows)
    failed: dict[str, list[int]] = {}
    for position, name, _, _ in typed.unread:
        failed.setdefault(name, []).append(position)
    for name, column in typed.feed.table.columns.items():
        if column.derived:
            continue
        unread = stack.broken.copy()
        unread[failed.get(name, [])] = True
        if column.is_text:
            texts = typed.texts.get(name) or Texts.constant("", length)
            if column.default is not None:
                filled = pc.if_else(
                    pc.equal(texts.distinct, ""), str(column.default), texts.distinct
                )
                texts = Texts(texts.indices, filled)
            typed.texts[name] = texts.blanked(unread) if unread.any() else texts
        else:
            values = typed.values[name] if name in typed.values else np.full(length, np.nan)
            if column.default is not None:
                values[np.isnan(values)] = float(column.default)
            values[unread] = np.nan
            typed.values[name] = values
    for part, positions in stack.by_part(stack.broken):
        typed.unread += [(at, "", *part.grid.broken[stack.rows[at]]) for at in positions.tolist()]
