"""Turns the cells of an .ods file into text where calamine would read them wrongly."""

import re
import zipfile
from datetime import datetime, timedelta
from html import unescape
from itertools import product

from kenndaten.reading.opening.limits import MOST_COLUMNS
from kenndaten.reading.opening.marks import Sheet, TextRun, add_mark, escape_marks, join_runs
from kenndaten.reading.opening.number_formats import DAY_ZERO, DAY_ZERO_OF_1904, NumberFormat
from kenndaten.reading.opening.ods_formats import (
    find_formats_of_styles,
    find_looks_of_styles,
    get_attribute,
)

ODS_CONTENT = "content.xml"
_ERROR = re.compile(r'(?:office:string-value="" )?calcext:value-type="error"')
_CELL = r"<table:table-cell(?P<attributes>\s[^<>]*?{})(?=/?>(?:\s*<text:p>(?P<shown>[^<]*))?)"
_VALUE = re.compile(r'\s(?:office|calcext):(?:date-|time-)?value(?:-type)?="[^"]*"')
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_PADDED = re.compile(r"0\d+")
_PADDED_CELL = re.compile(r'"float"[^<>]*>\s*<text:p>0\d+<')
_TAG = re.compile(r"<table:(table|table-row|table-column|(?:covered-)?table-cell)(\s[^>]*)?/?>")
_RICH_TEXT = re.compile(r"<text:p>([^<]*(?:<text:s\b[^<>]*>[^<]*)*<text:span.*?)</text:p>", re.S)
_RUN = re.compile(r'<text:span text:style-name="([^"]*)">(.*?)</text:span>|([^<]+|<[^<>]*>)', re.S)
_MIDNIGHT = r'office:date-value="[\d-]+(?:T00:00:00)?"'
_EARLY_DATE = r'office:date-value="(?:1899|190\d)-'


def patch_ods(archive: zipfile.ZipFile) -> tuple[dict[str, bytes], datetime]:
    """Return the changed files of the .ods zip, and the date of the workbook's day number 0."""
    xml, styles = _read_content_and_styles(archive)
    formats, looks = find_formats_of_styles(styles), find_looks_of_styles(styles)
    is_1904 = re.search(r'<table:null-date[^<>]*"1904-', xml)
    day_zero = DAY_ZERO_OF_1904 if is_1904 else DAY_ZERO

    def patch_cell(cell: re.Match[str]) -> str:
        text = _format_cell(cell["attributes"], unescape(cell["shown"] or ""), formats, day_zero)
        if text is None:
            return cell[0]
        value = f'office:value-type="string" office:string-value="{escape_marks(text)}"'
        return f"<table:table-cell{_VALUE.sub('', cell['attributes'])} {value}"

    kinds = ['office:value-type="(?:time|percentage)"', _MIDNIGHT, _EARLY_DATE]
    if any(each.shows == "number" for each in formats.values()) or _PADDED_CELL.search(xml):
        kinds.append('office:value-type="(?:float|currency)"')
    cells = _CELL.format(f"(?:{'|'.join(kinds)})[^<>]*?")
    new = re.sub(cells, patch_cell, _ERROR.sub("", xml))
    if looks:
        new = _RICH_TEXT.sub(lambda text: _join_rich_text(text, looks), new)
    return {} if new == xml else {ODS_CONTENT: new.encode()}, day_zero


def apply_ods_looks(archive: zipfile.ZipFile, sheets: list[Sheet]) -> None:
    """Mark the cells that are struck through, and fill those that are merged downwards."""
    xml, styles = _read_content_and_styles(archive)
    struck = {name for name, look in find_looks_of_styles(styles).items() if look.is_struck}
    if not struck and not re.search(r'rows-spanned="(?!1")', xml):
        return
    following, spans = iter(sheets), []
    for kind, tag in _TAG.findall(xml):
        count = int(get_attribute(tag, r"table:number-\w+-repeated") or 1)
        default = get_attribute(tag, "table:default-cell-style-name")
        if kind == "table":
            sheet, next_row, of_columns = next(following, Sheet("")), 1, list[str]()
        elif kind == "table-column":
            of_columns += [default] * min(count, MOST_COLUMNS)
        elif kind == "table-row":
            rows, next_row, column, of_row = (
                range(next_row, next_row + count),
                next_row + count,
                0,
                default,
            )
        else:
            style = (
                get_attribute(tag, "table:style-name") or of_row or "".join(of_columns[column:][:1])
            )
            if style in struck and "office:value-type" in tag and rows[0] in sheet.rows:
                for row, at in product(rows, range(column, column + count)):
                    sheet.strike(row, at)
            if (height := int(get_attribute(tag, "table:number-rows-spanned") or 1)) > 1:
                spans.append((sheet, rows[0], rows[0] + height - 1, column))
            column += count
    for sheet, *span in spans:
        sheet.fill_merged(*span)


def _read_content_and_styles(archive: zipfile.ZipFile) -> tuple[str, str]:
    xml = archive.read(ODS_CONTENT).decode()
    styles = archive.read("styles.xml").decode() if "styles.xml" in archive.namelist() else ""
    return xml, styles + xml.partition("<office:body")[0]


def _join_rich_text(text: re.Match[str], looks: dict[str, TextRun]) -> str:
    runs = [
        looks.get(style, TextRun(""))._replace(
            text=unescape(re.sub("<[^<>]*>", " ", inner or plain))
        )
        for style, inner, plain in _RUN.findall(text[1])
    ]
    is_plain = not any(run.is_raised or run.is_struck for run in runs)
    return text[0] if is_plain else f"<text:p>{escape_marks(join_runs(runs))}</text:p>"


def _format_cell(
    attributes: str, shown: str, formats: dict[str, NumberFormat], day_zero: datetime
) -> str | None:
    """Return the cell's text with its type mark, or None if calamine reads the cell correctly.

    A cell without a style of its own uses its column's style. That style must then be guessed from
    `shown`, the displayed text.
    """
    style = formats.get(get_attribute(attributes, "table:style-name"))
    if date := get_attribute(attributes, "office:date-value"):
        moment = datetime.fromisoformat(date)
        days = (moment - day_zero) / timedelta(days=1)
        if style and style.shows != "number" and days >= 0:
            return style.format_cell(days, day_zero)
        has_time = moment.time() != datetime.min.time() or ":" in shown
        return add_mark(moment if has_time else moment.date())
    if duration := _DURATION.fullmatch(get_attribute(attributes, "office:time-value")):
        whole_days, hours, minutes, seconds = (float(part or 0) for part in duration.groups()[1:])
        days = whole_days + (hours * 3600 + minutes * 60 + seconds) / 86400
        return NumberFormat("duration").format_cell(-days if duration[1] else days, day_zero)
    if not (value := get_attribute(attributes, "office:value")):
        return None
    if '"percentage"' in attributes:
        style = NumberFormat(unit="%", scale=100)
    elif _PADDED.fullmatch(shown) and value.isdigit():
        return shown
    elif not style and (word := shown.lstrip("0123456789.,' \xa0-()[")):
        style = next((each for each in formats.values() if each.unit == word.strip(" )]")), None)
    return style.format_cell(float(value), day_zero) if style else None
