"""Explains why most rows of a file are bad: two columns are swapped, or a layout is needed."""

import re
from collections import Counter
from datetime import datetime
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.findings import Finding
from kenndaten.reading.layouts.model import NO_RULE, OPEN, list_builtin_layouts
from kenndaten.reading.layouts.snippets import write_layout_lines
from kenndaten.reading.opening.grid import to_strings
from kenndaten.reading.result import Block
from kenndaten.reading.values import units
from kenndaten.reading.values.cells import CodeBook, read_boolean
from kenndaten.reading.values.dates import read_dates
from kenndaten.reading.values.numbers import read_numbers
from kenndaten.reading.values.stated_formats import get_ticks_per_second, guess_epoch_format
from kenndaten.schemas.model import Column, Table

_SAMPLE_ROWS = 100
_NEARLY_ALL = 0.9
_MOST_CODES = 40
_MINUTES_IN_A_YEAR = 366 * 1440
_SHORT_CLOCK = re.compile(r"\d+:[0-5]\d")
_PLACEHOLDER = re.compile(r"\D+|-1|-?9{3,}")


def find_hints(
    table: Table, block: Block, rows: pd.DataFrame, breaches: pd.DataFrame
) -> list[Finding]:
    """Return notes that name the cause of a block's bad rows, with its file and sheet.

    `rows` are the block's typed rows, with `row`. `breaches` has `position` (in the index of
    `rows`) and `column` for each bad cell.
    """
    of_cells = breaches[
        breaches["column"].isin(block.headers) & breaches["position"].isin(rows.index)
    ]
    bad = {name: cells.unique() for name, cells in of_cells.groupby("column")["position"]}
    hints: list[Finding] = []
    explained: set[str] = set()
    for name in sorted(bad, key=lambda name: -len(bad[name])):
        column, bad_rows = table.columns[name], rows.loc[bad[name]]
        if name in explained or (len(bad_rows) == 1 and len(rows) > _SAMPLE_ROWS):
            continue
        is_mostly_bad = 2 * len(bad_rows) > len(rows)
        other = (
            _find_swapped_column(column, table, block, bad_rows, set(bad))
            if is_mostly_bad
            else None
        )
        if other:
            explained.add(other)
            headers = {"first": block.headers[name], "second": block.headers[other]}
            hints.append(Finding("hint_swapped_columns", headers))
        hint = _find_layout_hint(column, block, rows, bad_rows)
        # Volts are also valid as customers. So a swap with a good column does not rule out a wrong
        # unit.
        if hint and (not other or (hint.code == "hint_unit" and other not in bad)):
            hints.append(hint)
            explained |= {
                n for n, h in block.headers.items() if h in hint.values.get("headers", ())
            }
    return [
        hint.at(file=block.source.name, sheet=block.sheet)
        for hint in _merge_into_one_layout(hints, block)
    ]


def _find_swapped_column(
    column: Column, table: Table, block: Block, bad_rows: pd.DataFrame, bad_columns: set[str]
) -> str | None:
    """Return the column whose cells would be good under this header, and the other way round."""
    sample = bad_rows.head(_SAMPLE_ROWS)
    own = _list_written_texts(column, block, sample)
    if _fit(own, column).mean() >= _NEARLY_ALL:  # Their type is right, so the order may be wrong.
        return _find_reversed_column(column, table, block, sample)
    for name in sorted(block.headers, key=lambda name: name not in bad_columns):
        other = table.columns[name]
        if name == column.name or column.type == "text":
            continue
        # Any text fits a column of names, so there it must also look like names.
        if other.type == "text" and name not in bad_columns and not _are_like(other, own):
            continue
        fits = _fit(own, other) & _fit(_list_written_texts(other, block, sample), column)
        if fits.mean() >= _NEARLY_ALL:
            return name
    return None


def _find_reversed_column(
    column: Column, table: Table, block: Block, rows: pd.DataFrame
) -> str | None:
    """Return the column that must not be above `column`, but is in nearly all rows.

    An example is a start that is after the end, because the two columns are swapped.
    """
    for rule in table.rules:
        name = rule.not_before or rule.after
        if rule.column != column.name or name not in block.headers:
            continue
        lead = rows[name] - rows[column.name]
        if column.type == "datetime":
            lead = lead / pd.Timedelta(minutes=1)
            lead = lead.where(lead <= _MINUTES_IN_A_YEAR)
        if (lead > 0).mean() >= _NEARLY_ALL:
            return name
    return None


