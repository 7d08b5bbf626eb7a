"""The warehouse as a release may see it: without the rows that too few operators hold."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
from duckdb import DuckDBPyConnection

from kenndaten.statistics.disclosure.classes import (
    thin_classes,
    thin_probabilities,
)
from kenndaten.statistics.disclosure.damages import DamageHoldings
from kenndaten.statistics.disclosure.supply import thin_supply
from kenndaten.warehouse.database import FOLDER, sql
from kenndaten.warehouse.migration import in_memory_beside
from kenndaten.warehouse.structure import create_views, stored_tables
from kenndaten.warehouse.window import window_of

# These get their views from `sql/disclosure`. The other tables are seen as they are.
_FILTERED = ("networks", "inventory", "disturbances", "interruptions")


@dataclass(frozen=True)
class Disclosed:
    # It has the tables and views of any warehouse, so every query runs on it unchanged.
    connection: DuckDBPyConnection
    # The answers to the queries of these names.
    supply_holdings: pd.DataFrame
    exposure_holdings: pd.DataFrame
    incomplete_bays: pd.DataFrame

    def shortened_tables(self, window: range) -> list[str]:
        years = {"first_year": window[0], "last_year": window[-1]}
        found = self.connection.execute(sql("disclosure/shortened_tables"), years).fetchall()
        return [name for (name,) in found]


@contextmanager
def disclosed(path: Path, window: range, min_operators: int) -> Iterator[Disclosed]:
    """Views in memory over the file at `path`, which is only read."""
    with in_memory_beside(path) as connection:
        for name in stored_tables().keys() - _FILTERED:
            connection.execute(f'CREATE VIEW "{name}" AS FROM stored."{name}"')
        for file in sorted((FOLDER / "sql" / "disclosure").glob("[0-9]*.sql")):
            connection.execute(file.read_text(encoding="utf-8"))
        create_views(connection, with_comments=False)

        supply = connection.sql(sql("disclosure/supply_holdings")).df()
        if _exclude(connection, thin_supply(supply, min_operators)):
            supply = connection.sql(sql("disclosure/supply_holdings")).df()
        # A probability's exposure is made of events. Leaving some out can leave it to too few
        # operators, so repeat until nothing more is left out.
        while True:
            with window_of(connection, window) as sums:
                sums.prepare("window")
                holdings = sums.ask("disclosure/exposure_holdings").df()
                bays = sums.ask("disclosure/incomplete_bays").df()
            steps = (thin_classes, thin_probabilities)
            if not any(_exclude(connection, step(holdings, min_operators)) for step in steps):
                break
        yield Disclosed(connection, supply, holdings, bays)


def _exclude(connection: DuckDBPyConnection, rows_by_table: Mapping[str, pd.DataFrame]) -> bool:
    """Add to the tables of `1_exclusions.sql`, and tell whether any row was new."""
    added = 0
    for table, rows in rows_by_table.items():
        if len(rows):
            connection.register("new_rows", rows[connection.table(table).columns])
            statement = f"INSERT INTO {table} FROM new_rows EXCEPT FROM {table}"
            added += connection.execute(statement).fetchall()[0][0]
    return added > 0


def damage_holdings(connection: DuckDBPyConnection, year: int) -> DamageHoldings:
    def answer(name: str) -> pd.DataFrame:
        return connection.sql(sql(f"disclosure/{name}_holdings"), params={"year": year}).df()

    lifetimes = connection.sql(sql("damages/lifetimes")).df()
    return DamageHoldings(
        answer("stock"), answer("damage"), answer("site"), answer("cohort"), lifetimes
    )
