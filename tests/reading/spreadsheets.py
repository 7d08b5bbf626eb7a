"""Writes one table in each kind of workbook, with other libraries than those that read them."""

import html
import io
import struct
import zipfile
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


def zipped(files, method=zipfile.ZIP_DEFLATED):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", method) as archive:
        for name, member in files.items():
            archive.writestr(name, member)
    return content.getvalue()


def binary_workbook(rows):
    """An .xlsb file with the least that [MS-XLSB] needs for text and numbers."""

    def record(kind, data=b""):
        return (bytes([kind]) if kind < 128 else bytes([kind, 1])) + bytes([len(data)]) + data

    def wide(words):
        return struct.pack("<I", len(words)) + words.encode("utf-16-le")

    sheet = record(129) + record(148, struct.pack("<4I", 0, len(rows) - 1, 0, len(rows[0]) - 1))
    sheet += record(145)
    for row, cells in enumerate(rows):
        sheet += record(0, struct.pack("<I", row) + bytes(13))
        for at, cell in enumerate(cells):
            kind, value = (6, wide(cell)) if isinstance(cell, str) else (5, struct.pack("<d", cell))
            sheet += record(kind, struct.pack("<2I", at, 0) + value)
    book = record(156, struct.pack("<2I", 0, 1) + wide("rId1") + wide("Liste"))
    link = '<Relationships><Relationship Id="rId1" Type="{}" Target="{}"/></Relationships>'
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"
    return zipped(
        {
            "_rels/.rels": link.format(kinds + "officeDocument", "xl/workbook.bin"),
            "xl/workbook.bin": record(131) + record(143) + book + record(144) + record(132),
            "xl/_rels/workbook.bin.rels": link.format(kinds + "worksheet", "worksheets/sheet1.bin"),
            "xl/worksheets/sheet1.bin": sheet + record(146) + record(130),
        }
    )


STYLED_KINDS = [*SUFFIXES, "html", "xml"]


def styled(kind, rows):
    """A workbook of texts in which '~16' is struck through, and '16|^1' has a raised 1."""
    rows = [[[_run(part) for part in cell.split("|")] for cell in row] for row in rows]
    content = io.BytesIO()
    writers = {"xlsx": _styled_xlsx, "xls": _styled_xls, "ods": _styled_ods}
    writers.get(kind, lambda file, rows: file.write(_markup(kind, rows).encode()))(content, rows)
    return content.getvalue()


def _run(part):
    return (part[0], part[1:]) if part[:1] in ("~", "^") else ("", part)


def _styled_xlsx(content, rows):
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.add_worksheet("Deckblatt")
        sheet = book.add_worksheet()
        looks = {"": {}, "~": {"font_strikeout": True}, "^": {"font_script": 1}}
        looks = {sign: book.add_format(look) for sign, look in looks.items()}
        for row, cells in enumerate(rows):
            for at, runs in enumerate(cells):
                if len(runs) == 1:
                    sheet.write(row, at, runs[0][1], looks[runs[0][0]])
                else:
                    sheet.write_rich_string(row, at, *(x for s, t in runs for x in (looks[s], t)))


def _styled_xls(content, rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet1")
    looks = {"": "bold off", "~": "struck_out on", "^": "escapement superscript"}
    looks = {sign: xlwt.easyxf(f"font: {look}") for sign, look in looks.items()}
    for row, cells in enumerate(rows):
        for at, runs in enumerate(cells):
            if len(runs) == 1:
                sheet.write(row, at, runs[0][1], looks[runs[0][0]])
            else:
                sheet.write_rich_text(row, at, [(words, looks[sign].font) for sign, words in runs])
    book.save(content)


def _styled_ods(content, rows):
    book = opendocument.OpenDocumentSpreadsheet()
    names = {"": "plain", "~": "struck", "^": "raised"}
    looks = {"struck": {"textlinethroughstyle": "solid"}, "raised": {"textposition": "super 58%"}}
    for name, look in looks.items():
        for family in ("text", "table-cell"):
            declared = style.Style(name=name + family, family=family, parent=book.automaticstyles)
            style.TextProperties(parent=declared, **look)
    sheet = table.Table(name="Sheet1", parent=book.spreadsheet)
    for cells in rows:
        line = table.TableRow(parent=sheet)
        for runs in cells:
            own = names[runs[0][0] if len(runs) == 1 else ""] + "table-cell"
            words = text.P(parent=table.TableCell(parent=line, valuetype="string", stylename=own))
            for sign, part in runs:
                if sign and len(runs) > 1:
                    text.Span(text=part, stylename=names[sign] + "text", parent=words)
                else:
                    words.addText(part)
    book.write(content)


def _markup(kind, rows):
    tags = {"": "{}", "~": "<S>{}</S>", "^": "<Sup>{}</Sup>"}
    row, cell = ("<tr>{}</tr>", "<td>{}</td>")
    page = "<html><body><table>{}</table></body></html>"
    if kind == "xml":
        row, cell = ("<Row>{}</Row>", '<Cell><Data ss:Type="String">{}</Data></Cell>')
        page = XML_WORKBOOK.replace("{styles}", "").replace("{rows}", "{}")
    texts = [["".join(tags[s].format(html.escape(t)) for s, t in runs) for runs in r] for r in rows]
    return page.format("".join(row.format("".join(map(cell.format, cells))) for cells in texts))


XML_WORKBOOK = """<?xml version="1.0"?>
<?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"
 xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles>{styles}</Styles><Worksheet ss:Name="Liste"><Table>{rows}</Table></Worksheet></Workbook>"""
