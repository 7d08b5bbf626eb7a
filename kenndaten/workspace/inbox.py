"""Lists the inbox. We never change or move what is in it."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from kenndaten.errors import KenndatenError
from kenndaten.reading.ignored import is_ignored


def list_files_below(folder: Path) -> dict[str, Path]:
    """Return each file that is not hidden, by its path below `folder` with forward slashes."""
    files = {}
    visited = set()
    for parent, subfolders, names in os.walk(folder, onerror=_refuse, followlinks=True):
        real = os.path.realpath(parent)
        if real in visited:  # A link leads back to a folder that was already visited.
            subfolders.clear()
            continue
        visited.add(real)
        subfolders[:] = sorted(name for name in subfolders if not is_ignored(name))
        below = "".join(f"{part}/" for part in Path(parent).relative_to(folder).parts)
        for name in names:
            if not is_ignored(name):
                files[make_printable(below + name)] = Path(parent, name)
    return dict(sorted(files.items()))


def preview_inbox(inbox: Mapping[str, Path], paths: Iterable[Path]) -> dict[str, Path]:
    """Return the inbox as it would be after copying these files and folders into it.

    A file keeps the name of its folder, because a layout may need that name. A file with the same
    name as one in the inbox replaces it.
    """
    there = {path.resolve() for path in inbox.values()}
    added: dict[str, Path] = {}
    for given in paths:
        for name, path in _name_as_delivered(given).items():
            if path.resolve() not in there:
                there.add(path.resolve())
                name = path.name if path.name in inbox and path.name not in added else name
                added[make_printable(path.as_posix()) if name in added else name] = path
    return {**inbox, **added}


def _name_as_delivered(path: Path) -> dict[str, Path]:
    if not path.exists():
        raise KenndatenError(f"{path} does not exist.")
    folder, files = (
        (path, list_files_below(path)) if path.is_dir() else (path.parent, {path.name: path})
    )
    name = folder.resolve().name
    prefix = "" if name in ("inbox", "") or folder == Path() else f"{name}/"
    return {make_printable(prefix + below): file for below, file in files.items()}


def make_printable(name: str) -> str:
    """Return a file name as valid text. A byte that is not UTF-8 is shown by its hex code."""
    return os.fsencode(name).decode("utf-8", errors="backslashreplace")


def _refuse(error: OSError) -> None:
    # A missing inbox counts as empty. A folder that cannot be read is an error.
    if not isinstance(error, FileNotFoundError):
        raise KenndatenError(f"{error.filename} cannot be listed: {error.strerror}.")
