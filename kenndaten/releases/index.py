"""Keeps releases/index.json, which lists every version ever published, and LATEST, which names the
newest.

A workspace keeps a copy of the index in its archive. So no version and no retraction is forgotten
if `releases/` is lost, or is restored from an older backup.
"""

import json
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from kenndaten.errors import KenndatenError, refuse_newer_format
from kenndaten.files import write_atomically
from kenndaten.releases.versions import is_version, list_published_versions, split_version

FORMAT_VERSION = 2
PUBLISHED, RETRACTED, REMOVED = "published", "retracted", "removed"


def read_index(releases: Path) -> dict[str, dict[str, Any]]:
    """Return the index by version, lowest first.

    Folders that it does not list are added, because the index is written after them.
    """
    listed = _read_index_and_copy(releases)
    folders = list_published_versions(releases)
    index = {}
    for version in sorted({*listed, *folders}, key=split_version):
        line = listed.get(version, {"version": version, "state": PUBLISHED})
        if line["state"] != RETRACTED:
            line = line | {"state": PUBLISHED if version in folders else REMOVED}
        index[version] = line
    return index


def list_valid_versions(releases: Path) -> list[str]:
    """Return the versions that exist and are not retracted, lowest first."""
    return [v for v, line in read_index(releases).items() if line["state"] == PUBLISHED]


def choose_next_version(releases: Path, year: int, recorded: Iterable[str] = ()) -> str:
    """Return the year's next version.

    A number is never used twice, even if the release's folder is gone and only its private record
    is left.
    """
    used = map(split_version, [*read_index(releases), *recorded])
    return f"{year}.{max((revision for of, revision in used if of == year), default=0) + 1}"


def list_archived_versions(releases: Path) -> set[str]:
    return set(_read_entries(_locate_index_copy(releases)))


def find_retraction(folder: Path) -> str | None:
    """Return why the release in `folder` was retracted, if an index next to it says so."""
    folder = folder.resolve()
    if not is_version(folder.name):
        return None
    line = _read_index_and_copy(folder.parent).get(folder.name, {})
    return str(line["reason"]) if line.get("state") == RETRACTED else None


def retract(releases: Path, version: str, reason: str) -> None:
    """Mark a release as retracted, without changing its folder.

    The caller must hold the writer's lock.
    """
    index = read_index(releases)
    if not reason.strip():
        raise KenndatenError("Give a reason for the retraction. Nothing was changed.")
    if version not in index:
        known = (
            f"These releases exist: {', '.join(index)}." if index else "Nothing has been published."
        )
        raise KenndatenError(f"There is no release '{version}'. {known} Nothing was changed.")
    if index[version]["state"] != RETRACTED:
        when = datetime.now(UTC).isoformat(timespec="seconds")
        index[version] |= {"state": RETRACTED, "reason": reason.strip(), "retracted_at": when}
    _write(releases, index)


def describe_retraction(releases: Path, version: str) -> str:
    standing = list_valid_versions(releases)
    latest = f"LATEST is {standing[-1]}." if standing else "No release is valid now."
    return f"Release {version} is retracted. {latest} Tell everybody who has a copy of it."


def update_index(releases: Path) -> None:
    """Update the index and LATEST, so that they match the folders."""
    if index := read_index(releases):
        _write(releases, index)


def _write(releases: Path, index: dict[str, dict[str, Any]]) -> None:
    content = {"format_version": FORMAT_VERSION, "releases": list(index.values())}
    for path in (_locate_index_copy(releases), releases / "index.json"):
        _write_if_other(path, json.dumps(content, indent=2, ensure_ascii=False))
    for version, line in index.items():
        if line["state"] == RETRACTED:
            # The folder must not change, so the warning for people who browse the files is put next
            # to it. Its name does not start with the version, or `2024.*` would match it.
            warning = f"Release {version} is retracted. Do not use it.\nReason: {line['reason']}"
            _write_if_other(releases / f"RETRACTED-{version}.txt", warning)
    if versions := list_valid_versions(releases):
        _write_if_other(releases / "LATEST", versions[-1])
    else:
        (releases / "LATEST").unlink(missing_ok=True)


def _write_if_other(path: Path, text: str) -> None:
    content = f"{text}\n".encode(errors="replace")
    if not path.is_file() or path.read_bytes() != content:
        write_atomically(path, content)


def _locate_index_copy(releases: Path) -> Path:
    return releases.parent / "archive" / "releases.json"


def _read_index_and_copy(releases: Path) -> dict[str, dict[str, Any]]:
    listed = _read_entries(releases / "index.json")
    # A planner may be allowed to read the releases, but not the archive.
    with suppress(PermissionError):
        copy = _read_entries(_locate_index_copy(releases)) if releases.name == "releases" else {}
        listed |= {v: line for v, line in copy.items() if v not in listed or "reason" in line}
    return listed


def _read_entries(path: Path) -> dict[str, dict[str, Any]]:
    if not path.is_file():
        return {}
    try:
        content = json.loads(path.read_bytes())
        refuse_newer_format(path, content["format_version"], FORMAT_VERSION)
        return {line["version"]: line | {"state": line["state"]} for line in content["releases"]}
    except (ValueError, LookupError, TypeError) as error:
        raise KenndatenError(
            f"{path} is damaged ({error}), so it is unknown which releases were retracted. "
            "Restore it from a backup. Or remove it, and check the list in `kenndaten status`."
        ) from None
