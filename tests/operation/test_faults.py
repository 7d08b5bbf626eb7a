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


def end_of(function, *arguments):
    process = in_own_process(function, *arguments)
    process.join()
    return process.exitcode


def recovers(workspace, version, tables):
    assert_whole(workspace)
    assert refresh(workspace) == version
    assert_whole(workspace)
    assert tables_of(workspace, version) == tables
    assert (workspace.releases / "LATEST").read_text() == f"{version}\n"
    assert not list(workspace.root.rglob(".partial-*"))


def test_a_full_disk_and_a_kill_between_any_two_writes_lose_nothing(published, undisturbed):
    """Each run starts from what the one before it has left, and gets a little further."""
    deliver(published, CHANGED)
    for file_bytes in (100, 100_000):
        assert end_of(refresh_with_room_for, published, file_bytes) == 1
        assert_whole(published)
    for target, is_before in [
        ("archive/ledger.json", True),
        ("private/2024.2", False),
        ("releases/2024.2", False),
        ("releases/LATEST", True),
    ]:
        status = end_of(refresh_until_rename, published, published.root / target, is_before)
        assert status == -signal.SIGKILL, target
        assert_whole(published)
    recovers(published, "2024.2", undisturbed)


def test_a_kill_during_the_very_first_load_loses_nothing(tmp_path, undisturbed):
    workspace = new_workspace(tmp_path, CHANGED)
    assert end_of(refresh_until_rename, workspace, workspace.warehouse, True) == -signal.SIGKILL
    recovers(workspace, "2024.1", undisturbed)
