"""A refresh that stops at the draft."""

from pathlib import Path

from prefect import flow

from kenndaten.flows.parameters import Year
from kenndaten.flows.pipeline import make_draft


@flow(name="draft", persist_result=False)
def draft(year: Year | None = None, replace: bool = False, workspace: Path | None = None) -> None:
    """Take in the inbox and make a year's draft. It publishes nothing.

    Args:
        year: The draft's year. Leave it blank for the last year that has data.
        replace: Accept deliveries that shrink stored data by over half, or leave stored events
            without their network or inventory.
        workspace: The workspace's folder. Blank takes KENNDATEN_WORKSPACE, then the current folder.
    """
    make_draft(year, replace, workspace)
