"""A release table in its one published form, and back."""

import io

import pandas as pd

from kenndaten.csv_output import csv_bytes
from kenndaten.schemas import Table

_DTYPES = {"integer": "Int64", "number": "float64", "boolean": "boolean"}
# From 3.1 on pandas parses floats exactly by itself, and warns about the argument.
_IS_EXACT = tuple(map(int, pd.__version__.split(".")[:2])) >= (3, 1)
_EXACT_FLOATS = {} if _IS_EXACT else {"float_precision": "round_trip"}


def published_csv(frame: pd.DataFrame, table: Table) -> bytes:
    """The schema's columns, sorted by key. A frame without rows need not have any column."""
    names = list(table.columns)
    frame = frame[names] if len(frame) else pd.DataFrame(columns=names)
    dtypes = {name: _DTYPES.get(column.type, object) for name, column in table.columns.items()}
    return csv_bytes(frame.astype(dtypes).sort_values(list(table.key) or names))


def parse_published_csv(content: bytes, types: dict[str, str]) -> pd.DataFrame:
    """The frame that a release's CSV file holds. `types` maps each column to its type."""
    frame = pd.read_csv(
        io.BytesIO(content),
        dtype={name: _DTYPES.get(kind, str) for name, kind in types.items()},
        keep_default_na=False,
        na_values=[""],
        **_EXACT_FLOATS,
    )
    whole = [name for name, kind in types.items() if kind == "integer" and not frame[name].hasnans]
    return frame.astype(dict.fromkeys(whole, "int64"))
