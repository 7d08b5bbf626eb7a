"""Fits the scatter tables to what the warehouse holds."""

from dataclasses import fields

import duckdb

from kenndaten.statistics.fitted import Fitted
from kenndaten.statistics.method import Method
from kenndaten.statistics.scatter.fit import fit_scatter
from kenndaten.warehouse.queries import rows_of
from kenndaten.workspace.settings import Settings

_UNUSED_COLUMNS = {
    "networks": [],
    "inventory": [],
    "disturbances": ["start", "outage_h"],
    "interruptions": ["network", "start", "end", "customers"],
    "weather": ["date"],
}


def scatter_fit(connection: duckdb.DuckDBPyConnection, year: int, settings: Settings) -> Fitted:
    names = {field.name for field in fields(Method)}
    method = Method(**settings.model_dump(include=names, exclude_none=True))
    tables = {
        name: rows_of(connection, name, method.window(year)[0], year, without=unused)
        for name, unused in _UNUSED_COLUMNS.items()
    }
    return fit_scatter(tables, year, method, settings.min_operators)
