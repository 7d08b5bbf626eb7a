"""Opens the warehouse as a release may see it: without the rows that too few operators hold."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
from duckdb import DuckDBPyConnection

from kenndaten.disclosure.classes import find_thin_classes, find_thin_probabilities
from kenndaten.disclosure.rule import find_thin_keys, is_among
from kenndaten.disclosure.stock import ITEM
from kenndaten.disclosure.supply import find_thin_supply
from kenndaten.warehouse.damages import share_damage_views
from kenndaten.warehouse.migration import attach_in_memory
from kenndaten.warehouse.structure import create_views, list_stored_tables
from kenndaten.warehouse.window import open_window

_FOLDER = Path(__file__).parent / "sql"
# These tables get their views from the numbered SQL files. The other tables are not filtered.
_FILTERED = ("networks", "inventory", "disturbances", "interruptions", "damages")


@dataclass(frozen=True)
class Disclosed:
    # It has the tables and views of any warehouse, so every query runs on it unchanged.
    connection: DuckDBPyConnection
    # The results of the queries with these names.
    supply_holdings: pd.DataFrame
    exposure_holdings: pd.DataFrame
    incomplete_bays: pd.DataFrame


def read_query(name: str) -> str:
    return (_FOLDER / f"{name}.sql").read_text(encoding="utf-8")


@contextmanager
def open_disclosed(path: Path, window: range, min_operators: int) -> Iterator[Disclosed]:
    """Yield views in memory over the file at `path`, which is only read."""
    with attach_in_memory(path) as connection:
        for name in list_stored_tables().keys() - _FILTERED:
            connection.execute(f'CREATE VIEW "{name}" AS FROM stored."{name}"')
        for file in sorted(_FOLDER.glob("[0-9]*.sql")):
            connection.execute(read_query(file.stem))
        create_views(connection, with_comments=False)

        supply = connection.sql(read_query("supply_holdings")).df()
        if _exclude(connection, find_thin_supply(supply, min_operators)):
            supply = connection.sql(read_query("supply_holdings")).df()
        # A probability's exposure consists of events. Leaving some events out can make it thin, so
        # repeat until nothing more is left out.
        while True:
            with open_window(connection, window) as sums:
                sums.prepare("window")
                holdings = sums.run(read_query("exposure_holdings")).df()
                bays = sums.run(read_query("incomplete_bays")).df()
            steps = (find_thin_classes, find_thin_probabilities)
            if not any(_exclude(connection, step(holdings, min_operators)) for step in steps):
                break
        yield Disclosed(connection, supply, holdings, bays)


def leave_out_uncounted_damages(public: Disclosed, year: int, min_operators: int) -> int:
    """Leave out the damages that enter no rate, where their sum is thin, and return how many.

    Otherwise the counts of causes and costs, minus those of `ageing`, would reveal these damages.
    """
    with share_damage_views(public.connection) as cursor:
        rows = cursor.execute(read_query("uncounted_damages"), {"year": year}).df()
    rows = rows[is_among(rows, find_thin_keys(rows, [*ITEM, "stream"], min_operators))]
    _exclude(public.connection, {"left_out_damages": rows})
    return len(rows)


def _exclude(connection: DuckDBPyConnection, rows_by_table: Mapping[str, pd.DataFrame]) -> bool:
    """Add rows to the tables of `1_exclusions.sql`, and return whether any row was new."""
    added = 0
    for table, rows in rows_by_table.items():
        if len(rows):
            connection.register("new_rows", rows[connection.table(table).columns])
            statement = f"INSERT INTO {table} FROM new_rows EXCEPT FROM {table}"
            added += connection.execute(statement).fetchall()[0][0]
    return added > 0
