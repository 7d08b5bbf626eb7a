"""The cache for releases from zip files and addresses. It can be deleted at any time."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from platformdirs import user_cache_path

from kenndaten.errors import KenndatenError, explain_os_error
from kenndaten.files import compute_sha256, remove_folder, stage_folder
from kenndaten.releases.versions import DESCRIPTOR

# Far above a national release, and small enough that a faulty source cannot fill the disk.
MOST_RELEASE_BYTES = 500_000_000
_FINGERPRINT_FILE = ".fingerprint"


def find_cache() -> Path:
    chosen = os.environ.get("KENNDATEN_CACHE")
    return Path(chosen) if chosen else user_cache_path("kenndaten", appauthor=False)


def list_files(descriptor: bytes, source: str) -> list[tuple[str, str, bool]]:
    """Return the name and hash of each file in the descriptor, and whether it is a table.

    Tables must be present, whereas other files may be missing.
    """
    try:
        content = json.loads(descriptor)
        files = [(r["path"], r["hash"], "schema" in r) for r in content["resources"]]
        is_ours = {"kenndaten", "version"} <= set(content) and all(
            _is_plain_name(name) and digest.startswith("sha256:") for name, digest, _ in files
        )
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        is_ours = False
    if not is_ours:
        raise KenndatenError(
            f"{source} has a {DESCRIPTOR} that is damaged or not from kenndaten. Get a fresh copy."
        )
    return files


def read_intact_fingerprint(folder: Path) -> str | None:
    """Return the fingerprint of a cached release, or None if it is missing or was changed."""
    try:
        fingerprint = compute_sha256(folder / DESCRIPTOR)
        is_intact = fingerprint == (folder / _FINGERPRINT_FILE).read_text("ascii") and all(
            f"sha256:{compute_sha256(folder / name)}" == digest
            for name, digest, is_table in list_files((folder / DESCRIPTOR).read_bytes(), "")
            if is_table or (folder / name).exists()
        )
    except (OSError, ValueError, KenndatenError):
        return None
    return fingerprint if is_intact else None


@contextmanager
def fill_cached_release(folder: Path, descriptor: bytes) -> Iterator[Path]:
    """Yield a hidden folder to fill. It replaces `folder` only if no error occurs."""
    fingerprint = None
    try:
        with stage_folder(folder) as partial:
            (partial / DESCRIPTOR).write_bytes(descriptor)
            yield partial
            fingerprint = compute_sha256(partial / DESCRIPTOR)
            (partial / _FINGERPRINT_FILE).write_text(fingerprint, "ascii")
            if read_intact_fingerprint(folder) != fingerprint:
                remove_folder(folder)
    except OSError as error:
        # Another process may have stored the same release in the meantime.
        if fingerprint is None or read_intact_fingerprint(folder) != fingerprint:
            raise explain_cache_error(error) from None


def explain_cache_error(error: OSError) -> KenndatenError:
    return KenndatenError(
        f"The cache cannot be written: {explain_os_error(error)} Set KENNDATEN_CACHE to use "
        "another folder."
    )


def _is_plain_name(name: str) -> bool:
    has_odd_letter = any(letter in name for letter in "/\\:\0")
    return bool(name) and not has_odd_letter and not name.startswith(".") and name != DESCRIPTOR
