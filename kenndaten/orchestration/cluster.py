"""Connects to Dask. Every wait is announced and has a time limit. It needs the extra `dask`."""

import logging
import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import cloudpickle
import distributed

from kenndaten.errors import KenndatenError
from kenndaten.workspace.stamp import hash_code

LONGEST_WAIT_FOR_SCHEDULER_S = 20
LONGEST_WAIT_FOR_WORKERS_S = 60
_POLL_S = 0.5
_OTHERWISE = "or change `dask` in kenndaten.yaml."


@dataclass(frozen=True)
class Cluster:
    client: distributed.Client
    address: str
    workspace: Path
    say: Callable[[str], None]

    def threads(self) -> int:
        """Return how many calls can run at once. If there is no worker, wait for one."""
        if threads := self._count_threads_now():
            return threads
        self.say(
            f"Waiting up to {LONGEST_WAIT_FOR_WORKERS_S} s for a Dask worker at {self.address}"
        )
        deadline = time.monotonic() + LONGEST_WAIT_FOR_WORKERS_S
        while time.monotonic() < deadline:
            time.sleep(_POLL_S)
            if threads := self._count_threads_now():
                return threads
        raise KenndatenError(
            f"The Dask scheduler at {self.address} has had no worker for "
            f"{LONGEST_WAIT_FOR_WORKERS_S} s. Start one with `dask worker {self.address}`, "
            f"{_OTHERWISE}"
        )

    def submit(self, call: Callable[[], Any]) -> distributed.Future:
        # This nested function is sent as code, and the call as bytes. So the scheduler does not
        # need kenndaten, and a worker that cannot run the call can say why.
        def work(pickled_call: bytes, code: str, workspace: str) -> tuple[Any, Any]:
            import os
            import pickle

            try:
                from kenndaten.errors import KenndatenError
                from kenndaten.workspace import stamp
            except ImportError:
                return "has no kenndaten. Install the same version there", None
            if stamp.hash_code() != code:
                return "has another version of kenndaten. Install the same one there", None
            if not os.path.isdir(workspace):  # noqa: PTH112
                return f"does not see {workspace}. Give it the workspace under that path", None
            try:
                return None, pickle.loads(pickled_call)()
            except KenndatenError as refusal:
                return refusal, None  # If it were raised, Dask would log it on the worker.

        arguments = (cloudpickle.dumps(call), hash_code(), str(self.workspace))
        with self._require_scheduler():
            return self.client.submit(work, *arguments, pure=False)

    def wait_for_result(self, future: distributed.Future) -> Any:
        """Wait for the result. If a worker dies, Dask repeats its work on another one."""
        while True:
            with self._require_scheduler(), suppress(TimeoutError):
                try:
                    fault, result = future.result(timeout=_POLL_S)
                except distributed.KilledWorker:
                    raise KenndatenError(
                        "Several Dask workers died on the same step. See their logs, give them "
                        f"more memory, {_OTHERWISE}"
                    ) from None
                break
            self.threads()
        if isinstance(fault, str):
            raise KenndatenError(f"A Dask worker of {self.address} {fault}, {_OTHERWISE}")
        if fault:
            raise fault
        return result

    def _count_threads_now(self) -> int:
        with self._require_scheduler():
            return sum(self.client.nthreads(callback_timeout=LONGEST_WAIT_FOR_SCHEDULER_S).values())

    @contextmanager
    def _require_scheduler(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            if self.client.status == "running" and not isinstance(error, OSError | CancelledError):
                raise
            raise KenndatenError(
                f"The Dask scheduler at {self.address} was lost during the run. Start it and run "
                f"again, {_OTHERWISE}"
            ) from None


@contextmanager
def connect_to_cluster(
    address: str, workspace: Path, say: Callable[[str], None]
) -> Iterator[Cluster]:
    """Connect to the scheduler at `address`, or start one if the address is `local`."""
    # We explain these errors ourselves, so the client need not log their tracebacks.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    with ExitStack() as stack:
        if address == "local":
            say("Starting Dask on this machine")
            # Without an address of its own, the dashboard would listen on every interface.
            local = distributed.LocalCluster(
                host="127.0.0.1", dashboard_address="127.0.0.1:0", silence_logs=logging.ERROR
            )
            address = stack.enter_context(local).scheduler_address
        else:
            _check_port(address)
            say(f"Waiting up to {LONGEST_WAIT_FOR_SCHEDULER_S} s for Dask at {address}")
        client = _connect_client(address)
        stack.callback(_close, client)
        cluster = Cluster(client, address, workspace, say)
        cluster.threads()
        yield cluster


def _check_port(address: str) -> None:
    with suppress(ValueError):
        if (parts := urlsplit(address)).hostname and parts.port and not parts.path.strip("/"):
            return
    raise KenndatenError(
        f"kenndaten.yaml, dask: '{address}' needs a host and a port from 1 to 65535, like "
        "tcp://scheduler.example:8786."
    )


def _connect_client(address: str) -> distributed.Client:
    if address.startswith("tls://"):
        _check_certificates(address)
    try:
        return distributed.Client(
            address, timeout=LONGEST_WAIT_FOR_SCHEDULER_S, set_as_default=False
        )
    except Exception as error:  # Another program at that port can cause any kind of error.
        reason = str(error.__cause__ or error).partition("\n")[0] or type(error).__name__
        raise KenndatenError(
            f"No Dask scheduler answers at {address} ({reason}). Start it, {_OTHERWISE}"
        ) from None


def _check_certificates(address: str) -> None:
    try:
        if distributed.Security().get_connection_args("client")["ssl_context"]:
            return
        reason = "none are set"
    except (OSError, ValueError) as error:
        reason = f"those that are set cannot be read ({error})"
    raise KenndatenError(
        f"Dask needs TLS certificates for {address}, and {reason}. Name their files in "
        "DASK_DISTRIBUTED__COMM__TLS__CA_FILE, DASK_DISTRIBUTED__COMM__TLS__CLIENT__CERT and "
        f"DASK_DISTRIBUTED__COMM__TLS__CLIENT__KEY, {_OTHERWISE}"
    )


def _close(client: distributed.Client) -> None:
    with suppress(OSError):  # A lost scheduler must not hide the run's own result.
        client.close()
