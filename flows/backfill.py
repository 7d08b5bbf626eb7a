"""The refresh for a span of years."""

from pathlib import Path

from prefect import flow

from kenndaten.flows.parameters import Year
from kenndaten.flows.pipeline import Request, run_round
from kenndaten.tasks.run import started
from kenndaten.workspace.years import span


@flow(name="backfill", flow_run_name="backfill-{first_year}-{last_year}", persist_result=False)
def backfill(
    first_year: Year, last_year: Year, replace: bool = False, workspace: Path | None = None
) -> list[str]:
    """Take in the inbox once, and publish a release for each year of a span.

    Args:
        first_year: The first year that gets a release.
        last_year: The last year that gets a release. It may be the same as the first.
        replace: Accept deliveries that shrink stored data by over half, or leave stored events
            without their network or inventory.
        workspace: The workspace's folder. Blank takes KENNDATEN_WORKSPACE, then the current folder.

    Returns:
        Each year's newest version. Years without data are left out.
    """
    with started(workspace, "backfill") as run:
        return run_round(run, Request(span(first_year, last_year), replace, is_backfill=True))
