"""Builds the deployment for an entry of prefect.yaml, and checks it against its flow."""

import inspect
from importlib import import_module
from typing import Any

from prefect import Flow
from prefect.deployments.runner import RunnerDeployment
from prefect.types.entrypoint import EntrypointType
from prefect.utilities.schema_tools import validation

from kenndaten.errors import KenndatenError, suggest_nearest
from kenndaten.orchestration.forms import simplify_field
from kenndaten.orchestration.prefect_file import FileDeployment

_PASSED_ON = {"name", "description", "version", "tags", "parameters", "concurrency_limit"}


def build_deployment(declared: FileDeployment) -> RunnerDeployment:
    """Leave out the schedules. Refuse now what would otherwise fail only when a run is due."""
    flow = _load_flow(declared)
    _check_parameters(declared, flow, declared.parameters, are_all=False)
    for schedule in declared.all_schedules:
        _check_parameters(declared, flow, declared.parameters | schedule.parameters, are_all=True)
    deployment = RunnerDeployment.from_flow(
        flow,
        **declared.model_dump(include=_PASSED_ON),
        enforce_parameter_schema=declared.enforce_parameter_schema is not False,
        entrypoint_type=EntrypointType.MODULE_PATH,
    )
    form = deployment._parameter_openapi_schema
    form.properties = {name: simplify_field(field) for name, field in form.properties.items()}
    return deployment


def _load_flow(declared: FileDeployment) -> Flow[Any, Any]:
    module = declared.entrypoint.partition(":")[0]
    try:
        flow = getattr(import_module(module), declared.flow, None)
    except ModuleNotFoundError as error:
        if not module.startswith(error.name or module):
            raise
        flow = None
    if not isinstance(flow, Flow):
        raise _refuse(declared, "entrypoint", f"kenndaten has no flow '{declared.flow}'.")
    return flow


def _check_parameters(
    declared: FileDeployment, flow: Flow[Any, Any], given: dict[str, Any], are_all: bool
) -> None:
    known = inspect.signature(flow.fn).parameters
    for name in given.keys() - known.keys():
        hint = suggest_nearest(name, known) or f" It has: {', '.join(known)}."
        raise _refuse(declared, f"parameters.{name}", f"the flow has no such parameter.{hint}")
    if declared.enforce_parameter_schema is not False:
        schema = flow.parameters.model_dump_for_openapi()
        try:
            validation.validate(given, schema, raise_on_error=True, ignore_required=not are_all)
        except validation.ValidationError as error:
            raise _refuse(declared, "parameters", f"{error}.") from None


def _refuse(declared: FileDeployment, key: str, reason: str) -> KenndatenError:
    return KenndatenError(
        f"Please correct prefect.yaml, deployment {declared.name}, {key}: {reason}"
    )
