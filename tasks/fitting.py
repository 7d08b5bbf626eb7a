"""A year's tables from the warehouse. It spares side processes the import of Prefect."""

from pathlib import Path

from kenndaten.releases.draft import Draft, draft_of
from kenndaten.statistics.ageing.fit import fit_damages
from kenndaten.statistics.fit import fit_indices, fit_parameters
from kenndaten.statistics.scatter.fit import fit_scatter
from kenndaten.warehouse.damages import damage_sums
from kenndaten.warehouse.database import reading
from kenndaten.warehouse.queries import intake_counts
from kenndaten.warehouse.scatter import scatter_sums
from kenndaten.warehouse.sums import index_sums, parameter_sums
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.years import is_counted


def fitted_draft(warehouse: Path, settings: Settings, year: int) -> Draft:
    method = settings.method()
    window = method.window(year)
    with reading(warehouse) as connection:
        sums = parameter_sums(connection, window, settings.min_operators)
        parameters = fit_parameters(sums, method, settings.min_operators)
        trends = parameters.tables["trends"]
        fits = [
            parameters,
            fit_indices(index_sums(connection, window)),
            fit_scatter(
                scatter_sums(connection, window), trends, year, method, settings.min_operators
            ),
            fit_damages(damage_sums(connection, year)),
        ]
        counts = intake_counts(connection)
    keys = zip(counts["table"].tolist(), counts["year"].astype("Int64").tolist(), strict=True)
    concerned = [is_counted(*key, window) for key in keys]
    return draft_of(year, fits, counts.loc[concerned], settings.min_operators)
