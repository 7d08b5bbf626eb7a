"""Reads a web page or an XML workbook. Many programs export these under the name .xls."""

import email
import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from html.parser import HTMLParser
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from kenndaten.reading.opening.decoding import convert_to_utf8
from kenndaten.reading.opening.limits import (
    MOST_COLUMNS,
    FileRefusal,
    check_limit,
    check_sheet_size,
)
from kenndaten.reading.opening.marks import STRUCK_MARK, Sheet, TextRun, add_mark, join_runs
from kenndaten.reading.opening.number_formats import DAY_ZERO, NumberFormat, parse_number_format

_SS = "{urn:schemas-microsoft-com:office:spreadsheet}"
_NAMED_FORMATS = {"General Date": "yyyy h:mm", "Percent": "0%"}
_RAISED = re.compile(r"vertical-align\s*:\s*super")
_BLOCKS = {"p", "div", "br", "h1", "h2", "h3", "h4", "h5", "h6", "caption", "li", "table", "body"}
_VOID = {"br", "meta", "col", "img", "hr", "link", "input"}
_MOST_OPEN_TAGS = 100


def read_markup(content: bytes) -> list[Sheet]:
    pages = [content]
    if not re.match(rb"[^\w<]*<", content):  # MHTML is a mail with a page for each sheet
        parts = email.message_from_bytes(content.lstrip(b"\xef\xbb\xbf \r\n")).walk()
        bodies = (p.get_payload(decode=True) for p in parts if p.get_content_maintype() == "text")
        pages = [body for body in bodies if isinstance(body, bytes)]
    sheets: list[Sheet] = []
    for page in pages:
        text = convert_to_utf8(page, None)[0].decode().lstrip()
        if re.search(r"<(?:\w+:)?Workbook\s[^>]*office:spreadsheet", text[:10_000]):
            sheets += _read_xml_workbook(ElementTree.fromstring(re.sub(r"^<\?xml[^>]*>", "", text)))
        elif re.search(r"(?i)<tr[\s>]", text):
            sheets.append(_WebPage(str(len(sheets) + 1) if len(pages) > 1 else "").read(text))
    if not sheets:
        raise FileRefusal("file_is_web_page")
    return sheets


class _SheetWriter:
    """Collects cells from left to right and from top to bottom."""

    def __init__(self, name: str) -> None:
        self._sheet = Sheet(name)
        self._merged: dict[int, tuple[int, int, int]] = {}  # by column: the span that covers it
        self._spans: list[tuple[int, int, int]] = []
        self.row = self.column = 0

    def start_row(self, number: int = 0) -> None:
        self.row, self.column = number or self.row + 1, 0

    def add(self, text: str, columns: int = 1, rows: int = 1) -> None:
        while self._merged.get(self.column, (0, 0))[1] >= self.row > 0:
            self.column += 1
        check_limit(self.column + columns, MOST_COLUMNS, "columns")
        if text:
            check_sheet_size(self.row, self.column + 1)
            cells = self._sheet.rows.setdefault(self.row, [])
            cells += [""] * (self.column + 1 - len(cells))
            cells[self.column] = text
        if rows > 1:
            self._spans.append((self.row, self.row + rows - 1, self.column))
            self._merged |= dict.fromkeys(
                range(self.column, self.column + columns), self._spans[-1]
            )
        self.column += columns

    def finish(self) -> Sheet:
        rows = self._sheet.rows
        width = max(map(len, rows.values()), default=0)
        check_sheet_size(max(rows, default=0), width)
        self._sheet.rows = {n: rows[n] + [""] * (width - len(rows[n])) for n in sorted(rows)}
        for first, last, column in self._spans:
            self._sheet.fill_merged(first, min(last, self.row), column)
        return self._sheet


