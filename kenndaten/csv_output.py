"""The one way this project writes CSV: UTF-8, commas, decimal points, blank for no value."""

import csv
import io
import math
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.files import write_atomically

SIGNIFICANT_DIGITS = 10
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def csv_bytes(frame: pd.DataFrame) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(cell_text, frame.columns))
    columns = ([cell_text(value) for value in column.tolist()] for _, column in frame.items())
    writer.writerows(zip(*columns, strict=True))
    return text.getvalue().encode("utf-8", errors="replace")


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
        return "" if math.isnan(value) else f"{value + 0.0:.{SIGNIFICANT_DIGITS}g}"
    return "" if pd.isna(value) else str(value)
