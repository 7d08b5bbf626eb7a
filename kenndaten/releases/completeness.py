"""Checks that a release has all its files.

`load` needs only the tables, but `pack` and `verify` need all files.
"""

from pathlib import Path

from kenndaten.errors import KenndatenError
from kenndaten.releases.reader import Release
from kenndaten.releases.versions import DESCRIPTOR


def list_release_files(release: Release) -> list[Path]:
    """Return the descriptor and every file that it lists. Raises if one is missing."""
    names = [Path(resource["path"]).name for resource in release.descriptor["resources"]]
    if missing := [name for name in names if not (release.folder / name).is_file()]:
        raise KenndatenError(
            f"This copy of release {release.version} lacks {', '.join(missing)}. Restore it, or "
            "get a fresh copy."
        )
    return [release.folder / name for name in dict.fromkeys([DESCRIPTOR, *names])]


def list_foreign_files(release: Release) -> list[str]:
    """Return the names in the release's folder that no hash covers."""
    own = set(list_release_files(release))
    return sorted(p.name for p in release.folder.iterdir() if p not in own and p.name[0] != ".")
