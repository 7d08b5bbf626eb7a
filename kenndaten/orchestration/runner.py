"""The runner that starts a workspace's deployments."""

import asyncio
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime
from uuid import UUID

from httpx import HTTPError
from prefect import get_client
from prefect.client.orchestration import PrefectClient
from prefect.runner import Runner

from kenndaten.orchestration.deployments import checked, on_server, with_pauses_kept
from kenndaten.orchestration.due_runs import catch_up, timetable_entry
from kenndaten.orchestration.prefect_file import Deployment
from kenndaten.orchestration.timetable import read_timetable, write_timetable
from kenndaten.workspace.folder import Workspace

_POLL_S = 2


class ServedDeployments:
    """Making one checks the deployments, and needs no server yet."""

    def __init__(self, workspace: Workspace, declared: Sequence[Deployment]) -> None:
        for each in declared:
            checked(each)
        self.workspace, self.declared = workspace, declared
        self.timetable = read_timetable(workspace)
        # Schedules are not paused at the end, so that runs fall due while `serve` is down.
        self.runner = Runner("kenndaten", limit=1, query_seconds=_POLL_S, pause_on_shutdown=False)
        self._ids: dict[str, UUID] = {}

    async def register(self) -> None:
        """Call it while no run is at work."""
        async with get_client() as client:
            for declared in self.declared:
                noted = self.timetable.get(declared.full_name)
                since = datetime.now(UTC)
                if noted and noted.due and not await on_server(client, declared):
                    since = min(since, noted.due)  # the history was removed, with the planned runs
                before = noted.declared if noted else None
                deployment = await with_pauses_kept(client, declared, before)
                self._ids[declared.full_name] = await self.runner.aadd_deployment(deployment)
                await catch_up(client, self._ids[declared.full_name], since)
            await self._note_timetable(client)

    async def keep_timetable(self) -> None:
        """Until it is cancelled. It then takes a last look."""
        async with get_client() as client:
            with suppress(asyncio.CancelledError):
                while True:
                    await asyncio.sleep(_POLL_S)
                    await self._note_timetable(client)
            await self._note_timetable(client)

    async def _note_timetable(self, client: PrefectClient) -> None:
        with suppress(HTTPError, OSError):  # a server or a drive that is away is asked next time
            stored = {each.id: each for each in await client.read_deployments()}
            entries = {
                declared.full_name: await timetable_entry(client, deployment, declared)
                for declared in self.declared
                if (deployment := stored.get(self._ids[declared.full_name]))
            }
            if entries != self.timetable:
                write_timetable(self.workspace, entries)
                self.timetable = entries
