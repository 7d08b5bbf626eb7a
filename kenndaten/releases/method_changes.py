"""The versions of the method, and which figures each version changes."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from kenndaten.releases.reader import Release
from kenndaten.schemas import FOLDER, load_yaml


@dataclass(frozen=True)
class MethodChange:
    """An entry of schemas/method_changes.yaml. The top of that file explains the fields."""

    version: int
    why: str
    tables: str | Mapping[str, str | Sequence[str]]
    after: Sequence[str] = ()
    only_with: Sequence[str] = ()

    def can_move(self, table: str, column: str) -> bool:
        columns = self.tables if isinstance(self.tables, str) else self.tables.get(table, ())
        return "*" in columns or column in ([columns] if isinstance(columns, str) else columns)


def get_method_version() -> int:
    """Return today's version of the method.

    It covers reading, the rules on what counts, and the fits.
    """
    return max(_load_changes())


def read_method_version(release: Release) -> int:
    return int(release.descriptor["kenndaten"].get("method_version", 1))


def list_changes_between(
    old: int, new: int, codes: Collection[str] | None = None
) -> list[MethodChange]:
    """Return the changes between two versions of the method.

    If the `codes` of a run's findings are given, leave out the changes that cannot affect that run.
    """
    return [
        change
        for version, changes in _load_changes().items()
        if min(old, new) < version <= max(old, new)
        for change in changes
        if codes is None or not change.after or set(change.after).intersection(codes)
        if codes is None or set(change.only_with).issubset(codes)
    ]


@cache
def _load_changes() -> dict[int, list[MethodChange]]:
    listed = load_yaml(FOLDER / "method_changes.yaml")
    return {v: [MethodChange(v, **entry) for entry in entries] for v, entries in listed.items()}
