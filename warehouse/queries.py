"""Reads what the warehouse has stored about the run that filled it."""

from pathlib import Path

import duckdb
import pandas as pd

from kenndaten.warehouse.database import check_format_version, open_read_only, read_sql


def read_stored_ledger(path: Path) -> str | None:
    with open_read_only(path) as connection:
        found = connection.execute(read_sql("ledger")).fetchone()
    return found[0] if found else None


def read_stored_last_year(path: Path) -> int | None:
    """Return the end of the warehouse's window. Format 1 did not store it."""
    with open_read_only(path) as connection:
        has_window = check_format_version(connection, path) > 1
        found = connection.execute(read_sql("stored_window")).fetchone() if has_window else None
    return found[1] if found else None


def query_intake_counts(connection: duckdb.DuckDBPyConnection) -> pd.DataFrame:
    """Return the rows of `quality` that count what was read, rejected or never delivered."""
    measure = "\"table\", year, 'missing_deliveries' AS measure, count(*) AS count"
    missing = connection.sql(read_sql("missing_deliveries")).aggregate(measure, '"table", year')
    return connection.sql(read_sql("intake_counts")).union(missing).df()


def list_unreported(connection: duckdb.DuckDBPyConnection) -> list[tuple[str, str, int]]:
    """Return the table, operator and year of each delivery that is missing according to
    `networks`.
    """
    return connection.execute(read_sql("missing_deliveries")).fetchall()
