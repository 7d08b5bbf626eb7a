"""Publishes a draft that has been reviewed."""

from prefect import flow

from kenndaten.flows.parameters import WorkspaceFolder, Year
from kenndaten.flows.pipeline import publish_reviewed
from kenndaten.flows.states import complete, report_refusals


@flow(name="publish", flow_run_name="publish", persist_result=False)
@report_refusals
def publish(year: Year | None = None, workspace: WorkspaceFolder = None) -> str:
    """Publish the draft that you have reviewed, with exactly the same tables.

    Nothing is published if an error or a doubt is still open, or if the input has changed since
    the draft was made.

    Args:
        year: The draft's year. Leave it blank for the last draft.

    Returns:
        The version of the year's newest release.
    """
    ending = publish_reviewed(year, workspace)
    return complete(ending.versions[0], ending.message)
