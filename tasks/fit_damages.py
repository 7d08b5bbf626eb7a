"""Fits the tables about damages and lifetimes to what the warehouse holds."""

from functools import partial

import duckdb

from kenndaten.schemas import input_tables
from kenndaten.statistics.ageing.fit import DAMAGE_COLUMNS, fit_damages
from kenndaten.statistics.fitted import Fitted
from kenndaten.warehouse.queries import rows_of
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.years import FIRST_YEAR


def damages_fit(connection: duckdb.DuckDBPyConnection, year: int, settings: Settings) -> Fitted:
    """Ageing shows only over decades, so the settings' window does not apply."""
    until_then = partial(rows_of, connection, first_year=FIRST_YEAR, last_year=year)
    unused = set(input_tables()["damages"].columns) - set(DAMAGE_COLUMNS)
    damages = until_then("damages", without=unused)
    return fit_damages(damages, until_then("populations"), until_then("assets"), year)
