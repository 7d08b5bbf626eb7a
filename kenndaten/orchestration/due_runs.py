"""The scheduled runs on the server: those that `serve` has missed, and the next one."""

from datetime import UTC, datetime
from typing import Any
from uuid import UUID

from prefect.client.orchestration import PrefectClient
from prefect.client.schemas.filters import FlowRunFilter
from prefect.client.schemas.objects import FlowRun
from prefect.client.schemas.responses import DeploymentResponse
from prefect.client.schemas.sorting import FlowRunSort
from prefect.states import Crashed, Scheduled

from kenndaten.orchestration.prefect_file import Deployment
from kenndaten.orchestration.timetable import Entry

_MOST_ATTEMPTS = 3  # or a run that brings the machine down would do so for ever


async def catch_up(client: PrefectClient, deployment_id: UUID, since: datetime) -> None:
    """However often a schedule fell due while `serve` was down, leave one run to make it good.

    Call it while no run is at work. Runs are planned from `since` on.
    """
    deployment = await client.read_deployment(deployment_id)
    is_paused = _is_paused(deployment)
    if not is_paused:
        # The server's scheduler would do so too, but `serve` may be stopped before its turn.
        plan = {"start_time": since.isoformat()}
        await client.request(
            "POST", "/deployments/{id}/schedule", path_params={"id": deployment_id}, json=plan
        )
    for run in await _runs(client, deployment_id, ["PENDING", "RUNNING", "CANCELLING"]):
        is_wanted = run.auto_scheduled and run.state_type != "CANCELLING"
        state: Any = Crashed(message="`kenndaten serve` was ended during this run.")
        if is_wanted and run.run_count < _MOST_ATTEMPTS:
            state = Scheduled(scheduled_time=run.expected_start_time)
        await client.set_flow_run_state(run.id, state, force=True)
    now = datetime.now(UTC)
    overdue = [run for run in await _planned(client, deployment_id) if _start(run) <= now]
    # Schedules with different parameters ask for different work.
    latest = {repr(run.parameters): run.id for run in overdue}
    for run in overdue:
        if is_paused or run.id not in latest.values():
            await client.delete_flow_run(run.id)


async def timetable_entry(
    client: PrefectClient, deployment: DeploymentResponse, declared: Deployment
) -> Entry:
    planned = await _planned(client, deployment.id) if deployment.schedules else []
    due = _start(planned[0]) if planned else None
    return Entry(declared=declared, is_paused=_is_paused(deployment), due=due)


def _is_paused(deployment: DeploymentResponse) -> bool:
    return deployment.paused or {each.active for each in deployment.schedules} == {False}


def _start(run: FlowRun) -> datetime:
    assert run.expected_start_time  # a schedule's run always has one
    return run.expected_start_time


async def _planned(client: PrefectClient, deployment_id: UUID) -> list[FlowRun]:
    return [run for run in await _runs(client, deployment_id, ["SCHEDULED"]) if run.auto_scheduled]


async def _runs(client: PrefectClient, deployment_id: UUID, states: list[str]) -> list[FlowRun]:
    """The earliest first."""
    wanted = {"deployment_id": {"any_": [deployment_id]}, "state": {"type": {"any_": states}}}
    return await client.read_flow_runs(
        flow_run_filter=FlowRunFilter.model_validate(wanted),
        sort=FlowRunSort.EXPECTED_START_TIME_ASC,
    )
