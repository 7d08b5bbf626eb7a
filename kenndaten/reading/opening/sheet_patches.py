"""Turns into text cells what calamine would not give as the user sees it.

It reads an error and a formula without a result as blank, and 1 in the format 00 as 1, not 01.
"""

import io
import re
import zipfile
from xml.etree import ElementTree

from kenndaten.reading.opening.marks import NO_RESULT

ODS_CONTENT = "content.xml"
_P = rb"(?:\w+:)?"  # some programs write <x:c> for <c>
_CELL = rb"<(?P<prefix>%b)c(?P<attributes>\s[^<>]*)>" % _P
_FORMULA = rb"<%bf\b[^<>]*(?:/>|>[^<]*</%bf>)" % (_P, _P)
_TYPE = re.compile(rb'\st="(\w+)"')
_ERROR_TYPE = re.compile(rb'(<%bc\s[^<>]*\bt=")e"' % _P)
_ODS_ERROR = re.compile(rb'(?:office:string-value="" )?calcext:value-type="error"')
_ODS_PADDED = re.compile(
    rb'office:value-type="float" office:value="\d+"(?=[^<>]*>\s*<text:p>0\d+</text:p>)'
)


def patched(archive: zipfile.ZipFile) -> bytes | None:
    """The workbook with such cells as text, or None if it has none."""
    changes = _ods_changes(archive) if ODS_CONTENT in archive.namelist() else _xlsx_changes(archive)
    if not changes:
        return None
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
        for name in archive.namelist():
            target.writestr(name, changes.pop(name) if name in changes else archive.read(name))
    return copy.getvalue()


def _ods_changes(archive: zipfile.ZipFile) -> dict[str, bytes]:
    xml = archive.read(ODS_CONTENT)
    new = _ODS_PADDED.sub(b'office:value-type="string"', _ODS_ERROR.sub(b"", xml))
    return {} if new == xml else {ODS_CONTENT: new}


def _xlsx_changes(archive: zipfile.ZipFile) -> dict[str, bytes]:
    digits_of_style = _padding_styles(_member(archive, "/styles.xml"))
    # Programs that cannot calculate store 0 for each formula, and ask Excel to do it.
    is_uncalculated = b'fullCalcOnLoad="1"' in _member(archive, "/workbook.xml")
    changes = {}
    for name in archive.namelist():
        if "worksheets/" not in name or not name.endswith(".xml"):
            continue
        new = xml = archive.read(name)
        if b't="e"' in xml:
            new = _ERROR_TYPE.sub(rb'\1str"', new)
        if any(tag in xml for tag in (b"</f>", b":f>")):
            new = _without_open_formulas(new, is_uncalculated)
        if digits_of_style:
            new = _with_leading_zeros(new, digits_of_style)
        if new != xml:
            changes[name] = new
    return changes


def _member(archive: zipfile.ZipFile, ending: str) -> bytes:
    return next((archive.read(n) for n in archive.namelist() if n.lower().endswith(ending)), b"")


def _without_open_formulas(xml: bytes, is_uncalculated: bool) -> bytes:
    def replacement(cell: re.Match[bytes]) -> bytes:
        is_blank_text = b't="str"' in cell["attributes"]
        return cell[0] if is_blank_text else _text_cell(cell, NO_RESULT.encode())

    value = rb"(?:<%bv ?/>|<%bv>%b</%bv>)?" % (_P, _P, b"0?" * is_uncalculated, _P)
    return re.sub(_CELL + _FORMULA + value + rb"</%bc>" % _P, replacement, xml)


def _padding_styles(styles_xml: bytes) -> dict[int, int]:
    """The number of digits of each cell style whose format is 00, 000 and so on."""
    if b'formatCode="00' not in styles_xml:
        return {}
    root = ElementTree.fromstring(styles_xml)
    codes = {f.get("numFmtId"): f.get("formatCode", "") for f in root.iterfind("{*}numFmts/*")}
    formats = (codes.get(style.get("numFmtId"), "") for style in root.iterfind("{*}cellXfs/*"))
    return {index: len(code) for index, code in enumerate(formats) if set(code) == {"0"}}


def _with_leading_zeros(xml: bytes, digits_of_style: dict[int, int]) -> bytes:
    def replacement(cell: re.Match[bytes]) -> bytes:
        if _TYPE.findall(cell["attributes"]) not in ([], [b"n"]):
            return cell[0]
        return _text_cell(cell, cell["digits"].zfill(digits_of_style[int(cell["style"])]))

    styles = b"|".join(b"%d" % index for index in digits_of_style)
    styled = rb'(?=<%bc\s[^<>]*\bs="(?P<style>%b)")' % (_P, styles)
    number = rb"(?:%b)?<%bv>(?P<digits>\d+)</%bv></%bc>" % (_FORMULA, _P, _P, _P)
    return re.sub(styled + _CELL + number, replacement, xml)


def _text_cell(cell: re.Match[bytes], text: bytes) -> bytes:
    prefix, attributes = cell["prefix"], _TYPE.sub(b"", cell["attributes"])
    value = b"<%bv>%b</%bv>" % (prefix, text, prefix)
    return b'<%bc%b t="str">%b</%bc>' % (prefix, attributes, value, prefix)
