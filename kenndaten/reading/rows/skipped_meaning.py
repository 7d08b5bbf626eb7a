"""Checks whether a skipped column, a title or a footnote changes what the rows mean.

Each rule raises a doubt that names the column and the layout key that resolves it. None changes a
row. The words that the rules look for are in schemas/layouts/everyday/warning_words.yaml.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from kenndaten.reading.headers.bindings import Binding
from kenndaten.reading.headers.year_headers import split_year
from kenndaten.reading.layouts.snippets import write_layout_key
from kenndaten.reading.opening.grid import Texts, has_words
from kenndaten.reading.opening.marks import MARKS, STRUCK_MARK, remove_marks
from kenndaten.reading.opening.parts import Part
from kenndaten.reading.rows.labels import check_group_labels
from kenndaten.reading.rows.records import number_records
from kenndaten.reading.rows.totals import TOTAL, TOTAL_ALONE, find_sums_of_others
from kenndaten.reading.rows.warning_words import get_pattern, is_header_of, simplify
from kenndaten.reading.spelling import fold
from kenndaten.reading.values import units
from kenndaten.reading.values.typed_rows import Typed

_START = rf"(?i)^[{MARKS}\s]*"
_YES = rf"{_START}(?:ja?|y(?:es)?|x|true|wahr|t|-?1(?:[.,]0+)?)$"
_NO = rf"{_START}(?:nein|no?|false|falsch|f|[0.,:/ -]*|[–—]|null|n/a|k\.? ?a\.?)$"
_FIGURE = rf"{_START}\d[\d.,' ]*(?:\x05.*| ?(?:x|st\w*\.?|pcs))?$"
_MOST_VALUES_NAMED = 5
_LEAST_TOTAL = 10  # small numbers often add up by chance, such as 1 + 1 = 2
_SHORT_CELL = 45  # A cell with more letters is a remark, in which a word may be about anything.


def check_skipped_text(typed: Typed, counts: np.ndarray) -> None:
    """Raise the doubts about skipped text. `counts` marks the rows that no layout has left out."""
    stack, match = typed.stack, typed.stack.match
    counts = counts & ~stack.broken
    # `drop_rows` settles only the values that it names, so its column is still checked.
    settled = {fold(name) for each in match.layouts for name in each.settled_headers} - {""}
    for at, header in enumerate(match.header):
        if at not in match.used and fold(header) not in settled:
            _check_column(_Skipped(typed, at, header, counts))
    for part in stack.parts:
        for remark in map(_tidy, filter(None, part.remarks)):
            _check_stated_units([remark], part, typed, is_on_same_sheet=True)
            _check_remark_on_withdrawal(remark, part, typed)
        _check_stated_units(list(map(_tidy, part.cover_lines)), part, typed, is_on_same_sheet=False)
    _check_sums(typed, counts)
    check_group_labels(typed)
    # The row of a subtotal may be complete, and have the word where a record has its number.
    for column, at in match.plain_columns:
        if column.name.endswith("_id") and has_words(stack.columns[at].distinct):
            skipped = _Skipped(typed, at, match.header[at], counts)
            skipped.report("rows_may_be_totals", skipped.matches(TOTAL_ALONE), "drop_rows")


@dataclass
class _Skipped:
    typed: Typed
    position: int
    header: str
    counts: np.ndarray

    @cached_property
    def texts(self) -> Texts:
        return self.typed.stack.get_texts(self.position)

    @cached_property
    def filled(self) -> np.ndarray:
        return self.texts.is_filled() & self.counts

    def get_words(self, name: str) -> str:
        return get_pattern(name, self.typed.feed.table)

    def is_headed(self, name: str) -> bool:
        return is_header_of(name, self.header, self.typed.feed.table)

    def matches(self, pattern: str) -> np.ndarray:
        return self.texts.matches(pattern) & self.counts

    def says(self, pattern: str) -> np.ndarray:
        """Return which rows match the pattern.

        A column without words is not searched, to save time.
        """
        return self.matches(pattern) if self._has_words else np.zeros_like(self.counts)

    @cached_property
    def _has_words(self) -> bool:
        cells = self.typed.stack.get_cells(self.position)
        return has_words(cells) or bool(pc.any(pc.starts_with(cells, "*")).as_py())

    def is_in_part_with(self, rows: np.ndarray) -> np.ndarray:
        return self.typed.stack.is_in_part_with(rows)

    def is_in_part_of(self, rows: np.ndarray) -> np.ndarray:
        """Return for each row whether at least 90 % of its part's filled cells are in `rows`."""
        count = self.typed.stack.count_in_part
        return count(rows & self.filled) >= 0.9 * count(self.filled)

    def find_unusual(self) -> np.ndarray:
        """Return the filled rows whose text is not the most frequent one of their part."""
        rows, indices = self.filled.copy(), self.texts.indices
        for _, positions in self.typed.stack.group_by_part(self.counts):
            texts, counts = np.unique(indices[positions], return_counts=True)
            rows[positions] &= indices[positions] != texts[counts.argmax()]
        return rows

    def differs_within(self, groups: np.ndarray) -> np.ndarray:
        cells = pd.Series(self.texts.indices).where(self.counts)
        return (cells.groupby(groups).transform("nunique") > 1).to_numpy() & self.counts

    def _rank_version(self, text: str) -> tuple[bool, list[str]]:
        """Rank a final version above a provisional one, and 30.06.2024 above 31.12.2023."""
        is_final = not re.fullmatch(f"(?i){self.get_words('provisional')}", text)
        return is_final, [part.zfill(9) for part in reversed(text.split("."))]

    def report(self, code: str, rows: np.ndarray, key: str, **values: Any) -> None:
        """Report the rows. `key` is the layout key that helps, or the column that needs a unit."""
        stack = self.typed.stack
        for part, positions in stack.group_by_part(rows):
            firsts = pd.unique(self.texts.indices[positions])[:_MOST_VALUES_NAMED]
            texts = [
                remove_marks(text)[:60] for text in self.texts.distinct.take(firsts).to_pylist()
            ]
            setting = {
                "drop_rows": {self.header: texts},
                "keep_rows": {self.header: max(texts, key=self._rank_version)},
                "keep_latest": self.header,
                "count": self.header,
            }.get(key, {"unit_column": self.header})
            values |= {"header": self.header, "position": self.position + 1, "texts": texts}
            values["setting"] = write_layout_key({key: setting}) if self.header else ""
            part.report_rows(code, stack.rows[positions], **values)


