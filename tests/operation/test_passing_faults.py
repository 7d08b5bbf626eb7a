"""Which of the system's errors earn a step another attempt."""

import errno
import os

import pytest

from kenndaten.errors import KenndatenError
from kenndaten.tasks.run import PassingError, errors_explained


def as_a_step_raises(error):
    with pytest.raises(KenndatenError) as raised, errors_explained(is_discreet=False):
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
    assert isinstance(error, PassingError)
    assert str(error).startswith("/mnt/kenndaten: ")
    assert "The drive does not answer" in str(error)


@pytest.mark.parametrize("code", [5, 32, 33, 53, 59, 64, 67, 121, 1231])
def test_windows_codes_for_a_lost_share_or_an_open_file_are_tried_again(code):
    assert isinstance(as_a_step_raises(on_windows(code)), PassingError)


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
    assert not isinstance(as_a_step_raises(error), PassingError)
