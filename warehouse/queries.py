"""What the warehouse says about its own load."""

from pathlib import Path

import duckdb
import pandas as pd

from kenndaten.warehouse.database import known_format_version, reading, sql


def stored_ledger(path: Path) -> str | None:
    with reading(path) as connection:
        found = connection.execute(sql("ledger")).fetchone()
    return found[0] if found else None


def stored_last_year(path: Path) -> int | None:
    """Return the end of the warehouse's window. Format 1 did not store it."""
    with reading(path) as connection:
        has_window = known_format_version(connection, path) > 1
        found = connection.execute(sql("stored_window")).fetchone() if has_window else None
    return found[1] if found else None


def intake_counts(connection: duckdb.DuckDBPyConnection) -> pd.DataFrame:
    """The rows of `quality` that tell what was read, rejected or never delivered."""
    measure = "\"table\", year, 'missing_deliveries' AS measure, count(*) AS count"
    missing = connection.sql(sql("missing_deliveries")).aggregate(measure, '"table", year')
    return connection.sql(sql("intake_counts")).union(missing).df()


def list_unreported(connection: duckdb.DuckDBPyConnection) -> list[tuple[str, str, int]]:
    """Return the table, operator and year of each delivery that `networks` calls for in vain."""
    return connection.execute(sql("missing_deliveries")).fetchall()
