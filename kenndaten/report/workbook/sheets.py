"""Writes a frame to a worksheet: real numbers, units, frozen headers, and text that stays text."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from textwrap import wrap
from typing import Any

import numpy as np
import pandas as pd
from xlsxwriter import Workbook
from xlsxwriter.utility import xl_rowcol_to_cell

from kenndaten.report.kit.columns import FEW_EVENTS, Columns, is_year
from kenndaten.report.kit.language import Language

# A cell holds every digit. Its format shows fewer, but never so few that a rate looks like 0.
SMALL = "[=0]0;[<0.00001]0.00E+00;0.000000"
WHOLE, PLAIN = "#,##0", "General"
_FORMAT_BY_PART_OF_NAME = {
    "share": "0.0%",
    "slope_per_km": SMALL,
    "slope": "0.0000",
    "intercept": "0.000000",
    "rate": SMALL,
    "probability": SMALL,
    "observed_per_a": SMALL,
    "a_per_a": SMALL,
    "a_disturbing": SMALL,
    "a_undisturbing": SMALL,
    "b_": "0.0000",
    "frequency": "0.0000",
    "p_value": "0.0000",
    "_eur": WHOLE,
    "exposure": "#,##0.0",
}
_TITLE_ROW, _NOTE_ROW, _GROUP_ROW, _HEADER_ROW = range(4)
_LONGEST_NAME = 31
_BLUE, _TINT, _AMBER, _GREY = "#1f5f99", "#e8eff6", "#fdf3dc", "#566270"


@dataclass(frozen=True)
class SheetColumn:
    name: str
    header: str
    unit: str = ""
    number_format: str = PLAIN
    labels: dict[Any, str] | None = None  # The text for each value, if it is not a number.
    group: str = ""  # A header above several neighbouring columns.


def make_sheet_column(name: str, frame: pd.DataFrame, columns: Columns) -> SheetColumn:
    """Return the sheet column that the schema describes."""
    column, _ = columns.table.columns[name], columns.language.gettext
    labels: dict[Any, str] | None = None
    if column.is_text:
        labels = {code: columns.label(name, code) for code in frame[name].dropna().unique()}
    elif column.type == "boolean":
        labels = {True: _("yes"), False: _("no")}
    is_whole = column.type == "integer" or name in ("n", "oldest_age")
    by_name = (code for part, code in _FORMAT_BY_PART_OF_NAME.items() if part in name)
    is_place = name in columns.table.key or name.startswith(("to_", "age_")) or is_year(name)
    number_format = PLAIN if is_place else WHOLE if is_whole else next(by_name, "#,##0.00")
    return SheetColumn(name, columns.format_header(name), _(column.unit), number_format, labels)


class Sheets:
    """Adds sheets with a common style to a workbook."""

    def __init__(self, book: Workbook, language: Language, *, synthetic: bool) -> None:
        self._book, self._language, self._synthetic = book, language, synthetic
        self._styles: dict[tuple[tuple[str, Any], ...], Any] = {}

    def make_style(self, **properties: Any) -> Any:
        key = tuple(properties.items())
        if key not in self._styles:
            self._styles[key] = self._book.add_format(properties)
        return self._styles[key]

    def add(self, name: str, title: str) -> Any:
        """Add a sheet with its title. Synthetic data are labelled on the screen and in print."""
        name = "".join(" " if letter in r"[]:*?/\\'" else letter for letter in name)
        taken = {sheet.name.casefold() for sheet in self._book.worksheets()}
        if (name := name[:_LONGEST_NAME]).casefold() in taken:
            name = f"{name[: _LONGEST_NAME - 4]} {len(taken)}"
        sheet = self._book.add_worksheet(name)
        label = self._language.gettext("synthetic data") if self._synthetic else ""
        heading = self.make_style(bold=True, font_size=14, font_color=_BLUE)
        sheet.write_string(_TITLE_ROW, 0, f"{title} ({label})" if label else title, heading)
        sheet.set_header(f"&C{label}" if label else "")
        sheet.set_footer("&L&A&R&P / &N")
        sheet.set_paper(9)  # A4
        sheet.set_landscape()
        sheet.set_margins(left=0.4, right=0.4)
        sheet.fit_to_pages(1, 0)
        return sheet

    def add_table(
        self,
        name: str,
        title: str,
        note: str,
        frame: pd.DataFrame,
        columns: Sequence[SheetColumn],
        *,
        frozen_columns: int = 0,
        block_columns: int = 0,
    ) -> Any:
        """Add a sheet with a table.

        Rows with few events are coloured, and a line is drawn where the first `block_columns`
        change.
        """
        sheet = self.add(name, title)
        sheet.write_string(_NOTE_ROW, 0, note, self.make_style(font_color=_GREY))
        self._write_headers(sheet, columns)
        for place, column in enumerate(columns):
            self._write_cells(sheet, place, column, frame[column.name])
        if len(frame):
            self._mark_rows(sheet, len(frame), [column.name for column in columns], block_columns)
        sheet.freeze_panes(_HEADER_ROW + 1, frozen_columns)
        sheet.autofilter(_HEADER_ROW, 0, _HEADER_ROW + len(frame), len(columns) - 1)
        sheet.repeat_rows(_GROUP_ROW, _HEADER_ROW)
        return sheet

    def _write_headers(self, sheet: Any, columns: Sequence[SheetColumn]) -> None:
        look = {"bold": True, "bg_color": _TINT, "valign": "top", "text_wrap": True}
        lines = 1
        for place, column in enumerate(columns):
            text = f"{column.header}\n[{column.unit}]" if column.unit else column.header
            align = {"align": "left", "indent": 1} if column.labels else {"align": "right"}
            sheet.write_string(_HEADER_ROW, place, text, self.make_style(**look, **align, bottom=1))
            words = [*column.header.split(), *(column.labels or {}).values()]
            narrowest = 10 if column.labels is None else 5
            width = min(60, max([narrowest, *map(len, words)]))
            sheet.set_column(place, place, width + 3)
            lines = max(lines, len(wrap(column.header, width)) + bool(column.unit))
        sheet.set_row(_HEADER_ROW, 15 * (lines + 1))  # The last line is for the filter's buttons.
        first = 0
        for group, members in groupby(column.group for column in columns):
            last = first + len(list(members)) - 1
            style = self.make_style(**look, align="center", border=1, border_color="white")
            if group and last > first:
                sheet.merge_range(_GROUP_ROW, first, _GROUP_ROW, last, group, style)
            elif group:
                sheet.write_string(_GROUP_ROW, first, group, style)
            first = last + 1

    def _write_cells(self, sheet: Any, place: int, column: SheetColumn, cells: pd.Series) -> None:
        labels = column.labels
        style = (
            self.make_style(indent=1)
            if labels
            else self.make_style(num_format=column.number_format)
        )
        rows = (np.flatnonzero(cells.notna()) + _HEADER_ROW + 1).tolist()
        for row, value in zip(rows, cells.dropna().tolist(), strict=True):
            if labels is None:
                sheet.write_number(row, place, value, style)
            else:
                sheet.write_string(row, place, labels[value], style)

    def _mark_rows(self, sheet: Any, rows: int, names: list[str], block_columns: int) -> None:
        """Mark rows with conditional formats, which stay correct when the user sorts."""
        first = _HEADER_ROW + 1

        def name_cell(place: int, row: int = first) -> str:
            return xl_rowcol_to_cell(row, place, col_abs=True)

        rules: dict[str, dict[str, Any]] = {}
        if "n" in names:
            n = name_cell(names.index("n"))
            rules[f"=AND(ISNUMBER({n}),{n}<{FEW_EVENTS})"] = {"bg_color": _AMBER, "italic": True}
        if block_columns:
            differs = ",".join(
                f"{name_cell(p)}<>{name_cell(p, first - 1)}" for p in range(block_columns)
            )
            # LibreOffice applies only the first rule that holds.
            both = {
                f"=AND(OR({differs}),{few[1:]})": look | {"top": 1} for few, look in rules.items()
            }
            rules = both | rules | {f"=OR({differs})": {"top": 1}}
        for formula, look in rules.items():
            rule = {"type": "formula", "criteria": formula, "format": self.make_style(**look)}
            sheet.conditional_format(first, 0, first + rows - 1, len(names) - 1, rule)
