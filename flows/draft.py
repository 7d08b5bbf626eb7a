"""The flow that makes a draft for review, and publishes nothing."""

from prefect import flow

from kenndaten.flows.parameters import Replace, WorkspaceFolder, Year
from kenndaten.flows.pipeline import make_draft
from kenndaten.flows.states import complete, report_refusals


@flow(name="draft", flow_run_name="draft", persist_result=False)
@report_refusals
def draft(
    year: Year | None = None, replace: Replace = False, workspace: WorkspaceFolder = None
) -> None:
    """Read the inbox and make a draft of one year's release. Nothing is published.

    Args:
        year: The draft's year. Leave it blank for the last year that has data.
    """
    ending = make_draft(year, replace, workspace)
    return complete(None, ending.message, ending.needs_review)
