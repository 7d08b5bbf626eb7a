"""The one way this project writes CSV: UTF-8, commas, decimal points, blank for no value."""

import math
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from pandas.api.types import infer_dtype

from kenndaten.files import write_atomically

_NUMBER_FORMAT = ".10g"
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def csv_bytes(frame: pd.DataFrame) -> bytes:
    header = [_quoted(cell_text(name)) for name in frame.columns]
    rows = zip(*(_fields(cells) for _, cells in frame.items()), strict=True)
    # A row of one blank field would be an empty line, which readers skip.
    lines = [",".join(fields) or '""' for fields in (header, *rows)]
    return ("\n".join(lines) + "\n").encode("utf-8", errors="replace")


def write_csv(frame: pd.DataFrame, path: Path) -> None:
    write_atomically(path, csv_bytes(frame))


def cell_text(value: Any) -> str:
    """A value as CSV text. Text that a spreadsheet would run as a formula gets a leading '."""
    if isinstance(value, str):
        # A lone carriage return is not quoted by every Python, and would start a new row.
        text = value.replace("\r\n", "\n").replace("\r", "\n")
        return f"'{text}" if value.startswith(_FORMULA_STARTS) else text
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value + 0.0:{_NUMBER_FORMAT}}"
    return "" if pd.isna(value) else str(value)


def _fields(cells: pd.Series) -> list[str]:
    """Each distinct value is formatted once, unless 1 and True might both be among them."""
    if cells.dtype == object and infer_dtype(cells) != "string":
        return [_quoted(cell_text(value)) for value in cells.tolist()]
    numbers, distinct = cells.factorize()
    if cells.dtype == "float64":
        texts = [f"{value + 0.0:{_NUMBER_FORMAT}}" for value in distinct.tolist()]
    else:
        texts = [_quoted(cell_text(value)) for value in distinct.tolist()]
    return np.array([*texts, ""], dtype=object)[numbers].tolist()  # a blank has the number −1


def _quoted(text: str) -> str:
    needs_quotes = "," in text or '"' in text or "\n" in text
    return '"' + text.replace('"', '""') + '"' if needs_quotes else text
