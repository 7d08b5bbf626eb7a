"""What replaces what.

A new file makes a new version of each delivery that it has good rows for. The version consists of
the new files, and of those earlier ones that still lay beside them in the inbox. A file that is
held, excluded or withdrawn makes no version, so what it would replace stands.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import groupby
from typing import NamedTuple

from kenndaten.intake.archive import ArchivedFile
from kenndaten.intake.ledger import Delivery, Entry, Ledger
from kenndaten.schemas import input_tables

# What one file gives to one delivery: the entry's index, and the delivery before any alias.
Part = tuple[int, Delivery]


class Versions(NamedTuple):
    """A delivery's last two versions."""

    current: list[Part]
    newest: list[Part]  # those of `current` that made it a new version
    previous: list[Part]


def versions_of(ledger: Ledger, table: str | None = None) -> dict[Delivery, Versions]:
    """The versions of each delivery that counts, in one table or in all."""
    parts: dict[Delivery, list[Part]] = defaultdict(list)
    for number, entry in enumerate(ledger.entries):
        for delivery in entry.since or ():
            if table in (None, delivery.table):
                # In a table with `keys_add_up`, each spelling of an operator replaces only itself.
                is_apart = input_tables()[delivery.table].keys_add_up
                parts[delivery if is_apart else ledger.aliased(delivery)].append((number, delivery))
    found: dict[Delivery, Versions] = {}
    for delivery, of_delivery in parts.items():
        if (versions := _versions(ledger.entries, of_delivery)).current:
            if others := found.get(aliased := ledger.aliased(delivery)):
                versions = Versions(*(a + b for a, b in zip(versions, others, strict=True)))
            found[aliased] = versions
    return found


def counting_entries(ledger: Ledger, *, with_previous: bool = False) -> list[int]:
    """The indices of the entries in a current version, and of those unread or wholly bad."""
    numbers = {
        number
        for versions in versions_of(ledger).values()
        for number, _ in versions.current + (versions.previous if with_previous else [])
    }
    for number, entry in enumerate(ledger.entries):
        has_only_bad_rows = not (entry.since or entry.held or entry.gone)
        if (entry.since is None or has_only_bad_rows) and not _is_out(entry):
            numbers.add(number)
    return sorted(numbers)


def input_files(ledger: Ledger) -> list[ArchivedFile]:
    """The files and layouts that the ledger's rows come from, and the files that are withdrawn."""
    entries = [ledger.entries[number] for number in counting_entries(ledger)]
    entries += [entry for entry in ledger.entries if entry.is_withdrawn]
    return [file for entry in entries for file in (entry.file, *entry.layouts)]


def _versions(entries: list[Entry], parts: list[Part]) -> Versions:
    if len(parts) == 1:  # as nearly all are
        counting = [part for part in parts if not _is_left_out(entries[part[0]], part[1])]
        return Versions(counting, counting, [])

    def since(part: Part) -> int:
        return (entries[part[0]].since or {})[part[1]]

    last_run = {part: entries[part[0]].last_run for part in parts}
    versions = Versions([], [], [])
    for run, of_run in groupby(sorted(parts, key=since), since):
        arrived = list(of_run)
        new = list(_effective(entries, arrived))
        if new:
            beside = [part for part in versions.current if last_run[part] >= run]
            # Rows that only add to a delivery are no version that could be replaced.
            is_first = not any(map(since, versions.current))
            versions = Versions(beside + new, new, [] if is_first else versions.current)
            continue
        # The new files are all left out. Treat what they would have replaced as if it had stayed
        # in the inbox as long as they did, so that a later file beside them adds to it.
        for part in versions.current:
            if last_run[part] < run:
                last_run[part] = max(last_run[each] for each in arrived)
    return versions


def _effective(entries: list[Entry], parts: Collection[Part]) -> Iterator[Part]:
    """The parts that are not left out. A file that was renamed counts under its last name."""
    kept = [part for part in parts if not _is_left_out(entries[part[0]], part[1])]
    last_runs: dict[tuple[str, Delivery], int] = defaultdict(int)
    for number, delivery in kept:
        key = entries[number].file.sha256, delivery
        last_runs[key] = max(last_runs[key], entries[number].last_run)
    for number, delivery in kept:
        if entries[number].last_run == last_runs[entries[number].file.sha256, delivery]:
            yield number, delivery


def _is_left_out(entry: Entry, delivery: Delivery) -> bool:
    return _is_out(entry) or delivery in entry.held or delivery in entry.gone


def _is_out(entry: Entry) -> bool:
    return entry.is_held or entry.is_withdrawn
