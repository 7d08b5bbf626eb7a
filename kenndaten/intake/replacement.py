"""Decides which files replace which.

A new file makes a new version of each delivery that it has good rows for. The version consists of
the new files, and of those earlier ones that were still in the inbox together with them. A file
that is left out makes no version, so what it would have replaced stays valid.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from kenndaten.intake.ledger import Delivery, Ledger, Portion
from kenndaten.schemas import load_input_tables

# Rows that a correction has moved into a delivery get this run, so that they replace nothing.
BEFORE_FIRST_RUN = 0
# Such a function returns whether some new portions are mostly the same rows as an earlier one.
Repeats = Callable[[Sequence[Portion], Portion], bool]


class Versions(NamedTuple):
    """A delivery's last two versions."""

    current: list[Portion]
    newest: list[Portion]  # the portions of `current` whose arrival made this version
    previous: list[Portion]


def find_versions(
    ledger: Ledger,
    since: Mapping[Portion, int],
    left_out: Collection[Portion],
    repeats: Repeats = lambda new, earlier: False,
) -> dict[Delivery, Versions]:
    """Return the versions of each delivery that counts.

    `since` gives for each portion the run from which it replaces earlier ones.
    """
    rivals: dict[Delivery, list[Portion]] = defaultdict(list)
    for portion in sorted(since, key=lambda each: (since[each], each.entry)):
        # In a table with `keys_add_up`, each spelling of an operator replaces only itself.
        is_apart = load_input_tables()[portion.delivery.table].keys_add_up
        rivals[portion.delivery if is_apart else ledger.apply_alias(portion.delivery)].append(
            portion
        )
    found: dict[Delivery, Versions] = {}
    for delivery, portions in rivals.items():
        versions = _follow_arrivals(ledger, portions, since, left_out, repeats)
        if others := found.get(aliased := ledger.apply_alias(delivery)):
            versions = Versions(*(a + b for a, b in zip(versions, others, strict=True)))
        if versions.current:
            found[aliased] = versions
    return found


def _follow_arrivals(
    ledger: Ledger,
    portions: Sequence[Portion],
    since: Mapping[Portion, int],
    left_out: Collection[Portion],
    repeats: Repeats,
) -> Versions:
    if len(portions) == 1:  # This is the usual case.
        counting = [portion for portion in portions if portion not in left_out]
        return Versions(counting, counting, [])
    last_run = {portion: ledger.entries[portion.entry].last_run for portion in portions}
    # If the file that would replace a portion is left out, the portion is treated as being in the
    # inbox for as long as that file is. So the second half of a year adds to an earlier version of
    # the first half.
    stands_in_until = dict(last_run)
    versions = Versions([], [], [])
    for run, of_run in groupby(portions, since.__getitem__):
        arrived = list(of_run)
        new = _drop_old_names(ledger, [each for each in arrived if each not in left_out])
        if new:
            beside = [
                each
                for each in versions.current
                if last_run[each] >= run
                or (stands_in_until[each] >= run and not repeats(new, each))
            ]
            is_first = all(since[each] == BEFORE_FIRST_RUN for each in versions.current)
            versions = Versions(beside + new, new, [] if is_first else versions.current)
            continue
        for each in versions.current:
            if stands_in_until[each] < run:
                stands_in_until[each] = max(map(last_run.__getitem__, arrived))
    return versions


def _drop_old_names(ledger: Ledger, portions: list[Portion]) -> list[Portion]:
    """Keep a renamed file only under its last name."""
    entries = {portion: ledger.entries[portion.entry] for portion in portions}
    last_runs: dict[tuple[str, Delivery], int] = defaultdict(int)
    for portion, entry in entries.items():
        key = entry.file.sha256, portion.delivery
        last_runs[key] = max(last_runs[key], entry.last_run)
    return [p for p, e in entries.items() if e.last_run == last_runs[e.file.sha256, p.delivery]]
