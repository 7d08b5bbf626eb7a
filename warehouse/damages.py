"""Queries the sums and samples for the fit of the ageing curves."""

from collections.abc import Iterator
from contextlib import contextmanager

import duckdb
import pandas as pd

from kenndaten.warehouse.database import read_sql

_QUERIES = (
    *("stock_by_age", "stock_by_build_year", "damages_by_age", "additions"),
    *("damage_shares", "damage_causes", "damage_costs"),
    *("damage_counts", "damages_without_subtype", "stock_beside_inventory"),
)
# Each view builds on the views before it.
_SHARED_VIEWS = (
    *("unrecorded_locations", "recording_periods", "item_stock", "exposure_by_age"),
    *("accessory_exposure", "damage_streams", "item_damages"),
)


def query_damage_sums(connection: duckdb.DuckDBPyConnection, year: int) -> dict[str, pd.DataFrame]:
    """Return each query's result by its name, or an empty dictionary if there is nothing to fit.

    Ageing shows only over decades, so all years up to the end of `year` count.
    """
    if not connection.execute(read_sql("damages/any_damage_rows")).fetchall():
        return {}
    with share_damage_views(connection) as cursor:
        sums = {
            name: cursor.execute(read_sql(f"damages/{name}"), {"year": year}).df()
            for name in _QUERIES
        }
        return sums | {"lifetimes": cursor.execute(read_sql("damages/lifetimes")).df()}


@contextmanager
def share_damage_views(
    connection: duckdb.DuckDBPyConnection,
) -> Iterator[duckdb.DuckDBPyConnection]:
    """Yield a cursor on which each view of damages is computed only once, for all queries.

    Each result is a temporary table with the view's name, and is dropped with the cursor.
    """
    with connection.cursor() as cursor:
        for view in _SHARED_VIEWS:
            cursor.execute(f"CREATE TEMPORARY TABLE {view} AS FROM {view}")
        yield cursor
