"""Makes the next ledger from the last one, in two steps. Each returns a new ledger.

`enter_inbox` notes which files are in the inbox. Only `build_next_ledger` records what counts.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from kenndaten.intake.archive import ArchivedFile
from kenndaten.intake.ledger import (
    CURRENT,
    KEPT_OUT,
    REPORTED,
    Delivery,
    DeliveryState,
    Entry,
    Ledger,
)
from kenndaten.intake.replacement import BEFORE_FIRST_RUN
from kenndaten.intake.selection import Selection


def enter_inbox(
    before: Ledger,
    files: Sequence[ArchivedFile],
    layouts: tuple[ArchivedFile, ...],
    excluded_hashes: Collection[str],
    now: str,
) -> Ledger:
    run, in_inbox = before.run + 1, set(files)
    last_stays = {entry.file: entry for entry in before.entries}
    entries, arriving = [], dict.fromkeys(files)
    for old in before.entries:
        # A file that comes back after it was replaced or left out is a new file.
        still_counts = not old.left_out_as and REPORTED.issuperset(old.states.values())
        stays = before.is_in_inbox(old) or still_counts
        if old.file in in_inbox and last_stays[old.file] is old and stays:
            del arriving[old.file]
            entries.append(replace(old, last_run=run, layouts=layouts))
        elif old.file.sha256 in excluded_hashes or not _was_only_held(old):
            entries.append(old)
    twins = defaultdict(list)
    for old in before.entries:
        twins[old.file.sha256].append(old)
    for file in arriving:
        entry = Entry(file, layouts, now, run, run, is_unread=True)
        entries.append(_inherit(entry, twins[file.sha256], before))
    return replace(before, run=run, entries=tuple(entries))


def build_next_ledger(
    ledger: Ledger,
    selection: Selection,
    read_entries: Collection[int],
    orphans: Iterable[tuple[int, tuple[str, str, int]]] = (),
    last_layouts: Mapping[ArchivedFile, tuple[ArchivedFile, ...]] | None = None,
) -> Ledger:
    """Return a ledger that has the states of the selection.

    `orphans` are the rows with a broken reference, each with the number of its entry.
    """
    states: dict[int, dict[Delivery, DeliveryState]] = defaultdict(dict)
    since: dict[int, dict[Delivery, int]] = defaultdict(dict)
    new_orphans = defaultdict(set)
    for portion, state in selection.states.items():
        states[portion.entry][portion.delivery] = state
        # A new portion that is left out has no run yet, so the next run judges it as new again.
        if selection.since.get(portion, BEFORE_FIRST_RUN) != BEFORE_FIRST_RUN:
            since[portion.entry][portion.delivery] = selection.since[portion]
    for number, place in orphans:
        new_orphans[number].add(place)
    entries = []
    for number, entry in enumerate(ledger.entries):
        left_out_as, layouts = selection.left_out_files.get(number), entry.layouts
        if left_out_as in KEPT_OUT and entry.since:
            # If a new layout is to blame, the last good ones apply once it has left the inbox.
            layouts = (last_layouts or {}).get(entry.file, layouts)
        entries.append(
            replace(
                entry,
                layouts=layouts,
                since=since[number],
                states=states[number],
                left_out_as=left_out_as,
                orphans=entry.orphans | new_orphans[number],
                is_unread=entry.is_unread and number not in read_entries,
            )
        )
    return replace(ledger, entries=tuple(entries), waiting=frozenset(selection.waiting))


def _was_only_held(entry: Entry) -> bool:
    """Return whether the file was left out and never counted.

    The ledger forgets such a file once it has left the inbox.
    """
    states = {entry.left_out_as, *entry.states.values()}
    return not entry.since and not KEPT_OUT.isdisjoint(states) and CURRENT.isdisjoint(states)


def _inherit(entry: Entry, twins: Sequence[Entry], before: Ledger) -> Entry:
    """Copy the history of a renamed file from `twins`, the entries with the same content.

    Deliveries that were replaced while the file was not in the inbox are not copied.
    """
    for twin in twins:
        since = {
            delivery: run
            for delivery, run in twin.since.items()
            if before.is_in_inbox(twin) or twin.states[delivery] in CURRENT
        }
        entry = replace(
            entry,
            received=twin.received,
            since={**entry.since, **since},
            states={**entry.states, **{delivery: twin.states[delivery] for delivery in since}},
            orphans=entry.orphans | twin.orphans if since else entry.orphans,
        )
    return entry