def _check_column(column: _Skipped) -> None:
    if not all(part.separator for part in column.typed.stack.parts):
        struck = column.matches(f"^{STRUCK_MARK}")
        column.typed.stack.report("cells_struck_through", struck, header=column.header)
    _check_withdrawals(column)
    _check_totals(column)
    _check_units(column)
    _check_counts(column)
    _check_versions(column)
    _check_years(column)


def _check_withdrawals(column: _Skipped) -> None:
    """Look for rows that are cancelled, out of service, or about another sector."""
    header, withdrawal = simplify(column.header), column.get_words("withdrawal")
    rows = column.says(rf"(?i)\b{withdrawal}\b")
    if rows.any():
        rows &= column.matches(rf"(?is)^\W*{withdrawal}|^.{{0,{_SHORT_CELL}}}$")
        rows &= ~column.matches(rf"(?i)\b(?:nicht|not|keine?|no|ohne) {withdrawal}")
    if not re.search(column.get_words("not_about_record"), header):
        rows |= column.says(rf"{_START}{column.get_words('withdrawn')}\W*$")
    if re.search(column.get_words("sector"), header):
        rows |= column.matches(rf"{_START}{column.get_words('other_sector')}$")
    is_flag = re.fullmatch(
        rf"(?:ist?)?{column.get_words('withdrawn')}(?:am|seit|on|at|flag|kz)?", header
    )
    if is_flag or re.search(withdrawal, header):
        rows |= column.filled & ~column.matches(_NO)
    if re.fullmatch(rf"(?:ist?)?{column.get_words('valid')}(?:flag|kz)?", header):
        yes, no = column.matches(_YES), column.matches(_NO)
        rows |= no & column.is_in_part_with(yes) & column.is_in_part_of(yes | no)
    # With `drop_rows` on this column, the layout's author has looked at its values.
    if column.is_headed("status") and column.position not in column.typed.stack.match.ignored:
        is_harmless = column.matches(rf"{_START}{column.get_words('harmless')}\b")
        rows |= column.find_unusual() & ~is_harmless & ~column.is_in_part_with(rows)
    if "removed" in column.typed.values:  # the list already says so
        rows &= np.isnan(column.typed.values["removed"])
    column.report("rows_may_be_withdrawn", rows, "drop_rows")


