"""Publishes a draft that has been reviewed."""

from pathlib import Path

from prefect import flow

from kenndaten.flows.parameters import Year
from kenndaten.flows.pipeline import publish_reviewed


@flow(name="publish", persist_result=False)
def publish(year: Year | None = None, workspace: Path | None = None) -> str:
    """Publish exactly the draft. It refuses if anything is open, or the input has changed since.

    Args:
        year: The draft's year. Leave it blank for the last draft.
        workspace: The workspace's folder. Blank takes KENNDATEN_WORKSPACE, then the current folder.

    Returns:
        The year's newest version.
    """
    return publish_reviewed(year, workspace)
