"""Gets a release from a copy of `releases/` on a static server, and keeps it in the cache.

The cache mirrors the server's folder, with its index. So a cached release knows of a retraction
in the same way as a release in a workspace.
"""

import hashlib
import json
import warnings
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

import httpx
import pooch

from kenndaten.errors import KenndatenError, NotInReleaseError
from kenndaten.files import name_partial, write_atomically
from kenndaten.releases.cache import (
    explain_cache_error,
    fill_cached_release,
    find_cache,
    list_files,
    read_intact_fingerprint,
)
from kenndaten.releases.fingerprints import require_fingerprint
from kenndaten.releases.index import list_valid_versions
from kenndaten.releases.served_index import list_offered_versions
from kenndaten.releases.transfer import (
    NotOnServerError,
    Transfer,
    UnreachableError,
    require_safe_address,
)
from kenndaten.releases.versions import DESCRIPTOR, is_version
from kenndaten.releases.zip_files import unpack_release

_RETRY = "Check the address and the connection, and try again."


def download_release(address: str, sha256: str | None) -> Path:
    """Return the folder in the cache of the release at `address`."""
    try:
        url = httpx.URL(address).copy_with(fragment=None)
    except httpx.InvalidURL as error:
        raise KenndatenError(f"'{address}' is not a valid address: {error}.") from None
    require_safe_address(url, is_pinned=sha256 is not None)
    is_zip = url.path.lower().endswith(".zip")
    if url.query and not is_zip:
        raise KenndatenError(f"The address of a folder cannot have a part after '?': {url}")
    pooch.get_logger().setLevel("WARNING")  # Pooch would log each file.
    try:
        with Transfer(is_pinned=sha256 is not None) as transfer:
            if is_zip:
                return _download_zip(str(url), sha256, transfer)
            return _download_folder(*split_version(str(url)), sha256, transfer)
    except OSError as error:
        raise explain_cache_error(error) from None


def split_version(address: str) -> tuple[str, str | None]:
    """Split an address into that of the folder of all releases, and the version or None."""
    address = address.removesuffix(f"/{DESCRIPTOR}").removesuffix("/index.json").rstrip("/")
    base, _, last = address.rpartition("/")
    return (base, last) if is_version(last) else (address, None)


def _download_folder(base: str, named: str | None, sha256: str | None, transfer: Transfer) -> Path:
    mirror = _find_mirror(base)
    try:
        version = named or _choose_latest(base, _update_index(base, mirror, transfer), transfer)
        _update_release(f"{base}/{version}", mirror / version, sha256, transfer)
    except UnreachableError as error:
        # The release may have been retracted and removed.
        if named and isinstance(error, NotOnServerError):
            _check_for_retraction(base, mirror, transfer)
        versions = [named] if named else list_valid_versions(mirror)[-1:]
        if not versions or not read_intact_fingerprint(mirror / versions[0]):
            raise type(error)(f"{error} {_RETRY}") from None
        warnings.warn(
            f"{error} The cached release {versions[0]} is used. It may have been replaced or "
            "retracted since.",
            stacklevel=2,
        )
        return mirror / versions[0]
    if named:
        _check_for_retraction(base, mirror, transfer)
    return mirror / version


def _check_for_retraction(base: str, mirror: Path, transfer: Transfer) -> None:
    try:
        _update_index(base, mirror, transfer)
    except UnreachableError as error:
        warnings.warn(f"{error} So it is unknown whether the release was retracted.", stacklevel=2)


def _update_index(base: str, mirror: Path, transfer: Transfer) -> list[str] | None:
    """Store the server's index and return its valid versions, or None if it has no index."""
    address = f"{base}/index.json"
    try:
        content = transfer.read(address)
    except NotOnServerError:
        return None
    try:
        offered = list_offered_versions(content, address)
    except ValueError:
        raise UnreachableError(f"{address} is not an index of releases.") from None
    write_atomically(mirror / "index.json", content)
    return offered


def _choose_latest(base: str, offered: list[str] | None, transfer: Transfer) -> str:
    if offered:
        return offered[-1]
    if offered is not None:
        raise NotInReleaseError(
            f"Every release at {base} was retracted or removed. To open a retracted one, add its "
            "version to the address."
        )
    with suppress(NotOnServerError):  # The first workspaces wrote only this file.
        latest = transfer.read(f"{base}/LATEST").decode(errors="replace").strip()
        if is_version(latest):
            return latest
    raise NotOnServerError(f"{base} has no index.json, so it is not a copy of a folder `releases`.")


def _update_release(address: str, folder: Path, sha256: str | None, transfer: Transfer) -> None:
    descriptor = transfer.read(f"{address}/{DESCRIPTOR}")
    offered, cached = hashlib.sha256(descriptor).hexdigest(), read_intact_fingerprint(folder)
    if cached == offered:
        return
    if cached and sha256 != offered:
        warnings.warn(
            f"{address} has changed since it was downloaded, although a release must never "
            f"change. The cached copy is used. To take the new one, pin its fingerprint {offered}.",
            stacklevel=2,
        )
        return
    require_fingerprint(address, offered, sha256)
    files = list_files(descriptor, address)
    if (version := json.loads(descriptor)["version"]) != folder.name:
        raise KenndatenError(f"{address} holds the release '{version}'. Tell its publisher.")
    with fill_cached_release(folder, descriptor) as partial:
        for name, digest, is_table in files:
            try:
                pooch.retrieve(f"{address}/{quote(name)}", digest, name, partial, None, transfer)
            except NotOnServerError:
                if is_table:
                    raise
            except ValueError:
                raise KenndatenError(
                    f"{address}/{name} does not match its hash in {DESCRIPTOR}: it was changed on "
                    "the server or on the way. Nothing was stored. Tell its publisher."
                ) from None


def _download_zip(address: str, sha256: str | None, transfer: Transfer) -> Path:
    """Download a zip file, and return its release's folder in the cache.

    The server may replace the file, so it is downloaded each time, unless it is cached and `sha256`
    is given.
    """
    stored, cached = _find_mirror(address) / "release.zip", None
    with suppress(KenndatenError):
        cached = unpack_release(stored, address, sha256)
    if cached and sha256:
        return cached
    partial = name_partial(stored)
    try:
        pooch.retrieve(address, None, partial.name, partial.parent, None, transfer)
        folder = unpack_release(partial, address, sha256)
        partial.replace(stored)
    except UnreachableError as error:
        if not cached:
            raise type(error)(f"{error} {_RETRY}") from None
        warnings.warn(f"{error} The cached copy is used.", stacklevel=2)
        return cached
    finally:
        partial.unlink(missing_ok=True)
    if cached and cached != folder:
        warnings.warn(f"{address} has changed since it was last downloaded.", stacklevel=2)
    return folder


def _find_mirror(address: str) -> Path:
    return find_cache() / "servers" / hashlib.sha256(address.encode()).hexdigest()[:32]
