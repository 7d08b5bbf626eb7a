"""Work on the other cores. It only saves time: whatever fails there is done here again."""

import gc
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any, TypeVar

import psutil

R = TypeVar("R")
Work = Callable[[], R]
_WORKERS = 2


@contextmanager
def side_processes(modules: Sequence[str]) -> Iterator[Executor | None]:
    """They start at once and import `modules` meanwhile. None on a machine with one core."""
    # Unlike the standard library's, loky's processes do not run a caller's script again.
    import loky

    executor = None
    with suppress(OSError):  # some containers have no semaphores
        if loky.cpu_count() > 1:
            arguments = (os.getpid(), modules)
            executor = loky.ProcessPoolExecutor(_WORKERS, initializer=_prepare, initargs=arguments)
            executor.submit(int)
    try:
        yield executor
    finally:
        if executor:
            executor.shutdown(kill_workers=True)


def started_aside(
    executor: Executor | None, function: Callable[..., R], *arguments: Any
) -> Work[R]:
    """Calling what this returns gives the result, or raises as `function` itself would."""
    future = None
    with suppress(RuntimeError):  # a worker has died
        future = executor.submit(function, *arguments) if executor else None
    return lambda: future.result() if future and not future.exception() else function(*arguments)


def _prepare(parent_id: int, modules: Sequence[str]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to answer
    threading.Thread(target=_end_with, args=[parent_id], daemon=True).start()
    gc.disable()
    for module in modules:
        import_module(module)
    gc.freeze()
    gc.enable()


def _end_with(parent_id: int) -> None:
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(parent_id)
        while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
            threading.Event().wait(0.1)
    os._exit(1)
