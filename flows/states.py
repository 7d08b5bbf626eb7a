"""Gives a run its final state in the UI. The flow's caller still gets the value or the error."""

from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeVar, cast

from prefect.states import Completed, Failed

from kenndaten.errors import KenndatenError, StoppedError
from kenndaten.orchestration.forms import name_forms
from kenndaten.tasks.run import is_in_flow

P = ParamSpec("P")
R = TypeVar("R")
NEEDS_REVIEW = "NeedsReview"


def complete(value: R, message: str, needs_review: bool = False) -> R:
    """End the flow run with a message for the UI. The flow's caller still receives `value`."""
    if not is_in_flow():
        return value
    name = NEEDS_REVIEW if needs_review else "Completed"
    return cast(R, Completed(name=name, message=name_forms(message), data=value))


def report_refusals(function: Callable[P, R]) -> Callable[P, R]:
    """Show a KenndatenError as a plain message, where Prefect would report an exception."""

    @wraps(function)
    def call(*arguments: Any, **keywords: Any) -> R:
        try:
            return function(*arguments, **keywords)
        except KenndatenError as error:
            if not is_in_flow():
                raise
            name, message = "Failed", name_forms(str(error))
            if isinstance(error, StoppedError):
                name, message = NEEDS_REVIEW, f"{message}\nThe artifact `pages` opens the draft."
            return cast(R, Failed(name=name, message=message, data=error))

    return call