def _check_totals(column: _Skipped) -> None:
    """Look for rows that say 'Gesamt' among others that do not."""
    rows = column.says(rf"{TOTAL}|{TOTAL_ALONE}|^{column.get_words('total')}$")
    if re.search("summe|total", simplify(column.header)):
        yes = column.matches(_YES)
        is_flag = column.matches(r"\pL") | simplify(column.header).startswith("is")
        rows |= yes & column.is_in_part_of(yes | column.matches(_NO)) & is_flag
    rows[column.typed.totals] = False
    if not rows.any():
        return
    # A remark may end in such a word. So a total needs rows that are its parts, unless the word is
    # alone in its cell.
    table = column.typed.feed.table
    groups = column.typed.group_by(table.key if table.summed else ("operator", "start"))
    has_parts = np.isin(groups, groups[column.counts & ~rows])
    has_parts &= bool(table.summed) or "start" in table.columns
    is_clear = column.matches(TOTAL_ALONE) | column.matches(_YES)
    is_clear &= column.is_in_part_with(column.counts & ~rows)
    is_extent = column.is_in_part_with(column.matches("(?i)^(?:teil(?:weise|ausfall)?|partial)$"))
    rows &= (has_parts | is_clear) & ~is_extent
    column.typed.totals += np.flatnonzero(rows).tolist()
    column.report("rows_may_be_totals", rows, "drop_rows")


def _check_sums(typed: Typed, counts: np.ndarray) -> None:
    """Report rows of interruptions that seem to be the total of the others with the same start.

    In about one of a hundred events with three stages, the numbers add up by chance. So report them
    only if they add up in most such events of the part.
    """
    stack = typed.stack
    size = next((name for name in ("customers", "mva") if name in typed.feed.bindings), None)
    if typed.feed.table.key or not size or "start" not in typed.values:
        return
    has_twin = pd.Series(typed.values["start"]).duplicated(keep=False).to_numpy() & counts
    if has_twin.sum() < 3:
        return
    groups = typed.group_by(("operator", "start"))[has_twin]
    sizes = pd.Series(typed.values[size][has_twin])
    is_large = sizes.groupby(groups).transform("max") >= (
        _LEAST_TOTAL if size == "customers" else 0
    )
    is_third = pd.Series(groups).groupby(groups).cumcount() == 2
    totals, events = np.zeros((2, len(counts)), bool)
    totals[has_twin] = find_sums_of_others(sizes, groups) & is_large
    events[has_twin] = is_third & is_large
    is_usual = 2 * stack.count_in_part(totals) > stack.count_in_part(events)
    totals[typed.totals] = False
    stack.report("amount_may_be_total", totals & is_usual)


def _check_units(column: _Skipped) -> None:
    """Look for cells that name another unit than the one in which a column of numbers is read."""
    header, match = simplify(column.header), column.typed.stack.match
    subject, is_named = re.subn(column.get_words("unit"), "", header)
    bindings = {simplify(match.header[b.positions[0]]): b for b in _find_measures(column.typed)}
    named = [
        binding
        for own, binding in bindings.items()
        if own in header or (is_named and len(subject) > 3 and subject in own)
    ]
    others = (simplify(cell) for cell in match.skipped if cell != column.header)
    if not named and any(len(other) > 3 and other in header for other in others):
        return  # 'Tiefe Einheit' belongs to the skipped column 'Tiefe'
    # Under 'Einheit Dauer' every word is a unit, also one that we do not know.
    is_unit = column.says(r"^\pL.{0,15}$" if named and is_named else units.UNIT_CELL)
    if not is_unit.any():
        return
    is_unit &= column.is_in_part_of(is_unit)
    spellings = {
        at: re.sub(r"(?i)[\[\]]|^(?:circuit|route) ", "", column.texts.distinct[at].as_py())
        for at in np.unique(column.texts.indices[is_unit])
    }
    for binding in named or bindings.values():
        foreign = [
            at
            for at, unit in spellings.items()
            if _is_foreign(unit, binding) or not units.is_unit(unit)
        ]
        rows = is_unit & np.isin(column.texts.indices, foreign)
        if not is_named and binding.positions[0] + 1 != column.position:
            # A lone S or M may as well stand for Strom or Mittelspannung.
            rows &= column.is_in_part_with(is_unit & column.matches("..|[mhd]"))
        about = _describe(binding, column.typed)
        column.report("column_of_units", rows, binding.column.name, **about)


def _check_counts(column: _Skipped) -> None:
    """Look for a skipped column that says how many records a row represents."""
    count, header = column.get_words("count"), simplify(column.header)
    other = f"(?:{column.get_words('counted')}|{column.get_words('filler')}|{count})"
    is_named = len(header) < 40 and re.fullmatch(f"{other}*{count}{other}*", header)
    if is_named or (column.header and column.is_headed("weak_count")):
        is_figure = column.matches(_FIGURE)
        is_one = column.matches(rf"{_START}1(?:[.,]00?)?(?:\D*[^\d.,])?$")
        rows = is_figure & ~is_one & column.is_in_part_of(is_figure)
        if not is_named:  # most counts are 1, but a running number has only one 1
            ones, filled = map(column.typed.stack.count_in_part, (is_one, column.filled))
            rows &= (ones > 1) & (4 * ones > filled)
        column.report("column_of_counts", rows, "count")


