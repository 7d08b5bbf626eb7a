"""Reads prefect.yaml with the models of `prefect deploy`, so each key means the same to both.

Prefect ignores unknown keys, and some keys need a worker. `serve` refuses both kinds.
"""

from datetime import date
from typing import Any, Self

from prefect.cli.deploy._models import DeploymentConfig, PrefectYamlModel, RawScheduleConfig
from prefect.cli.deploy._schedules import _schedule_config_to_deployment_schedule
from prefect.client.schemas.actions import DeploymentScheduleCreate
from prefect.server.schemas import actions as server_actions
from prefect.utilities.templating import find_placeholders
from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    ValidationError,
    ValidationInfo,
    field_validator,
    model_validator,
)

from kenndaten.orchestration.timetable import PACKAGED_FILE
from kenndaten.workspace.folder import Workspace
from kenndaten.yaml_input import read_yaml

_ONLY_FOR_WORKERS = ("build", "push", "pull", "triggers", "sla", "work_pool")


class _Section(BaseModel):
    model_config = ConfigDict(extra="forbid", coerce_numbers_to_str=True)

    @model_validator(mode="before")
    @classmethod
    def _drop_blank_keys(cls, content: Any) -> Any:
        """`prefect init` writes keys without a value. They count as absent."""
        if not isinstance(content, dict):
            return content
        return {str(key): value for key, value in content.items() if value not in (None, {})}

    @field_validator(*_ONLY_FOR_WORKERS, mode="before", check_fields=False)
    @classmethod
    def _refuse_work_for_a_worker(cls, value: Any, field: ValidationInfo) -> None:
        is_pool = field.field_name == "work_pool" and isinstance(value, dict)
        if value.get("job_variables") if is_pool else value:
            what = "job_variables" if is_pool else "this"
            raise ValueError(f"only `prefect deploy` with a worker can use {what}. Remove it")
        return None  # `serve` starts the runs itself, whichever pool they are meant for.


class FileSchedule(RawScheduleConfig, _Section):
    active: bool | None = None

    @field_validator("anchor_date", mode="before")
    @classmethod
    def _allow_date_without_quotes(cls, value: Any) -> Any:
        return value.isoformat() if isinstance(value, date) else value

    def build(self) -> DeploymentScheduleCreate:
        keys = self.model_dump(exclude={"replaces"})
        return DeploymentScheduleCreate(**_schedule_config_to_deployment_schedule(keys))

    @model_validator(mode="after")
    def _check_as_the_server_would(self) -> Self:
        try:
            sent = self.build().model_dump(exclude={"replaces"})
            # Some rules are accepted, and then crash the scheduler at their first date.
            next(
                server_actions.DeploymentScheduleCreate(**sent).schedule._get_dates_generator(),
                None,
            )
        except ValidationError as error:
            raise ValueError(error.errors()[0]["msg"].removeprefix("Value error, ")) from None
        except (ValueError, TypeError) as error:
            raise ValueError(f"Prefect cannot work out its dates ({error})") from None
        return self


class FileDeployment(DeploymentConfig, _Section):
    model_config = _Section.model_config
    name: str = Field(pattern=r"^[^/%&><]+$")
    entrypoint: str
    tags: list[str] = Field(default_factory=list)
    concurrency_limit: int | None = Field(default=None, ge=1)
    schedule: FileSchedule | None = None
    schedules: list[FileSchedule] | None = None  # type: ignore[assignment]

    @property
    def flow(self) -> str:
        return self.entrypoint.partition(":")[2]

    @property
    def full_name(self) -> str:
        return f"{self.flow}/{self.name}"

    @property
    def all_schedules(self) -> list[FileSchedule]:
        return [self.schedule] if self.schedule else self.schedules or []

    @model_validator(mode="after")
    def _check_can_be_served(self) -> Self:
        if self.entrypoint != f"kenndaten.flows.{self.flow}:{self.flow}":
            raise ValueError("the entrypoint must look like kenndaten.flows.refresh:refresh")
        if self.schedule and self.schedules is not None:
            raise ValueError("it has both `schedule` and `schedules`. Keep `schedules`")
        _refuse_repeats("slug", [each.slug for each in self.all_schedules if each.slug])
        for key, value in self.model_dump(mode="json").items():
            if find_placeholders(value):
                raise ValueError(
                    f"`{key}` holds a {{{{ placeholder }}}}, which only `prefect deploy` fills in. "
                    "Write the value itself"
                )
        return self


class _File(PrefectYamlModel, _Section):
    model_config = _Section.model_config
    definitions: Any = None  # Prefect's usual place for YAML anchors.
    deployments: list[FileDeployment]  # type: ignore[assignment]

    @model_validator(mode="after")
    def _check_names(self) -> Self:
        _refuse_repeats("name", [each.full_name for each in self.deployments])
        return self


def read_deployments(workspace: Workspace) -> list[FileDeployment]:
    """Return the workspace's deployments, and packaged ones for the flows that it does not name."""
    packaged = read_yaml(PACKAGED_FILE, _File, typed=True).deployments
    if not workspace.deployments.exists():
        return packaged
    own = read_yaml(workspace.deployments, _File, typed=True).deployments
    named = {each.flow for each in own}
    # Nothing may start by itself unless the steward's file asks for it.
    return own + [
        each.model_copy(update={"schedules": None}) for each in packaged if each.flow not in named
    ]


def _refuse_repeats(key: str, values: list[str]) -> None:
    for value in values:
        if values.count(value) > 1:
            raise ValueError(f"the {key} '{value}' is used twice. Change one of them")
