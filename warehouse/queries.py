"""Answers from the warehouse, as the frames that the statistics take."""

from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor
from itertools import chain
from pathlib import Path

import duckdb
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from kenndaten.schemas import Column, input_tables
from kenndaten.warehouse.database import reading, sql

_BATCH_ROWS = 1_000_000


def stored_ledger(path: Path) -> str | None:
    with reading(path) as connection:
        found = connection.execute(sql("ledger")).fetchone()
    return found[0] if found else None


def intake_counts(connection: duckdb.DuckDBPyConnection) -> pd.DataFrame:
    return connection.execute(sql("intake_counts")).df()


def rows_of(
    connection: duckdb.DuckDBPyConnection,
    name: str,
    first_year: int,
    last_year: int,
    without: Collection[str] = (),
) -> pd.DataFrame:
    """A table's rows of these years, or all of them if it has no years.

    Text is categorical with "" for blank. An integer or boolean column that can be blank is
    float64 or pandas' nullable boolean; one that cannot is int64 or bool.
    """
    table = input_tables()[name]
    columns = [column for column in table.columns.values() if column.name not in without]
    query, parameters = "all_rows", {"table": name, "columns": [c.name for c in columns]}
    years = {}
    if "year" in table.columns:
        query, years = "rows_of_years", {"first_year": first_year, "last_year": last_year}
    reader = connection.sql(sql(query), params=parameters | years).to_arrow_reader(_BATCH_ROWS)
    # Text is encoded batch by batch, so that millions of repeated names never stand in memory.
    chunks: dict[str, list[pa.Array]] = {column.name: [] for column in columns}
    with ThreadPoolExecutor(pa.cpu_count()) as pool:  # Arrow works without Python's lock
        for batch in chain([pa.RecordBatch.from_pylist([], reader.schema)], reader):
            for name, cells in zip(
                chunks, pool.map(_encoded, batch.select(list(chunks)).columns), strict=True
            ):
                chunks[name].append(cells)
    series = {c.name: _series(pa.chunked_array(chunks.pop(c.name)), c) for c in columns}
    return pd.DataFrame(series, copy=False)


def _encoded(cells: pa.Array) -> pa.Array:
    return cells.fill_null("").dictionary_encode() if pa.types.is_string(cells.type) else cells


def _series(cells: pa.ChunkedArray, column: Column) -> pd.Series:
    if column.is_text:
        encoded = cells.unify_dictionaries().combine_chunks()
        order = pc.sort_indices(encoded.dictionary)
        codes = pc.sort_indices(order).take(encoded.indices).to_numpy().astype("int32")
        return pd.Series(
            pd.Categorical.from_codes(codes, encoded.dictionary.take(order).to_pandas())
        )
    is_always_given = column.required or column.default is not None
    dtype = {
        "integer": "int64" if is_always_given else "float64",
        "number": "float64",
        "boolean": "bool" if is_always_given else "boolean",
    }.get(column.type, "datetime64[s]")
    return cells.to_pandas(date_as_object=False).astype(dtype)
