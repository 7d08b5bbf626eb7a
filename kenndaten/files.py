"""Writes files so that they appear complete or not at all."""

import hashlib
import os
import shutil
import uuid
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path

PARTIAL_PREFIX = ".partial-"
CHUNK_BYTES = 2**16
_DISK_THREADS = 8  # The threads wait for the disk, not for the processor.


def compute_sha256(path: Path) -> str:
    digest = hashlib.sha256()
    with path.open("rb", buffering=0) as file:
        while chunk := file.read(CHUNK_BYTES):
            digest.update(chunk)
    return digest.hexdigest()


def write_atomically(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = name_partial(path)
    try:
        with partial.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


@contextmanager
def stage_folder(target: Path) -> Iterator[Path]:
    """Yield a hidden folder to fill. On success, rename it to `target`, which must not exist."""
    partial = name_partial(target)
    partial.mkdir(parents=True)
    try:
        yield partial
        flush_to_disk(filter(Path.is_file, partial.rglob("*")))
        partial.rename(target)
    finally:
        shutil.rmtree(partial, ignore_errors=True)


def remove_folder(folder: Path) -> None:
    """Rename the folder before deleting it, so that a crash cannot leave half of it in place."""
    if folder.exists():
        shutil.rmtree(folder.rename(name_partial(folder)), ignore_errors=True)


def flush_to_disk(paths: Iterable[Path]) -> None:
    """Call this before a rename.

    Otherwise a power cut could leave an empty file with the new name.
    """

    def flush(share: list[Path]) -> None:
        for path in share:
            with path.open("rb+", buffering=0) as file:
                os.fsync(file.fileno())

    waiting = list(paths)
    with ThreadPoolExecutor(_DISK_THREADS) as pool:
        list(pool.map(flush, (waiting[n::_DISK_THREADS] for n in range(_DISK_THREADS))))


def remove_partials(folder: Path) -> None:
    """Remove what a killed run left in `folder`. The caller must be its only writer."""
    for path in folder.glob(f"{PARTIAL_PREFIX}*"):
        if path.is_dir():
            shutil.rmtree(path, ignore_errors=True)
        else:
            with suppress(OSError):
                path.unlink()


def name_partial(path: Path) -> Path:
    return path.with_name(f"{PARTIAL_PREFIX}{uuid.uuid4().hex[:12]}")