def _check_versions(column: _Skipped) -> None:
    """Look for a skipped column that shows several versions of a record or of a stock."""
    typed, table = column.typed, column.typed.feed.table
    suspects = column.counts
    if not any(map(column.is_headed, ("version", "snapshot", "edition"))):
        suspects = column.is_in_part_with(
            column.says(rf"{_START}{column.get_words('provisional')}$")
        )
    if not suspects.any():
        return
    rows = column.differs_within(number_records(typed))
    if not table.key:
        # Where a row has no event's number, a second version anywhere in its file is suspect.
        required = [name for name, each in table.columns.items() if each.required]
        groups = typed.group_by([] if column.is_headed("version") else required)
        numbers = typed.texts.get("disturbance_id")
        rows |= column.differs_within(groups) & (~numbers.is_filled() if numbers else True)
    # A later stock replaces the whole earlier one, including the rows that it no longer has.
    key = "keep_rows" if table.summed else "keep_latest"
    column.report("column_of_versions", rows & suspects, key)


def _check_years(column: _Skipped) -> None:
    """Look for a skipped column of numbers whose header is a year, or means "year unknown"."""
    stack = column.typed.stack
    year, rest = split_year(column.header)
    is_year = year and (not rest or column.position in stack.match.suggestions)
    if is_year or (stack.parts[0].found.year_columns and column.is_headed("unknown_year")):
        has_figures = column.filled & column.is_in_part_of(column.matches(_FIGURE))
        column.report("column_of_a_year", has_figures, "years_as_columns")


def _tidy(remark: str) -> str:
    return (
        "" if remark.startswith(STRUCK_MARK) else " ".join(map(remove_marks, remark[:1000].split()))
    )


def _check_stated_units(
    lines: list[str], part: Part, typed: Typed, *, is_on_same_sheet: bool
) -> None:
    """Look for a text that states another unit than the one in which a column is read."""
    stated = [(unit, line) for line in lines for unit in units.find_stated_units(line)]
    for binding in _find_measures(typed) if stated else ():
        column = binding.column
        factors = {units.find_factor(unit, column, of_one_cell=True) for unit, _ in stated}
        # 'Dauer in h, Anfahrt in min' confirms hours. But 'in m und Stück' does not confirm km.
        is_confirmed = units.find_factor(binding.unit, column) in factors and bool(column.unit)
        if not is_on_same_sheet:  # A cover sheet is about all tables and columns.
            is_confirmed = is_confirmed or bool(binding.unit)
            is_confirmed = is_confirmed or (column.name == "amount" and "km" in dict(stated))
        foreign = [(unit, line) for unit, line in stated if _is_foreign(unit, binding)]
        for unit, line in () if is_confirmed or binding.rule.unit else foreign[:1]:
            key, about = write_layout_key({column.name: {"unit": unit}}), _describe(binding, typed)
            part.report("unit_outside_table", text=line[:200], setting=key, **about)


def _check_remark_on_withdrawal(remark: str, part: Part, typed: Typed) -> None:
    """Look for a text such as 'Zeile 7 storniert', or a heading such as 'Stillgelegte Kabel'."""
    anywhere, alone = (get_pattern(name, typed.feed.table) for name in ("withdrawal", "withdrawn"))
    # 'Test' may be a mere name.
    is_heading = re.fullmatch(rf"(?i)(?!test\b){alone}e?(?: \w+)?:?", remark)
    is_denied = re.search(r"(?i)\b(?:ohne|keine|nicht|e[xk]+[ck]?l\w*|without|no|not)\b", remark)
    if (is_heading or re.search(rf"(?i)\b{anywhere}", remark)) and not is_denied:
        part.report("remark_on_withdrawn_rows", text=remark[:200])


def _find_measures(typed: Typed) -> Iterator[Binding]:
    """Yield the bindings of the measured quantities for which the file has no column of units."""
    for binding in typed.feed.bindings.values():
        column = binding.column
        is_read = binding.positions and binding.aside is None and not binding.rule.translates
        is_label = units.is_year(column) or column.name == typed.feed.table.numbered
        if is_read and units.is_number(column) and not is_label:
            yield binding


def _is_foreign(unit: str, binding: Binding) -> bool:
    """Return whether `unit` suits the column, but the column is read in another unit."""
    column = binding.column
    if (factor := units.find_factor(unit, column, of_one_cell=True)) is None:
        return units.is_related(unit, column)
    is_pieces = column.name == "amount" and not units.is_length(unit)
    return factor != (1 if is_pieces else units.find_factor(binding.unit, column))


def _describe(binding: Binding, typed: Typed) -> dict[str, Any]:
    default = "km" if binding.column.name == "amount" else binding.column.unit
    return {"measure": typed.get_header(binding.column.name), "unit": binding.unit or default}
