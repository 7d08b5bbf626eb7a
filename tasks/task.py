"""The decorator `task`, with this project's rules for retries, caching and errors.

Within a flow the function is a Prefect task. Outside one it stays a plain function, so the
commands that need no server neither start one nor wait for Prefect's import. A task may be tried
again with the same arguments, so it must not change them.
"""

import logging
from collections.abc import Callable
from copy import copy
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from kenndaten.errors import KenndatenError, StoppedError
from kenndaten.orchestration.forms import name_forms
from kenndaten.tasks.run import Run, explain_errors, is_in_flow

P = ParamSpec("P")
R = TypeVar("R")
RETRY_DELAYS_S = [2.0, 5.0, 15.0]


def task(function: Callable[Concatenate[Run, P], R]) -> Callable[Concatenate[Run, P], R]:
    @wraps(function)
    def explained(run: Run, *arguments: Any, **keywords: Any) -> R:
        with explain_errors(run.is_discreet):
            return function(run, *arguments, **keywords)

    @wraps(function)
    def call(run: Run, *arguments: Any, **keywords: Any) -> R:
        if not is_in_flow():
            return explained(run, *arguments, **keywords)
        import prefect
        from prefect.cache_policies import NO_CACHE
        from prefect.utilities.annotations import opaque

        worded_for_terminal: list[KenndatenError] = []

        @wraps(function)
        def worded_for_ui(*arguments: Any, **keywords: Any) -> R:
            try:
                return explained(*arguments, **keywords)
            except KenndatenError as error:
                worded_for_terminal.append(error)
                twin = copy(error)
                twin.args = (name_forms(str(error)),)
                raise twin from None

        year = getattr(arguments[0], "year", arguments[0]) if arguments else None
        as_task: Any = prefect.task(
            task_run_name=function.__name__ + (f" {year}" if isinstance(year, int) else ""),
            cache_policy=NO_CACHE,
            persist_result=False,
            retries=len(RETRY_DELAYS_S),
            retry_delay_seconds=RETRY_DELAYS_S,
            retry_condition_fn=lambda task, task_run, state: getattr(
                state.data, "is_temporary", False
            ),
        )(worded_for_ui)
        # Prefect would search every argument for futures, which takes seconds for thousands of
        # files. `opaque` stops that, and keeps each result's arrow in the run's graph.
        hidden = [list(map(opaque, a)) if type(a) is list else opaque(a) for a in (run, *arguments)]
        try:
            return as_task(*hidden, **keywords)
        except KenndatenError:
            raise worded_for_terminal[-1] from None

    return call


def _drop_traceback(record: logging.LogRecord) -> bool:
    """A KenndatenError is a message to the user, so it is logged without a traceback."""
    if record.exc_info and isinstance(error := record.exc_info[1], KenndatenError):
        record.msg, record.args, record.exc_info = name_forms(str(error)), None, None
        if isinstance(error, StoppedError):  # Waiting for a review is no error.
            record.levelno, record.levelname = logging.WARNING, "WARNING"
    return True


for _name in ("prefect.flow_runs", "prefect.task_runs"):
    logging.getLogger(_name).addFilter(_drop_traceback)
