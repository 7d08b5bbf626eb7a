"""Ties a release to the record of what it was made from."""

import tempfile
from pathlib import Path

from kenndaten.errors import KenndatenError, listed
from kenndaten.publishing.publication import differing_tables
from kenndaten.releases.changes import changed_rows
from kenndaten.releases.datapackage import write_package
from kenndaten.releases.draft import Draft
from kenndaten.releases.reader import Release, load
from kenndaten.releases.versions import published_versions
from kenndaten.version import VERSION
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.ledger import Ledger, read_ledger
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.stamp import code_sha256


def record_of(release: Release) -> Ledger | None:
    """A release has one only while it stands in its workspace."""
    path = Workspace(release.folder.resolve().parent.parent).record(release.version)
    return read_ledger(path) if path.is_file() else None


def recorded_release(workspace: Workspace, name: str | None) -> tuple[Release, Ledger]:
    """A release with all its files, and the record that its descriptor vouches for."""
    versions = published_versions(workspace.releases)
    if not (name or versions):
        raise KenndatenError(f"{workspace.root} has no release yet. Run `kenndaten refresh`.")
    release = load(name or versions[-1], workspace=workspace.root)
    paths = [release.folder / resource["path"] for resource in release.descriptor["resources"]]
    if lacking := [path.name for path in paths if not path.is_file()]:
        raise KenndatenError(f"{release.folder} lacks {', '.join(lacking)}. Restore it.")
    path = workspace.record(release.version)
    if not path.is_file():
        raise KenndatenError(
            f"The hashes of {release.version} hold, but it cannot be rebuilt here: {path} is "
            "missing. Verify it in the workspace that published it, or restore that file."
        )
    record, details = read_ledger(path), release.descriptor["kenndaten"]
    settings = Settings(**record.settings).published()
    has_same_input = all(details[name] == value for name, value in record.hashes().items())
    has_same_settings = all(settings.get(n) == value for n, value in details["settings"].items())
    if not (has_same_input and has_same_settings):
        raise KenndatenError(
            f"{path} names other input or settings than release {release.version} does. One of "
            "the two was changed: restore both from a backup."
        )
    return release, record


def require_equal(release: Release, draft: Draft) -> str:
    """How alike they are, in words. Tables and columns that came later are no difference."""
    if not set(differing_tables(release, draft)) & set(release.table_names):
        return "equal, byte for byte"
    with tempfile.TemporaryDirectory(prefix="kenndaten-") as folder:
        tables = {name: draft.csv_by_table[name] for name in release.table_names}
        write_package(Path(folder), tables, version=release.version, title="", details={})
        changes = changed_rows(release, Release(Path(folder)))
    columns = {name: {*release.table(name), "rows"} for name in release.table_names}
    lines = [
        f"{change.table}, {change.key}: {change.column} is {change.old}, rebuilt {change.new}"
        for change in changes.itertuples()
        if change.column in columns[change.table]
    ]
    if not lines:
        return "equal in every figure, to 8 significant digits"
    details = release.descriptor["kenndaten"]
    cause = "The code is the same, so the release or its record was changed."
    if details["code_sha256"] != code_sha256():
        cause = (
            f"It was made by other code (kenndaten {details['code_version']}) than this "
            f"({VERSION}), which may have corrected a result. Verify it with that version."
        )
    raise KenndatenError(
        f"Release {release.version} differs from what the archive gives:\n{listed(lines)}\n{cause}"
    )
