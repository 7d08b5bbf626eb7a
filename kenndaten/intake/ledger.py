"""The ledger records which files came when, and the state of each delivery in them.

The ledger and the archive together determine the warehouse. `archive/ledger.json` is today's
ledger, and each release keeps the one that it was made from as its record.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple

from kenndaten.errors import format_count
from kenndaten.intake.archive import ArchivedFile
from kenndaten.intake.decisions import Decision
from kenndaten.schemas import load_input_tables
from kenndaten.workspace.years import is_counted


class DeliveryState(StrEnum):
    """The state of one delivery of one file."""

    COUNTS = "counts"
    WAITS = "waits"  # It would count, but refers to a delivery that is left out.
    PREVIOUS = "previous"  # The current version replaced it. The audit compares the two.
    REPLACED = "replaced"  # It is older than that, or the same bytes count under a later name.
    HELD = "held"  # An error is open.
    EXCLUDED = "excluded"  # The steward has excluded it.
    WITHDRAWN = "withdrawn"  # An entry of corrections.yaml withdraws its file.
    RETIRED = "retired"  # It is left out permanently: see `holds.py` and the check `file_mended`.
    REJECTED = "rejected"  # All its rows are bad.
    EMPTY = "empty"  # Corrections or a layout have left it no row.


CURRENT = frozenset({DeliveryState.COUNTS, DeliveryState.WAITS})
# The rejected and dropped rows of these are reported, and counted in a release's `quality`.
REPORTED = CURRENT | {DeliveryState.REJECTED, DeliveryState.EMPTY}
SUPERSEDED = frozenset({DeliveryState.PREVIOUS, DeliveryState.REPLACED})
KEPT_OUT = frozenset({DeliveryState.HELD, DeliveryState.EXCLUDED})


class Delivery(NamedTuple):
    """One table of one operator and year. A later file replaces it as a whole."""

    table: str
    operator: str  # or a weather station
    year: int | None  # Some tables have no years.

    def __str__(self) -> str:
        return f"{self.table} of {self.operator}" + (f" for {self.year}" if self.year else "")

    @property
    def is_complete(self) -> bool:
        """Return False if the operator or the year could not be read."""
        has_years = "year" in load_input_tables()[self.table].delivered_per
        return bool(self.operator and (self.year or not has_years))

    def switch_table(self, table: str) -> "Delivery":
        """Return the same operator's delivery of another table."""
        has_years = "year" in load_input_tables()[table].delivered_per
        return Delivery(table, self.operator, self.year if has_years else None)


class Portion(NamedTuple):
    """The rows of one file that belong to one delivery. The operator is spelt as in the file."""

    entry: int
    delivery: Delivery


@dataclass(frozen=True)
class Entry:
    """One file that was in the inbox from run number `first_run` to `last_run`."""

    file: ArchivedFile
    layouts: tuple[ArchivedFile, ...]  # the user's own, as they were when it was last in the inbox
    received: str
    first_run: int
    last_run: int
    # For each delivery that has ever counted, this has the run from which it replaces earlier
    # files.
    since: Mapping[Delivery, int] = field(default_factory=dict)
    states: Mapping[Delivery, DeliveryState] = field(default_factory=dict)  # after the last run
    left_out_as: DeliveryState | None = None  # if the whole file is held, excluded or withdrawn
    # These rows were rejected because of a broken reference. Each is given by table, sheet and row.
    orphans: frozenset[tuple[str, str, int]] = frozenset()
    is_unread: bool = False  # No run has recorded its deliveries yet.
    is_of_format_1: bool = False


class Content(NamedTuple):
    """The number of rows that count for a delivery, and their files."""

    rows: int
    files: tuple[ArchivedFile, ...]


@dataclass(frozen=True)
class Ledger:
    run: int = 0
    entries: tuple[Entry, ...] = ()
    settings: Mapping[str, Any] = field(default_factory=dict)
    corrections: ArchivedFile | None = None
    register: ArchivedFile | None = None
    decisions: tuple[Decision, ...] = ()  # those that were in force
    decision_count: int = 0  # the length of decisions.json, to notice an older copy of it
    method_version: int = 1
    # The fields below are the run's results. In them, the operators' aliases have been applied.
    year: int | None = None  # the end of the warehouse's window; formats 1 and 2 lack it
    counted: Mapping[Delivery, Content] = field(default_factory=dict)
    waiting: frozenset[Delivery] = frozenset()
    missing: frozenset[Delivery] = frozenset()

    @property
    def aliases(self) -> Mapping[str, str]:
        return self.settings.get("operator_aliases", {})

    def is_in_inbox(self, entry: Entry) -> bool:
        return entry.last_run == self.run

    def apply_alias(self, delivery: Delivery) -> Delivery:
        if delivery.table == "weather" or delivery.operator not in self.aliases:
            return delivery
        return delivery._replace(operator=self.aliases[delivery.operator])

    def collect_states(self) -> dict[Portion, DeliveryState]:
        return {
            Portion(number, delivery): state
            for number, entry in enumerate(self.entries)
            for delivery, state in entry.states.items()
        }

    def list_counting_entries(self) -> list[int]:
        """Return the numbers of the entries whose files are needed to compute the figures again."""
        return [
            number
            for number, entry in enumerate(self.entries)
            if not entry.left_out_as
            if entry.is_unread or not entry.states or not REPORTED.isdisjoint(entry.states.values())
        ]

    def list_input_files(self) -> list[ArchivedFile]:
        """Return the files and layouts behind the figures, and the files that are withdrawn."""
        entries = [self.entries[number] for number in self.list_counting_entries()]
        entries += [each for each in self.entries if each.left_out_as == DeliveryState.WITHDRAWN]
        return [file for entry in entries for file in (entry.file, *entry.layouts)]

    def list_operators(self, window: range) -> list[str]:
        """Return the operators with data in the window's release."""
        deliveries = (
            self.apply_alias(d) for d in self.counted if is_counted(d.table, d.year, window)
        )
        return sorted({d.operator for d in deliveries if d.table != "weather"})


def find_changed_deliveries(
    old: Ledger, new: Ledger
) -> Iterator[tuple[Delivery, Content | None, Content | None]]:
    """Yield the deliveries whose files differ in content. A file's new name is no change."""
    for delivery in {**old.counted, **new.counted}:
        before, after = old.counted.get(delivery), new.counted.get(delivery)
        if _collect_hashes(before) != _collect_hashes(after):
            yield delivery, before, after


def describe_change(delivery: Delivery, before: Content | None, after: Content | None) -> str:
    return f"{delivery}: {_describe(before)}, now {_describe(after)}"


def _describe(content: Content | None) -> str:
    if content is None:
        return "nothing"
    files = ", ".join(f"{file.name} ({file.sha256[:8]})" for file in content.files)
    return f"{format_count(content.rows, 'row')} from {files}"


def _collect_hashes(content: Content | None) -> set[str]:
    return {file.sha256 for file in content.files} if content else set()
