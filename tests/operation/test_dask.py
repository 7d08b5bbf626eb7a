"""Steps on a real Dask scheduler. No Prefect server is there, for workers must not need one."""

import socket
import time
from contextlib import ExitStack
from functools import partial
from pathlib import Path

import pytest

from kenndaten.errors import KenndatenError
from tests.operation.processes import background, eventually
from tests.workspaces import new_workspace, refresh, small_year, tables_of

distributed = pytest.importorskip("distributed", reason="needs the extra `dask`")

from kenndaten.orchestration import cluster  # noqa: E402
from kenndaten.orchestration.cluster import connect_to_cluster  # noqa: E402

pytestmark = pytest.mark.slow
# The first worker to begin a step dies, and its nanny starts another.
DYING_ONCE = """
import os, pathlib
from distributed import WorkerPlugin

class Dying(WorkerPlugin):
    def transition(self, key, start, finish, **_):
        mark = pathlib.Path(os.environ["MARK"])
        if finish == "executing" and not mark.exists():
            mark.touch()
            os._exit(1)

async def dask_setup(worker):
    await worker.plugin_add(Dying())
"""


def local_cluster(workers):
    addresses = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}
    return distributed.LocalCluster(
        n_workers=workers, threads_per_worker=1, processes=False, **addresses
    )


def wait_for_nanny(address):
    """A nanny does not restart a worker that dies before the nanny's own start is complete."""

    def read_status(dask_worker):
        return dask_worker.status.name

    with distributed.Client(address, set_as_default=False) as client:
        client.wait_for_workers(1)
        eventually(lambda: "running" in client.run(read_status, nanny=True).values())


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setattr(cluster, "_POLL_S", 0.05)


@pytest.fixture(scope="module")
def with_a_worker():
    with local_cluster(1) as local:
        yield local.scheduler_address


def test_a_worker_that_dies_costs_a_retry_and_the_release_is_the_same(published, tmp_path):
    (tmp_path / "dying.py").write_text(DYING_ONCE)
    with local_cluster(0) as local:
        address = local.scheduler_address
        words = ["worker", address, "--nthreads", 2, "--host", "127.0.0.1", "--no-dashboard"]
        words += ["--preload", tmp_path / "dying.py", "--local-directory", tmp_path]
        with background("dask", *words, log=tmp_path / "worker.log", MARK=str(tmp_path / "died")):
            wait_for_nanny(address)
            workspace = new_workspace(tmp_path / "on dask", small_year(), dask=address)
            assert refresh(workspace) == "2024.1"
    assert (tmp_path / "died").exists()
    assert tables_of(workspace, "2024.1") == tables_of(published, "2024.1")


def test_a_scheduler_without_workers_is_awaited_aloud_and_given_up(tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "LONGEST_WAIT_FOR_WORKERS_S", 0.2)
    said = []
    with local_cluster(0) as local, pytest.raises(KenndatenError, match="has had no worker"):
        ExitStack().enter_context(
            connect_to_cluster(local.scheduler_address, tmp_path, said.append)
        )
    assert "for a Dask worker at tcp://127.0.0.1" in said[-1]


@pytest.mark.parametrize(
    ("lose", "words"),
    [
        (lambda local: local.scale(0), "has had no worker"),
        (lambda local: local.close(), "was lost during the run"),
    ],
    ids=["the last worker", "the scheduler"],
)
def test_a_loss_during_the_run_ends_the_wait(tmp_path, monkeypatch, lose, words):
    monkeypatch.setattr(cluster, "LONGEST_WAIT_FOR_WORKERS_S", 0.2)
    monkeypatch.setattr(cluster, "LONGEST_WAIT_FOR_SCHEDULER_S", 2)
    with (
        local_cluster(1) as local,
        connect_to_cluster(local.scheduler_address, tmp_path, print) as dask,
    ):
        lose(local)
        eventually(lambda: not local.scheduler.workers)
        with pytest.raises(KenndatenError, match=words):
            dask.wait_for_result(dask.submit(time.time))


def test_a_refusal_on_a_worker_arrives_as_it_is(with_a_worker, tmp_path):
    def refuse():
        raise KenndatenError("Row 3 is wrong.")

    with connect_to_cluster(with_a_worker, tmp_path, print) as dask:
        assert dask.wait_for_result(dask.submit(partial(pow, 2, 3))) == 8
        with pytest.raises(KenndatenError, match=r"^Row 3 is wrong\.$"):
            dask.wait_for_result(dask.submit(refuse))


def test_a_worker_with_other_code_or_without_the_workspace_is_refused(with_a_worker, monkeypatch):
    with connect_to_cluster(with_a_worker, Path("/not/mounted"), print) as dask:
        with pytest.raises(KenndatenError, match="does not see /not/mounted"):
            dask.wait_for_result(dask.submit(time.time))
        monkeypatch.setattr(cluster, "hash_code", lambda: "other")
        with pytest.raises(KenndatenError, match="has another version of kenndaten"):
            dask.wait_for_result(dask.submit(time.time))


@pytest.mark.parametrize(
    ("address", "words"),
    [
        ("tcp://127.0.0.1:port", "needs a host and a port"),
        ("tcp://127.0.0.1:99999", "needs a host and a port"),
        ("tcp://127.0.0.1", "needs a host and a port"),
        ("tls://127.0.0.1:{port}", "needs TLS certificates .* none are set"),
        ("tcp://127.0.0.1:{port}", "No Dask scheduler answers"),
    ],
)
def test_an_address_that_cannot_work_is_explained(tmp_path, monkeypatch, address, words):
    monkeypatch.setattr(cluster, "LONGEST_WAIT_FOR_SCHEDULER_S", 0.3)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = address.format(port=silent.getsockname()[1])
        with pytest.raises(KenndatenError, match=words):
            refresh(new_workspace(tmp_path, small_year(), dask=address))
