"""When the next scheduled run is due. `serve` notes it, so that `status` need not load Prefect."""

import os
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from pathlib import Path
from zoneinfo import ZoneInfo

from cronsim import CronSim, CronSimError
from dateutil.rrule import rrulestr
from pydantic import AwareDatetime, BaseModel, TypeAdapter, ValidationError

from kenndaten.errors import KenndatenError
from kenndaten.files import write_atomically
from kenndaten.orchestration.connection import is_served
from kenndaten.orchestration.prefect_file import Deployment, Schedule, deployments_of
from kenndaten.workspace.folder import Workspace

_RRULE_START = datetime(2020, 1, 1)  # Prefect's, for a rule that names none


class Entry(BaseModel):
    """A deployment as `serve` last saw it on its server."""

    declared: Deployment  # what prefect.yaml said of it when `serve` started
    is_paused: bool = False
    due: AwareDatetime | None = None


_TIMETABLE = TypeAdapter(dict[str, Entry])


def read_timetable(workspace: Workspace) -> dict[str, Entry]:
    """By the deployment's full name. Empty if the workspace was never served."""
    try:
        return _TIMETABLE.validate_json(_path(workspace).read_bytes())
    except (FileNotFoundError, ValidationError):
        return {}


def write_timetable(workspace: Workspace, entries: Mapping[str, Entry]) -> None:
    write_atomically(_path(workspace), _TIMETABLE.dump_json(dict(entries), indent=2))


def schedule_lines(workspace: Workspace, now: datetime | None = None) -> list[str]:
    """For `status`: when the next run is due, and whether anything is there to start it."""
    is_running = is_served(workspace)
    noted = read_timetable(workspace)
    try:
        declared = deployments_of(workspace)
    except KenndatenError as error:
        return [f"The next refresh is unknown, and `kenndaten serve` would not start: {error}"]
    if is_running and noted:
        entries = list(noted.values())
    else:
        entries = [_expected(each, noted.get(each.full_name)) for each in declared]
    lines = due_lines(entries, now)
    if is_running:
        lines.append("`kenndaten serve` is running, and starts what falls due.")
        if noted and [entry.declared for entry in entries] != declared:
            lines.append("prefect.yaml has changed since it started. Start it again.")
    elif url := os.environ.get("PREFECT_API_URL"):
        lines.append(
            f"`kenndaten serve` is not running. Only a worker of the Prefect server at {url} can "
            "start a scheduled run: look there for its schedule."
        )
    else:
        lines.append("`kenndaten serve` is not running, so nothing will start a scheduled run.")
    return lines


def due_lines(entries: Iterable[Entry], now: datetime | None = None) -> list[str]:
    lines = [line for entry in entries if (line := _due_line(entry, now or datetime.now(UTC)))]
    return lines or ["No refresh is scheduled: prefect.yaml has no schedule."]


def stays_paused(declared: bool | None, declared_before: bool | None, was_paused: bool) -> bool:
    """A pause in the file always holds. One set in the UI holds until the file is changed to
    say otherwise, and one that came from the file ends when it is taken out there."""
    is_lifted = declared != declared_before and (declared is False or declared_before is True)
    return bool(declared) or (was_paused and not is_lifted)


def _expected(declared: Deployment, noted: Entry | None) -> Entry:
    """What `serve` will make of a deployment when it next starts."""
    if noted and noted.declared == declared:
        return noted.model_copy(update={"is_paused": noted.is_paused or bool(declared.paused)})
    if noted is None:
        return Entry(declared=declared, is_paused=_pause_in_file(declared) is True)
    is_paused = stays_paused(
        _pause_in_file(declared), _pause_in_file(noted.declared), noted.is_paused
    )
    return Entry(declared=declared, is_paused=is_paused)


def _pause_in_file(declared: Deployment) -> bool | None:
    """Whether the file stops all scheduled runs of the deployment. None if it does not say."""
    switches = {each.active for each in declared.all_schedules}
    if declared.paused or switches == {False}:
        return True
    return False if declared.paused is False or True in switches else None


def _due_line(entry: Entry, now: datetime) -> str | None:
    name, schedules = entry.declared.name, entry.declared.all_schedules
    if not (schedules or entry.due):
        return None
    if entry.is_paused:
        return f"Next {name}: none, because its schedule is paused."
    moments = [_next_moment(each, now) for each in schedules if each.active is not False]
    due = entry.due or (None if None in moments else min(filter(None, moments), default=None))
    if due is None:
        return f"Next {name}: no date is known. `kenndaten serve` works it out from the schedule."
    zone = (schedules[0].timezone if schedules else None) or "UTC"
    moment = f"{due.astimezone(ZoneInfo(zone)):%Y-%m-%d %H:%M} ({zone})"
    if due <= now:
        return f"Next {name}: overdue since {moment}. It runs once, as soon as it can."
    return f"Next {name}: due {moment}."


def _next_moment(schedule: Schedule, now: datetime) -> datetime | None:
    """None for the forms that only Prefect can work out."""
    zone = ZoneInfo(schedule.timezone or "UTC")
    try:
        if schedule.cron and schedule.day_or and len(schedule.cron.split()) == 5:
            return next(CronSim(schedule.cron, now.astimezone(zone)), None)
        if schedule.rrule:
            rule = rrulestr(schedule.rrule, dtstart=_RRULE_START, ignoretz=True)
            moment = rule.after(now.astimezone(zone).replace(tzinfo=None))
            return moment.replace(tzinfo=zone) if moment else None
    except (CronSimError, ValueError):
        pass
    return None


def _path(workspace: Workspace) -> Path:
    return workspace.state / "timetable.json"
