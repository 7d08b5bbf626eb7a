"""The commands on Windows. `make windows-check` runs this under Wine."""

import os
import shutil
import signal
import subprocess
import sys
import zipfile
from contextlib import ExitStack, suppress
from pathlib import Path

import duckdb
import pytest

from kenndaten.demo.workspace import NEXT_STEPS
from kenndaten.errors import TemporaryError
from kenndaten.flows.draft import draft
from kenndaten.intake.findings_file import read_findings
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.lock import lock_workspace
from tests.operation.processes import (
    PATIENCE_S,
    api_of,
    background,
    eventually,
    is_running,
    serving,
    wait_for_line,
)
from tests.paths import DATA, ROOT
from tests.workspaces import deliver, new_workspace, refresh, small_year, tables_of

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform != "win32", reason="run `make windows-check`"),
]
ODD_NAME = "Störung 100%20 #1 [x] 'q' & {y}"
FILES = small_year()
MORE_CABLE = {"inventory.csv": FILES["inventory.csv"].replace(",400", ",410")}
HISTORY_IN_WORKSPACE = {"PREFECT_HOME": "", "PYTHONIOENCODING": "utf-8"}


def kenndaten(folder, *words, status=0):
    """What a command prints in `folder`. Redirected, it writes in Windows's code page."""
    done = subprocess.run(
        [sys.executable, "-m", "kenndaten", *map(str, words)],
        cwd=folder,
        env=os.environ | {"PREFECT_HOME": ""},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="locale",
    )
    assert (done.returncode, "Traceback" in done.stdout) == (status, False), done.stdout
    return done.stdout


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    kenndaten(folder, "demo", ODD_NAME)
    return folder / ODD_NAME


@pytest.fixture(scope="module")
def backfilled(tmp_path_factory):
    workspace = new_workspace(tmp_path_factory.mktemp("backfilled") / ODD_NAME, FILES)
    kenndaten(workspace.root, "backfill", "--first-year", 2023, "--last-year", 2024)
    return workspace


@pytest.fixture
def workspace(backfilled, tmp_path):
    return Workspace(shutil.copytree(backfilled.root, tmp_path / ODD_NAME))


def versions(workspace):
    return sorted(path.name for path in workspace.releases.glob("2*"))


def test_the_demo_publishes_a_release_that_verifies(demo):
    assert "byte for byte" in kenndaten(demo, "verify")
    assert "nothing will start" in kenndaten(demo, "status")


@pytest.mark.parametrize("step", [step for step in NEXT_STEPS if " study " in step])
def test_a_study_of_the_demo_writes_its_report(demo, step):
    words = step.split()[1:]
    kenndaten(demo, *words)
    assert (demo / words[words.index("--out") + 1] / "report.html").is_file()


def test_a_backfill_publishes_each_year(backfilled):
    assert versions(backfilled) == ["2023.1", "2024.1"]


def test_a_release_made_on_linux_verifies():
    if "MADE_ON_LINUX" not in os.environ:
        pytest.skip("MADE_ON_LINUX names no demo workspace from Linux")
    assert "equal" in kenndaten(os.environ["MADE_ON_LINUX"], "verify")


def test_a_stored_release_of_format_1_verifies(tmp_path):
    with zipfile.ZipFile(DATA / "format-1.zip") as archive:
        archive.extractall(tmp_path)
    kenndaten(next(tmp_path.rglob("kenndaten.yaml")).parent, "verify")


def test_a_draft_is_reviewed_and_published_while_its_report_is_open(workspace):
    tenfold = FILES["inventory.csv"].replace("2024,A,cable,,400", "2024,A,cable,,4000")
    deliver(workspace, {"inventory.csv": tenfold})
    with workspace.settings.open("a", encoding="utf-8") as settings:
        settings.write("review: on_doubt\n")
    kenndaten(workspace.root, "draft", status=1)
    ids = [finding.id for finding in read_findings(workspace) if finding.is_open]
    assert ids
    kenndaten(workspace.root, "accept", *ids, "--reason", "Geprüft")
    with (workspace.drafts / "2024" / "report.html").open("rb"):
        kenndaten(workspace.root, "publish")
    assert versions(workspace) == ["2023.1", "2024.1", "2024.2"]


def test_a_run_waits_at_the_lock_and_no_open_workbook_or_release_keeps_it_back(workspace, tmp_path):
    deliver(workspace, MORE_CABLE)
    log, release = tmp_path / "log", workspace.releases / "2024.1"
    with ExitStack() as stack:
        for path in (*release.glob("parameters.*"), workspace.inbox / "inventory.csv"):
            stack.enter_context(path.open("rb"))
        with lock_workspace(workspace, print):
            own = {"log": log, "cwd": workspace.root, **HISTORY_IN_WORKSPACE}
            second = stack.enter_context(background("kenndaten", "refresh", **own))
            wait_for_line(second, log, "waiting")
        assert second.wait(PATIENCE_S) == 0, log.read_text(encoding="utf-8")
    assert versions(workspace) == ["2023.1", "2024.1", "2024.2"]


