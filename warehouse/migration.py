"""Reads a warehouse of an earlier format as if it had today's format.

The next run replaces the warehouse with a new file, which migrates it permanently. Until then,
readers work on a copy in memory, and the stored file is not changed.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from duckdb import DuckDBPyConnection

from kenndaten.statistics.method import Method
from kenndaten.warehouse.database import (
    FORMAT_VERSION,
    check_format_version,
    open_in_memory,
    open_read_only,
    provide_readable_path,
    quote_text,
    read_format_version,
)
from kenndaten.warehouse.structure import create_tables, create_views, write_settings


@contextmanager
def open_migrated(path: Path, method: Method) -> Iterator[DuckDBPyConnection]:
    """Open a warehouse for reading. `method` gives the settings, which format 1 did not store."""
    with open_read_only(path) as connection:
        version = check_format_version(connection, path)
        if version == FORMAT_VERSION:
            yield connection
            return
    with provide_readable_path(path) as file, open_in_memory() as connection:
        _copy_tables(connection, file)
        if version == 1:
            ((year,),) = connection.sql("SELECT coalesce(max(year), 0) FROM networks").fetchall()
            write_settings(connection, method, year)
        yield connection


@contextmanager
def attach_in_memory(path: Path) -> Iterator[DuckDBPyConnection]:
    """Open an empty database, from which the warehouse at `path` can be read as `stored`."""
    is_current = read_format_version(path) == FORMAT_VERSION
    with provide_readable_path(path) as file, open_in_memory() as connection:
        if is_current:
            connection.execute(f"ATTACH {quote_text(str(file))} AS stored (READ_ONLY)")
        else:
            connection.execute("ATTACH ':memory:' AS stored; USE stored")
            _copy_tables(connection, file)
            connection.execute("USE memory")
        yield connection


def _copy_tables(connection: DuckDBPyConnection, path: Path) -> None:
    """Copy the old rows. Each format has only added tables and columns, and those stay empty."""
    create_tables(connection)
    connection.execute(f"ATTACH {quote_text(str(path))} AS earlier (READ_ONLY)")
    today = "SELECT table_name FROM duckdb_tables() WHERE database_name = current_database()"
    earlier = "SELECT table_name FROM duckdb_tables() WHERE database_name = 'earlier'"
    for (name,) in connection.execute(f"{today} INTERSECT {earlier}").fetchall():
        if name not in ("format", "location_spellings"):
            columns = set(connection.table(name).columns)
            kept = [c for c in connection.sql(f'FROM earlier."{name}"').columns if c in columns]
            listed = ", ".join(f'"{column}"' for column in kept)
            connection.execute(
                f'INSERT INTO "{name}" BY NAME SELECT {listed} FROM earlier."{name}"'
            )
    connection.execute("DETACH earlier")
    create_views(connection, with_comments=False)
