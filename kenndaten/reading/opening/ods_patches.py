"""Turns into text the cells of an .ods file that calamine would not give as the user sees them."""

import re
import zipfile
from datetime import datetime, timedelta
from html import unescape

from kenndaten.reading.opening.marks import escaped, marked
from kenndaten.reading.opening.number_formats import DAY_ZERO, DAY_ZERO_OF_1904, NumberFormat
from kenndaten.reading.opening.ods_formats import attribute, formats_of_styles

ODS_CONTENT = "content.xml"
_ERROR = re.compile(r'(?:office:string-value="" )?calcext:value-type="error"')
_CELL = r"<table:table-cell(?P<attributes>\s[^<>]*?{})(?=/?>(?:\s*<text:p>(?P<shown>[^<]*))?)"
_VALUE = re.compile(r'\s(?:office|calcext):(?:date-|time-)?value(?:-type)?="[^"]*"')
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_PADDED = re.compile(r"0\d+")
_PADDED_CELL = re.compile(r'"float"[^<>]*>\s*<text:p>0\d+<')
_MIDNIGHT = r'office:date-value="[\d-]+(?:T00:00:00)?"'
_EARLY_DATE = r'office:date-value="(?:1899|190\d)-'


def ods_changes(archive: zipfile.ZipFile) -> tuple[dict[str, bytes], datetime]:
    """The members that have changed, and the day from which the workbook counts."""
    xml = archive.read(ODS_CONTENT).decode()
    styles = archive.read("styles.xml").decode() if "styles.xml" in archive.namelist() else ""
    formats = formats_of_styles(styles + xml.partition("<office:body")[0])
    is_1904 = re.search(r'<table:null-date[^<>]*"1904-', xml)
    day_zero = DAY_ZERO_OF_1904 if is_1904 else DAY_ZERO

    def replacement(cell: re.Match[str]) -> str:
        text = _text(cell["attributes"], unescape(cell["shown"] or ""), formats, day_zero)
        if text is None:
            return cell[0]
        value = f'office:value-type="string" office:string-value="{escaped(text)}"'
        return f"<table:table-cell{_VALUE.sub('', cell['attributes'])} {value}"

    kinds = ['office:value-type="(?:time|percentage)"', _MIDNIGHT, _EARLY_DATE]
    if any(each.shows == "number" for each in formats.values()) or _PADDED_CELL.search(xml):
        kinds.append('office:value-type="float"')
    cells = _CELL.format(f"(?:{'|'.join(kinds)})[^<>]*?")
    new = re.sub(cells, replacement, _ERROR.sub("", xml))
    return {} if new == xml else {ODS_CONTENT: new.encode()}, day_zero


def _text(
    attributes: str, shown: str, formats: dict[str, NumberFormat], day_zero: datetime
) -> str | None:
    """A cell without a style of its own has its column's, which shows in the text of the cell."""
    style = formats.get(attribute(attributes, "table:style-name"))
    if date := attribute(attributes, "office:date-value"):
        moment = datetime.fromisoformat(date)
        days = (moment - day_zero) / timedelta(days=1)
        if style and style.shows != "number" and days >= 0:
            return style.text_of(days, day_zero)
        has_time = moment.time() != datetime.min.time() or ":" in shown
        return marked(moment if has_time else moment.date())
    if duration := _DURATION.fullmatch(attribute(attributes, "office:time-value")):
        whole_days, hours, minutes, seconds = (float(part or 0) for part in duration.groups()[1:])
        days = whole_days + (hours * 3600 + minutes * 60 + seconds) / 86400
        return NumberFormat("duration").text_of(-days if duration[1] else days, day_zero)
    if not (value := attribute(attributes, "office:value")):
        return None
    if '"percentage"' in attributes:
        style = NumberFormat(unit="%", scale=100)
    elif _PADDED.fullmatch(shown) and value.isdigit():
        return shown
    elif not style and (word := shown.lstrip("0123456789.,' \xa0-()[")):
        style = next((each for each in formats.values() if each.unit == word.strip(" )]")), None)
    return style.text_of(float(value), day_zero) if style else None
