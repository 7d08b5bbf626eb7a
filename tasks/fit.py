"""Fits each year, in the order in which they are published."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from kenndaten.releases.draft import Draft
from kenndaten.side_work import Work, started_aside
from kenndaten.tasks.engine import Engine
from kenndaten.tasks.fitting import fitted_draft
from kenndaten.tasks.run import Run, say
from kenndaten.tasks.step import Step


@Step
def fit(run: Run, year: int, ahead: Work[Draft] | None = None) -> Draft:
    """Work out every table of the year's release."""
    say(f"Fitting {year}")
    return ahead() if ahead else fitted_draft(_newest_warehouse(run), run.settings, year)


def fit_each(run: Run, years: Sequence[int], engine: Engine) -> Iterator[Draft]:
    if engine.dask:
        yield from engine.each(fit, run, years)
        return
    # While one year is published, the next is fitted aside.
    arguments = (engine.aside, fitted_draft, _newest_warehouse(run), run.settings)
    ahead = None
    for year, following in zip(years, [*years[1:], None], strict=False):
        current, ahead = ahead, started_aside(*arguments, following) if following else None
        yield fit(run, year, current)


def _newest_warehouse(run: Run) -> Path:
    """The run's own, which is the staged one until it has been loaded."""
    staging = run.workspace.staging
    return staging if staging.exists() else run.workspace.warehouse