def _are_like(column: Column, texts: list[str]) -> bool:
    if column.name.endswith("_id"):
        return len(set(texts)) > len(texts) / 2 and all(
            re.fullmatch(r"[A-Za-z]+[\d/_-]+", t) for t in texts
        )
    return column.name == "operator" and not any(re.search(r"\d", text) for text in texts)


def _list_written_texts(column: Column, block: Block, rows: pd.DataFrame) -> list[str]:
    """Return the cells of a column as texts. Readable cells are formatted from their values."""
    texts = []
    for row, value in zip(rows["row"].tolist(), rows[column.name].tolist(), strict=True):
        if pd.isna(value) or value == "":
            value = block.unread_texts.get((row, column.name), "")
        elif isinstance(value, bool):
            value = "yes" if value else "no"
        elif isinstance(value, float):
            value = f"{value:.12g}"
        texts.append(value.isoformat(" ") if isinstance(value, datetime) else value)
    return texts


def _fit(texts: list[str], column: Column) -> np.ndarray:
    blank = np.array([not text for text in texts])
    if column.type == "code":
        book = CodeBook(column)
        fits = np.array([bool(book.find_candidates(text)) for text in texts])
    elif column.type == "boolean":
        fits = np.array([read_boolean(text, column) is not None for text in texts])
    elif units.is_number(column):
        fits = np.logical_or(*_are_in_range(read_numbers(to_strings(texts), column).values, column))
    elif column.type == "text":
        fits = ~blank
    else:
        fits = ~np.isnan(read_dates(to_strings(texts)).values).all(axis=0) & ~_are_numbers(texts)
    return fits & ~blank if blank.all() else fits | (blank & (not column.required))


def _are_numbers(texts: list[str]) -> np.ndarray:
    """Return which texts have only digits.

    These must not be taken for dates: as a spreadsheet's day number, 20000 customers would be a day
    in 1954.
    """
    return np.array([text.isdigit() for text in texts])


def _are_in_range(values: np.ndarray, column: Column) -> np.ndarray:
    fits = values % 1 == 0 if column.type == "integer" else ~np.isnan(values)
    for limit, holds in (
        (column.minimum, np.greater_equal),
        (column.above, np.greater),
        (column.maximum, np.less_equal),
    ):
        fits &= holds(values, limit) if limit is not None else True
    return fits


def _find_layout_hint(
    column: Column, block: Block, rows: pd.DataFrame, bad_rows: pd.DataFrame
) -> Finding | None:
    """Return a hint with the layout rule that could make the column's bad cells readable, or None.

    The rule is in the hint's value `rule`. `_merge_into_one_layout` turns it into lines to paste.
    """
    is_sampled = not column.is_text and len(bad_rows) > _SAMPLE_ROWS
    counts = Counter(
        _list_written_texts(column, block, bad_rows.head(_SAMPLE_ROWS) if is_sampled else bad_rows)
    )
    is_mostly_blank = 2 * counts.pop("", 0) > counts.total()
    texts = [text for text, _ in counts.most_common(_MOST_CODES)]

    def make_hint(code: str, rule: dict[str, Any], **values: Any) -> Finding:
        named = {"header": block.headers[column.name], "column": column.name, "rule": rule}
        return Finding(code, named | values)

    if is_mostly_blank and column.required:
        if labels := _find_group_labels(column, block, rows):
            return make_hint("hint_fill_down", {"fill_down": labels}, headers=labels)
        has_marks_only = column.type == "boolean" and rows[column.name].dropna().all()
        no = "nein" if block.language == "de" else "no"
        rule = {"if_blank": no if has_marks_only else OPEN}
        is_open = column.type != "number" or block.layout != "standard"
        return make_hint("hint_if_blank", rule, count=len(bad_rows)) if is_open else None
    if is_mostly_blank:
        return None
    if column.type in ("code", "boolean"):
        unknown = [text for text, fits in zip(texts, _fit(texts, column), strict=True) if not fits]
        known = _list_codes(block.language, column)
        codes = {"codes": dict.fromkeys(unknown, OPEN)}
        return make_hint("hint_codes", codes, texts=unknown, known=known) if unknown else None
    placeholders = [t for t in texts if _PLACEHOLDER.fullmatch(t) and counts[t] > 1 and t[0] != "#"]
    if placeholders and not column.required and column.type != "text":
        return make_hint("hint_missing", {}, texts=placeholders)
    if column.type in ("date", "datetime"):
        stated = guess_epoch_format(texts) or (
            OPEN if _need_a_format(texts, rows[column.name]) else ""
        )
        ticks = get_ticks_per_second(stated) or 0
        return (
            make_hint("hint_format", {"format": stated}, ticks=ticks, example=texts[0])
            if stated
            else None
        )
    if units.count_seconds_in(column.unit) and texts and all(map(_SHORT_CLOCK.fullmatch, texts)):
        return make_hint("hint_clock", {"format": OPEN}, example=texts[0])
    if column.unit and column.maximum and (rows[column.name] > column.maximum).mean() > 0.5:
        return make_hint("hint_unit", {"unit": OPEN}, wanted=column.unit)
    return None


