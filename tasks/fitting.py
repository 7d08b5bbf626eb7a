"""Fits a year's tables. It is no task, so that a side process need not import Prefect."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from duckdb import DuckDBPyConnection

from kenndaten.releases.draft import Draft, draft_of
from kenndaten.statistics.ageing.fit import fit_damages
from kenndaten.statistics.disclosure.damages import disclosed_damages
from kenndaten.statistics.disclosure.parameters import disclosed_parameters
from kenndaten.statistics.disclosure.planning import disclose_planning
from kenndaten.statistics.disclosure.release import for_publication, without_totals
from kenndaten.statistics.disclosure.supply import disclosed_indices
from kenndaten.statistics.fit import fit_indices, fit_parameters
from kenndaten.statistics.fitted import Fitted, joined
from kenndaten.statistics.method import Method
from kenndaten.statistics.scatter.fit import fit_scatter
from kenndaten.warehouse.damages import damage_sums
from kenndaten.warehouse.database import reading
from kenndaten.warehouse.disclosure import Disclosed, damage_holdings, disclosed
from kenndaten.warehouse.queries import intake_counts
from kenndaten.warehouse.scatter import scatter_sums
from kenndaten.warehouse.sums import index_sums, parameter_sums
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.years import is_counted


def fitted_draft(warehouse: Path, settings: Settings, year: int) -> Draft:
    method, min_operators = settings.method(), settings.min_operators
    window = method.window(year)
    with reading(warehouse) as connection:
        intake = _intake(connection, window)
        damages = fit_damages(damage_sums(connection, year), year)
        whole = joined([*_fit_disturbances(connection, method, year), damages, intake])
    if min_operators == 1:
        return draft_of(year, whole)

    with disclosed(warehouse, window, min_operators) as public:
        shown = joined([*_fit_disclosed(public, damages, method, year, min_operators), intake])
        shortened = public.shortened_tables(window)
    fit = for_publication(whole, shown, year, min_operators)
    return draft_of(year, without_totals(fit, shortened))


def _fit_disclosed(
    public: Disclosed, damages: Fitted, method: Method, year: int, min_operators: int
) -> list[Fitted]:
    """The release is fitted anew, on a warehouse that lacks what too few operators hold."""
    parameters, indices, scatter = _fit_disturbances(public.connection, method, year, min_operators)
    holdings, bays = public.exposure_holdings, public.incomplete_bays
    parameters = disclosed_parameters(parameters, holdings, bays, min_operators)
    if damages.tables:
        damages = disclosed_damages(
            damages, damage_holdings(public.connection, year), min_operators
        )
    return [
        disclose_planning(parameters, min_operators),
        disclosed_indices(indices, public.supply_holdings, min_operators),
        scatter,
        damages,
    ]


def _fit_disturbances(
    connection: DuckDBPyConnection, method: Method, year: int, min_operators: int = 1
) -> list[Fitted]:
    """The parameters, the supply indices and their scatter."""
    window = method.window(year)
    sums = parameter_sums(connection, window, min_operators)
    with ThreadPoolExecutor(1) as thread:  # DuckDB sums the rest while NumPy fits
        of_indices = thread.submit(index_sums, connection, window)
        of_scatter = thread.submit(scatter_sums, connection, window)
        parameters = fit_parameters(sums, method, min_operators)
    trends = parameters.tables["trends"]
    return [
        parameters,
        fit_indices(of_indices.result()),
        fit_scatter(of_scatter.result(), trends, year, method, min_operators),
    ]


def _intake(connection: DuckDBPyConnection, window: range) -> Fitted:
    counts = intake_counts(connection)
    keys = zip(counts["table"].tolist(), counts["year"].astype("Int64").tolist(), strict=True)
    return Fitted({}, quality=counts.loc[[is_counted(*key, window) for key in keys]])
