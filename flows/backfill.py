"""The flow that publishes a release for each of several years."""

from prefect import flow

from kenndaten.flows.parameters import Replace, WorkspaceFolder, Year
from kenndaten.flows.pipeline import Request, run_round
from kenndaten.flows.states import complete, report_refusals
from kenndaten.tasks.run import start_run
from kenndaten.workspace.years import make_year_range


@flow(name="backfill", flow_run_name="backfill-{first_year}-{last_year}", persist_result=False)
@report_refusals
def backfill(
    first_year: Year, last_year: Year, replace: Replace = False, workspace: WorkspaceFolder = None
) -> list[str]:
    """Read the inbox once, and publish a release for each year of a span.

    Args:
        first_year: The first year that gets a release.
        last_year: The last year that gets a release. It may be the same as the first.

    Returns:
        The version of each year's newest release. Years without data are left out.
    """
    with start_run(workspace, "backfill") as run:
        ending = run_round(
            run, Request(make_year_range(first_year, last_year), replace, is_backfill=True)
        )
    return complete(ending.versions, ending.message, ending.needs_review)
