"""The archive: every file ever taken in, under its SHA-256."""

import os
import shutil
from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from kenndaten.errors import KenndatenError, listed
from kenndaten.files import DISK_THREADS, partial_beside, sha256_of


@dataclass(frozen=True, order=True)
class ArchivedFile:
    name: str  # as the user knew it
    sha256: str

    def path_in(self, archive: Path) -> Path:
        """The suffix stays, so that an auditor's double click opens the file."""
        return archive / f"{self.sha256}{PurePosixPath(self.name).suffix.lower()}"


def identify(name: str, path: Path) -> ArchivedFile:
    if not path.is_file():
        raise KenndatenError(f"{name} is not a file, or is a link that leads nowhere.")
    return ArchivedFile(name, sha256_of(path))


def store(files: Mapping[str, Path], archive: Path) -> list[ArchivedFile]:
    """Copy in what the archive lacks, or holds in a damaged state."""
    archive.mkdir(exist_ok=True)
    identified = [identify(name, path) for name, path in files.items()]
    by_target = {file.path_in(archive): file for file in identified}
    lacking = [file for file in by_target.values() if not _is_whole(file, archive)]
    with ThreadPoolExecutor(DISK_THREADS) as pool:
        list(pool.map(lambda file: _copy_in(files[file.name], file, archive), lacking))
    return identified


def require_whole(files: Iterable[ArchivedFile], archive: Path) -> None:
    damaged = [
        f"{file.path_in(archive).name} (delivered as {file.name})"
        for file in sorted(set(files))
        if not _is_whole(file, archive)
    ]
    if damaged:
        raise KenndatenError(
            f"These files of {archive} are missing or no longer match their hash:\n"
            f"{listed(damaged)}\nRestore them from a backup, or put the originals in the inbox "
            "and refresh."
        )


def _is_whole(file: ArchivedFile, archive: Path) -> bool:
    try:
        return sha256_of(file.path_in(archive)) == file.sha256
    except FileNotFoundError:
        return False


def _copy_in(source: Path, file: ArchivedFile, archive: Path) -> None:
    target = file.path_in(archive)
    partial = partial_beside(target)
    try:
        with source.open("rb") as original, partial.open("wb") as copy:
            shutil.copyfileobj(original, copy)
            copy.flush()
            os.fsync(copy.fileno())
        if sha256_of(partial) != file.sha256:
            raise BlockingIOError(f"{file.name} is still being written. Try again when it is whole")
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
