"""Puts a workspace's deployments on its server, and holds the runner that starts their runs."""

import asyncio
import re
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any

from httpx import HTTPError
from prefect import get_client
from prefect.client.orchestration import PrefectClient
from prefect.client.schemas.actions import DeploymentScheduleCreate
from prefect.client.schemas.responses import DeploymentResponse
from prefect.runner import Runner

from kenndaten.orchestration.deployments import build_deployment
from kenndaten.orchestration.due_runs import catch_up, read_next_start
from kenndaten.orchestration.prefect_file import read_deployments
from kenndaten.orchestration.schedules import find_previous_names, plan_entry
from kenndaten.orchestration.timetable import (
    Timetable,
    TimetableEntry,
    hash_file,
    read_timetable,
    write_timetable,
)
from kenndaten.workspace.folder import Workspace

_POLL_S = 2
_OWN_ENTRYPOINT = re.compile(r"kenndaten\.flows\.(\w+)")
_SCHEDULE_FIELDS = {"schedule", "active", "parameters", "slug"}


class ServedDeployments:
    """Creating this object checks prefect.yaml. It needs no server yet."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace, self._file_sha256 = workspace, hash_file(workspace)
        self._declared = read_deployments(workspace)
        self._deployments = {each.full_name: build_deployment(each) for each in self._declared}
        self.timetable = read_timetable(workspace)
        # Schedules are not paused at the end, so that runs still fall due while `serve` is down.
        self.runner = Runner("kenndaten", limit=1, query_seconds=_POLL_S, pause_on_shutdown=False)

    async def register(self) -> None:
        """Call this only while no run is working."""
        async with get_client() as client:
            stored = await _read_own_deployments(client)
            known = dict(self.timetable.entries)
            for name in stored.keys() & (known.keys() | self._deployments.keys()):
                declared = known[name].declared if name in known else self._dump(name)
                known[name] = await _read_entry(client, stored[name], declared)
            previous_names = find_previous_names(self._declared, list(known))
            for each in self._declared:
                previous = known.get(previous_names.get(each.full_name, ""))
                # After a rename, or if the history was removed, a missed run is planned again.
                missed = previous.due if previous and each.full_name not in stored else None
                await self._apply(client, each.full_name, plan_entry(each, previous), missed)
            for name in stored.keys() - self._deployments.keys():
                await client.delete_deployment(stored[name].id)  # Its past runs stay.
            await self._save_timetable(client)

    async def keep_timetable(self) -> None:
        """Save the timetable whenever it changes, and once more when this task is cancelled."""
        async with get_client() as client:
            with suppress(asyncio.CancelledError):
                while True:
                    await asyncio.sleep(_POLL_S)
                    await self._save_timetable(client)
            await self._save_timetable(client)

    async def _apply(
        self, client: PrefectClient, name: str, entry: TimetableEntry, missed: datetime | None
    ) -> None:
        since = min(filter(None, [datetime.now(UTC), missed]))
        schedules = [DeploymentScheduleCreate(**each) for each in entry.schedules]
        deployment = self._deployments[name]
        deployment.paused, deployment.schedules = entry.is_paused, list(schedules)
        # The runner's own update would keep schedules whose slug has left the file.
        flow_id = await client.create_flow_from_name(name.partition("/")[0])
        await client.create_deployment(
            flow_id, deployment.name, schedules=schedules, paused=entry.is_paused
        )
        deployment_id = await self.runner.aadd_deployment(deployment)
        await catch_up(client, deployment_id, since, entry.is_active)

    async def _save_timetable(self, client: PrefectClient) -> None:
        with suppress(HTTPError, OSError):  # If the server or drive is away, try again next time.
            entries = {
                name: await _read_entry(client, deployment, self._dump(name))
                for name, deployment in (await _read_own_deployments(client)).items()
                if name in self._deployments
            }
            timetable = Timetable(file_sha256=self._file_sha256, entries=entries)
            if timetable != self.timetable:
                write_timetable(self.workspace, timetable)
                self.timetable = timetable

    def _dump(self, name: str) -> dict[str, Any]:
        return next(d for d in self._declared if d.full_name == name).model_dump(mode="json")


async def _read_own_deployments(client: PrefectClient) -> dict[str, DeploymentResponse]:
    """Leave out those of other projects and of workers, which a shared PREFECT_HOME may hold."""
    return {
        f"{found[1]}/{each.name}": each
        for each in await client.read_deployments()
        if (found := _OWN_ENTRYPOINT.match(each.entrypoint or "")) and not each.work_pool_name
    }


async def _read_entry(
    client: PrefectClient, deployment: DeploymentResponse, declared: dict[str, Any]
) -> TimetableEntry:
    return TimetableEntry(
        declared=declared,
        is_paused=deployment.paused,
        schedules=[
            s.model_dump(mode="json", include=_SCHEDULE_FIELDS) for s in deployment.schedules
        ],
        due=await read_next_start(client, deployment.id) if deployment.schedules else None,
    )
