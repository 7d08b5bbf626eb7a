"""Puts the deployments of prefect.yaml on the server, and keeps the pauses that stand there."""

import inspect
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, time
from importlib import import_module
from typing import Any

from prefect import Flow
from prefect.client.orchestration import PrefectClient
from prefect.client.schemas.actions import DeploymentScheduleCreate
from prefect.client.schemas.objects import DeploymentSchedule
from prefect.client.schemas.responses import DeploymentResponse
from prefect.client.schemas.schedules import CronSchedule, IntervalSchedule, RRuleSchedule
from prefect.deployments.runner import RunnerDeployment
from prefect.exceptions import ObjectNotFound
from prefect.types.entrypoint import EntrypointType
from prefect.utilities.callables import parameter_schema
from prefect.utilities.schema_tools import validation

from kenndaten.errors import KenndatenError, did_you_mean
from kenndaten.orchestration.prefect_file import Deployment, Schedule
from kenndaten.orchestration.timetable import stays_paused

_SCHEDULE_FIELDS = {"schedule", "active", "parameters", "slug"}


def checked(declared: Deployment) -> RunnerDeployment:
    """The deployment as the file has it. Refuses what would fail only when a run is due."""
    flow = _flow(declared)
    _check_parameters(declared, flow, "parameters", declared.parameters)
    for schedule in declared.all_schedules:
        parameters = declared.parameters | schedule.parameters
        _check_parameters(declared, flow, "schedules.parameters", parameters, are_all=True)
    return RunnerDeployment.from_flow(
        flow,
        name=declared.name,
        description=declared.description,
        version=declared.version,
        tags=declared.tags,
        parameters=declared.parameters,
        enforce_parameter_schema=declared.enforce_parameter_schema,
        concurrency_limit=declared.concurrency_limit,
        paused=bool(declared.paused),
        schedules=_schedules(declared),
        entrypoint_type=EntrypointType.MODULE_PATH,
    )


async def on_server(client: PrefectClient, declared: Deployment) -> DeploymentResponse | None:
    with suppress(ObjectNotFound):
        return await client.read_deployment_by_name(declared.full_name)
    return None


async def with_pauses_kept(
    client: PrefectClient, declared: Deployment, before: Deployment | None
) -> RunnerDeployment:
    """The deployment to hand to the runner. `before` is what the file said at the last start."""
    deployment = checked(declared)
    stored = await on_server(client, declared)
    if stored is None:
        return deployment
    before = before or declared
    deployment.paused = stays_paused(declared.paused, before.paused, stored.paused)
    schedules = _schedules(declared)
    for position, earlier in _counterparts(schedules, stored.schedules).items():
        now, then = declared.all_schedules[position], _as_declared(before, earlier)
        is_paused = stays_paused(_is_off(now), _is_off(then), was_paused=not earlier.active)
        schedules[position].active = not is_paused
    if declared.schedules is None and not (declared.schedule or before.all_schedules):
        # A file that says nothing of schedules leaves those alone that were added in the UI.
        schedules = [
            DeploymentScheduleCreate(**each.model_dump(include=_SCHEDULE_FIELDS))
            for each in stored.schedules
        ]
    # The runner's update would keep schedules whose slug has left the file. This replaces them
    # all, and unlike deleting a schedule it spares the runs that are overdue.
    await client.create_deployment(
        stored.flow_id, stored.name, schedules=schedules, paused=deployment.paused
    )
    deployment.schedules = list(schedules)
    return deployment


def _counterparts(
    schedules: Sequence[DeploymentScheduleCreate], stored: Sequence[DeploymentSchedule]
) -> dict[int, DeploymentSchedule]:
    """By position in the file: the stored schedule with its slug, else its rule, else any."""
    pairs: dict[int, DeploymentSchedule] = {}
    left = list(stored)
    for is_same in (
        lambda new, old: new.slug and new.slug == old.slug,
        lambda new, old: _rule_text(new.schedule) == _rule_text(old.schedule),
        lambda new, old: not (new.slug and old.slug),
    ):
        for position, new in enumerate(schedules):
            old = next((each for each in left if is_same(new, each)), None)
            if old and position not in pairs:
                pairs[position] = old
                left.remove(old)
    return pairs


def _as_declared(before: Deployment, stored: DeploymentSchedule) -> Schedule | None:
    """The entry of the earlier file that a stored schedule came from."""
    for schedule in before.all_schedules:
        if (schedule.slug, _rule_text(schedule)) == (stored.slug, _rule_text(stored.schedule)):
            return schedule
    return None


def _rule_text(rule: Any) -> str:
    """Without its start, which Prefect adds to an rrule and to an interval."""
    text = getattr(rule, "cron", None) or getattr(rule, "rrule", None) or str(rule.interval)
    return text.splitlines()[-1]


def _is_off(schedule: Schedule | None) -> bool | None:
    return None if schedule is None or schedule.active is None else not schedule.active


def _flow(declared: Deployment) -> Flow[Any, Any]:
    module = declared.entrypoint.partition(":")[0]
    try:
        flow = getattr(import_module(module), declared.flow, None)
    except ModuleNotFoundError as error:
        if error.name != module:
            raise
        flow = None
    if not isinstance(flow, Flow):
        raise _refusal(declared, "entrypoint", f"kenndaten has no flow '{declared.flow}'.")
    return flow


def _schedules(declared: Deployment) -> list[DeploymentScheduleCreate]:
    return [
        DeploymentScheduleCreate(
            schedule=_rule(declared, schedule),
            active=schedule.active is not False,
            parameters=schedule.parameters,
            slug=schedule.slug,
        )
        for schedule in declared.all_schedules
    ]


def _rule(declared: Deployment, schedule: Schedule) -> Any:
    zone = schedule.timezone
    try:
        if schedule.cron is not None:
            return CronSchedule(cron=schedule.cron, timezone=zone, day_or=schedule.day_or)
        if schedule.rrule is not None:
            return RRuleSchedule(rrule=schedule.rrule, timezone=zone)
    except ValueError:
        if schedule.cron is not None:
            raise _refusal(declared, "cron", 'give five fields, like "0 6 1 6 *".') from None
        raise _refusal(declared, "rrule", "give a rule like FREQ=YEARLY;BYMONTH=6.") from None
    fields: dict[str, Any] = {"interval": schedule.interval, "timezone": zone}
    if start := schedule.anchor_date:
        is_moment = isinstance(start, datetime)
        fields["anchor_date"] = start if is_moment else datetime.combine(start, time())
    return IntervalSchedule(**fields)


def _check_parameters(
    declared: Deployment,
    flow: Flow[Any, Any],
    key: str,
    given: dict[str, Any],
    are_all: bool = False,
) -> None:
    known = inspect.signature(flow.fn).parameters
    for name in given:
        if name not in known:
            hint = did_you_mean(name, known) or f" It has: {', '.join(known)}."
            raise _refusal(declared, f"{key}.{name}", f"the flow has no such parameter.{hint}")
    schema = parameter_schema(flow.fn).model_dump_for_openapi()
    try:
        if declared.enforce_parameter_schema:
            validation.validate(given, schema, raise_on_error=True, ignore_required=not are_all)
    except validation.ValidationError as error:
        raise _refusal(declared, key, f"{error}.") from None


def _refusal(declared: Deployment, key: str, reason: str) -> KenndatenError:
    return KenndatenError(
        f"prefect.yaml needs mending:\n  - deployment {declared.name}, {key}: {reason}"
    )
