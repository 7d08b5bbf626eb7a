"""prefect.yaml, read without Prefect.

A key means what it means to `prefect deploy`. One that `serve` cannot honour is refused.
"""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import Annotated, Any, Self
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, ConfigDict, Field, field_validator, model_validator

from kenndaten.workspace import folder
from kenndaten.workspace.folder import Workspace
from kenndaten.yaml_input import StrictModel, read_yaml

PACKAGED = Path(folder.__file__).with_name("prefect.yaml")


def _must_be_empty(value: Any) -> Any:
    if value:
        raise ValueError("only `prefect deploy` with a worker can do this. Take it out to serve")
    return value


_OnlyForWorkers = Annotated[Any, AfterValidator(_must_be_empty)]


class _Section(StrictModel):
    model_config = ConfigDict(coerce_numbers_to_str=True)

    @model_validator(mode="before")
    @classmethod
    def _without_blank_keys(cls, content: Any) -> Any:
        """`prefect init` writes keys without a value, and they count as absent."""
        if not isinstance(content, dict):
            return content
        return {str(key): value for key, value in content.items() if value not in (None, {})}


class Schedule(_Section):
    cron: str | None = None
    interval: Annotated[timedelta, Field(gt=timedelta(0))] | None = None
    rrule: str | None = None
    timezone: str | None = None  # Prefect then takes UTC
    anchor_date: datetime | date | None = None
    day_or: bool = True
    active: bool | None = None
    parameters: dict[str, Any] = Field(default_factory=dict)
    slug: str | None = None

    @field_validator("timezone")
    @classmethod
    def _is_a_time_zone(cls, name: str) -> str:
        try:
            ZoneInfo(name)
        except (KeyError, ValueError, OSError):
            raise ValueError("give a time zone like Europe/Berlin") from None
        return name

    @model_validator(mode="after")
    def _has_one_rule(self) -> Self:
        if [self.cron, self.interval, self.rrule].count(None) != 2:
            raise ValueError("give exactly one of cron, interval and rrule")
        return self


class _WorkPool(_Section):
    """`serve` starts the runs itself, whichever pool they are meant for."""

    name: str | None = None
    work_queue_name: str | None = None
    job_variables: _OnlyForWorkers = None


class Deployment(_Section):
    name: str = Field(pattern=r"^[^/%&><]+$")
    entrypoint: str
    description: str | None = None
    version: str | None = None
    tags: list[str] = Field(default_factory=list)
    parameters: dict[str, Any] = Field(default_factory=dict)
    enforce_parameter_schema: bool = True
    concurrency_limit: int | None = Field(default=None, ge=1)
    paused: bool | None = None
    schedule: Schedule | None = None
    schedules: list[Schedule] | None = None
    work_pool: _WorkPool | None = None
    build: _OnlyForWorkers = None
    push: _OnlyForWorkers = None
    pull: _OnlyForWorkers = None
    triggers: _OnlyForWorkers = None
    sla: _OnlyForWorkers = None

    @property
    def flow(self) -> str:
        return self.entrypoint.partition(":")[2]

    @property
    def full_name(self) -> str:
        return f"{self.flow}/{self.name}"

    @property
    def all_schedules(self) -> list[Schedule]:
        return [self.schedule] if self.schedule else self.schedules or []

    @field_validator("entrypoint")
    @classmethod
    def _names_one_of_our_flows(cls, entrypoint: str) -> str:
        name = entrypoint.partition(":")[2]
        if not name.isidentifier() or entrypoint != f"kenndaten.flows.{name}:{name}":
            raise ValueError("name a flow like kenndaten.flows.refresh:refresh")
        return entrypoint

    @model_validator(mode="after")
    def _is_unambiguous(self) -> Self:
        if self.schedule and self.schedules is not None:
            raise ValueError("it has both `schedule` and `schedules`. Keep `schedules`")
        _refuse_repeats("slug", [each.slug for each in self.all_schedules if each.slug])
        for key in _keys_with_placeholders(self.model_dump(exclude={"work_pool"}), ""):
            raise ValueError(
                f"`{key}` holds a {{{{ placeholder }}}}, which only `prefect deploy` fills in. "
                "Write the value itself"
            )
        return self


class _Project(_Section):
    name: str | None = None
    prefect_version: str | None = Field(default=None, alias="prefect-version")
    definitions: Any = None  # Prefect's customary place for YAML anchors
    build: _OnlyForWorkers = None
    push: _OnlyForWorkers = None
    pull: _OnlyForWorkers = None
    deployments: list[Deployment]

    @field_validator("deployments")
    @classmethod
    def _have_names_of_their_own(cls, deployments: list[Deployment]) -> list[Deployment]:
        _refuse_repeats("name", [each.full_name for each in deployments])
        return deployments


def deployments_of(workspace: Workspace) -> list[Deployment]:
    """Those of the workspace's file, then the packaged ones of flows that it does not name."""
    packaged = read_yaml(PACKAGED, _Project, typed=True).deployments
    if not workspace.deployments.exists():
        return packaged
    own = read_yaml(workspace.deployments, _Project, typed=True).deployments
    named = {each.flow for each in own}
    # Nothing may start by itself that the steward's file does not ask for.
    unscheduled = {"schedule": None, "schedules": None}
    return own + [
        each.model_copy(update=unscheduled) for each in packaged if each.flow not in named
    ]


def _refuse_repeats(key: str, values: list[str]) -> None:
    for value in values:
        if values.count(value) > 1:
            raise ValueError(f"the {key} '{value}' stands twice. Change one")


def _keys_with_placeholders(content: Any, key: str) -> Iterator[str]:
    if isinstance(content, dict):
        for name, value in content.items():
            yield from _keys_with_placeholders(value, f"{key}.{name}" if key else name)
    elif isinstance(content, list):
        for value in content:
            yield from _keys_with_placeholders(value, key)
    elif isinstance(content, str) and "}}" in content.partition("{{")[2]:
        yield key
