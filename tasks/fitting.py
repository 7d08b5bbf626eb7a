"""Fits all tables of a year's release from the sums in the warehouse."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from duckdb import DuckDBPyConnection

from kenndaten.disclosure.release import disclose_release
from kenndaten.releases.draft import Draft, make_draft
from kenndaten.statistics.ageing.fit import fit_damages
from kenndaten.statistics.fit import fit_indices, fit_parameters
from kenndaten.statistics.fitted import Fitted, join_fits
from kenndaten.statistics.method import Method
from kenndaten.statistics.scatter.fit import fit_scatter
from kenndaten.warehouse.damages import query_damage_sums
from kenndaten.warehouse.database import open_read_only
from kenndaten.warehouse.queries import query_intake_counts
from kenndaten.warehouse.scatter import query_scatter_sums
from kenndaten.warehouse.sums import query_index_sums, query_parameter_sums
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.years import is_counted


def fit_draft(warehouse: Path, settings: Settings, year: int) -> Draft:
    method = settings.method()
    with open_read_only(warehouse) as connection:
        intake = _count_intake(connection, method.window(year))
        damages = fit_damages(query_damage_sums(connection, year), year)
        whole = join_fits([*_fit_disturbances(connection, method, year), damages, intake])
    if settings.min_operators == 1:
        return make_draft(year, whole)
    return make_draft(
        year, *disclose_release(whole, warehouse, method, year, settings.min_operators)
    )


def _fit_disturbances(connection: DuckDBPyConnection, method: Method, year: int) -> list[Fitted]:
    """Fit the parameters, the supply indices and their scatter."""
    window = method.window(year)
    sums = query_parameter_sums(connection, window)
    with ThreadPoolExecutor(1) as thread:  # DuckDB computes the other sums while NumPy fits.
        of_indices = thread.submit(query_index_sums, connection, window)
        of_scatter = thread.submit(query_scatter_sums, connection, window)
        parameters = fit_parameters(sums, method)
    return [
        parameters,
        fit_indices(of_indices.result()),
        fit_scatter(of_scatter.result(), parameters.tables["trends"], year, method),
    ]


def _count_intake(connection: DuckDBPyConnection, window: range) -> Fitted:
    counts = query_intake_counts(connection)
    keys = zip(counts["table"].tolist(), counts["year"].astype("Int64").tolist(), strict=True)
    return Fitted({}, quality=counts.loc[[is_counted(*key, window) for key in keys]])
