"""The flow that records the steward's decision on findings."""

from typing import Annotated, Literal

from prefect import flow
from pydantic import Field

from kenndaten.flows.parameters import WorkspaceFolder
from kenndaten.flows.states import complete, report_refusals
from kenndaten.tasks.run import start_run
from kenndaten.tasks.steward import record_decision

# The form shows these titles in place of `str` and `list`.
Ids = (
    Annotated[str, Field(title="All in one field")]
    | Annotated[list[str], Field(title="One by one")]
)


@flow(name="decide", flow_run_name="decide-{decision}", persist_result=False)
@report_refusals
def decide(
    ids: Ids,
    decision: Literal["accept", "exclude", "undo"],
    reason: str,
    who: str = "",
    workspace: WorkspaceFolder = None,
) -> str:
    """Accept or exclude findings, or undo such a decision.

    Args:
        ids: One or more ids, with spaces or commas between them. They are listed in the artifacts
            "findings" and "decisions" of the last run.
        decision: "accept" lets the delivery count as it is. "exclude" leaves the delivery out,
            and its earlier version stays valid. "undo" takes a decision back, so that the finding
            is open again.
        reason: Why you decide this. It is kept with the decision.
        who: Your name. If you leave it blank, the server's account is recorded.

    Returns:
        A message that says how many errors and doubts are still open.
    """
    text = ids if isinstance(ids, str) else " ".join(ids)
    with start_run(workspace) as run:
        message = record_decision(run, text.replace(",", " ").split(), decision, reason, who)
    return complete(message, message)
