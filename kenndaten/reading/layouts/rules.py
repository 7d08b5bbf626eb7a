"""Applies a layout's rule to the file's columns, to make the texts of one of our columns."""

from collections import Counter

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kenndaten.reading.headers.bindings import Binding
from kenndaten.reading.layouts.model import ColumnRule
from kenndaten.reading.opening.grid import Texts, tidy, to_flags, to_strings
from kenndaten.reading.opening.marks import CLOCK_MARK, MARKS, NUMBER_MARK, UNIT_MARK, remove_marks
from kenndaten.reading.rows.stacks import Stack, unite_masks
from kenndaten.reading.spelling import fold, split_words
from kenndaten.reading.values import units
from kenndaten.reading.values.cells import drop_zero_decimals, read_boolean
from kenndaten.reading.values.numbers import read_numbers
from kenndaten.schemas.model import Column

_DASHES = ("-", "–", "—", "--")
_NO_VALUE = (*_DASHES, "n/a", "n.a.", "na", "nan", "nat", "<na>", "null", "k.a.", "k. a.", "n.v.")
# SAP and databases write zeros for an empty date, and the year 9999 for "never".
_NO_DATE = (
    r"(?:00[./-]00[./-]0{2,4}|0000-?00-?00|00\.01\.1900|01\.01\.0001|0001-01-01|\. +\."
    r"|31\.12\.9999|12/31/9999|9999-?12-?31)"
)
_NO_YEAR = rf"0+(?:[.,]0+)?|9999|{CLOCK_MARK}0:00:00"
_MOST_TEXTS_NAMED = 100
_PLAIN_NUMBER = Column("", "number")


def apply_rule(binding: Binding, stack: Stack) -> list[Texts]:
    """Return the column's texts. There are several lists only if the rule combines columns."""
    rule = binding.rule
    if rule.constant is not None:
        found = [Texts.repeat(_make_cell(rule.constant, binding.column), len(stack.rows))]
    elif rule.subfolder:
        found = [Texts(stack.owners, tidy(to_strings([p.source.subfolder for p in stack.parts])))]
    elif rule.row_number:
        found = [Texts.from_column(pa.chunked_array([pa.array(stack.rows).cast(pa.string())]))]
    else:
        found = [_clear_placeholders(at, binding, stack) for at in binding.positions]
    if binding.aside is not None and units.is_number(binding.column):
        found = [_append_units(found[0], stack.columns[binding.aside])]
    if rule.marks:
        found = [_read_marks(found, binding)]
    blank = (
        ~unite_masks([texts.is_filled() for texts in found], len(stack.rows))
        if rule.if_blank
        else None
    )
    if rule.translates and not rule.marks:
        found = [_translate(texts, binding, stack) for texts in found]
    if blank is not None and rule.if_blank:
        meaning = _make_cell(rule.if_blank, binding.column)
        found = [
            texts.replace(blank, meaning if n == 0 else _get_neutral_text(binding))
            for n, texts in enumerate(found)
        ]
    return found


def _get_neutral_text(binding: Binding) -> str:
    """Return the text that does not change the result of the rule `any_of` or `sum_of`."""
    return "no" if binding.rule.any_of else ""


def _make_cell(value: str, column: Column) -> str:
    """Turn a value from a layout into a cell's text.

    A number gets a type mark, because it has a decimal point even if the file has decimal commas.
    """
    return NUMBER_MARK + value if value and units.is_number(column) else value


def _clear_placeholders(position: int, binding: Binding, stack: Stack) -> Texts:
    texts, column = stack.columns[position], binding.column
    is_from_workbook = not all(part.separator for part in stack.parts)
    bare = texts.distinct
    if is_from_workbook:
        bare = pc.replace_substring_regex(bare, f"{UNIT_MARK}.*", "")
        texts = texts if units.is_number(column) else Texts(texts.indices, bare)
    if missing := stack.match.missing_marks:
        stated = to_strings([*missing, *(NUMBER_MARK + mark for mark in missing)])
        texts = texts.clear(to_flags(pc.is_in(bare, stated))[texts.indices])
    if (column.required and not binding.rule.if_blank) or binding.rule.codes:
        return texts
    if units.is_year(column) or column.type in ("date", "datetime"):
        short = "" if column.type == "datetime" else f"|{_NO_YEAR}"
        zeros = texts.matches(rf"^[{MARKS}]?(?:{_NO_DATE}(?:[ T][\d:.]+)?{short})$")
        if zeros.any():
            stack.report("zeros_read_as_blank", zeros, header=stack.match.header[position])
            texts = texts.clear(zeros)
    is_code = {str(name).lower() for name in column.codes}
    marks = _DASHES if column.type == "text" else _NO_VALUE  # NA may be a real name.
    usual = to_strings([mark for mark in marks if mark not in is_code])
    found = to_flags(pc.is_in(pc.ascii_lower(texts.distinct), usual))
    if not found.any():
        return texts
    rows = found[texts.indices]
    stack.report("placeholders_read_as_blank", rows, header=stack.match.header[position])
    return texts.clear(rows)


