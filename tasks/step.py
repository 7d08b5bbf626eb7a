"""Makes a function a Prefect task with this project's rules for retries, caching and errors."""

import logging
from collections.abc import Callable
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar

from prefect import Task
from prefect.cache_policies import NO_CACHE
from prefect.context import FlowRunContext
from prefect.states import State
from prefect.utilities.annotations import opaque

from kenndaten.errors import KenndatenError
from kenndaten.tasks.run import PassingError, Run, errors_explained

P = ParamSpec("P")
R = TypeVar("R")
RETRY_DELAYS_S = [2.0, 5.0, 15.0]


class Step(Generic[P, R]):
    """A task within a flow, and a plain function outside one. It has the function's name."""

    def __init__(self, function: Callable[Concatenate[Run, P], R]) -> None:
        def explained(run: Run, arguments: tuple[Any, ...]) -> R:
            with errors_explained(run.is_discreet):
                return function(run, *arguments)  # type: ignore[call-arg]

        self._explained = explained
        self.task = Task(
            explained,
            name=function.__name__,
            description=function.__doc__,
            task_run_name=lambda parameters: _run_name(function.__name__, parameters["arguments"]),
            cache_policy=NO_CACHE,
            persist_result=False,
            retries=len(RETRY_DELAYS_S),
            retry_delay_seconds=RETRY_DELAYS_S,
            retry_condition_fn=_can_pass,
        )
        self.task.task_key = f"{function.__module__}.{function.__name__}"

    def __call__(self, run: Run, *arguments: P.args, **_: P.kwargs) -> R:
        if FlowRunContext.get() is None:
            return self._explained(run, arguments)
        return self.task(**self.parameters(run, *arguments))  # type: ignore[no-any-return]

    @staticmethod
    def parameters(run: Run, *arguments: Any) -> dict[str, Any]:
        # Prefect would otherwise search thousands of deliveries for futures, at every step.
        return {"run": opaque(run), "arguments": opaque(arguments)}


def _run_name(name: str, arguments: tuple[Any, ...]) -> str:
    year = getattr(arguments[0], "year", arguments[0]) if arguments else None
    return f"{name} {year}" if isinstance(year, int) else name


def _can_pass(task: Any, task_run: Any, state: State[Any]) -> bool:
    return isinstance(state.data, PassingError) or getattr(state.data, "can_pass", False)


def _without_traceback(record: logging.LogRecord) -> bool:
    """A refusal is an answer and not a crash, so the log shows its words alone."""
    if record.exc_info and isinstance(record.exc_info[1], KenndatenError):
        record.msg, record.args, record.exc_info = str(record.exc_info[1]), None, None
    return True


for _name in ("prefect.flow_runs", "prefect.task_runs"):
    logging.getLogger(_name).addFilter(_without_traceback)
