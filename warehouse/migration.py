"""Reads a warehouse of an earlier format as one of today's.

A run replaces the warehouse with a new file, and so migrates it for good. Until then the readers
work on a copy in memory, which leaves the stored file as it is.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from duckdb import DuckDBPyConnection

from kenndaten.statistics.method import Method
from kenndaten.warehouse.database import (
    FORMAT_VERSION,
    in_memory,
    known_format_version,
    quoted,
    readable_as,
    reading,
)
from kenndaten.warehouse.structure import create_tables, create_views, write_settings


@contextmanager
def reading_migrated(path: Path, method: Method) -> Iterator[DuckDBPyConnection]:
    """`method` stands in for the settings, which format 1 did not store."""
    with reading(path) as connection:
        if known_format_version(connection, path) == FORMAT_VERSION:
            yield connection
            return
    with readable_as(path) as file, in_memory() as connection:
        _copy_format_1(connection, file, method)
        yield connection


def _copy_format_1(connection: DuckDBPyConnection, path: Path, method: Method) -> None:
    """Format 2 has all tables and columns of format 1. Its further columns stay null."""
    create_tables(connection)
    connection.execute(f"ATTACH {quoted(str(path))} AS stored (READ_ONLY)")
    today = "SELECT table_name FROM duckdb_tables() WHERE database_name = current_database()"
    stored = "SELECT table_name FROM duckdb_tables() WHERE database_name = 'stored'"
    for (name,) in connection.execute(f"{today} INTERSECT {stored}").fetchall():
        if name != "format":
            connection.execute(f'INSERT INTO "{name}" BY NAME FROM stored."{name}"')
    connection.execute("DETACH stored")
    ((year,),) = connection.execute("SELECT coalesce(max(year), 0) FROM networks").fetchall()
    write_settings(connection, method, year)
    create_views(connection, with_comments=False)
