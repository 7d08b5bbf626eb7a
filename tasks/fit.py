"""Fits a year's tables to what the warehouse holds."""

from collections.abc import Iterator, Sequence
from functools import partial

from duckdb import DuckDBPyConnection

from kenndaten.releases.draft import Draft, draft_of
from kenndaten.schemas import input_tables
from kenndaten.statistics.ageing.fit import DAMAGE_COLUMNS, fit_damages
from kenndaten.statistics.basis import basis_of
from kenndaten.statistics.fit import Method, fit_indices, fit_parameters
from kenndaten.statistics.fitted import Fitted
from kenndaten.statistics.scatter.fit import fit_scatter
from kenndaten.tasks.engine import Engine
from kenndaten.tasks.run import Run, say
from kenndaten.tasks.step import Step
from kenndaten.warehouse.database import reading
from kenndaten.warehouse.queries import intake_counts, rows_of
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.years import FIRST_YEAR, is_counted


@Step
def fit(run: Run, year: int) -> Draft:
    """Work out every table of the year's release."""
    say(f"Fitting {year}")
    method = _method(run.settings)
    window = method.window(year)
    with reading(run.workspace.warehouse) as connection:
        in_window = partial(rows_of, connection, first_year=window[0], last_year=year)
        networks = in_window("networks")
        disturbances = in_window("disturbances", without=["start"])
        stages = in_window("interruptions", without=["network", "start", "end"])
        basis = basis_of(networks, in_window("inventory"), disturbances, year, method)
        fits = [
            fit_parameters(basis),
            fit_indices(networks, stages),
            fit_scatter(basis, stages, in_window("weather"), run.settings.min_operators),
            _fit_damages(connection, year),
        ]
        counts = intake_counts(connection)
    keys = zip(counts["table"].tolist(), counts["year"].astype("Int64").tolist(), strict=True)
    concerned = [is_counted(*key, window) for key in keys]
    return draft_of(year, fits, counts.loc[concerned], run.settings.min_operators)


def fit_each(run: Run, years: Sequence[int], engine: Engine) -> Iterator[Draft]:
    return engine.each(fit, run, years)


def _fit_damages(connection: DuckDBPyConnection, year: int) -> Fitted:
    """Ageing shows only over decades, so the settings' window does not apply."""
    until_then = partial(rows_of, connection, first_year=FIRST_YEAR, last_year=year)
    unused = set(input_tables()["damages"].columns) - set(DAMAGE_COLUMNS)
    damages = until_then("damages", without=unused)
    return fit_damages(damages, until_then("populations"), until_then("assets"), year)


def _method(settings: Settings) -> Method:
    return Method(
        settings.window_years,
        settings.reference_years,
        settings.trend_prior_per_a,
        settings.exclude_force_majeure,
        [rule.model_dump(exclude_none=True) for rule in settings.reclassification],
    )
