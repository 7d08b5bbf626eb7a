"""Fits a year's tables to what the warehouse holds."""

from collections.abc import Iterator, Sequence
from functools import partial

from kenndaten.releases.draft import Draft, draft_of
from kenndaten.statistics.basis import basis_of
from kenndaten.statistics.fit import Method, fit_indices, fit_parameters
from kenndaten.statistics.scatter.fit import fit_scatter
from kenndaten.tasks.engine import Engine
from kenndaten.tasks.fit_damages import damages_fit
from kenndaten.tasks.run import Run, say
from kenndaten.tasks.step import Step
from kenndaten.warehouse.database import reading
from kenndaten.warehouse.queries import intake_counts, rows_of
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.years import is_counted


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
            damages_fit(connection, year, run.settings),
        ]
        counts = intake_counts(connection)
    keys = zip(counts["table"].tolist(), counts["year"].astype("Int64").tolist(), strict=True)
    concerned = [is_counted(*key, window) for key in keys]
    return draft_of(year, fits, counts.loc[concerned], run.settings.min_operators)


def fit_each(run: Run, years: Sequence[int], engine: Engine) -> Iterator[Draft]:
    return engine.each(fit, run, years)


def _method(settings: Settings) -> Method:
    return Method(
        settings.window_years,
        settings.reference_years,
        settings.trend_prior_per_a,
        settings.exclude_force_majeure,
        [rule.model_dump(exclude_none=True) for rule in settings.reclassification],
    )
