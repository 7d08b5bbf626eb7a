"""Writes tables as a German operator would: labels for codes, semicolons and decimal commas."""

import csv
import io
from collections.abc import Callable, Mapping
from datetime import datetime
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xlsxwriter

from kenndaten.schemas import Column, Table

_YES_NO = {True: "ja", False: "nein"}
# A workbook records when it was made. With a fixed date, it has the same bytes each time.
_CREATED = datetime(2012, 3, 31)


def german_cells(
    frame: pd.DataFrame, table: Table, headers: Mapping[str, str] | None = None
) -> pd.DataFrame:
    """Translate codes and yes/no into German. Numbers and dates are kept, for a workbook.

    `headers` gives the columns to write, in order, each with its header. The default is every
    column of the frame that operators deliver, under the schema's label.
    """
    return pd.DataFrame(
        {header: _labelled(frame[c.name], c) for header, c in _columns(frame, table, headers)}
    )


def german_text(
    frame: pd.DataFrame, table: Table, headers: Mapping[str, str] | None = None
) -> pd.DataFrame:
    """Like `german_cells`, but return every cell as the text of a CSV file."""
    return pd.DataFrame(
        {header: _text(frame[c.name], c) for header, c in _columns(frame, table, headers)}
    )


def write_german_csv(text: pd.DataFrame, path: Path, encoding: str = "cp1252") -> None:
    content = io.StringIO()
    columns = ([header, *cells.tolist()] for header, cells in text.items())
    csv.writer(content, delimiter=";").writerows(zip(*columns, strict=True))
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.getvalue().encode(encoding))


def write_german_workbook(cells_by_sheet: Mapping[str, pd.DataFrame], path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    options = {
        "in_memory": True,
        "strings_to_formulas": False,
        "strings_to_urls": False,
        "default_date_format": "dd.mm.yyyy hh:mm",
    }
    with xlsxwriter.Workbook(path, options) as workbook:
        workbook.set_properties({"title": "Synthetische Daten", "created": _CREATED})
        bold = workbook.add_format({"bold": True})
        for name, cells in cells_by_sheet.items():
            sheet = workbook.add_worksheet(name)
            sheet.write_row(0, 0, cells.columns, bold)
            sheet.set_column(0, len(cells.columns) - 1, 22)
            for position, (_, column) in enumerate(cells.items()):
                sheet.write_column(1, position, column.astype(object).where(column.notna(), None))


def _columns(
    frame: pd.DataFrame, table: Table, headers: Mapping[str, str] | None
) -> list[tuple[str, Column]]:
    if headers is None:
        return [(c.label, c) for c in table.columns.values() if c.name in frame and not c.derived]
    return [(header, table.columns[name]) for name, header in headers.items()]


def _labelled(values: pd.Series, column: Column) -> pd.Series:
    if column.type == "boolean":
        return _each_once(values, _YES_NO.__getitem__)
    if column.codes:
        labels = {name: code.label or name for name, code in column.codes.items()}
        return _each_once(values, lambda value: labels.get(value, value))
    return values


def _text(values: pd.Series, column: Column) -> pd.Series:
    if column.type in ("date", "datetime"):
        days = values.dt.normalize()
        dates = _each_once(days, "{:%d.%m.%Y}".format)
        if column.type == "date":
            return dates
        return dates + _each_once((values - days).dt.seconds // 60, _time_text)
    if column.type in ("integer", "number"):
        return _each_once(values, _number_text)
    if column.codes or column.type == "boolean":
        return _labelled(values, column)
    return _each_once(values, str)


def _each_once(values: pd.Series, as_text: Callable[[Any], str]) -> pd.Series:
    """Convert each distinct value once. A missing value becomes a blank."""
    codes, distinct = values.factorize()
    texts = np.array([*map(as_text, distinct.tolist()), ""], dtype=object)
    return pd.Series(texts[codes], values.index, dtype=object)


def _time_text(minute_of_day: float) -> str:
    return " {:02.0f}:{:02.0f}".format(*divmod(minute_of_day, 60))


def _number_text(value: float) -> str:
    """Format a number without thousands points, which a reader could mistake for decimal points."""
    return f"{value:.12g}".replace(".", ",")
