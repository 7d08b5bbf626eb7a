"""Which of the system's errors earn a step another attempt."""

import errno
import os
from pathlib import Path

import duckdb
import pytest

import kenndaten
from kenndaten.errors import KenndatenError, TemporaryError
from kenndaten.files import write_atomically
from kenndaten.tasks.run import explain_errors
from kenndaten.warehouse.database import WarehouseBusyError, set_aside_if_damaged


def as_a_step_raises(error):
    with pytest.raises(KenndatenError) as raised, explain_errors(is_discreet=False):
        raise error
    return raised.value


def on_windows(code):
    error = OSError(errno.EINVAL, "in the user's language", "Z:\\kenndaten")
    error.winerror = code
    return error


@pytest.mark.parametrize(
    "name", ["EHOSTDOWN", "EHOSTUNREACH", "ENETUNREACH", "ESTALE", "EIO", "ENOTCONN", "ETIMEDOUT"]
)
def test_a_drive_that_does_not_answer_is_tried_again_and_named(name):
    code = getattr(errno, name)
    error = as_a_step_raises(OSError(code, os.strerror(code), "/mnt/kenndaten"))
    assert isinstance(error, TemporaryError)
    assert str(error).startswith("/mnt/kenndaten: ")
    assert "The drive does not answer" in str(error)


@pytest.mark.parametrize("code", [5, 32, 33, 53, 59, 64, 67, 121, 1231])
def test_windows_codes_for_a_lost_share_or_an_open_file_are_tried_again(code):
    assert isinstance(as_a_step_raises(on_windows(code)), TemporaryError)


@pytest.mark.parametrize(
    "error",
    [
        OSError(errno.ENOSPC, "full"),
        OSError(errno.ENOENT, "gone"),
        on_windows(112),
        on_windows(123),
    ],
)
def test_a_full_disk_or_a_wrong_name_is_not(error):
    assert not isinstance(as_a_step_raises(error), TemporaryError)


@pytest.mark.parametrize("name", ["datapackage.json", "parameters.csv"])
def test_a_release_on_a_drive_that_is_away_does_not_count_as_damaged(monkeypatch, name):
    read_bytes = Path.read_bytes

    def stale(path):
        if path.name == name:
            raise OSError(errno.ESTALE, os.strerror(errno.ESTALE), str(path))
        return read_bytes(path)

    monkeypatch.setattr(Path, "read_bytes", stale)
    with pytest.raises(TemporaryError, match="The drive does not answer"):
        kenndaten.load("fnn-2004-2011")


def test_a_warehouse_on_a_drive_that_is_away_is_not_set_aside(tmp_path, monkeypatch):
    def away(path, **_):
        raise duckdb.IOException(f'Cannot open file "{path}": {os.strerror(errno.EHOSTDOWN)}')

    (path := tmp_path / "warehouse.duckdb").touch()
    monkeypatch.setattr(duckdb, "connect", away)
    with pytest.raises(WarehouseBusyError, match="does not answer"):
        set_aside_if_damaged(path)
    assert path.exists()


def test_a_file_that_cannot_be_replaced_is_named_and_not_its_stand_in(tmp_path):
    (tmp_path / "rejected.csv").mkdir()
    with pytest.raises(OSError, match="rejected") as refused:
        write_atomically(tmp_path / "rejected.csv", b"")
    assert str(as_a_step_raises(refused.value)).startswith(f"{tmp_path / 'rejected.csv'}: ")
