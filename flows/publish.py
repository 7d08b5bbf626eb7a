"""Publishes a draft that has been reviewed."""

from prefect import flow

from kenndaten.flows.parameters import WorkspaceFolder, Year
from kenndaten.flows.pipeline import publish_reviewed
from kenndaten.flows.states import complete, report_refusals


@flow(name="publish", flow_run_name="publish", persist_result=False)
@report_refusals
def publish(year: Year | None = None, workspace: WorkspaceFolder = None) -> str:
    """Publish exactly the draft. This is refused if anything is open, or the input has changed.

    Args:
        year: The draft's year. Leave it blank for the last draft.

    Returns:
        The year's newest version.
    """
    ending = publish_reviewed(year, workspace)
    return complete(ending.versions[0], ending.message)
