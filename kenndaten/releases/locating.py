"""Finds the folder of the release that a name refers to."""

import os
import re
from pathlib import Path

from kenndaten.errors import NotInReleaseError
from kenndaten.releases.index import list_valid_versions
from kenndaten.releases.versions import DESCRIPTOR, is_version, list_published_versions

BUILTIN_FOLDER = Path(__file__).parent / "builtin"


def list_builtin_names() -> list[str]:
    return sorted(path.parent.name for path in BUILTIN_FOLDER.glob(f"*/{DESCRIPTOR}"))


def is_address(name: str) -> bool:
    return bool(re.match(r"[A-Za-z][A-Za-z0-9+.-]+://", name))


def find_release(name: str, workspace: str | os.PathLike[str] | None, sha256: str | None) -> Path:
    """Return the release's folder. Zip files and downloads are stored in the cache.

    The network is used only if `name` is an address.
    """
    if is_address(name):
        from kenndaten.releases.downloads import download_release  # its imports take a while

        return download_release(name, sha256)
    releases = Path(workspace or os.environ.get("KENNDATEN_WORKSPACE") or ".") / "releases"
    path = Path(os.path.expanduser(name))  # noqa: PTH111  (Path's own fails on a name like ~x)
    if name in list_builtin_names():
        return BUILTIN_FOLDER / name
    if is_version(name) and (releases / name).is_dir():
        return releases / name
    if (path / DESCRIPTOR).is_file():
        return path
    if path.name == DESCRIPTOR and path.is_file():
        return path.parent
    if path.is_file():
        from kenndaten.releases.zip_files import unpack_release

        return unpack_release(path, name, sha256)
    for folder in (path / "releases", path):
        if versions := list_valid_versions(folder):
            return folder / versions[-1]
        if retracted := ", ".join(list_published_versions(folder)):
            raise NotInReleaseError(
                f"Every release in {folder} was retracted. Name one to open it: {retracted}."
            )
    known = ", ".join(list_published_versions(releases) + list_builtin_names())
    raise NotInReleaseError(
        f"'{name}' is not a release. Name a release's folder or zip file, an https:// address, a "
        f"workspace that has published one, or one of: {known}."
    )
