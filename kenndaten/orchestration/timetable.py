"""Tells `status` when the next run is due.

All dates come from Prefect. They are kept in a file, because loading Prefect takes over a second.
"""

import hashlib
import json
import os
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from pydantic import AwareDatetime, BaseModel

from kenndaten.errors import KenndatenError
from kenndaten.files import write_atomically
from kenndaten.orchestration.connection import is_served
from kenndaten.workspace import folder
from kenndaten.workspace.folder import Workspace

PACKAGED_FILE = Path(folder.__file__).with_name("prefect.yaml")
_SERVED, _PREDICTED = "timetable.json", "timetable-predicted.json"


class TimetableEntry(BaseModel):
    """One deployment: what prefect.yaml says of it, and its state on the server."""

    declared: dict[str, Any]
    is_paused: bool = False
    schedules: list[dict[str, Any]] = []
    due: AwareDatetime | None = None

    @property
    def is_active(self) -> bool:
        return not self.is_paused and any(each["active"] for each in self.schedules)


class Timetable(BaseModel):
    file_sha256: str = ""  # Of the input that the entries follow from.
    entries: dict[str, TimetableEntry] = {}  # By the deployment's full name.


def hash_file(workspace: Workspace) -> str:
    path = workspace.deployments if workspace.deployments.exists() else PACKAGED_FILE
    return hashlib.sha256(path.read_bytes()).hexdigest()


def read_timetable(workspace: Workspace, name: str = _SERVED) -> Timetable:
    """Return what `serve` last saw. It is empty if the workspace was never served."""
    try:
        content = json.loads((workspace.state / name).read_bytes())
        # Workspaces of formats 1 and 2 have only the entries.
        return Timetable.model_validate(content if "entries" in content else {"entries": content})
    except (FileNotFoundError, ValueError, TypeError):
        return Timetable()


def write_timetable(workspace: Workspace, timetable: Timetable, name: str = _SERVED) -> None:
    write_atomically(workspace.state / name, timetable.model_dump_json(indent=2).encode())


def predict_timetable(workspace: Workspace, now: datetime) -> Timetable:
    """Return the timetable that `serve` would have if it were started now."""
    served, file_sha256 = read_timetable(workspace), hash_file(workspace)
    if served.file_sha256 == file_sha256:
        return served
    key = hashlib.sha256(f"{file_sha256}{served.model_dump_json()}".encode()).hexdigest()
    kept = read_timetable(workspace, _PREDICTED)
    if kept.file_sha256 == key and all(e.due > now for e in kept.entries.values() if e.due):
        return kept
    from kenndaten.orchestration.prefect_file import read_deployments
    from kenndaten.orchestration.schedules import find_previous_names, predict_entry

    declared = read_deployments(workspace)
    names = find_previous_names(declared, list(served.entries))
    previous = {new: served.entries[old] for new, old in names.items()}
    entries = {d.full_name: predict_entry(d, previous.get(d.full_name), now) for d in declared}
    predicted = Timetable(file_sha256=key, entries=entries)
    with suppress(OSError):  # The user may only be allowed to read the workspace.
        write_timetable(workspace, predicted, _PREDICTED)
    return predicted


def prepare_status(workspace: Workspace) -> None:
    """Work out the dates during a slow command, so that `status` finds them ready."""
    with suppress(KenndatenError, OSError):
        predict_timetable(workspace, datetime.now(UTC))


def describe_schedule(workspace: Workspace, now: datetime | None = None) -> list[str]:
    """Say when the next run is due, and whether anything is there to start it."""
    now = now or datetime.now(UTC)
    if is_served(workspace):
        timetable = read_timetable(workspace)
        lines = [
            *describe_due_runs(timetable, now),
            "`kenndaten serve` is running, and starts each run when it is due.",
        ]
        if timetable.file_sha256 != hash_file(workspace):
            lines.append("prefect.yaml has changed since it started. Start it again.")
        return lines
    try:
        lines = describe_due_runs(predict_timetable(workspace, now), now)
    except KenndatenError as error:
        return [f"The next refresh is unknown, and `kenndaten serve` would not start: {error}"]
    if url := os.environ.get("PREFECT_API_URL"):
        return [
            *lines,
            f"`kenndaten serve` is not running. Only a worker of the Prefect server at {url} can "
            "start a scheduled run, so look there for its schedule.",
        ]
    return [*lines, "`kenndaten serve` is not running, so nothing will start a scheduled run."]


def describe_due_runs(timetable: Timetable, now: datetime) -> list[str]:
    lines = [
        f"Next {name.partition('/')[2]}: {_describe_due(entry, now)}"
        for name, entry in timetable.entries.items()
        if entry.schedules
    ]
    return lines or ["No refresh is scheduled: prefect.yaml has no schedule."]


def _describe_due(entry: TimetableEntry, now: datetime) -> str:
    if not entry.is_active:
        return "none, because its schedule is paused."
    if entry.due is None:
        return (
            "no date is known. Its schedule has ended, or counts from the first start of `serve`."
        )
    zone = entry.schedules[0]["schedule"].get("timezone") or "UTC"
    moment = f"{entry.due.astimezone(ZoneInfo(zone)):%Y-%m-%d %H:%M} ({zone})"
    if entry.due <= now:
        return f"overdue since {moment}. It will run once, as soon as it can."
    return f"due {moment}."
