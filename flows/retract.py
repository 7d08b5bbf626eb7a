"""Marks a release as wrong."""

from prefect import flow

from kenndaten.flows.parameters import WorkspaceFolder
from kenndaten.flows.states import complete, report_refusals
from kenndaten.releases.versions import is_version
from kenndaten.tasks.run import start_run
from kenndaten.tasks.steward import record_retraction
from kenndaten.tasks.ui import name_run


@flow(name="retract", flow_run_name="retract", persist_result=False)
@report_refusals
def retract(version: str, reason: str, workspace: WorkspaceFolder = None) -> str:
    """Mark a release as wrong. Its folder stays, and the release before it is the latest again.

    Args:
        version: The release to retract, such as 2024.2. The artifact "releases" of the last run
            lists all versions.
        reason: What is wrong with the release. Everybody who opens or loads it sees this text.

    Returns:
        A message that names the latest release.
    """
    if is_version(version := version.strip()):
        name_run(version)
    with start_run(workspace) as run:
        message = record_retraction(run, version, reason)
    return complete(message, message)
