"""Reads an index as its server offers it, whether or not its releases are on this machine."""

import json
from contextlib import suppress
from pathlib import Path

from kenndaten.errors import refuse_newer_format
from kenndaten.releases.index import FORMAT_VERSION, PUBLISHED
from kenndaten.releases.versions import is_version, split_version


def list_offered_versions(content: bytes, source: object) -> list[str]:
    """Return the valid versions, lowest first. Raise ValueError if `content` is not an index."""
    try:
        index = json.loads(content)
        refuse_newer_format(source, index["format_version"], FORMAT_VERSION)
        states = {line["version"]: line["state"] for line in index["releases"]}
        if not all(map(is_version, states)):
            raise ValueError("not a version")
    except (LookupError, TypeError, RecursionError) as error:
        raise ValueError(error) from None
    return sorted((v for v, state in states.items() if state == PUBLISHED), key=split_version)


def find_newer_version(folder: Path) -> str | None:
    """Return the latest valid version, if the index beside the release lists a later one."""
    folder = folder.resolve()
    path = folder.parent / "index.json"
    with suppress(OSError, ValueError, IndexError):
        latest = list_offered_versions(path.read_bytes(), path)[-1]
        if is_version(folder.name) and split_version(latest) > split_version(folder.name):
            return latest
    return None
