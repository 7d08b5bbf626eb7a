"""Workbooks as rows of marked text."""

import io
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetVisibleEnum

from kenndaten.reading.grid import CLOCK_MARK, DATE_MARK, NUMBER_MARK
from kenndaten.reading.limits import Refusal

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


@dataclass(frozen=True)
class Sheet:
    name: str
    hidden: bool
    rows: list[list[str]]


def read_sheets(content: bytes) -> Iterator[Sheet]:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for about in book.sheets_metadata:
            rows = book.get_sheet_by_name(about.name).to_python(skip_empty_area=False)
            texts = [[_text(cell) for cell in row] for row in rows]
            yield Sheet(about.name, about.visible != SheetVisibleEnum.Visible, texts)
    except PasswordError:
        raise Refusal("It is protected by a password. Save a copy without one.") from None
    except CalamineError:
        raise Refusal("It is damaged, or no workbook. Save it again as .xlsx.") from None


def _text(cell: Any) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, int | float):
        return f"{NUMBER_MARK}{cell:.15g}"
    if isinstance(cell, date):
        return f"{DATE_MARK}{cell}"
    if isinstance(cell, time):
        cell = datetime.combine(date.min, cell) - datetime.min
    minutes, seconds = divmod(round(cell / timedelta(seconds=1)), 60)
    return f"{CLOCK_MARK}{minutes // 60}:{minutes % 60:02}:{seconds:02}"