def _find_group_labels(column: Column, block: Block, rows: pd.DataFrame) -> list[str]:
    """Return the headers of the columns that seem filled only in the first row of each group.

    Pivot tables look like this. Such a column is filled in the first row, and hardly ever repeats
    the value above. It is blank only where the previous such column is blank too.
    """
    if column.type in ("boolean", "number") or len(rows) < 2:
        return []
    labels: list[str] = []
    outer = None
    for name, header in block.headers.items():
        if name not in rows or pd.api.types.is_bool_dtype(rows[name]):
            continue
        cells = rows[name]
        blank = (cells.isna() | (cells.astype(object) == "")).to_numpy()
        is_nested = outer is None or not (blank & ~outer).any()
        repeats = (cells == cells.shift()).to_numpy(bool) & ~blank
        if blank.any() and not blank[0] and is_nested and repeats.sum() <= blank.sum() / 4:
            labels.append(header)
            outer = blank
    return labels if block.headers[column.name] in labels else []


def _need_a_format(texts: list[str], read: pd.Series) -> bool:
    """Return whether the texts have enough digits for a date, and most could not be read."""
    has_digits = all(sum(map(str.isdigit, text)) >= 5 for text in texts)
    moments = read_dates(to_strings(texts))
    is_unknown = np.isnan(moments.values).all() and np.isnan(moments.clock_s).all()
    return bool(has_digits and is_unknown and read.isna().mean() > 0.5)


def _list_codes(language: str, column: Column) -> list[str]:
    if column.type == "boolean":
        return ["ja", "nein"] if language == "de" else ["yes", "no"]
    return [
        code.label if language == "de" and code.label else name
        for name, code in column.codes.items()
    ]


def _merge_into_one_layout(hints: list[Finding], block: Block) -> list[Finding]:
    """Put the layout lines of all hints into the last one, because a file has only one layout."""
    for_layout = [hint for hint in hints if "rule" in hint.values]
    base = next((each for each in list_builtin_layouts() if each.name == block.layout), None)
    keys: dict[str, Any] = {"based_on": base.name} if base else {}
    is_users = not base and block.layout != "standard"
    for hint in for_layout:
        name, rule = hint.values["column"], hint.values["rule"]
        if hint.code == "hint_fill_down":
            keys |= rule
            continue
        if hint.code == "hint_missing":
            keys["missing"] = list(dict.fromkeys(keys.get("missing", []) + hint.values["texts"]))
            continue
        # A rule replaces the base layout's rule, so it must repeat that rule's keys.
        inherited = base.tables.get(block.table, {}).get(name, NO_RULE) if base else NO_RULE
        merged = inherited.model_dump(exclude_defaults=True) | rule
        if "codes" in rule:
            merged["codes"] = inherited.codes | rule["codes"]
        keys.setdefault("tables", {}).setdefault(block.table, {})[name] = merged
    lines = write_layout_lines(None if is_users else block.source.name, keys)
    about = {"layout": block.layout if is_users else "", "is_open": OPEN in lines, "lines": lines}
    paste = Finding("hint_lines", about)
    return [hint for hint in hints if hint not in for_layout] + [
        Finding(
            hint.code,
            {**_drop_value(hint, "rule"), "paste": paste if hint is for_layout[-1] else ""},
        )
        for hint in for_layout
    ]


def _drop_value(hint: Finding, name: str) -> dict[str, Any]:
    return {key: value for key, value in hint.values.items() if key != name}
