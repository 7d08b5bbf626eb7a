"""A year's tables from the warehouse. It spares side processes the import of Prefect."""

from functools import partial
from pathlib import Path

from kenndaten.releases.draft import Draft, draft_of
from kenndaten.statistics.ageing.fit import fit_damages
from kenndaten.statistics.basis import basis_of
from kenndaten.statistics.fit import fit_indices, fit_parameters
from kenndaten.statistics.scatter.fit import fit_scatter
from kenndaten.warehouse.damages import damage_sums
from kenndaten.warehouse.database import reading
from kenndaten.warehouse.queries import intake_counts, rows_of
from kenndaten.warehouse.scatter import scatter_sums
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.years import is_counted


def fitted_draft(warehouse: Path, settings: Settings, year: int) -> Draft:
    method = settings.method()
    window = method.window(year)
    with reading(warehouse) as connection:
        in_window = partial(rows_of, connection, first_year=window[0], last_year=year)
        networks = in_window("networks")
        disturbances = in_window("disturbances", without=["start"])
        stages = in_window("interruptions", without=["network", "start", "end"])
        basis = basis_of(networks, in_window("inventory"), disturbances, year, method)
        fits = [
            fit_parameters(basis),
            fit_indices(networks, stages),
            fit_scatter(
                scatter_sums(connection, window), basis.trends, year, method, settings.min_operators
            ),
            fit_damages(damage_sums(connection, year)),
        ]
        counts = intake_counts(connection)
    keys = zip(counts["table"].tolist(), counts["year"].astype("Int64").tolist(), strict=True)
    concerned = [is_counted(*key, window) for key in keys]
    return draft_of(year, fits, counts.loc[concerned], settings.min_operators)
