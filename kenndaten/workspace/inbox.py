"""Lists the inbox. We never change or move what is in it."""

import os
from pathlib import Path

from kenndaten.errors import KenndatenError
from kenndaten.reading.ignored import is_ignored


def files_below(folder: Path) -> dict[str, Path]:
    """Each file that is not hidden, by its path below `folder` with forward slashes."""
    files = {}
    visited = set()
    for parent, subfolders, names in os.walk(folder, onerror=_refuse, followlinks=True):
        real = os.path.realpath(parent)
        if real in visited:  # a link that leads in a circle
            subfolders.clear()
            continue
        visited.add(real)
        subfolders[:] = sorted(name for name in subfolders if not is_ignored(name))
        below = "".join(f"{part}/" for part in Path(parent).relative_to(folder).parts)
        for name in names:
            if not is_ignored(name):
                files[printable(below + name)] = Path(parent, name)
    return dict(sorted(files.items()))


def printable(name: str) -> str:
    """A file's name need not be valid Unicode, but all that we write must be."""
    return os.fsencode(name).decode("utf-8", errors="backslashreplace")


def _refuse(error: OSError) -> None:
    # A missing inbox is an empty one. A folder that we may not read is not.
    if not isinstance(error, FileNotFoundError):
        raise KenndatenError(f"{error.filename} cannot be listed: {error.strerror}.")
