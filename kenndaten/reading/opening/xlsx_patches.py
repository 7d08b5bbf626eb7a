"""Turns the cells of an .xlsx file into text where calamine would read them wrongly.

Calamine reads an error and a formula without a result as blank. And it does not give a cell's
format, so 1 in the format 00 would not be 01, and 26 hours in the format h:mm would be a day of
1900.
"""

import re
import zipfile
from collections.abc import Iterator
from datetime import datetime
from functools import cache, reduce
from html import unescape
from xml.etree import ElementTree

from kenndaten.reading.opening.marks import NO_RESULT, TextRun, escape_marks, join_runs
from kenndaten.reading.opening.number_formats import (
    BUILT_IN,
    DAY_ZERO,
    DAY_ZERO_OF_1904,
    NumberFormat,
    parse_number_format,
)

_P = rb"(?:\w+:)?"  # some programs write <x:c> for <c>
_CELL = rb"<(?P<prefix>%b)c(?P<attributes>\s[^<>]*)>" % _P
_FORMULA = rb"<%bf\b[^<>]*(?:/>|>[^<]*</%bf>)" % (_P, _P)
_TYPE = re.compile(rb'\st="(\w+)"')
_ERROR_TYPE = re.compile(rb'(<%bc\s[^<>]*\bt=")e"' % _P)
_STRIKE = re.compile(rb'<%bstrike(?:\s+val="(?:1|true)")?\s*/?>' % _P)
_RICH_TEXT = re.compile(
    rb"(?P<start><(?P<prefix>%b)(?:si|is)>)\s*(?P<runs><%br>.*?)(?=</%b(?:si|is)>)" % (_P, _P, _P),
    re.S,
)
_RUN = re.compile(rb"<%br>(.*?)<%bt(?:\s[^<>]*)?/?>([^<]*)" % (_P, _P), re.S)
_ROW_OR_CELL = re.compile(rb"<%b(row|c)\b([^<>]*)>" % _P)
_PLACE_OR_STYLE = re.compile(rb'\s([rs])="(\w+)"')
_ANY_NUMBER = rb"-?\d+(?:\.\d*)?(?:[eE][+-]?\d+)?"
_FROM_ONE_DAY = rb"[1-9]\d*(?:\.\d*)?"  # calamine reads a shorter time rightly
_WHOLE = rb"\d+(?:\.0*)?"


def patch_xlsx(archive: zipfile.ZipFile) -> tuple[dict[str, bytes], datetime, bool]:
    """Return three things about an xlsx file, which is a zip of XML files.

    They are the XML files that had to be changed, the date from which the workbook counts its
    days, and whether any date format shows the time of day.
    """
    formats = _read_formats_of_styles(_read_member(archive, "/styles.xml"))
    workbook = _read_member(archive, "/workbook.xml")
    day_zero = DAY_ZERO_OF_1904 if re.search(rb'date1904="(?:1|true)"', workbook) else DAY_ZERO
    shows_times = any(each.shows == "moment" for each in formats)
    # Programs that cannot calculate store 0 for each formula, and ask Excel to do it.
    is_uncalculated = b'fullCalcOnLoad="1"' in workbook
    changes = {}
    for name in archive.namelist():
        if not re.search(r"(?i)(?:worksheets/[^/]*|sharedStrings)\.xml$", name):
            continue
        new = xml = archive.read(name)
        if b"strike" in xml or b"superscript" in xml:
            new = _RICH_TEXT.sub(_join_rich_text, new)
        if b't="e"' in xml:
            new = _ERROR_TYPE.sub(rb'\1str"', new)
        if any(tag in xml for tag in (b"</f>", b":f>")):
            new = _patch_open_formulas(new, is_uncalculated)
        for number, styles in _find_styles_to_patch(formats, shows_times).items():
            new = _apply_formats(new, number, styles, day_zero)
        if new != xml:
            changes[name] = new
    return changes, day_zero, shows_times


