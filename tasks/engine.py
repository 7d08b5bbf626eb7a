"""Runs a task for each batch of files or each year, in this process or on Dask."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial, wraps
from typing import TYPE_CHECKING, Any, TypeVar

from kenndaten.errors import KenndatenError
from kenndaten.tasks.run import Run, say
from kenndaten.tasks.task import task

if TYPE_CHECKING:
    from kenndaten.orchestration.cluster import Cluster

R = TypeVar("R")


@dataclass(frozen=True)
class _SecondThread:
    """Fits the next years of a backfill while the flow publishes the earlier ones."""

    executor: ThreadPoolExecutor

    def submit(self, call: Callable[[], Any]) -> Future[Any]:
        return self.executor.submit(call)

    def wait_for_result(self, future: Future[Any]) -> Any:
        return future.result()


@dataclass(frozen=True)
class Engine:
    """Runs tasks in this process or on Dask.

    Dask's workers never write the warehouse or publish.
    """

    dask: "Cluster | None" = None
    thread: _SecondThread | None = None

    @property
    def width(self) -> int:
        """Return how many tasks can run at the same time."""
        return self.dask.threads() if self.dask else 1

    def map(
        self, step: Callable[..., R], run: Run, items: Iterable[Any], *rest: Any
    ) -> Iterator[R]:
        """Yield `step(run, item, *rest)` for each item, in their order."""
        if not (workers := self.dask or self.thread):
            return (step(run, item, *rest) for item in items)
        waits = [_submit(workers, step, run, item, *rest) for item in items]
        return (wait() for wait in waits)


@contextmanager
def start_engine(run: Run, is_backfill: bool) -> Iterator[Engine]:
    if not run.settings.dask:
        executor = ThreadPoolExecutor(1)
        try:
            yield Engine(thread=_SecondThread(executor) if is_backfill else None)
        finally:
            executor.shutdown(cancel_futures=True)
        return
    try:
        from kenndaten.orchestration.cluster import connect_to_cluster
    except ImportError:
        raise KenndatenError(
            'The setting `dask` needs an extra. Install it with pip install ".[dask]" in the '
            "checkout, or take the setting out of kenndaten.yaml."
        ) from None
    with connect_to_cluster(run.settings.dask, run.workspace.root, say) as cluster:
        yield Engine(cluster)


def _submit(
    workers: "Cluster | _SecondThread", step: Callable[..., R], run: Run, *arguments: Any
) -> Callable[[], R]:
    """Start the step on a worker, and return a function that waits for its result.

    Prefect sees only the waiting function as a task, and it runs in the flow's process. The worker
    runs the plain step, so it needs no connection to Prefect's server and no password.
    """
    without_passwords = replace(run, settings=run.settings.model_copy(update={"notify": []}))
    call = partial(step, without_passwords, *arguments)
    started = [workers.submit(call)]

    @task
    @wraps(step)
    def wait(*_: Any, **__: Any) -> R:
        # A retry of the task finds `started` empty, and submits the call again.
        return workers.wait_for_result(started.pop() if started else workers.submit(call))

    return partial(wait, run, *arguments)
