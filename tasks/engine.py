"""Where the steps for each batch of files and each year run: here in turn, or on Dask."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from kenndaten.errors import KenndatenError
from kenndaten.side_work import side_processes
from kenndaten.tasks.run import Run, say
from kenndaten.tasks.step import Step

if TYPE_CHECKING:
    from kenndaten.orchestration.cluster import Cluster

A = TypeVar("A")
R = TypeVar("R")
_FEWEST_YEARS_ASIDE = 3  # fewer do not pay for the start of other processes
_NEEDED_ASIDE = ("kenndaten.tasks.fitting", "kenndaten.publishing.private_folder")


@dataclass(frozen=True)
class Engine:
    """Other processes that help a run. None of them writes the warehouse or publishes."""

    dask: "Cluster | None" = None
    aside: Executor | None = None  # processes on this machine

    @property
    def width(self) -> int:
        """How many steps can run at once."""
        return self.dask.threads() if self.dask else 1

    def each(self, step: Step[[A], R], run: Run, arguments: Iterable[A]) -> Iterator[R]:
        """Results in the order of the arguments."""
        if not self.dask:
            return (step(run, argument) for argument in arguments)
        waits = [_submitted(self.dask, step, run, argument) for argument in arguments]
        return (wait() for wait in waits)


@contextmanager
def engine_of(run: Run, years: range | None) -> Iterator[Engine]:
    address = run.settings.dask
    if not address:
        is_worth_it = len(years or ()) >= _FEWEST_YEARS_ASIDE
        with side_processes(_NEEDED_ASIDE) if is_worth_it else nullcontext() as aside:
            yield Engine(aside=aside)
        return
    try:
        from kenndaten.orchestration.cluster import cluster_at
    except ImportError:
        raise KenndatenError(
            'The setting `dask` needs an extra. Install it with pip install ".[dask]" in the '
            "checkout, or take the setting out of kenndaten.yaml."
        ) from None
    with cluster_at(address, run.workspace.root, say) as cluster:
        yield Engine(cluster)


def _submitted(cluster: "Cluster", step: Step[[A], R], run: Run, argument: A) -> Callable[[], R]:
    """Starts the step on a worker. Calling what this returns waits for its result.

    The Prefect task is that wait, here in the flow's process. A worker runs the plain function,
    so it needs neither a way to Prefect's server nor its password.
    """
    without_passwords = replace(run, settings=run.settings.model_copy(update={"notify": []}))
    call = partial(step, without_passwords, argument)
    started = [cluster.submit(call)]

    def wait(run: Run, argument: A) -> R:
        # A retry of the task finds `started` empty, and submits the call again.
        return cluster.result_of(started.pop() if started else cluster.submit(call))

    wait.__name__, wait.__doc__ = step.function.__name__, step.function.__doc__
    return partial(Step(wait), run, argument)
