"""Combines prefect.yaml with the pauses that were set in the UI. It needs no server."""

import asyncio
from collections.abc import Sequence
from datetime import datetime

from prefect.client.schemas.actions import DeploymentScheduleCreate
from prefect.client.schemas.schedules import IntervalSchedule
from prefect.server.schemas import actions as server_actions
from pydantic import ValidationError

from kenndaten.orchestration.prefect_file import FileDeployment
from kenndaten.orchestration.timetable import TimetableEntry

_Schedules = Sequence[DeploymentScheduleCreate]


def find_previous_names(declared: Sequence[FileDeployment], known: Sequence[str]) -> dict[str, str]:
    """Map each deployment to its name at the last start. A renamed one has the same flow."""
    names = {each.full_name: each.full_name for each in declared if each.full_name in known}
    for each in declared:
        gone = (n for n in known if n.startswith(f"{each.flow}/") and n not in names.values())
        if each.full_name not in names and (name := next(gone, None)):
            names[each.full_name] = name
    return names


def plan_entry(declared: FileDeployment, previous: TimetableEntry | None) -> TimetableEntry:
    """Return the pause and the schedules that the server should get, without a due date."""
    content = declared.model_dump(mode="json")
    previous = previous or TimetableEntry(declared=content)
    try:
        before = FileDeployment(**previous.declared)
    except ValidationError:  # An earlier version accepted some rules that Prefect cannot run.
        before = declared
    stored = [DeploymentScheduleCreate(**each) for each in previous.schedules]
    schedules = [each.build() for each in declared.all_schedules]
    on_server = _pair(schedules, stored)
    in_old_file = _pair(schedules, [each.build() for each in before.all_schedules])
    for n, (schedule, now) in enumerate(zip(schedules, declared.all_schedules, strict=True)):
        if n not in on_server:
            continue
        old = stored[on_server[n]]
        then = before.all_schedules[in_old_file[n]].active if n in in_old_file else None
        schedule.active = not _stays_paused(_negate(now.active), _negate(then), not old.active)
        # Prefect would count the interval from this start, and so move the runs at each start.
        if now.interval and not now.anchor_date and isinstance(old.schedule, IntervalSchedule):
            assert isinstance(schedule.schedule, IntervalSchedule)
            schedule.schedule.anchor_date = old.schedule.anchor_date
    if declared.schedules is None and not (schedules or before.all_schedules):
        schedules = stored  # The file says nothing of schedules, so those from the UI stay.
    return TimetableEntry(
        declared=content,
        is_paused=_stays_paused(declared.paused, before.paused, previous.is_paused),
        schedules=[each.model_dump(mode="json", exclude={"replaces"}) for each in schedules],
    )


def predict_entry(
    declared: FileDeployment, previous: TimetableEntry | None, now: datetime
) -> TimetableEntry:
    """Return the entry that the next start of `serve` would give, with Prefect's own dates."""
    entry = plan_entry(declared, previous)
    if previous and previous.due and previous.due <= now:
        entry.due = previous.due
    elif previous or not any(s.interval and not s.anchor_date for s in declared.all_schedules):
        active = [
            server_actions.DeploymentScheduleCreate(**s) for s in entry.schedules if s["active"]
        ]
        dates = [day for each in active for day in asyncio.run(each.schedule.get_dates(1, now))]
        entry.due = min(dates, default=None)
    return entry


def _stays_paused(in_file: bool | None, in_old_file: bool | None, was_paused: bool) -> bool:
    """A pause in the file always holds, and ends when it is removed from there.

    A pause from the UI holds until the file is changed to say that there is none.
    """
    is_lifted = in_file != in_old_file and (in_file is False or in_old_file is True)
    return bool(in_file) or (was_paused and not is_lifted)


def _negate(flag: bool | None) -> bool | None:
    return None if flag is None else not flag


def _pair(new: _Schedules, old: _Schedules) -> dict[int, int]:
    """Map positions in `new` to positions in `old`: by slug, then by rule, then in order."""
    pairs: dict[int, int] = {}
    for is_same in (
        lambda a, b: a.slug and a.slug == b.slug,
        lambda a, b: _describe_rule(a) == _describe_rule(b),
        lambda a, b: not (a.slug and b.slug),
    ):
        for n, schedule in enumerate(new):
            for m, earlier in enumerate(old):
                if n not in pairs and m not in pairs.values() and is_same(schedule, earlier):
                    pairs[n] = m
    return pairs


def _describe_rule(schedule: DeploymentScheduleCreate) -> object:
    return schedule.schedule.model_dump(exclude={"anchor_date"}), schedule.parameters
