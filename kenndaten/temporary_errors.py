"""Recognises the operating system's temporary errors, after which a second attempt may work."""

import ctypes
import errno
import os
import sys

_DRIVE_AWAY = {
    errno.EHOSTDOWN,
    errno.EHOSTUNREACH,
    errno.EIO,
    errno.ENETDOWN,
    errno.ENETRESET,
    errno.ENETUNREACH,
    errno.ENOTCONN,
    errno.ESTALE,
}
# The comments give their names in winerror.h.
_DRIVE_AWAY_ON_WINDOWS = {
    21,  # ERROR_NOT_READY
    51,  # ERROR_REM_NOT_LIST
    53,  # ERROR_BAD_NETPATH
    54,  # ERROR_NETWORK_BUSY
    55,  # ERROR_DEV_NOT_EXIST
    58,  # ERROR_BAD_NET_RESP
    59,  # ERROR_UNEXP_NET_ERR
    64,  # ERROR_NETNAME_DELETED
    67,  # ERROR_BAD_NET_NAME
    71,  # ERROR_REQ_NOT_ACCEP
    121,  # ERROR_SEM_TIMEOUT
    240,  # ERROR_VC_DISCONNECTED
    1117,  # ERROR_IO_DEVICE
    1203,  # ERROR_NO_NET_OR_BAD_PATH
    1222,  # ERROR_NO_NETWORK
    1231,  # ERROR_NETWORK_UNREACHABLE
    1232,  # ERROR_HOST_UNREACHABLE
    1236,  # ERROR_CONNECTION_ABORTED
    2250,  # ERROR_NOT_CONNECTED
}
_OPEN_ELSEWHERE_ON_WINDOWS = {
    5,  # ERROR_ACCESS_DENIED, which replacing an open file gives
    32,  # ERROR_SHARING_VIOLATION
    33,  # ERROR_LOCK_VIOLATION
    1224,  # ERROR_USER_MAPPED_FILE
}


def is_temporary(error: BaseException) -> bool:
    """Return whether a drive does not answer, or another program has the file open."""
    return isinstance(error, OSError) and (is_drive_away(error) or _is_open_elsewhere(error))


def is_drive_away(error: OSError) -> bool:
    return (
        isinstance(error, (TimeoutError, ConnectionError))
        or error.errno in _DRIVE_AWAY
        or getattr(error, "winerror", None) in _DRIVE_AWAY_ON_WINDOWS
    )


def mentions_drive_away(text: str) -> bool:
    """Recognise the error by its text, in the user's language. Some libraries give no more."""
    if sys.platform == "win32":
        sentences = [ctypes.FormatError(code) for code in _DRIVE_AWAY_ON_WINDOWS]
    else:
        sentences = [os.strerror(code) for code in (*_DRIVE_AWAY, errno.ETIMEDOUT)]
    return any(sentence in text for sentence in sentences)


def _is_open_elsewhere(error: OSError) -> bool:
    if windows_code := getattr(error, "winerror", None):
        return windows_code in _OPEN_ELSEWHERE_ON_WINDOWS
    # open() passes through the C runtime, which reports a sharing violation as a plain EACCES.
    if sys.platform == "win32" and error.errno == errno.EACCES:
        return True
    return isinstance(error, BlockingIOError) or error.errno == errno.EBUSY
