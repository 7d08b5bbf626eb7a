"""Reads an .xls file with xlrd, because calamine would give its error cells as blanks."""

import sys
from itertools import pairwise

import xlrd  # type: ignore[import-untyped, unused-ignore]

from kenndaten.reading.opening.limits import FileRefusal
from kenndaten.reading.opening.marks import Sheet, TextRun, add_mark, join_runs
from kenndaten.reading.opening.number_formats import DAY_ZERO, DAY_ZERO_OF_1904, parse_number_format

_RAISED = 1
_ENCRYPTED_XLSX = "EncryptedPackage".encode("utf-16-le")


def read_xls_sheets(content: bytes) -> list[Sheet]:
    try:
        book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, ragged_rows=True, logfile=sys.stderr
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error) or _ENCRYPTED_XLSX in content:
            raise FileRefusal("workbook_protected") from None
        raise
    return [_read_sheet(book, cells) for cells in book.sheets()]


def _read_sheet(book: xlrd.Book, cells: xlrd.sheet.Sheet) -> Sheet:
    sheet = Sheet(cells.name, hidden=cells.visibility != 0, counts_from_1904=book.datemode == 1)
    has_looks = any(font.struck_out or font.escapement == _RAISED for font in book.font_list)
    for index in range(cells.nrows):
        row = [_format_cell(book, cell) for cell in cells.row(index)]
        if any(row):
            sheet.rows[index + 1] = row + [""] * (cells.ncols - len(row))
        for column in range(len(row)) if any(row) and has_looks else ():
            font = book.xf_list[cells.cell_xf_index(index, column)].font_index
            if changes := cells.rich_text_runlist_map.get((index, column)):
                sheet.rows[index + 1][column] = _join(book, row[column], [(0, font), *changes])
            elif book.font_list[font].struck_out:
                sheet.strike(index + 1, column)
    for row_above, last_row, column, _ in cells.merged_cells:
        sheet.fill_merged(row_above + 1, last_row, column)
    return sheet


def _join(book: xlrd.Book, text: str, changes: list[tuple[int, int]]) -> str:
    """Join a cell's runs of text. `changes` has each font with the offset at which it begins."""
    runs = []
    for (start, index), (end, _) in pairwise([*changes, (len(text), 0)]):
        font = book.font_list[index]
        runs.append(TextRun(text[start:end], font.escapement == _RAISED, bool(font.struck_out)))
    return join_runs(runs)


def _format_cell(book: xlrd.Book, cell: xlrd.sheet.Cell) -> str:
    value = cell.value
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(value, "#VALUE!")
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return add_mark(bool(value))
    if cell.ctype not in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return value
    declared = book.format_map.get(book.xf_list[cell.xf_index].format_key)
    # For the built-in dates of East Asia, xlrd knows the type but no code.
    code = (declared and declared.format_str) or ("yyyy" if cell.ctype == xlrd.XL_CELL_DATE else "")
    return parse_number_format(code).format_cell(
        value, DAY_ZERO_OF_1904 if book.datemode else DAY_ZERO
    )
