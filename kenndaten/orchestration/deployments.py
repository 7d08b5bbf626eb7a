"""What `serve` takes from prefect.yaml."""

from typing import Any, Literal

from prefect import Flow
from prefect.deployments.runner import RunnerDeployment
from prefect.schedules import Cron, Schedule
from prefect.types.entrypoint import EntrypointType
from pydantic import BaseModel, ConfigDict, model_validator

from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.scaffold import DEFAULT_DEPLOYMENTS
from kenndaten.yaml_input import StrictModel, read_yaml


class _Schedule(StrictModel):
    cron: str
    timezone: str = "Europe/Berlin"
    active: bool = True

    @model_validator(mode="after")
    def _is_one_for_prefect(self) -> "_Schedule":
        from prefect.client.schemas.schedules import CronSchedule

        try:
            CronSchedule(cron=self.cron, timezone=self.timezone)
        except ValueError:
            raise ValueError("give five cron fields and a time zone like Europe/Berlin") from None
        return self

    def for_prefect(self) -> Schedule:
        return Cron(self.cron, timezone=self.timezone, active=self.active)


class _Deployment(BaseModel):
    model_config = ConfigDict(extra="ignore")  # the rest is for `prefect deploy`

    name: str
    entrypoint: Literal["kenndaten.flows.refresh:refresh", "kenndaten.flows.backfill:backfill"]
    description: str | None = None
    parameters: dict[str, Any] = {}
    schedules: list[_Schedule] = []


class _Project(BaseModel):
    deployments: list[_Deployment]


def deployments_of(workspace: Workspace, flows: list[Flow[Any, Any]]) -> list[RunnerDeployment]:
    path = workspace.deployments if workspace.deployments.exists() else DEFAULT_DEPLOYMENTS
    by_name = {flow.name: flow for flow in flows}
    return [
        RunnerDeployment.from_flow(
            by_name[deployment.entrypoint.partition(":")[2]],
            name=deployment.name,
            description=deployment.description,
            parameters=deployment.parameters,
            schedules=[schedule.for_prefect() for schedule in deployment.schedules],
            entrypoint_type=EntrypointType.MODULE_PATH,
        )
        for deployment in read_yaml(path, _Project).deployments
    ]