def find_struck_xlsx_cells(archive: zipfile.ZipFile) -> Iterator[tuple[int, int, int]]:
    """Yield the sheet's index, the row and the column of each cell with a struck-through font."""
    styles_xml = _read_member(archive, "/styles.xml")
    if not _STRIKE.search(styles_xml):
        return
    root = ElementTree.fromstring(styles_xml)
    fonts = [_STRIKE.search(ElementTree.tostring(font)) for font in root.iterfind("{*}fonts/*")]
    is_struck = [fonts[int(style.get("fontId", 0))] for style in root.iterfind("{*}cellXfs/*")]
    struck = {b"%d" % style for style, found in enumerate(is_struck) if found}
    links = ElementTree.fromstring(_read_member(archive, "/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "").lower().lstrip("./") for link in links}
    book = ElementTree.fromstring(_read_member(archive, "/workbook.xml"))
    for index, sheet in enumerate(book.iterfind("{*}sheets/*") if struck else ()):
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        row = column = 0
        for tag, attributes in _ROW_OR_CELL.findall(_read_member(archive, targets[link])):
            given = dict(_PLACE_OR_STYLE.findall(attributes))
            if tag == b"row":
                row, column = int(given.get(b"r", row + 1)), 0
                continue
            letters = given.get(b"r", b"").rstrip(b"0123456789")
            column = reduce(lambda n, letter: 26 * n + letter - 64, letters, 0) or column + 1
            if given.get(b"s", b"0") in struck:
                yield index, row, column - 1


def _join_rich_text(text: re.Match[bytes]) -> bytes:
    runs = [
        TextRun(unescape(words.decode()), b'"superscript"' in look, bool(_STRIKE.search(look)))
        for look, words in _RUN.findall(text["runs"])
    ]
    if not any(run.is_raised or run.is_struck for run in runs):
        return text[0]
    joined, prefix = escape_marks(join_runs(runs)).encode(), text["prefix"]
    return b'%b<%bt xml:space="preserve">%b</%bt>' % (text["start"], prefix, joined, prefix)


def _read_member(archive: zipfile.ZipFile, ending: str) -> bytes:
    return next((archive.read(n) for n in archive.namelist() if n.lower().endswith(ending)), b"")


def _patch_open_formulas(xml: bytes, is_uncalculated: bool) -> bytes:
    def patch_cell(cell: re.Match[bytes]) -> bytes:
        is_blank_text = b't="str"' in cell["attributes"]
        return cell[0] if is_blank_text else _write_text_cell(cell, NO_RESULT.encode())

    value = rb"(?:<%bv ?/>|<%bv>%b</%bv>)?" % (_P, _P, b"0?" * is_uncalculated, _P)
    return re.sub(_CELL + _FORMULA + value + rb"</%bc>" % _P, patch_cell, xml)


def _read_formats_of_styles(styles_xml: bytes) -> list[NumberFormat]:
    if not styles_xml:
        return []
    root = ElementTree.fromstring(styles_xml)
    codes = {str(number): code for number, code in BUILT_IN.items()}
    for each in root.iterfind("{*}numFmts/*"):
        codes[each.get("numFmtId", "")] = each.get("formatCode", "")
    styles = root.iterfind("{*}cellXfs/*")
    return [parse_number_format(codes.get(style.get("numFmtId", ""), "")) for style in styles]


def _find_styles_to_patch(
    formats: list[NumberFormat], shows_times: bool
) -> dict[bytes, dict[int, NumberFormat]]:
    """Return the cell styles that calamine reads wrongly, by a pattern for the affected numbers.

    Other numbers are not patched, which saves time.
    """
    styles: dict[bytes, dict[int, NumberFormat]] = {}
    for index, each in enumerate(formats):
        if each.unit:
            styles.setdefault(_ANY_NUMBER, {})[index] = each
        elif each.shows == "duration":
            styles.setdefault(_FROM_ONE_DAY, {})[index] = each
        elif each.digits or (each.shows == "day" and shows_times):
            styles.setdefault(_WHOLE, {})[index] = each
    return styles


def _apply_formats(
    xml: bytes, number: bytes, styles: dict[int, NumberFormat], day_zero: datetime
) -> bytes:
    @cache
    def format_value(style: bytes, value: bytes) -> bytes:
        return escape_marks(styles[int(style)].format_cell(float(value), day_zero)).encode()

    def patch_cell(cell: re.Match[bytes]) -> bytes:
        if _TYPE.findall(cell["attributes"]) not in ([], [b"n"]):
            return cell[0]
        return _write_text_cell(cell, format_value(cell["style"], cell["number"]))

    style = rb's="(?P<style>%b)"' % b"|".join(b"%d" % index for index in styles)
    value = rb"\s*(?:%b)?\s*<%bv>(?P<number>%b)</%bv>\s*</%bc>" % (_FORMULA, _P, number, _P, _P)
    if not re.search(style + rb"[^<>]*>" + value, xml):  # far quicker than the pattern below
        return xml
    return re.sub(rb"(?=<%bc\s[^<>]*\b%b)" % (_P, style) + _CELL + value, patch_cell, xml)


def _write_text_cell(cell: re.Match[bytes], text: bytes) -> bytes:
    prefix, attributes = cell["prefix"], _TYPE.sub(b"", cell["attributes"])
    value = b"<%bv>%b</%bv>" % (prefix, text, prefix)
    return b'<%bc%b t="str">%b</%bc>' % (prefix, attributes, value, prefix)
