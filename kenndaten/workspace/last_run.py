"""Stores how the last run ended, for `status`."""

import json
from datetime import datetime

from kenndaten.files import write_atomically
from kenndaten.workspace.folder import Workspace

UNFINISHED = "has not ended: it is still running, or it was killed and must be run again"


def note_run(workspace: Workspace, command: str, ending: str) -> None:
    """Store how a run ended. `ending` completes "The last run …", and must name no operator."""
    when = datetime.now().astimezone().strftime("%Y-%m-%d %H:%M")
    content = {"command": command, "when": when, "ending": ending}
    write_atomically(workspace.state / "last-run.json", json.dumps(content).encode())


def describe_last_run(workspace: Workspace) -> str:
    try:
        content = json.loads((workspace.state / "last-run.json").read_bytes())
        return "The last run ({command}, {when}) {ending}.".format_map(content)
    except (OSError, ValueError, KeyError, TypeError):
        return "No run has been recorded yet."