class _WebPage(HTMLParser):
    """Puts all tables of a page below each other. Each other line becomes a row of one cell."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._writer = _SheetWriter(name)
        self._open: list[tuple[str, bool, bool]] = []  # tag, is raised, is struck
        self._styles: dict[str, str] = {}  # by class
        self._runs: list[TextRun] = []
        self._span: tuple[int, int] | None = None  # of the open cell

    def read(self, text: str) -> Sheet:
        self.feed(text)
        self.close()
        self._end_text()
        return self._writer.finish()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        if tag in ("tr", "td", "th"):
            self.handle_endtag("td")
            self.handle_endtag("tr" if tag == "tr" else "th")
        self._break_line(tag)
        if tag == "tr":
            self._writer.start_row()
        elif tag in ("td", "th"):
            self._span = _count(given.get("colspan")), _count(given.get("rowspan"))
        classes = (self._styles.get(name, "") for name in given.get("class", "").split())
        style = " ".join([given.get("style", ""), *classes])
        _, is_raised, is_struck = self._open[-1] if self._open else ("", False, False)
        is_raised |= tag == "sup" or bool(_RAISED.search(style))
        is_struck |= tag in ("s", "strike", "del") or "line-through" in style
        if tag not in _VOID:
            self._open = [*self._open[-_MOST_OPEN_TAGS:], (tag, is_raised, is_struck)]

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table"):
            self._end_text()
        self._break_line(tag)
        for depth in reversed(range(len(self._open))):
            if self._open[depth][0] == tag:
                del self._open[depth:]
                break

    def handle_data(self, data: str) -> None:
        tag, is_raised, is_struck = self._open[-1] if self._open else ("", False, False)
        if tag == "style":
            self._styles |= dict(re.findall(r"\.([\w-]+)\s*\{([^{}]*)\}", data))
        elif tag not in ("script", "title"):
            self._runs.append(TextRun(re.sub(r"\s+", " ", data), is_raised, is_struck))

    def _break_line(self, tag: str) -> None:
        if tag in _BLOCKS and self._span:
            self._runs.append(TextRun(" "))
        elif tag in _BLOCKS:
            self._end_text()

    def _end_text(self) -> None:
        text = join_runs(self._runs).strip()
        if text and not self._span:
            self._writer.start_row()
        if text or self._span:
            self._writer.add(text, *self._span or (1, 1))
        self._runs, self._span = [], None


def _count(text: str | None) -> int:
    return max(1, int(text)) if text and text.strip().isdecimal() else 1


def _read_xml_workbook(root: Element) -> Iterator[Sheet]:
    """Read the format that Excel calls 'XML Spreadsheet 2003'."""
    styles = {_get_attribute(style, "ID"): style for style in root.iter(f"{_SS}Style")}
    looks = {name: _read_style(style) for name, style in styles.items()}
    for page in root.iter(f"{_SS}Worksheet"):
        writer = _SheetWriter(_get_attribute(page, "Name"))
        for row in page.iter(f"{_SS}Row"):
            writer.start_row(int(_get_attribute(row, "Index") or 0))
            for cell in row.iterfind(f"{_SS}Cell"):
                writer.column = int(_get_attribute(cell, "Index") or writer.column + 1) - 1
                style = _get_attribute(cell, "StyleID") or _get_attribute(row, "StyleID")
                shown, is_struck = looks.get(style, (NumberFormat(), False))
                data = cell.find(f"{_SS}Data")
                text = "" if data is None else _read_data(data, shown)
                is_struck = is_struck and data is not None and not len(data) and bool(text)
                spans = (
                    int(_get_attribute(cell, key) or 0) + 1 for key in ("MergeAcross", "MergeDown")
                )
                writer.add(STRUCK_MARK * is_struck + text, *spans)
            writer.row += int(_get_attribute(row, "Span") or 0)
        sheet = writer.finish()
        sheet.hidden = "Hidden" in page.findtext(".//{*}Visible", "")
        yield sheet


def _get_attribute(element: Element | None, name: str) -> str:
    return "" if element is None else element.get(_SS + name) or element.get(name, "")


def _read_style(style: Element) -> tuple[NumberFormat, bool]:
    code = _get_attribute(style.find(f"{_SS}NumberFormat"), "Format")
    if re.fullmatch(r"[A-Z][a-z]+(?:[ /][A-Z][a-z]+)?", code):  # a name, such as 'Short Date'
        code = _NAMED_FORMATS.get(code) or {"Date": "yyyy", "Time": "h:mm"}.get(code[-4:], "")
    return parse_number_format(code), _get_attribute(
        style.find(f"{_SS}Font"), "StrikeThrough"
    ) == "1"


def _read_data(data: Element, shown: NumberFormat) -> str:
    kind, text = _get_attribute(data, "Type"), (data.text or "").strip()
    try:
        if kind == "Number" and text:
            return shown.format_cell(float(text))
        if kind == "DateTime" and text:
            days = (datetime.fromisoformat(text).replace(tzinfo=None) - DAY_ZERO) / timedelta(
                days=1
            )
            shown = (
                NumberFormat("moment" if days % 1 else "day") if shown.shows == "number" else shown
            )
            return shown.format_cell(days - (0 < days < 61))  # Excel counts a 29 February 1900
    except ValueError:
        return text
    return (
        add_mark(text == "1")
        if kind == "Boolean"
        else join_runs(list(_find_runs(data, TextRun(""))))
    )


def _find_runs(element: Element, outer: TextRun) -> Iterator[TextRun]:
    tag = element.tag.rpartition("}")[2]
    run = TextRun(
        element.text or "", outer.is_raised or tag == "Sup", outer.is_struck or tag == "S"
    )
    yield run
    for child in element:
        yield from _find_runs(child, run)
        yield run._replace(text=child.tail or "")
