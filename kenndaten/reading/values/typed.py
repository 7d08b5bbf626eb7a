"""Turns a stack's texts into the typed columns of one table."""

import numpy as np
import pyarrow.compute as pc

from kenndaten.findings import Finding
from kenndaten.reading.headers.bindings import Binding, Feed
from kenndaten.reading.layouts.model import NO_RULE
from kenndaten.reading.layouts.rules import apply_rule
from kenndaten.reading.opening.grid import Texts, to_flags, to_strings
from kenndaten.reading.opening.marks import CLOCK_MARK, DATE_MARK, MARKS, NO_RESULT, remove_marks
from kenndaten.reading.rows.stacks import Stack
from kenndaten.reading.values import units
from kenndaten.reading.values.cells import (
    NOT_BOOLEAN,
    CodeBook,
    drop_zero_decimals,
    is_rare_answer,
    read_boolean,
)
from kenndaten.reading.values.figures import judge_products, set_figures
from kenndaten.reading.values.numbers import TURNED_INTO_DATE
from kenndaten.reading.values.protocol_forms import FormCells, read_estimates
from kenndaten.reading.values.times import set_times
from kenndaten.reading.values.typed_rows import Typed
from kenndaten.reading.values.years import apply_spans, read_years
from kenndaten.schemas.model import Column, Table

_ERROR = (
    r"^(?:#(?:DIV/0!|N/A|NV|NAME\?|NULL!|NUM!|ZAHL!|REF!|BEZUG!|VALUE!|WERT!|SPILL!|ÜBERLAUF!"
    rf"|CALC!|KALK!|ERROR!|##+)|(?:Err|Fehler):5\d\d|{NO_RESULT})$"
)
_ROUNDED_NAME = r"^\x01?\d[.,]\d+[Ee]\+\d\d$"


def read_columns(stack: Stack, feed: Feed) -> Typed:
    typed = Typed(stack, feed)
    figures: list[tuple[Binding, list[Texts]]] = []
    times: list[tuple[Binding, Texts]] = []
    last_years: dict[str, np.ndarray | None] = {}
    form = FormCells(stack, feed)
    typed.unread += form.unread
    implied = {name: Binding(feed.table.columns[name], NO_RULE) for name in form.texts}
    for binding in sorted(
        (implied | feed.bindings).values(), key=lambda b: _rank_binding(b, feed.table)
    ):
        column = binding.column
        given = [form.texts[column.name]] if column.name in implied else apply_rule(binding, stack)
        found = [_keep_relevant(texts, binding, typed) for texts in given]
        if column.type == "text":
            typed.texts[column.name] = _read_names(found[0], column, typed)
        elif column.type == "code":
            typed.texts[column.name] = _read_codes(found[0], column, typed)
        elif column.type == "boolean":
            answers = np.array([_read_booleans(texts, column, typed) for texts in found])
            typed.values[column.name] = np.where((answers == 1).any(axis=0), 1, answers.max(axis=0))
        elif column.type in ("date", "datetime"):
            times.append((binding, found[0]))
        elif units.is_year(column):
            years, last_years[column.name] = read_years(typed, binding, found[0])
            figures.append((binding, [years, *found[1:]]))
        else:
            figures.append((binding, found))
    set_figures(typed, figures)
    for name, last in last_years.items():
        if last is not None:
            apply_spans(typed, feed.table.columns[name], last)
    for binding, _ in figures:
        _leave_out_megawatts(typed, binding)
    set_times(typed, times)
    _fill_blanks(typed)
    read_estimates(typed.values)
    judge_products(typed)
    return typed


def _rank_binding(binding: Binding, table: Table) -> tuple[bool, int]:
    """Sort a column after those that its conditions and its codes depend on."""
    depth, column = 0, binding.column
    while column.belongs_to and depth < len(table.columns):
        depth, column = depth + 1, table.columns[column.belongs_to]
    return bool(binding.rule.only_where), depth


def _keep_relevant(texts: Texts, binding: Binding, typed: Typed) -> Texts:
    """Clear the cells of rows that do not meet the layout's `only_where`.

    Also reject the cells that contain a spreadsheet's error value.
    """
    if binding.rule.only_where:
        texts = texts.clear(~typed.meets(binding.rule.only_where))
    if not any(pc.any(pc.starts_with(texts.distinct, s)).as_py() for s in ("#", "Err", "Fehler")):
        return texts
    errors = to_flags(pc.match_substring_regex(texts.distinct, _ERROR))
    return _reject_texts(texts, errors, binding.column, Finding("cell_holds_error"), typed)


