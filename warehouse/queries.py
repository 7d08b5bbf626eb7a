"""What the warehouse says about its own load."""

from pathlib import Path

import duckdb
import pandas as pd

from kenndaten.warehouse.database import reading, sql


def stored_ledger(path: Path) -> str | None:
    with reading(path) as connection:
        found = connection.execute(sql("ledger")).fetchone()
    return found[0] if found else None


def intake_counts(connection: duckdb.DuckDBPyConnection) -> pd.DataFrame:
    """The rows of `quality` that tell what was read, rejected or never delivered."""
    counts = connection.sql(sql("intake_counts")).union(connection.sql(sql("missing_deliveries")))
    return counts.df()
