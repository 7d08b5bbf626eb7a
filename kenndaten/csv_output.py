"""Writes all CSV files of this project: UTF-8, commas, decimal points, and blanks for no value."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from kenndaten.files import write_atomically

if TYPE_CHECKING:  # The quick commands write CSV too, and pandas is slow to import.
    import pandas as pd

_NUMBER_FORMAT = ".10g"
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def format_csv(frame: pd.DataFrame) -> bytes:
    return _join_lines(
        frame.columns, zip(*(_format_fields(cells) for _, cells in frame.items()), strict=True)
    )


def format_rows_as_csv(names: Sequence[str], rows: Iterable[Sequence[Any]]) -> bytes:
    return _join_lines(names, ([_quote(format_cell(value)) for value in row] for row in rows))


def _join_lines(names: Iterable[str], rows: Iterable[Sequence[str]]) -> bytes:
    header = [_quote(format_cell(name)) for name in names]
    # A row of one blank field would be an empty line, which readers skip.
    lines = [",".join(fields) or '""' for fields in (header, *rows)]
    return ("\n".join(lines) + "\n").encode("utf-8", errors="replace")


def write_csv(frame: pd.DataFrame, path: Path) -> None:
    write_atomically(path, format_csv(frame))


def format_cell(value: Any) -> str:
    """Return a value as CSV text.

    Text that a spreadsheet would run as a formula gets a leading '.
    """
    if isinstance(value, str):
        # A lone carriage return is not quoted by every Python, and would start a new row.
        text = value.replace("\r\n", "\n").replace("\r", "\n")
        return f"'{text}" if value.startswith(_FORMULA_STARTS) else text
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value + 0.0:{_NUMBER_FORMAT}}"
    if type(value).__name__ == "bool":  # NumPy's boolean type has this name too.
        return "true" if value else "false"
    text = "" if value is None else str(value)
    return "" if text in ("<NA>", "NaT", "nan") else text


def _format_fields(cells: pd.Series) -> list[str]:
    """Format each distinct value only once, unless the column may hold both 1 and True."""
    import numpy as np
    from pandas.api.types import infer_dtype

    if cells.dtype == object and infer_dtype(cells) != "string":
        return [_quote(format_cell(value)) for value in cells.tolist()]
    numbers, distinct = cells.factorize()
    if cells.dtype == "float64":
        texts = [f"{value + 0.0:{_NUMBER_FORMAT}}" for value in distinct.tolist()]
    else:
        texts = [_quote(format_cell(value)) for value in distinct.tolist()]
    return np.array([*texts, ""], dtype=object)[numbers].tolist()  # a blank has the number −1


def _quote(text: str) -> str:
    needs_quotes = "," in text or '"' in text or "\n" in text
    return '"' + text.replace('"', '""') + '"' if needs_quotes else text
