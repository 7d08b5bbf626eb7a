"""The ledger: which files came when, and under which layouts, settings and decisions they count.

Ledger and archive together determine the warehouse. `archive/ledger.json` is today's; each
release keeps the one it was made from as its record.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from kenndaten.errors import counted
from kenndaten.intake.archive import ArchivedFile
from kenndaten.intake.decisions import Decision
from kenndaten.workspace.years import is_counted


class Delivery(NamedTuple):
    """One table of one operator and year. It is what a later file replaces as a whole."""

    table: str
    operator: str  # or a weather station
    year: int | None  # some tables have none

    def __str__(self) -> str:
        return f"{self.table} of {self.operator}" + (f" for {self.year}" if self.year else "")


@dataclass
class Entry:
    """One file's stay in the inbox, from run number `first_run` to `last_run`.

    Its deliveries name operators as the file spells them, before any alias.
    """

    file: ArchivedFile
    layouts: tuple[ArchivedFile, ...]  # the user's own, as they were when it was last in the inbox
    received: str
    first_run: int
    last_run: int
    # For each of the file's deliveries, the run from which it counts and replaces earlier files.
    # 0 for rows that a correction moved there, which replace nothing. None until the file is read.
    since: dict[Delivery, int] | None = None
    held: set[Delivery] = field(default_factory=set)  # left out for now; each run judges afresh
    gone: set[Delivery] = field(default_factory=set)  # left out for good
    is_held: bool = False  # the whole file
    is_withdrawn: bool = False
    is_of_format_1: bool = False
    # Table, sheet and row of each row that was rejected for lack of what it refers to.
    orphans: set[tuple[str, str, int]] = field(default_factory=set)


class Content(NamedTuple):
    """What counts of a delivery."""

    rows: int
    files: tuple[ArchivedFile, ...]
    digest: str = ""  # a hash of the rows, taken only if min_operators is above 1


@dataclass
class Ledger:
    run: int = 0
    entries: list[Entry] = field(default_factory=list)
    settings: dict[str, Any] = field(default_factory=dict)
    corrections: ArchivedFile | None = None
    register: ArchivedFile | None = None
    decisions: list[Decision] = field(default_factory=list)
    # The run's results. Here the aliases have been applied to the operators' names.
    counted: dict[Delivery, Content] = field(default_factory=dict)
    waiting: set[Delivery] = field(default_factory=set)  # they refer to a held delivery
    missing: set[Delivery] = field(default_factory=set)
    method_version: int = 1

    @property
    def aliases(self) -> dict[str, str]:
        return self.settings.get("operator_aliases", {})

    def is_in_inbox(self, entry: Entry) -> bool:
        return entry.last_run == self.run

    def aliased(self, delivery: Delivery) -> Delivery:
        if delivery.table == "weather" or delivery.operator not in self.aliases:
            return delivery
        return delivery._replace(operator=self.aliases[delivery.operator])

    def hold_excluded(self) -> None:
        """Leave out what the steward has excluded."""
        excluded = defaultdict(list)
        for decision in self.decisions:
            if decision.action == "exclude":
                for sha256, *delivery in decision.finding.leaves_out:
                    excluded[sha256].append(Delivery(*delivery) if delivery else None)
        for entry in self.entries:
            entry.is_held |= None in excluded[entry.file.sha256]
            entry.held.update(filter(None, excluded[entry.file.sha256]))

    def operators(self, window: range) -> list[str]:
        """The operators with data in the window's release."""
        deliveries = (self.aliased(d) for d in self.counted if is_counted(d.table, d.year, window))
        return sorted({d.operator for d in deliveries if d.table != "weather"})


def changed_deliveries(
    old: Ledger, new: Ledger
) -> Iterator[tuple[Delivery, Content | None, Content | None]]:
    """The deliveries whose files differ in content. A file's new name is no change."""
    for delivery in {**old.counted, **new.counted}:
        before, after = old.counted.get(delivery), new.counted.get(delivery)
        if _hashes(before) != _hashes(after):
            yield delivery, before, after


def describe_change(delivery: Delivery, before: Content | None, after: Content | None) -> str:
    return f"{delivery}: {_described(before)}, now {_described(after)}"


def _described(content: Content | None) -> str:
    if content is None:
        return "nothing"
    files = ", ".join(f"{file.name} ({file.sha256[:8]})" for file in content.files)
    return f"{counted(content.rows, 'row')} from {files}"


def _hashes(content: Content | None) -> set[str]:
    return {file.sha256 for file in content.files} if content else set()
