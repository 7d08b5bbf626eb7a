"""A kill or a full disk loses nothing, and the next run gives the same tables."""

import signal

import pytest

pytest.importorskip("resource", reason="the faults are made with POSIX's means")

from tests.operation.faults import (
    assert_whole,
    in_own_process,
    refresh_until_rename,
    refresh_with_room_for,
)
from tests.workspaces import deliver, new_workspace, refresh, small_year, tables_of

pytestmark = pytest.mark.slow
MORE = "Süd,A,8,1,2024-03-03 09:00,excavation,EAS,cable,paper,20,,\n"
CHANGED = small_year() | {"disturbances.csv": small_year()["disturbances.csv"] + MORE}


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    workspace = new_workspace(tmp_path_factory.mktemp("undisturbed"), CHANGED)
    return tables_of(workspace, refresh(workspace))


def recovers(workspace, version, tables):
    assert_whole(workspace)
    assert refresh(workspace) == version
    assert_whole(workspace)
    assert tables_of(workspace, version) == tables
    assert (workspace.releases / "LATEST").read_text() == f"{version}\n"
    assert not list(workspace.root.rglob(".partial-*"))


@pytest.mark.parametrize(
    ("target", "is_before"),
    [
        ("archive/ledger.json", True),
        ("private/2024.2", False),
        ("releases/2024.2", False),
        ("releases/LATEST", True),
    ],
)
def test_a_kill_between_two_writes_is_made_good(published, undisturbed, target, is_before):
    deliver(published, CHANGED)
    process = in_own_process(refresh_until_rename, published, published.root / target, is_before)
    process.join()
    assert process.exitcode == -signal.SIGKILL
    recovers(published, "2024.2", undisturbed)


def test_a_kill_during_the_very_first_load_is_made_good(tmp_path, undisturbed):
    workspace = new_workspace(tmp_path, CHANGED)
    process = in_own_process(refresh_until_rename, workspace, workspace.warehouse, True)
    process.join()
    assert process.exitcode == -signal.SIGKILL
    recovers(workspace, "2024.1", undisturbed)


@pytest.mark.parametrize("file_bytes", [100, 100_000])
def test_a_full_disk_is_explained_and_made_good(published, undisturbed, file_bytes):
    deliver(published, CHANGED)
    process = in_own_process(refresh_with_room_for, published, file_bytes)
    process.join()
    assert process.exitcode == 1
    recovers(published, "2024.2", undisturbed)
