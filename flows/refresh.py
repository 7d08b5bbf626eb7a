"""The yearly refresh."""

from pathlib import Path

from prefect import flow

from kenndaten.flows.parameters import Year
from kenndaten.flows.pipeline import Request, run_round
from kenndaten.tasks.run import started


@flow(name="refresh", persist_result=False)
def refresh(year: Year | None = None, replace: bool = False, workspace: Path | None = None) -> str:
    """Take in the inbox and publish a year's release.

    Args:
        year: The release's year. Leave it blank for the last year that has data.
        replace: Accept deliveries that shrink stored data by over half, or leave stored events
            without their network or inventory.
        workspace: The workspace's folder. Blank takes KENNDATEN_WORKSPACE, then the current folder.

    Returns:
        The year's newest version, whether or not this run published it. It is blank if there is
        none yet, and the setting `review` has left a draft.
    """
    with started(workspace, "refresh") as run:
        return run_round(run, Request.for_year(year, replace))[0]
