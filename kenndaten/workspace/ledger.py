"""The ledger: which archived files count, and under which layouts, settings and corrections.

Ledger and archive together determine the warehouse. `archive/ledger.json` is today's; each
release keeps the one it was made from as its record.
"""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from kenndaten.errors import KenndatenError, counted
from kenndaten.workspace.archive import ArchivedFile
from kenndaten.workspace.years import is_counted

FORMAT_VERSION = 1


class Unit(NamedTuple):
    """What a later delivery replaces as a whole. Some tables have no years."""

    table: str
    owner: str  # an operator or a weather station
    year: int | None

    def __str__(self) -> str:
        return f"{self.table} of {self.owner}" + (f" for {self.year}" if self.year else "")


class Holding(NamedTuple):
    rows: int
    files: tuple[ArchivedFile, ...]


@dataclass(frozen=True)
class Delivery:
    file: ArchivedFile
    layouts: tuple[ArchivedFile, ...]  # the user's own, as they were when it was last in the inbox
    received: str
    last_run: int  # counts the runs: the last one that found it in the inbox
    superseded: frozenset[Unit] = frozenset()  # its units that later files have replaced
    orphans: frozenset[tuple[str, str, int]] = frozenset()  # table, sheet, row: lacked a reference


@dataclass(frozen=True)
class Ledger:
    deliveries: tuple[Delivery, ...] = ()
    holdings: dict[Unit, Holding] = field(default_factory=dict)
    settings: dict[str, Any] = field(default_factory=dict)
    corrections: ArchivedFile | None = None

    def input_files(self) -> Iterator[ArchivedFile]:
        for delivery in self.deliveries:
            yield delivery.file
            yield from delivery.layouts

    def archived_files(self) -> list[ArchivedFile]:
        return [*self.input_files(), *filter(None, [self.corrections])]

    def hashes(self) -> dict[str, Any]:
        """What a release's descriptor says of its input, without naming a file."""
        return {
            "input_sha256": sorted({file.sha256 for file in self.input_files()}),
            "corrections_sha256": self.corrections and self.corrections.sha256,
        }

    def operators(self, window: range) -> list[str]:
        """Those with data in the window's release."""
        aliases = self.settings.get("operator_aliases", {})
        units = [u for u in self.holdings if is_counted(u.table, u.year, window)]
        return sorted({aliases.get(u.owner, u.owner) for u in units if u.table != "weather"})

    @cached_property
    def as_json(self) -> str:
        numbers = {delivery.file: number for number, delivery in enumerate(self.deliveries)}
        deliveries = [
            {
                **vars(delivery.file),
                "received": delivery.received,
                "last_run": delivery.last_run,
                "layouts": [vars(layout) for layout in delivery.layouts],
                "superseded": sorted(delivery.superseded, key=str),
                "orphans": sorted(delivery.orphans),
            }
            for delivery in self.deliveries
        ]
        units = [
            {**unit._asdict(), "rows": rows, "deliveries": [numbers[file] for file in files]}
            for unit, (rows, files) in self.holdings.items()
        ]
        head = {
            "format_version": FORMAT_VERSION,
            "settings": self.settings,
            "corrections": vars(self.corrections) if self.corrections else None,
        }
        members = [f'"{key}": {_compact(value)}' for key, value in head.items()]
        # A line for each entry: readable, and quick to write for thousands.
        for key, entries in (("deliveries", deliveries), ("units", units)):
            members.append(f'"{key}": [\n' + ",\n".join(map(_compact, entries)) + "\n]")
        return "{\n" + ",\n".join(members) + "\n}\n"


def read_ledger(path: Path) -> Ledger:
    return parse_ledger(path.read_bytes(), str(path))


def parse_ledger(text: str | bytes, place: str) -> Ledger:
    try:
        content = json.loads(text)
        if content["format_version"] > FORMAT_VERSION:
            raise KenndatenError(
                f"{place} has format version {content['format_version']}, and this kenndaten "
                f"knows up to {FORMAT_VERSION}. Upgrade kenndaten. Nothing was changed."
            )
        deliveries = tuple(map(_delivery, content["deliveries"]))
        holdings = {
            Unit(unit["table"], unit["owner"], unit["year"]): Holding(
                unit["rows"], tuple(deliveries[number].file for number in unit["deliveries"])
            )
            for unit in content["units"]
        }
        corrections = content["corrections"] and ArchivedFile(**content["corrections"])
        return Ledger(deliveries, holdings, content["settings"], corrections)
    except (ValueError, LookupError, TypeError) as error:
        raise KenndatenError(f"{place} is damaged ({error}). Restore it from a backup.") from None


def changed_units(
    old: Ledger, new: Ledger
) -> Iterator[tuple[Unit, Holding | None, Holding | None]]:
    """The units whose files differ in content. A file's new name is no change."""
    for unit in {**old.holdings, **new.holdings}:
        before, after = old.holdings.get(unit), new.holdings.get(unit)
        if _contents(before) != _contents(after):
            yield unit, before, after


def describe_change(unit: Unit, before: Holding | None, after: Holding | None) -> str:
    return f"{unit}: {_described(before)}, now {_described(after)}"


def _described(holding: Holding | None) -> str:
    if holding is None:
        return "nothing"
    files = ", ".join(f"{file.name} ({file.sha256[:8]})" for file in holding.files)
    return f"{counted(holding.rows, 'row')} from {files}"


def _contents(holding: Holding | None) -> set[str]:
    return {file.sha256 for file in holding.files} if holding else set()


def _compact(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)


def _delivery(entry: dict[str, Any]) -> Delivery:
    return Delivery(
        ArchivedFile(entry["name"], entry["sha256"]),
        tuple(ArchivedFile(**layout) for layout in entry["layouts"]),
        entry["received"],
        entry["last_run"],
        frozenset(Unit(*unit) for unit in entry["superseded"]),
        frozenset(map(tuple, entry["orphans"])),
    )
