"""The sheets of an .xls file, read by xlrd. Calamine would give its error cells as blanks."""

import sys

import xlrd  # type: ignore[import-untyped, unused-ignore]

from kenndaten.reading.opening.limits import Refusal
from kenndaten.reading.opening.marks import Sheet, marked
from kenndaten.reading.opening.number_formats import DAY_ZERO, DAY_ZERO_OF_1904, number_format

_ENCRYPTED_XLSX = "EncryptedPackage".encode("utf-16-le")


def xls_sheets(content: bytes) -> list[Sheet]:
    try:
        book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, ragged_rows=True, logfile=sys.stderr
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error) or _ENCRYPTED_XLSX in content:
            raise Refusal("workbook_protected") from None
        raise
    return [_sheet(book, cells) for cells in book.sheets()]


def _sheet(book: xlrd.Book, cells: xlrd.sheet.Sheet) -> Sheet:
    sheet = Sheet(cells.name, hidden=cells.visibility != 0, counts_from_1904=book.datemode == 1)
    for index in () if sheet.hidden else range(cells.nrows):
        row = [_text(book, cell) for cell in cells.row(index)]
        if any(row):
            sheet.rows[index + 1] = row + [""] * (cells.ncols - len(row))
    for row_above, last_row, column, _ in cells.merged_cells:
        sheet.fill_merged(row_above + 1, last_row, column)
    return sheet


def _text(book: xlrd.Book, cell: xlrd.sheet.Cell) -> str:
    value = cell.value
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(value, "#VALUE!")
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return marked(bool(value))
    if cell.ctype not in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return value
    declared = book.format_map.get(book.xf_list[cell.xf_index].format_key)
    # For the built-in dates of East Asia, xlrd knows the type but no code.
    code = (declared and declared.format_str) or ("yyyy" if cell.ctype == xlrd.XL_CELL_DATE else "")
    return number_format(code).text_of(value, DAY_ZERO_OF_1904 if book.datemode else DAY_ZERO)
