"""Converts a release table to its published CSV form, and back."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import csv

from kenndaten.csv_output import format_csv
from kenndaten.schemas import Table

_DTYPES = {"integer": "Int64", "number": "float64", "boolean": "boolean"}
_ARROW_TYPES = {"integer": "int64", "number": "float64", "boolean": "bool"}


def format_release_csv(frame: pd.DataFrame, table: Table) -> bytes:
    """Return the schema's columns as CSV, sorted by key. A frame without rows needs no columns."""
    names = list(table.columns)
    if not len(frame):
        return format_csv(pd.DataFrame(columns=names))
    frame = pd.DataFrame(
        {
            name: frame[name].astype(_DTYPES.get(c.type, object))
            for name, c in table.columns.items()
        },
        copy=False,
    )
    return format_csv(frame.sort_values(list(table.key) or names))


def parse_release_csv(content: bytes, types: Mapping[str, str]) -> pa.Table:
    """Read a release's CSV file as an Arrow table. `types` maps each column to its type."""
    return csv.read_csv(
        pa.BufferReader(content),
        csv.ReadOptions(use_threads=False),
        csv.ParseOptions(newlines_in_values=True),
        csv.ConvertOptions(
            column_types={name: _ARROW_TYPES.get(kind, "string") for name, kind in types.items()},
            null_values=[""],
            strings_can_be_null=True,
        ),
    )


def parse_published_csv(content: bytes, types: Mapping[str, str]) -> pd.DataFrame:
    """Read a release's CSV file as a frame.

    Integers are int64, or Int64 if the column has blanks.
    """
    table = parse_release_csv(content, types)
    frame = table.to_pandas(use_threads=False)
    for name, kind in types.items():
        if kind == "boolean" or (kind == "integer" and table[name].null_count):
            frame[name] = frame[name].astype(_DTYPES[kind])
        elif kind not in _DTYPES and table[name].null_count:
            frame[name] = frame[name].where(frame[name].notna(), np.nan)  # Use NaN, not None.
    return frame
