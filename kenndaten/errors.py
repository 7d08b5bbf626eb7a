"""Errors that a user can fix. The command line prints them without a traceback."""

import errno
from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from pathlib import Path

from kenndaten.temporary_errors import is_drive_away, is_temporary

MOST_LISTED = 20


class KenndatenError(Exception):
    """Input was refused or a check failed. The message names the place and the remedy."""


class TemporaryError(KenndatenError):
    """A temporary problem, such as a file that another program has open. A retry may work."""

    is_temporary = True


class WithheldError(KenndatenError):
    """Replaces an error whose text must not reach a Prefect server on another machine."""

    details = ""
    is_temporary = False
    # Once Dask is loaded, pickling an error would include the errors that caused it.
    __context__ = None

    def __str__(self) -> str:
        return "The run stopped. The reason may name operators: see private/summary.txt."


class StoppedError(KenndatenError):
    """Findings are open, so the run has left a draft and published nothing."""


class NotInReleaseError(KenndatenError, LookupError):
    """A release lacks the table or class that was asked for."""


def explain_os_error(error: OSError) -> str:
    """Return a message that says what the operating system refused, and what to do."""
    # If a rename fails, one of the two names is our hidden temporary file. Show the other.
    is_ours = Path(str(error.filename)).name.startswith(".") and error.filename2
    name = error.filename2 if is_ours else error.filename
    place = f"{name}: " if name else ""
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        remedy = "Make room on the disk and run again. What was stored before is intact."
    elif is_drive_away(error):
        remedy = "The drive does not answer. Check its connection, and run again."
    elif isinstance(error, PermissionError):
        remedy = "Close it in other programs, check its permissions, and run again."
    else:
        remedy = "Fix that and run again."
    return f"{place}{error.strerror or error}. {remedy}"


def raise_if_temporary(error: Exception) -> None:
    """Raise TemporaryError if a retry may work, so that a good file does not count as damaged."""
    if isinstance(error, OSError) and is_temporary(error):
        raise TemporaryError(explain_os_error(error)) from None


def refuse_newer_format(place: object, version: int, newest_known: int) -> None:
    if version > newest_known:
        raise KenndatenError(
            f"{place} has format version {version}, and this kenndaten knows up to "
            f"{newest_known}. Upgrade kenndaten. Nothing was changed."
        )


def format_count(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def format_list(lines: Sequence[str], most: int = MOST_LISTED) -> str:
    """Return the lines as an indented list with at most `most` items."""
    rest = [f"and {len(lines) - most:,} more"] if len(lines) > most else []
    return "\n".join(f"  - {line}" for line in [*lines[:most], *rest])


def suggest_nearest(word: str, choices: Iterable[str]) -> str:
    """Return a sentence that suggests the nearest choice, or "". It starts with a space."""
    by_folded = {choice.casefold(): choice for choice in choices}
    nearest = get_close_matches(word[:100].casefold(), by_folded, n=1)
    return f" Did you mean '{by_folded[nearest[0]]}'?" if nearest else ""
