"""Checks a release against its record and against the tables rebuilt from it, for `verify`."""

import tempfile
from collections import Counter, defaultdict
from collections.abc import Collection
from pathlib import Path

import pandas as pd
from pyarrow import BufferReader, parquet

from kenndaten.errors import KenndatenError, format_count, format_list
from kenndaten.files import compute_sha256
from kenndaten.intake.ledger import Ledger
from kenndaten.intake.ledger_file import read_ledger
from kenndaten.publishing.publication import collect_input_hashes, list_differing_tables
from kenndaten.releases.changes import ROW_COUNT, tabulate_changes
from kenndaten.releases.completeness import list_release_files
from kenndaten.releases.datapackage import write_package
from kenndaten.releases.draft import Draft
from kenndaten.releases.index import list_valid_versions
from kenndaten.releases.method_changes import (
    get_method_version,
    list_changes_between,
    read_method_version,
)
from kenndaten.releases.reader import Release, open_checked_release
from kenndaten.releases.tables import parse_release_csv
from kenndaten.releases.versions import list_published_versions
from kenndaten.version import VERSION
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.stamp import hash_code


def open_recorded_release(workspace: Workspace, name: str | None) -> tuple[Release, Ledger]:
    """Return a release and its record. Raise if a file is missing, or if the two do not match."""
    versions = list_valid_versions(workspace.releases) or list_published_versions(
        workspace.releases
    )
    if not (name or versions):
        raise KenndatenError(f"{workspace.root} has no release yet. Run `kenndaten refresh`.")
    release = open_checked_release(name or versions[-1], workspace.root)
    list_release_files(release)
    path = workspace.record(release.version)
    if not path.is_file():
        raise KenndatenError(
            f"The hashes of {release.version} match, but it cannot be rebuilt here: {path} is "
            "missing. Verify it in the workspace that published it, or restore that file."
        )
    record = read_ledger(path)
    if not _vouches_for(release, record, path):
        raise KenndatenError(
            f"{path} names other input, other settings or another method than release "
            f"{release.version}. One of the two was changed: restore both from a backup."
        )
    if record.method_version > get_method_version():
        raise KenndatenError(
            f"The hashes of {release.version} match, but it was made by method "
            f"{record.method_version}, and this kenndaten knows only methods up to "
            f"{get_method_version()}. Upgrade kenndaten."
        )
    return release, record


def describe_match(release: Release, draft: Draft, codes: Collection[str]) -> str:
    """Describe how closely the rebuilt tables equal the release.

    Raise if a figure differs and no later change of the method explains it. `codes` are the codes
    of the findings that occurred while rebuilding. Tables and columns that the release does not
    have are ignored.
    """
    if not set(list_differing_tables(release, draft)) & set(release.table_names):
        return "equal, byte for byte."
    method_changes = list_changes_between(read_method_version(release), get_method_version(), codes)
    moved: dict[str, Counter[str]] = defaultdict(Counter)
    unexplained = []
    for figure, column in _list_differences(release, draft):
        causes = [each.why for each in method_changes if each.can_move(figure.table, column)]
        for why in causes:
            moved[why][f"{figure.table}.{column}"] += 1
        if not causes:
            place = f"{figure.table}, {figure.key}"
            unexplained.append(f"{place}: {figure.column} is {figure.old}, rebuilt {figure.new}")
    if unexplained:
        raise KenndatenError(
            f"Release {release.version} differs from what the archive gives:\n"
            f"{format_list(unexplained)}\n{_guess_cause(release)}"
        )
    if not moved:
        return "equal in every figure, to 8 significant digits."
    _require_equal_parquet(release)
    reasons = [
        f"{why}\n    "
        + ", ".join(f"{name} ({format_count(n, 'figure')})" for name, n in names.items())
        for why, names in moved.items()
    ]
    return (
        "equal to 8 significant digits, except where the method has changed.\nIt was made by "
        f"method {read_method_version(release)}. Today's method is {get_method_version()}, and it "
        f"changes these figures:\n{format_list(reasons, len(reasons))}"
    )


def _vouches_for(release: Release, record: Ledger, path: Path) -> bool:
    details = release.descriptor["kenndaten"]
    if record.method_version != read_method_version(release):
        return False
    if record.method_version > 1 and details.get("record_sha256") != compute_sha256(path):
        return False
    settings = Settings(**record.settings).dump_for_release()
    has_same_input = all(
        details[name] == value for name, value in collect_input_hashes(record).items()
    )
    return has_same_input and all(settings.get(n) == v for n, v in details["settings"].items())


def _list_differences(release: Release, draft: Draft) -> list[tuple[pd.Series, str]]:
    """Return each figure that differs, with its column.

    The column is `rows` if the whole row was added or removed.
    """
    with tempfile.TemporaryDirectory(prefix="kenndaten-") as folder:
        tables = {name: draft.csv_by_table[name] for name in release.table_names}
        write_package(Path(folder), tables, version=release.version, title="", details={})
        changes = tabulate_changes(release, Release(Path(folder)), with_whole_rows=True)
    columns = {name: {*release.table(name), ROW_COUNT} for name in release.table_names}
    return [
        (figure, ROW_COUNT if figure.is_whole_row else figure.column)
        for figure in changes.itertuples()
        if figure.column in columns[figure.table]
    ]


def _require_equal_parquet(release: Release) -> None:
    """Check the CSV files against the Parquet files, because some figures cannot be rebuilt."""
    for resource in release.descriptor["resources"]:
        if "schema" in resource:
            types = {field["name"]: field["type"] for field in resource["schema"]["fields"]}
            path = release.folder / resource["path"]
            twin = parquet.read_table(BufferReader(path.with_suffix(".parquet").read_bytes()))
            if not parse_release_csv(path.read_bytes(), types).equals(twin):
                raise KenndatenError(
                    f"{path} differs from its Parquet copy, so one of them was changed. Restore "
                    "the release from a backup."
                )


def _guess_cause(release: Release) -> str:
    details = release.descriptor["kenndaten"]
    if details["code_sha256"] == hash_code():
        return "The code is the same, so the release or its record was changed."
    return (
        f"No change of the method since kenndaten {details['code_version']} (this is {VERSION}) "
        "explains that, so the release or its record was probably changed. Verify it with that "
        "version to be sure."
    )
