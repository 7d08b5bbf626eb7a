"""Turns a frame into the cells of an HTML table. `kit.table` draws them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np
import pandas as pd
from markupsafe import Markup

from kenndaten.report.language import NO_VALUE, Language, is_blank


@dataclass(frozen=True)
class Field:
    """How a table shows one column of a frame. A blank is shown as a dash, and never as 0."""

    name: str
    header: str
    unit: str = ""
    decimals: int | None = None  # None: whole numbers as they are, others to three digits
    show: Callable[[Any], str] | None = None  # a value's text, such as `percent` or `plain`
    choice: bool = False  # the filter offers its values in a list
    chosen: Any = None  # the value that the list starts on
    wrap: bool = False  # long text, which may take several lines


@dataclass(frozen=True)
class Header:
    field: Field
    is_number: bool
    chosen_text: str


@dataclass(frozen=True)
class Cells:
    headers: Sequence[Header]
    rows: Sequence[str]  # each a whole <tr>, already escaped

    @property
    def body(self) -> Markup:
        return Markup("\n".join(self.rows))

    def take(self, positions: Sequence[int]) -> "Cells":
        """Some of the rows, so that many pages can share the work of formatting one frame."""
        return Cells(self.headers, [self.rows[position] for position in positions])


def table_cells(
    frame: pd.DataFrame,
    fields: Sequence[Field],
    language: Language,
    marked: Sequence[bool] | None = None,
) -> Cells:
    """Rows where `marked` is true are set apart; the page should say what that means."""
    headers = [_header(field, frame[field.name], language) for field in fields]
    columns = [_column(header, frame[header.field.name], language) for header in headers]
    is_marked = [False] * len(frame) if marked is None else list(marked)
    rows = [
        ('<tr class="marked">' if mark else "<tr>") + "".join(cells)
        for mark, *cells in zip(is_marked, *columns, strict=True)
    ]
    return Cells(headers, rows)


def _header(field: Field, values: pd.Series, language: Language) -> Header:
    is_number = values.dtype.kind in "iuf" and not field.choice
    chosen = "" if field.chosen is None else _text(field.chosen, field, language)
    return Header(field, is_number, chosen)


def _column(header: Header, values: pd.Series, language: Language) -> list[str]:
    field = header.field
    opening = '<td class="n">' if header.is_number else '<td class="w">' if field.wrap else "<td>"
    cell_by_value: dict[Any, str] = {}
    cells = []
    for value in values.tolist():
        # The type is part of the key: Markup equals the same plain text, and True equals 1.
        key = (type(value), value)
        if key not in cell_by_value:
            text = _text(value, field, language)
            cell_by_value[key] = f"{opening}{text if isinstance(text, Markup) else escape(text)}"
        cells.append(cell_by_value[key])
    return cells


def _text(value: Any, field: Field, language: Language) -> str:
    if is_blank(value):
        return NO_VALUE
    if field.show:
        return field.show(value)
    if isinstance(value, bool | np.bool_):
        return language.gettext("yes") if value else language.gettext("no")
    if isinstance(value, int | float | np.number):
        return language.number(value, field.decimals)
    return value if isinstance(value, str) else str(value)
