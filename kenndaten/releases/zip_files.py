"""Packs a release into one zip file, and unpacks it."""

import hashlib
import io
import stat
import zipfile
import zlib
from collections.abc import Iterable
from pathlib import Path, PurePosixPath, PureWindowsPath

from kenndaten.errors import KenndatenError, explain_os_error
from kenndaten.files import remove_folder
from kenndaten.releases.cache import (
    MOST_RELEASE_BYTES,
    fill_cached_release,
    find_cache,
    list_files,
    read_intact_fingerprint,
)
from kenndaten.releases.fingerprints import require_fingerprint
from kenndaten.releases.versions import DESCRIPTOR

_EARLIEST_ZIP_DATE = (1980, 1, 1, 0, 0, 0)
_UNIX = 3


def pack_files(paths: Iterable[Path]) -> bytes:
    """Return a zip file that depends only on the files' names and contents."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for path in sorted(paths, key=lambda path: path.name):
            entry = zipfile.ZipInfo(path.name, _EARLIEST_ZIP_DATE)
            entry.create_system, entry.external_attr = _UNIX, (stat.S_IFREG | 0o644) << 16
            archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED, compresslevel=9)
    return packed.getvalue()


def unpack_release(path: Path, source: str, sha256: str | None = None) -> Path:
    """Check the zip file and return its release's folder in the cache.

    Messages call it `source`.
    """
    try:
        with zipfile.ZipFile(path) as archive:
            descriptor, contents = _read_checked(archive, source, sha256)
    except OSError as error:
        raise KenndatenError(explain_os_error(error)) from None
    # A password gives a RuntimeError, and so does an unknown kind of compression.
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError):
        raise KenndatenError(
            f"{source} is not a zip file that can be read. It may be incomplete, or have a "
            "password. Get a fresh copy, as `kenndaten pack` writes it."
        ) from None
    fingerprint = hashlib.sha256(descriptor).hexdigest()
    # Two copies of one release can differ in which documents they leave out.
    key = hashlib.sha256("\n".join([fingerprint, *sorted(contents)]).encode()).hexdigest()
    folder = find_cache() / "zip" / key[:32]
    if folder.exists() and not all((folder / name).is_file() for name in contents):
        remove_folder(folder)
    if read_intact_fingerprint(folder) != fingerprint:
        with fill_cached_release(folder, descriptor) as partial:
            for name, content in contents.items():
                (partial / name).write_bytes(content)
    return folder


def _read_checked(
    archive: zipfile.ZipFile, source: str, sha256: str | None
) -> tuple[bytes, dict[str, bytes]]:
    """Return the descriptor, and the files that it lists. Other entries are not read."""
    _refuse_unsafe_entries(archive.infolist(), source)
    entries = {PurePosixPath(e.filename.replace("\\", "/")): e for e in archive.infolist()}
    found = [name for name in entries if name.name == DESCRIPTOR]
    if len(found) != 1:
        raise KenndatenError(
            f"{source} must hold exactly one release, but it has {len(found)} files named "
            f"{DESCRIPTOR}. Make it with `kenndaten pack`."
        )
    descriptor, contents = archive.read(entries[found[0]]), {}
    require_fingerprint(source, hashlib.sha256(descriptor).hexdigest(), sha256)
    for name, digest, is_table in list_files(descriptor, source):
        if entry := entries.get(found[0].with_name(name)):
            contents[name] = archive.read(entry)
            if f"sha256:{hashlib.sha256(contents[name]).hexdigest()}" != digest:
                raise KenndatenError(
                    f"{name} in {source} does not match its hash in {DESCRIPTOR}: it was changed "
                    "after it was published. Get a fresh copy."
                )
        elif is_table:
            raise KenndatenError(f"{source} lacks {name}. Get a fresh copy.")
    return descriptor, contents


def _refuse_unsafe_entries(entries: list[zipfile.ZipInfo], source: str) -> None:
    names = set()
    for entry in entries:
        # This class understands both separators, and drive letters.
        path = PureWindowsPath(entry.filename)
        if path.anchor or ".." in path.parts or stat.S_ISLNK(entry.external_attr >> 16):
            raise KenndatenError(
                f"{source} is refused, because its entry '{entry.filename}' leads out of its "
                "folder. Ask the sender for a zip file from `kenndaten pack`."
            )
        if path in names:
            raise KenndatenError(f"{source} holds '{entry.filename}' twice. Get a fresh copy.")
        names.add(path)
    # zipfile never returns more of an entry than its stated size.
    if (size := sum(entry.file_size for entry in entries)) > MOST_RELEASE_BYTES:
        raise KenndatenError(
            f"{source} is refused, because it unpacks to {size / 1e6:,.0f} MB, and the limit is "
            f"{MOST_RELEASE_BYTES / 1e6:,.0f} MB. If you trust it, unpack it and name the folder."
        )
