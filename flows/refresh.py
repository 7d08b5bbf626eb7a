"""The yearly refresh."""

from prefect import flow

from kenndaten.flows.parameters import Replace, WorkspaceFolder, Year
from kenndaten.flows.pipeline import Request, run_round
from kenndaten.flows.states import complete, report_refusals
from kenndaten.tasks.run import start_run


@flow(name="refresh", flow_run_name="refresh", persist_result=False)
@report_refusals
def refresh(
    year: Year | None = None, replace: Replace = False, workspace: WorkspaceFolder = None
) -> str:
    """Read the inbox and publish a year's release.

    Args:
        year: The release's year. Leave it blank for the last year that has data.

    Returns:
        The version of the year's newest release, which may be from an earlier run. It is blank if
        the year has no release yet, and this run made only a draft because of the setting `review`.
    """
    with start_run(workspace, "refresh") as run:
        ending = run_round(run, Request.for_year(year, replace))
    return complete(ending.versions[0], ending.message, ending.needs_review)
