"""Makes sure that only one run writes to a workspace at a time."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from filelock import FileLock, Timeout

from kenndaten.workspace.folder import Workspace


@contextmanager
def lock_workspace(workspace: Workspace, say: Callable[[str], None]) -> Iterator[None]:
    """Wait for any other run to finish. The system frees the lock if a run is killed."""
    workspace.state.mkdir(exist_ok=True)
    # A singleton lock is re-entrant: the command takes it, and then its flow takes it again.
    lock = FileLock(workspace.state / "writer.lock", is_singleton=True)
    try:
        lock.acquire(timeout=0)
    except Timeout:
        say("Another run is working on this workspace: waiting for it to finish")
        lock.acquire()
    try:
        yield
    finally:
        lock.release()
