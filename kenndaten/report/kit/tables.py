"""Turns a frame into the cells of an HTML table. `kit.table` draws them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np
import pandas as pd
from markupsafe import Markup

from kenndaten.report.kit.language import DIGITS, NO_VALUE, Language, is_blank

_MARKED = '<tr class="marked">'


@dataclass(frozen=True)
class Field:
    """How a table shows one column of a frame. A blank is shown as a dash, and never as 0."""

    name: str
    header: str
    unit: str = ""
    decimals: int | None = None  # With None, whole numbers are exact and others have three digits.
    show: Callable[[Any], str] | None = None  # Formats a value, as `percent` or `plain` do.
    choice: bool = False  # Whether the filter offers the values in a list.
    chosen: Any = None  # The initial value of that list.
    wrap: bool = False  # Whether the text may take several lines.


@dataclass(frozen=True)
class Cells:
    head: Markup
    rows: Sequence[str]  # Each row is a whole <tr>, already escaped.

    @property
    def body(self) -> Markup:
        return Markup("\n".join(self.rows))

    @property
    def has_marks(self) -> bool:
        return any(row.startswith(_MARKED) for row in self.rows)

    def take(self, positions: Sequence[int]) -> "Cells":
        """Return some of the rows, so that one formatted frame can serve many pages."""
        return Cells(self.head, [self.rows[position] for position in positions])


def format_cells(
    frame: pd.DataFrame,
    fields: Sequence[Field],
    language: Language,
    marked: Sequence[bool] | None = None,
) -> Cells:
    """Format the frame.

    Rows where `marked` is true are highlighted, and the page should say why.
    """
    head = Markup("".join(_format_header(field, frame[field.name], language) for field in fields))
    columns = [_format_column(field, frame[field.name], language) for field in fields]
    is_marked = [False] * len(frame) if marked is None else list(marked)
    openings = [_MARKED if mark else "<tr>" for mark in is_marked]
    return Cells(head, list(map("".join, zip(openings, *columns, strict=True))))


def _is_number(field: Field, values: pd.Series) -> bool:
    return values.dtype.kind in "iuf" and not field.choice


def _format_header(field: Field, values: pd.Series, language: Language) -> str:
    attributes = ' class="n"' if _is_number(field, values) else ""
    if field.choice:
        chosen = "" if field.chosen is None else _format_value(field.chosen, field, language)
        attributes += f' data-choice="{escape(str(chosen))}"'
    name = _escape(language.hyphenate(field.header))
    button = f'<button type="button">{name}</button>' if name else ""
    unit = f"<small>{_escape(field.unit)}</small>" if field.unit else ""
    return f'<th scope="col"{attributes}>{button}{unit}</th>'


def _escape(text: str) -> str:
    return text if isinstance(text, Markup) else escape(str(text))


def _format_column(field: Field, values: pd.Series, language: Language) -> list[str]:
    kind = ' class="n"' if _is_number(field, values) else ' class="w"' if field.wrap else ""
    places, distinct = _find_distinct(values, field)
    if values.dtype.kind in "iuf" and not field.show:
        cells = [f"<td{kind}>{language.format_number(value, field.decimals)}" for value in distinct]
    else:
        cells = [
            f"<td{kind}>{_escape(_format_value(value, field, language))}" for value in distinct
        ]
    return np.array(cells, dtype=object)[places].tolist()


def _find_distinct(values: pd.Series, field: Field) -> tuple[Any, list[Any]]:
    """Return each cell's index into the distinct values, so that each value is
    formatted only once.
    """
    if values.dtype == object and set(map(type, values.tolist())) != {str}:
        # The type is part of the key: Markup equals the same plain text, and True equals 1.
        seen: dict[tuple[type, Any], int] = {}
        places = [seen.setdefault((type(value), value), len(seen)) for value in values.tolist()]
        return places, [value for _, value in seen]
    if values.dtype == np.float64 and not field.show:
        values = _round(values.to_numpy(), field.decimals)
    places, distinct = pd.factorize(values, use_na_sentinel=False)
    return places, distinct.tolist()


def _round(values: np.ndarray, decimals: int | None) -> np.ndarray:
    """Round like `Language.format_number`.

    Values near a tie are not rounded here, because the two methods might disagree.
    """
    with np.errstate(all="ignore"):
        places = np.maximum(0, DIGITS - 1 - np.floor(np.log10(np.abs(values))))
        scale = 10.0 ** (places if decimals is None else decimals)
        scaled = values * scale
        is_clear = (np.abs(scaled - np.rint(scaled)) < 0.499) & (np.abs(scaled) < 1e12)
        return np.where(is_clear, np.rint(scaled) / scale, values)


def _format_value(value: Any, field: Field, language: Language) -> str:
    if is_blank(value):
        return NO_VALUE
    if field.show:
        return field.show(value)
    if isinstance(value, bool | np.bool_):
        return language.gettext("yes") if value else language.gettext("no")
    if isinstance(value, int | float | np.number):
        return language.format_number(value, field.decimals)
    return value if isinstance(value, str) else str(value)
