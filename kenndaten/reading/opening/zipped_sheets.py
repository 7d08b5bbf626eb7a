"""Reads the sheets of an .xlsx, .xlsb or .ods file with calamine."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import nullcontext, suppress
from datetime import date, datetime, time
from typing import Any

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from kenndaten.reading.opening.limits import FileRefusal, check_sheet_size
from kenndaten.reading.opening.marks import Sheet, add_mark, unescape_marks
from kenndaten.reading.opening.number_formats import DAY_ZERO_OF_1904
from kenndaten.reading.opening.ods_patches import ODS_CONTENT, apply_ods_looks, patch_ods
from kenndaten.reading.opening.xlsx_patches import find_struck_xlsx_cells, patch_xlsx


def read_zipped_sheets(content: bytes) -> list[Sheet]:
    archive = zipfile.ZipFile(io.BytesIO(content))
    is_ods, shows_times = ODS_CONTENT in archive.namelist(), False
    if is_ods:
        changes, day_zero = patch_ods(archive)
    else:
        changes, day_zero, shows_times = patch_xlsx(archive)
    book = CalamineWorkbook.from_filelike(
        _apply_changes(changes, archive) if changes else io.BytesIO(content)
    )
    sheets, spans = [], []
    for index, about in enumerate(book.sheets_metadata):
        sheet = Sheet(about.name, hidden=about.visible != SheetVisibleEnum.Visible)
        sheet.counts_from_1904 = day_zero == DAY_ZERO_OF_1904
        sheet.shows_formats = "xl/workbook.bin" not in archive.namelist()
        sheets.append(sheet)
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        # A hidden sheet gives no rows, so an error in it must not refuse the file.
        with suppress(FileRefusal, CalamineError) if sheet.hidden else nullcontext():
            cells = book.get_sheet_by_index(index)
            sheet.rows = dict(_read_filled_rows(cells, _Texts(shows_times)))
            spans += [(sheet, a[0] + 1, b[0] + 1, a[1]) for a, b in cells.merged_cell_ranges or ()]
    if is_ods:
        apply_ods_looks(archive, sheets)
    for index, row, column in find_struck_xlsx_cells(archive) if not is_ods else ():
        sheets[index].strike(row, column)
    for sheet, *span in spans:
        sheet.fill_merged(*span)
    return sheets


def _apply_changes(changes: dict[str, bytes], archive: zipfile.ZipFile) -> io.BytesIO:
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
        for name in archive.namelist():
            target.writestr(name, changes.pop(name) if name in changes else archive.read(name))
    copy.seek(0)
    return copy


class _Texts(dict[Any, str]):
    """A cache that converts a cell's value to its text with a type mark.

    Each distinct value is converted once, and equal cells share one string.
    """

    def __init__(self, shows_times: bool) -> None:
        self._shows_times = shows_times

    def __missing__(self, cell: Any) -> str:
        if type(cell) is date and self._shows_times:  # calamine drops the time at midnight
            self[cell] = add_mark(datetime.combine(cell, time()))
        else:
            self[cell] = unescape_marks(cell) if isinstance(cell, str) else add_mark(cell)
        return self[cell]


def _read_filled_rows(cells: CalamineSheet, texts: _Texts) -> Iterator[tuple[int, list[str]]]:
    if cells.end is None:
        return
    height, width = cells.end[0] + 1, cells.end[1] + 1
    check_sheet_size(height, width)
    for number, row in enumerate(cells.iter_rows(), start=1):
        if row.count("") < len(row):
            margin = [""] * (width - len(row))  # calamine leaves out empty columns on the left
            # As a key, True is the same as 1.
            yield number, margin + [add_mark(c) if type(c) is bool else texts[c] for c in row]