def held_by_excel(path):
    """Open so that no other program may even read it."""
    import _winapi
    import msvcrt

    handle = _winapi.CreateFile(str(path), _winapi.GENERIC_READ, 0, 0, _winapi.OPEN_EXISTING, 0, 0)
    return os.fdopen(msvcrt.open_osfhandle(handle, os.O_RDONLY), "rb")


@pytest.mark.parametrize(
    ("name", "hold"),
    [
        ("inbox/inventory.csv", held_by_excel),
        ("releases/2024.1/parameters.xlsx", held_by_excel),
        ("private/rejected.csv", lambda path: path.open("rb")),
        ("releases/LATEST", lambda path: path.open("rb")),
        ("warehouse.duckdb", duckdb.connect),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_another_program_holds_is_named_and_nothing_is_lost(workspace, name, hold):
    deliver(workspace, MORE_CABLE)
    with hold(workspace.root / name), pytest.raises(TemporaryError, match="Close it") as raised:
        refresh(workspace)
    assert Path(name).name in str(raised.value)
    assert refresh(workspace) == "2024.2"
    assert (workspace.releases / "LATEST").read_text() == "2024.2\n"


def test_a_draft_whose_table_is_open_is_kept_whole(workspace):
    draft.fn(workspace=workspace.root)
    folder = workspace.drafts / "2024"
    before = sorted(folder.iterdir())
    deliver(workspace, MORE_CABLE)
    table = (folder / "parameters.csv").read_bytes()
    # Windows refuses to rename a folder in which a file is open. Wine allows it.
    with (folder / "parameters.csv").open("rb"), suppress(TemporaryError):
        draft.fn(workspace=workspace.root)
    assert sorted(folder.iterdir()) == before
    draft.fn(workspace=workspace.root)
    assert (folder / "parameters.csv").read_bytes() != table
    assert list(workspace.drafts.iterdir()) == [folder]


def test_dask_gives_the_same_release(backfilled, tmp_path):
    workspace = new_workspace(tmp_path / "on dask", FILES, dask="local")
    refresh(workspace)
    assert tables_of(workspace, "2024.1") == tables_of(backfilled, "2024.1")


def press_ctrl_break(processes):
    """As a console does it, with a thread in each process. Under Wine the tests have no console."""
    import pywintypes
    import win32api
    import win32con
    import win32process

    routine = win32api.GetProcAddress(win32api.GetModuleHandle("kernelbase"), "CtrlRoutine")
    for process in processes:
        with suppress(pywintypes.error):  # a run's process may just have ended
            handle = win32api.OpenProcess(win32con.PROCESS_ALL_ACCESS, False, process.pid)
            win32process.CreateRemoteThread(handle, None, 0, routine, signal.CTRL_BREAK_EVENT, 0)


def test_serve_in_a_clone_completes_a_run_and_ends_with_all_it_started(workspace, tmp_path):
    deliver(workspace, MORE_CABLE)
    log = tmp_path / "serve.log"
    with serving(workspace.root, log, cwd=ROOT, **HISTORY_IN_WORKSPACE) as (process, url):
        started = process.children(recursive=True)
        api = api_of(url)
        deployment = api.get("/deployments/name/refresh/refresh").json()["id"]
        run = api.post(f"/deployments/{deployment}/create_flow_run", json={}).json()["id"]
        eventually(lambda: api.get(f"/flow_runs/{run}").json()["end_time"])
        assert api.get(f"/flow_runs/{run}").json()["state_type"] == "COMPLETED", log.read_text()
        # Prefect would pass Ctrl-Break on to a run's process, for which it needs a console.
        eventually(lambda: set(process.children(recursive=True)) <= set(started))
        assert "is running" in kenndaten(workspace.root, "status")
        press_ctrl_break([process, *started])
        assert process.wait(PATIENCE_S) == 0
        assert started
        eventually(lambda: not any(map(is_running, started)))
    assert "Traceback" not in log.read_text(encoding="utf-8")
    assert versions(workspace) == ["2023.1", "2024.1", "2024.2"]


def test_serve_that_the_task_scheduler_ends_leaves_nothing_running(workspace, tmp_path):
    with serving(workspace.root, tmp_path / "log", **HISTORY_IN_WORKSPACE) as (process, _):
        started = process.children(recursive=True)
        process.kill()
        assert started
        eventually(lambda: not any(map(is_running, started)))
    assert "is not running" in kenndaten(workspace.root, "status")