def _leave_out_megawatts(typed: Typed, binding: Binding) -> None:
    """Set values in MW to 0, because MW cannot be converted to MVA."""
    if condition := binding.rule.megawatts_where:
        rows = typed.meets(condition)
        typed.values[binding.column.name][rows] = 0
        typed.stack.report("megawatts_left_out", rows)


def _reject_texts(
    texts: Texts, bad: np.ndarray, column: Column, reason: Finding, typed: Typed
) -> Texts:
    if not bad.any():
        return texts
    typed.reject(column, texts, bad[texts.indices], reason)
    return texts.clear(bad[texts.indices])


def _read_names(texts: Texts, column: Column, typed: Typed) -> Texts:
    if column.required:  # an identifier, which has to be exactly as it was typed
        for pattern, reason in (
            (f"^[{DATE_MARK}{CLOCK_MARK}]", TURNED_INTO_DATE),
            (_ROUNDED_NAME, Finding("cell_rounded")),
        ):
            changed = to_flags(pc.match_substring_regex(texts.distinct, pattern))
            texts = _reject_texts(texts, changed, column, reason, typed)
    written = pc.utf8_ltrim(texts.distinct, MARKS)
    names = drop_zero_decimals(written)
    if names is not written:
        changed = to_flags(pc.not_equal(names, written))[texts.indices]
        typed.note("identifier_with_decimals", changed, typed.get_header(column.name), texts)
    return Texts(texts.indices, names)


def _read_codes(texts: Texts, column: Column, typed: Typed) -> Texts:
    book = CodeBook(column)
    cells = [remove_marks(cell) for cell in texts.distinct.to_pylist()]
    candidates = [book.find_candidates(cell) if cell else [] for cell in cells]
    names = [f[0].name if len(f) == 1 else cell for cell, f in zip(cells, candidates, strict=True)]
    indices = texts.indices
    is_designated = [
        bool(f) and not book.find_by_name(c) for c, f in zip(cells, candidates, strict=True)
    ]
    if any(is_designated):
        rows = np.array(is_designated)[indices]
        typed.note("designations_read", rows, typed.get_header(column.name), texts)
    parent = typed.texts.get(column.belongs_to) or Texts.repeat("", len(indices))
    for index in (index for index, found in enumerate(candidates) if len(found) > 1):
        open_rows = texts.indices == index
        fits = [
            open_rows & to_flags(pc.is_in(parent.distinct, to_strings(code.under)))[parent.indices]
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
    return Texts(indices, to_strings(names))


def _read_booleans(texts: Texts, column: Column, typed: Typed) -> np.ndarray:
    cells = [remove_marks(cell) for cell in texts.distinct.to_pylist()]
    values = np.array([read_boolean(cell, column) for cell in cells], float)[texts.indices]
    typed.reject(column, texts, np.isnan(values) & texts.is_filled(), NOT_BOOLEAN)
    if any(is_rare := list(map(is_rare_answer, cells))):
        rows = np.array(is_rare)[texts.indices]
        typed.note("rare_spelling", rows, typed.get_header(column.name), texts)
    return values


def _fill_blanks(typed: Typed) -> None:
    """Add absent columns and defaults. Unreadable cells stay blank."""
    stack, length = typed.stack, len(typed.stack.rows)
    failed: dict[str, list[int]] = {}
    for position, name, _, _ in typed.unread:
        failed.setdefault(name, []).append(position)
    for name, column in typed.feed.table.columns.items():
        if column.derived:
            continue
        unread = stack.broken.copy()
        unread[failed.get(name, [])] = True
        if column.required and stack.match.has_users_layout and name in typed.feed.bindings:
            is_blank = (
                ~typed.texts[name].is_filled() if column.is_text else np.isnan(typed.values[name])
            )
            header = typed.get_header(name)
            stack.report("blank_under_layout", is_blank & ~unread, header=header, column=name)
        if column.is_text:
            texts = typed.texts.get(name) or Texts.repeat("", length)
            if column.default is not None:
                filled = pc.if_else(
                    pc.equal(texts.distinct, ""), str(column.default), texts.distinct
                )
                texts = Texts(texts.indices, filled)
            typed.texts[name] = texts.clear(unread) if unread.any() else texts
        else:
            values = typed.values[name] if name in typed.values else np.full(length, np.nan)
            if column.default is not None:
                values[np.isnan(values)] = float(column.default)
            values[unread] = np.nan
            typed.values[name] = values
    for part, positions in stack.group_by_part(stack.broken):
        for at in positions.tolist():
            cells, reason = part.grid.broken[stack.rows[at]]
            typed.unread.append((at, "", part.separator.join(cells)[:200], reason))
