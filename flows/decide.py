"""The steward's decision on findings, from the Prefect UI."""

from pathlib import Path
from typing import Literal

from prefect import flow

from kenndaten.tasks.review import record_decision
from kenndaten.tasks.run import started


@flow(name="decide", persist_result=False)
def decide(
    ids: str | list[str],
    decision: Literal["accept", "exclude", "undo"],
    reason: str,
    who: str = "",
    workspace: Path | None = None,
) -> None:
    """Accept or exclude findings, or undo that. The last run's artifact `findings` has the ids.

    Args:
        ids: One or more ids, with spaces or commas between them.
        decision: accept lets the delivery count as it is. exclude leaves it out, and what it would
            replace stands.
        reason: Why. It is kept with the decision.
        who: Your name. Blank takes the account under which the flow runs.
        workspace: The workspace's folder. Blank takes KENNDATEN_WORKSPACE, then the current folder.
    """
    text = ids if isinstance(ids, str) else " ".join(ids)
    with started(workspace) as run:
        record_decision(run, text.replace(",", " ").split(), decision, reason, who)