def _append_units(numbers: Texts, unit_cells: Texts) -> Texts:
    """Append its row's unit to each number that has no unit of its own."""
    cells, unit = (texts.distinct.take(texts.indices) for texts in (numbers, unit_cells))
    is_bare = pc.match_substring_regex(cells, r"^[^:]*\d$")
    joined = pc.if_else(is_bare, pc.binary_join_element_wise(cells, unit, " "), cells)
    return Texts.from_column(pa.chunked_array([joined]))


def _read_marks(found: list[Texts], binding: Binding) -> Texts:
    """Return for each row the value of the column that is ticked, by the layout's `marks`.

    Several ticks are joined with "and", which gives an unknown code.
    """
    values = list(binding.rule.marks.values())
    marks = []
    for texts in found:
        cells = map(remove_marks, texts.distinct.to_pylist())
        is_mark = [
            c not in ("", "-") and read_boolean(c, binding.column) is not False for c in cells
        ]
        marks.append(np.array(is_mark, bool)[texts.indices])
    patterns, indices = np.unique(np.array(marks).T, axis=0, return_inverse=True)
    names = [
        " and ".join(dict.fromkeys(value for value, mark in zip(values, row, strict=True) if mark))
        for row in patterns
    ]
    return Texts(indices.ravel(), to_strings(names))


def _translate(texts: Texts, binding: Binding, stack: Stack) -> Texts:
    rule = binding.rule
    exact = {text.casefold(): value or "" for text, value in rule.codes.items()}
    loose = {fold(text): value or "" for text, value in rule.codes.items() if fold(text)}
    phrases = {
        " ".join(split_words(text)): value
        for text, value in rule.contains.items()
        if split_words(text)
    }
    numbers = read_numbers(texts.distinct, _PLAIN_NUMBER).values.T
    whole = drop_zero_decimals(pc.utf8_ltrim(texts.distinct, MARKS)).to_pylist()
    results = []
    by_part_of_word, by_otherwise = np.zeros((2, len(numbers)), bool)
    for at, (cell, readings) in enumerate(zip(texts.distinct.to_pylist(), numbers, strict=True)):
        text = remove_marks(cell)
        value = exact.get(text.casefold(), exact.get(whole[at]))
        # Ignoring punctuation would confuse -1 with 1, and 1.5 with 15.
        if value is None and np.isnan(readings).all():
            value = loose.get(fold(text))
        if value is None and phrases:
            value, by_part_of_word[at] = _find_phrase(text, phrases, rule.whole_words)
        if value is None and text:
            value = _classify(readings, rule) if rule.up_to else rule.otherwise
            by_otherwise[at] = not rule.up_to and value is not None
        results.append(cell if value is None else _make_cell(value, binding.column))
    _list_texts("found_within_words", texts, by_part_of_word, binding, stack)
    _list_texts("fell_to_otherwise", texts, by_otherwise, binding, stack)
    return Texts(texts.indices, to_strings(results))


def _find_phrase(text: str, phrases: dict[str, str], whole_words: bool) -> tuple[str | None, bool]:
    """Return the value of the first phrase that fits, and whether it fits only part of a word.

    A match in the middle of a word comes last, because 'Eis' is in 'Leistungsschalter' by chance.
    """
    sentence = f" {' '.join(split_words(text))} "
    fitting = [phrase for phrase in phrases if phrase in sentence]
    if whole_words:
        fitting = [phrase for phrase in fitting if f" {phrase} " in sentence]
    at_edges = [
        phrase for phrase in fitting if f" {phrase}" in sentence or f"{phrase} " in sentence
    ]
    for phrase in at_edges or fitting:
        return phrases[phrase], f" {phrase} " not in sentence
    return None, False


def _list_texts(
    code: str, texts: Texts, marked: np.ndarray, binding: Binding, stack: Stack
) -> None:
    """Add a finding to each part that lists its texts in `marked`, the most frequent first."""
    for part, positions in stack.group_by_part(marked[texts.indices]) if marked.any() else ():
        counts = Counter(texts.indices[positions].tolist())
        listed = [
            (remove_marks(texts.distinct[at].as_py())[:200], count)
            for at, count in counts.most_common(_MOST_TEXTS_NAMED)
        ]
        part.report(
            code,
            column=binding.column.name,
            value=binding.rule.otherwise or "",
            texts=listed,
            more=len(counts) - len(listed),
        )


def _classify(readings: np.ndarray, rule: ColumnRule) -> str | None:
    """Return the class of a number by the rule `up_to`.

    Return None if the text is no number, or if a decimal point and a decimal comma would give
    different classes.
    """
    classes = {
        next((rule.up_to[most] for most in sorted(rule.up_to) if number <= most), rule.otherwise)
        for number in readings[~np.isnan(readings)]
    }
    return classes.pop() if len(classes) == 1 else None
