"""Release names of the form `<year>.<revision>`, and the releases that a workspace holds."""

import re
from pathlib import Path

FORMAT_VERSION = 3
DESCRIPTOR = "datapackage.json"
_VERSION = re.compile(r"\d{4}\.[1-9]\d*")


def is_version(name: str) -> bool:
    return bool(_VERSION.fullmatch(name))


def split_version(version: str) -> tuple[int, int]:
    year, revision = version.split(".")
    return int(year), int(revision)


def list_published_versions(releases: Path) -> list[str]:
    """Return the versions in a workspace's `releases` folder, lowest first."""
    names = [path.name for path in releases.glob("*") if is_version(path.name) and path.is_dir()]
    return sorted(names, key=split_version)
