"""Writes one table as .xlsx, .xls and .ods, with other libraries than those that read them."""

import io
from dataclasses import dataclass
from datetime import datetime, timedelta

import xlsxwriter
import xlwt
from odf import number, opendocument, style, table, text

DAY = timedelta(days=1)
SUFFIXES = ["xlsx", "xls", "ods"]


@dataclass(frozen=True)
class Cell:
    value: float | datetime | timedelta
    format: str


def moment(*parts, format="dd.mm.yyyy hh:mm"):
    return Cell(datetime(*parts), format)


def workbook(suffix, rows, from_1904=False):
    """`rows` hold text, numbers and Cells."""
    content = io.BytesIO()
    {"xlsx": _xlsx, "xls": _xls, "ods": _ods}[suffix](content, rows, from_1904)
    return content.getvalue()


def _cells(rows, from_1904):
    zero = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)
    for row, cells in enumerate(rows):
        for at, cell in enumerate(cells):
            value, code = (cell.value, cell.format) if isinstance(cell, Cell) else (cell, "General")
            value = value - zero if isinstance(value, datetime) else value
            yield row, at, value / DAY if isinstance(value, timedelta) else value, code


def _xlsx(content, rows, from_1904):
    with xlsxwriter.Workbook(content, {"date_1904": from_1904, "in_memory": True}) as book:
        sheet = book.add_worksheet()
        for row, at, value, code in _cells(rows, from_1904):
            sheet.write(row, at, value, book.add_format({"num_format": code}))


def _xls(content, rows, from_1904):
    book = xlwt.Workbook()
    book.dates_1904 = from_1904
    sheet = book.add_sheet("Sheet1")
    for row, at, value, code in _cells(rows, from_1904):
        sheet.write(row, at, value, xlwt.easyxf(num_format_str=code))
    book.save(content)


def _ods(content, rows, from_1904):
    book = opendocument.OpenDocumentSpreadsheet()
    if from_1904:
        settings = table.CalculationSettings(parent=book.spreadsheet)
        settings.addElement(_null_date())
    sheet = table.Table(name="Sheet1", parent=book.spreadsheet)
    for cells in rows:
        line = table.TableRow(parent=sheet)
        for cell in cells:
            attributes, shown = _ods_cell(book, cell if isinstance(cell, Cell) else Cell(cell, ""))
            text.P(text=shown, parent=table.TableCell(parent=line, **attributes))
    book.write(content)


def _null_date():
    element = table.NullDate()
    element.attributes[element.qname[0], "date-value"] = "1904-01-01"
    return element


def _ods_cell(book, cell):
    """As LibreOffice writes it. A unit's style is declared, and may be the column's."""
    value = cell.value
    if isinstance(value, datetime):
        shown = f"{value:%d.%m.%Y %H:%M}" if "h" in cell.format else f"{value:%d.%m.%Y}"
        return {
            "valuetype": "date",
            "datevalue": value.isoformat().removesuffix("T00:00:00"),
        }, shown
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return {
            "valuetype": "time",
            "timevalue": f"PT{minutes // 60:02}H{minutes % 60:02}M{seconds:02}S",
        }, ""
    if isinstance(value, str):
        return {"valuetype": "string"}, value
    unit = cell.format.partition('"')[2].rstrip('"')
    if unit:
        name = f"N{len(book.styles.childNodes)}"
        declared = number.NumberStyle(name=name, parent=book.styles)
        number.Number(displayfactor=1000 if ', "' in cell.format else 1, parent=declared)
        number.Text(text=f" {unit}", parent=declared)
        style.Style(name=f"ce{name}", family="table-cell", datastylename=name, parent=book.styles)
    return {"valuetype": "float", "value": value}, f"{value} {unit}".strip()
