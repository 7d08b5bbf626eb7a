"""Where the steps for each batch of files and each year run: here in turn, or on Dask."""

import logging
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from contextlib import ExitStack, contextmanager, nullcontext
from dataclasses import dataclass
from typing import Any, TypeVar

from kenndaten.errors import KenndatenError
from kenndaten.side_work import side_processes
from kenndaten.tasks.run import Run, say
from kenndaten.tasks.step import Call, Step

A = TypeVar("A")
R = TypeVar("R")
_FEWEST_YEARS_ASIDE = 3  # fewer do not pay for the start of other processes
_NEEDED_ASIDE = ("kenndaten.tasks.fitting", "kenndaten.publishing.private_folder")


@dataclass(frozen=True)
class Engine:
    """Only the flow's own process writes the warehouse, or makes anything appear."""

    dask: Any = None  # a started DaskTaskRunner
    aside: Executor | None = None  # processes on this machine

    @property
    def width(self) -> int:
        """How many steps can run at once."""
        return max(sum(self.dask.client.nthreads().values()), 1) if self.dask else 1

    def each(self, step: Step[[A], R], run: Run, arguments: Iterable[A]) -> Iterator[R]:
        """Results in the order of the arguments."""
        if not self.dask:
            return (step(run, argument) for argument in arguments)
        futures = [self.dask.submit(step.task, {"call": Call(run, each)}) for each in arguments]
        return (future.result() for future in futures)


@contextmanager
def engine_of(run: Run, years: range | None) -> Iterator[Engine]:
    address = run.settings.dask
    if not address:
        is_worth_it = len(years or ()) >= _FEWEST_YEARS_ASIDE
        with side_processes(_NEEDED_ASIDE) if is_worth_it else nullcontext() as aside:
            yield Engine(aside=aside)
        return
    try:
        from prefect_dask import DaskTaskRunner
    except ImportError:
        raise KenndatenError(
            'The setting `dask` needs an extra. Install it with pip install ".[dask]" in the '
            "checkout, or take the setting out of kenndaten.yaml."
        ) from None
    say("Connecting to Dask")
    if address == "local":
        # Without an address of its own, the dashboard would listen on every interface.
        cluster = {
            "host": "127.0.0.1",
            "dashboard_address": "127.0.0.1:0",
            "silence_logs": logging.ERROR,
        }
        runner = DaskTaskRunner(cluster_kwargs=cluster)
    else:
        runner = DaskTaskRunner(address=address, client_kwargs={"timeout": "20s"})
    with ExitStack() as stack:
        try:
            stack.enter_context(runner)
            runner.client.scheduler_info()
        except OSError:
            raise KenndatenError(
                f"No Dask scheduler answers at {address}. Start it, or change `dask` in "
                "kenndaten.yaml."
            ) from None
        yield Engine(runner)
