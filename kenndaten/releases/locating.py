"""Finds the folder of the release that a name stands for."""

import os
from pathlib import Path

from kenndaten.errors import NotInReleaseError
from kenndaten.releases.index import standing_versions
from kenndaten.releases.versions import DESCRIPTOR, is_version, published_versions

BUILTIN_FOLDER = Path(__file__).parent / "builtin"


def list_builtin_names() -> list[str]:
    return sorted(path.parent.name for path in BUILTIN_FOLDER.glob(f"*/{DESCRIPTOR}"))


def find_release(name: str, workspace: str | os.PathLike[str] | None, sha256: str | None) -> Path:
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
    for folder in (path / "releases", path):
        if versions := standing_versions(folder):
            return folder / versions[-1]
        if retracted := ", ".join(published_versions(folder)):
            raise NotInReleaseError(
                f"Every release in {folder} was retracted. Name one to open it: {retracted}."
            )
    known = ", ".join(published_versions(releases) + list_builtin_names())
    raise NotInReleaseError(
        f"'{name}' is no release. Name a release's folder, a workspace that has published one, "
        f"or one of: {known}."
    )
