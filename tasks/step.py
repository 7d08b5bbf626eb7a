"""Makes a function a Prefect task with this project's rules for retries, caching and errors."""

import logging
from collections.abc import Callable
from functools import cached_property
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar

from kenndaten.errors import KenndatenError
from kenndaten.tasks.run import Run, errors_explained, is_in_flow

P = ParamSpec("P")
R = TypeVar("R")
RETRY_DELAYS_S = [2.0, 5.0, 15.0]


class Call:
    """A step's arguments, in a plain class. Prefect and Dask search every tuple and dataclass for
    futures, which would take seconds for thousands of files."""

    def __init__(self, run: Run, *arguments: Any, **keywords: Any) -> None:
        self.run, self.arguments, self.keywords = run, arguments, keywords

    def named(self, step: str) -> str:
        first = self.arguments[0] if self.arguments else None
        year = getattr(first, "year", first)
        return f"{step} {year}" if isinstance(year, int) else step


class Step(Generic[P, R]):
    """A task within a flow, and a plain function outside one. It has the function's name."""

    def __init__(self, function: Callable[Concatenate[Run, P], R]) -> None:
        self.function = function

    def __call__(self, run: Run, *arguments: P.args, **keywords: P.kwargs) -> R:
        call = Call(run, *arguments, **keywords)
        return self._task(call) if is_in_flow() else self._explained(call)

    def _explained(self, call: Call) -> R:
        with errors_explained(call.run.is_discreet):
            return self.function(call.run, *call.arguments, **call.keywords)

    @cached_property
    def _task(self) -> Callable[[Call], R]:
        from prefect import Task
        from prefect.cache_policies import NO_CACHE

        name = self.function.__name__

        def run_name(parameters: dict[str, Call]) -> str:
            return parameters["call"].named(name)

        task = Task(
            lambda call: self._explained(call),
            name=name,
            description=self.function.__doc__,
            task_run_name=run_name,  # type: ignore[arg-type]
            cache_policy=NO_CACHE,
            persist_result=False,
            retries=len(RETRY_DELAYS_S),
            retry_delay_seconds=RETRY_DELAYS_S,
            retry_condition_fn=lambda task, task_run, state: getattr(state.data, "can_pass", False),
        )
        task.task_key = f"{self.function.__module__}.{name}"
        return task


def _without_traceback(record: logging.LogRecord) -> bool:
    """A KenndatenError is a message to the user, so it is logged without a traceback."""
    if record.exc_info and isinstance(record.exc_info[1], KenndatenError):
        record.msg, record.args, record.exc_info = str(record.exc_info[1]), None, None
    return True


for _name in ("prefect.flow_runs", "prefect.task_runs"):
    logging.getLogger(_name).addFilter(_without_traceback)
