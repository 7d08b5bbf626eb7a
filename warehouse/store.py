"""Replaces the warehouse's rows."""

from collections.abc import Mapping
from pathlib import Path

import pandas as pd
import pyarrow as pa

from kenndaten.schemas import Column, Table, input_tables
from kenndaten.statistics.method import Method
from kenndaten.warehouse.database import creating, put_in_place, sql
from kenndaten.warehouse.structure import SQL_TYPES, create_tables, create_views, write_settings


def store(
    path: Path,
    rows_by_table: Mapping[str, pd.DataFrame],
    *,
    sources: pd.DataFrame,
    counts: pd.DataFrame,
    ledger: str,
    method: Method,
) -> None:
    """Each frame has its table's columns, `block` and `row`, and keeps its order."""
    new = path.with_name(f".partial-{path.name}")
    with creating(new) as connection:
        create_tables(connection)
        for table in input_tables().values():
            rows = rows_by_table[table.name][[*table.columns, "block", "row"]]
            connection.register("new_rows", pa.Table.from_pandas(rows, preserve_index=False))
            connection.execute(_insert_statement(table))
        connection.register("new_sources", pa.Table.from_pandas(sources, preserve_index=False))
        connection.register("new_counts", pa.Table.from_pandas(counts, preserve_index=False))
        connection.execute(sql("replace_bookkeeping"), {"ledger": ledger})
        ((year,),) = connection.execute("SELECT coalesce(max(year), 0) FROM networks").fetchall()
        write_settings(connection, method, year)
        create_views(connection)
    put_in_place(new, path)


def _insert_statement(table: Table) -> str:
    """Built from the schema's names alone: no user's text enters it."""
    columns = ", ".join(map(_typed, table.columns.values()))
    return (
        f'INSERT INTO "{table.name}" BY NAME SELECT {columns}, '
        'block::INTEGER AS source, "row"::INTEGER AS source_row FROM new_rows'
    )


def _typed(column: Column) -> str:
    value = f'"{column.name}"::{SQL_TYPES[column.type]}'
    if column.is_text:
        value = f"nullif({value}, '')"
    return f'{value} AS "{column.name}"'
