"""The archive keeps every file that was ever delivered, under its SHA-256."""

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from kenndaten.errors import KenndatenError, format_list
from kenndaten.files import (
    CHUNK_BYTES,
    compute_sha256,
    flush_to_disk,
    name_partial,
    remove_partials,
)


@dataclass(frozen=True, order=True)
class ArchivedFile:
    name: str  # as the user knew it
    sha256: str

    def locate_in(self, archive: Path) -> Path:
        """Return the file's path. It keeps its suffix, so that a double click opens it."""
        return archive / f"{self.sha256}{PurePosixPath(self.name).suffix.lower()}"


def hash_file(name: str, path: Path) -> ArchivedFile:
    if not path.is_file():
        raise KenndatenError(f"{name} is not a file, or is a link that leads nowhere.")
    return ArchivedFile(name, compute_sha256(path))


def store(files: Mapping[str, Path], archive: Path) -> list[ArchivedFile]:
    """Copy the files into the archive, unless it already has an intact copy."""
    archive.mkdir(exist_ok=True)
    identified = [hash_file(name, path) for name, path in files.items()]
    by_target = {file.locate_in(archive): file for file in identified}
    lacking = {path: file for path, file in by_target.items() if not _is_whole(file, path)}
    partials = {name_partial(target): target for target in lacking}
    try:
        for partial, target in partials.items():
            _copy(files[lacking[target].name], partial, lacking[target])
        flush_to_disk(partials)
        for partial, target in partials.items():
            partial.replace(target)
    except BaseException:
        remove_partials(archive)
        raise
    return identified


def require_whole(files: Iterable[ArchivedFile], archive: Path) -> None:
    damaged = [
        f"{file.locate_in(archive).name} (delivered as {file.name})"
        for file in sorted(set(files))
        if not _is_whole(file, file.locate_in(archive))
    ]
    if damaged:
        raise KenndatenError(
            f"These files of {archive} are missing or no longer match their hash:\n"
            f"{format_list(damaged)}\nRestore them from a backup, or put the originals in the "
            "inbox and run `kenndaten rebuild`."
        )


def _is_whole(file: ArchivedFile, path: Path) -> bool:
    try:
        return compute_sha256(path) == file.sha256
    except FileNotFoundError:
        return False


def _copy(source: Path, target: Path, file: ArchivedFile) -> None:
    digest = hashlib.sha256()
    with source.open("rb", buffering=0) as original, target.open("wb") as copy:
        while chunk := original.read(CHUNK_BYTES):
            digest.update(chunk)
            copy.write(chunk)
    if digest.hexdigest() != file.sha256:
        raise BlockingIOError(f"{file.name} is still being written. Try again when it is complete")
