"""Fits each year, in the order in which they are published."""

from collections.abc import Iterator, Sequence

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
    return ahead() if ahead else fitted_draft(run.workspace.newest_warehouse(), run.settings, year)


def fit_each(run: Run, years: Sequence[int], engine: Engine) -> Iterator[Draft]:
    if engine.dask:
        yield from engine.each(fit, run, years)
        return
    # While one year is published, the next is fitted aside.
    arguments = (engine.aside, fitted_draft, run.workspace.newest_warehouse(), run.settings)
    ahead = None
    for year, following in zip(years, [*years[1:], None], strict=False):
        current, ahead = ahead, started_aside(*arguments, following) if following else None
        yield fit(run, year, current)
