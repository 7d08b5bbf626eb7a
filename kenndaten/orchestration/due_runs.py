"""The scheduled runs on the server: those that `serve` has missed, and the next one."""

from datetime import UTC, datetime
from typing import Any
from uuid import UUID

from prefect.client.orchestration import PrefectClient
from prefect.client.schemas.filters import FlowRunFilter
from prefect.client.schemas.objects import FlowRun
from prefect.client.schemas.sorting import FlowRunSort
from prefect.states import Crashed, Scheduled

_MOST_ATTEMPTS = 3  # Otherwise a run that crashes the machine would do so for ever.


async def catch_up(
    client: PrefectClient, deployment_id: UUID, since: datetime, is_active: bool
) -> None:
    """Leave one run for all that fell due while `serve` was down, and plan runs from `since` on.

    Call this only while no run is working.
    """
    if is_active:
        # The server's scheduler would plan them too, but `serve` may be stopped before its turn.
        plan = {"start_time": since.isoformat()}
        await client.request(
            "POST", "/deployments/{id}/schedule", path_params={"id": deployment_id}, json=plan
        )
    for run in await _read_runs(client, deployment_id, ["PENDING", "RUNNING", "CANCELLING"]):
        is_wanted = run.auto_scheduled and run.state_type != "CANCELLING"
        state: Any = Crashed(message="The server was shut down during this run.")
        if is_wanted and run.run_count < _MOST_ATTEMPTS:
            state = Scheduled(scheduled_time=run.expected_start_time)
        await client.set_flow_run_state(run.id, state, force=True)
    now = datetime.now(UTC)
    overdue = [run for run in await _read_planned(client, deployment_id) if _get_start(run) <= now]
    # Schedules with different parameters ask for different work, so each keeps its last run.
    latest = {repr(run.parameters): run.id for run in overdue}
    for run in overdue:
        if not is_active or run.id not in latest.values():
            await client.delete_flow_run(run.id)


async def read_next_start(client: PrefectClient, deployment_id: UUID) -> datetime | None:
    return next(map(_get_start, await _read_planned(client, deployment_id)), None)


def _get_start(run: FlowRun) -> datetime:
    assert run.expected_start_time  # A scheduled run always has one.
    return run.expected_start_time


async def _read_planned(client: PrefectClient, deployment_id: UUID) -> list[FlowRun]:
    runs = await _read_runs(client, deployment_id, ["SCHEDULED"])
    return [run for run in runs if run.auto_scheduled]


async def _read_runs(
    client: PrefectClient, deployment_id: UUID, states: list[str]
) -> list[FlowRun]:
    wanted = {"deployment_id": {"any_": [deployment_id]}, "state": {"type": {"any_": states}}}
    return await client.read_flow_runs(
        flow_run_filter=FlowRunFilter.model_validate(wanted),
        sort=FlowRunSort.EXPECTED_START_TIME_ASC,
    )
