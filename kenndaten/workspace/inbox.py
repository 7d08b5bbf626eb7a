"""Lists the inbox. We never change or move what is in it."""

import os
from collections.abc import Iterable, Mapping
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


def named_files(paths: Iterable[Path]) -> dict[str, Path]:
    """Files and folders from a command line. A name keeps its folder: a layout may need that."""
    files: dict[str, Path] = {}
    for path in paths:
        if not path.exists():
            raise KenndatenError(f"{path} does not exist.")
        files |= files_below(path) if path.is_dir() else {printable(path.as_posix()): path}
    return files


def with_added(inbox: Mapping[str, Path], files: Mapping[str, Path]) -> dict[str, Path]:
    """The inbox after copying `files` there. One that is there already keeps its name."""
    there = {path.resolve() for path in inbox.values()}
    added = {name: path for name, path in files.items() if path.resolve() not in there}
    return {**inbox, **added}


def printable(name: str) -> str:
    """A file's name need not be valid Unicode, but all that we write must be."""
    return os.fsencode(name).decode("utf-8", errors="backslashreplace")


def _refuse(error: OSError) -> None:
    # A missing inbox is an empty one. A folder that we may not read is not.
    if not isinstance(error, FileNotFoundError):
        raise KenndatenError(f"{error.filename} cannot be listed: {error.strerror}.")
