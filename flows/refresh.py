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
    """Take in the inbox and publish a year's release.

    Args:
        year: The release's year. Leave it blank for the last year that has data.

    Returns:
        The year's newest version, whether or not this run published it. It is blank if there is
        none yet, and the setting `review` has left a draft.
    """
    with start_run(workspace, "refresh") as run:
        ending = run_round(run, Request.for_year(year, replace))
    return complete(ending.versions[0], ending.message, ending.needs_review)
