"""Decides which files count. `select` is a pure function, and opens no file and no database.

Each delivery of each file gets one state, by the first of these rules that applies:

1. Its file is withdrawn, excluded or held as a whole: it is WITHDRAWN, EXCLUDED or HELD.
2. Corrections or a layout have left it no row: it is EMPTY.
3. It is RETIRED, EXCLUDED or HELD by itself. `holds.py` has the reasons for this and rule 1.
4. It has never counted, and has no good row: it is REJECTED.
5. Otherwise `replacement.py` decides whether it COUNTS, or is PREVIOUS or REPLACED.
6. If it would count but refers to a delivery that is left out, it WAITS. Without this rule, one
   error in `networks` would make every row of the operator's other tables bad.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from kenndaten.intake.holds import Holds
from kenndaten.intake.ledger import (
    CURRENT,
    KEPT_OUT,
    SUPERSEDED,
    Delivery,
    DeliveryState,
    Ledger,
    Portion,
)
from kenndaten.intake.replacement import BEFORE_FIRST_RUN, Repeats, Versions, find_versions
from kenndaten.schemas import load_input_tables


class RowCounts(NamedTuple):
    kept: int  # not dropped by a correction
    good: int  # of those, not rejected by the validation
    own: int  # of those, not moved here by a correction
    moved_from: frozenset[Delivery] = frozenset()


@dataclass(frozen=True)
class Portions:
    """The facts that `select` needs about the files that were read."""

    rows: Mapping[Portion, RowCounts] = field(default_factory=dict)
    read_entries: Collection[int] = frozenset()
    repeats: Repeats = field(default=lambda new, earlier: False)


@dataclass(frozen=True)
class Selection:
    states: Mapping[Portion, DeliveryState]
    since: Mapping[Portion, int]  # the run from which a portion replaces earlier ones
    versions: Mapping[Delivery, Versions]
    left_out_files: Mapping[int, DeliveryState]
    left_out: frozenset[Delivery]  # deliveries that wait, or whose newest file is held or excluded
    waiting: Mapping[Delivery, str]  # the table that each delivery waits for

    def is_valid(self, delivery: Delivery) -> bool:
        return delivery in self.versions and delivery not in self.waiting


def select(ledger: Ledger, portions: Portions, holds: Holds) -> Selection:
    since = {Portion(n, d): run for n, e in enumerate(ledger.entries) for d, run in e.since.items()}
    known = {**ledger.collect_states(), **since, **portions.rows}
    states = {p: state for p in known if (state := _leave_out(p, p in since, portions, holds))}

    new = [portion for portion in portions.rows if portion not in since and portion not in states]
    for portion in new:
        entry = ledger.entries[portion.entry]
        if portions.rows[portion].own:
            # Format 1 did not record since when its files count, so they keep their order.
            is_migrated = entry.is_of_format_1 and entry.is_unread
            since[portion] = entry.first_run if is_migrated else entry.last_run
    versions = find_versions(ledger, since, states, portions.repeats)
    if moved := [portion for portion in new if portion not in since]:
        # Rows that a correction has moved are replaced together with their original delivery.
        current = {portion for each in versions.values() for portion in each.current}
        for portion in moved:
            origins = (Portion(portion.entry, d) for d in portions.rows[portion].moved_from)
            if not any(o in since and o not in states and o not in current for o in origins):
                since[portion] = BEFORE_FIRST_RUN
        versions = find_versions(ledger, since, states, portions.repeats)

    states = dict.fromkeys(known, DeliveryState.REPLACED) | states
    for each in versions.values():
        states |= dict.fromkeys(each.previous, DeliveryState.PREVIOUS)
        states |= dict.fromkeys(each.current, DeliveryState.COUNTS)
    last_arrivals = {d: max(since[p] for p in each.newest) for d, each in versions.items()}
    states |= dict.fromkeys(_find_outdated(ledger, states, last_arrivals), DeliveryState.REPLACED)

    left_out = {
        delivery
        for portion, state in states.items()
        if (delivery := ledger.apply_alias(portion.delivery)).is_complete
        if (state == DeliveryState.EMPTY and portion in since and delivery not in versions)
        or (
            state in KEPT_OUT
            and _get_arrival_run(ledger, portion) >= last_arrivals.get(delivery, 0)
        )
    }
    waiting = _find_waiting(versions, left_out, holds.waiting)
    for delivery in waiting.keys() & versions.keys():
        states |= dict.fromkeys(versions[delivery].current, DeliveryState.WAITS)
    return Selection(
        states, since, versions, holds.files, frozenset({*left_out, *waiting}), waiting
    )


def select_as_recorded(ledger: Ledger, portions: Portions, holds: Holds) -> Selection:
    """Return the selection for `verify` and `rebuild`.

    The states in the ledger override today's rules, so that a new rule cannot change an old
    release.
    """
    selection = select(ledger, portions, holds)
    states = {**selection.states, **ledger.collect_states()}
    versions: dict[Delivery, Versions] = {}
    for portion in (each for each, state in states.items() if state in CURRENT):
        delivery = ledger.apply_alias(portion.delivery)
        versions.setdefault(delivery, Versions([], [], [])).current.append(portion)
    return replace(selection, states=states, versions=versions, waiting=holds.waiting)


def _leave_out(
    portion: Portion, has_counted: bool, portions: Portions, holds: Holds
) -> DeliveryState | None:
    """Return the state that rules 1 to 4 give to the portion, or None if none of them applies."""
    rows, held = portions.rows.get(portion), holds.portions.get(portion)
    if held == DeliveryState.RETIRED:  # No other state may replace this one.
        return held
    if portion.entry in holds.files:
        return holds.files[portion.entry]
    if portion.entry in portions.read_entries and not (rows and rows.kept):
        return DeliveryState.EMPTY if rows or has_counted else DeliveryState.REPLACED
    if held or has_counted or not rows:
        return held
    return DeliveryState.REJECTED if not rows.good or portion in holds.unreferenced else None


def _find_outdated(
    ledger: Ledger, states: Mapping[Portion, DeliveryState], last_arrivals: Mapping[Delivery, int]
) -> list[Portion]:
    """Return the portions without good rows whose delivery or whole file was replaced since."""
    replaced_files = {portion.entry for portion, state in states.items() if state in SUPERSEDED}
    replaced_files -= {portion.entry for portion, state in states.items() if state in CURRENT}
    return [
        portion
        for portion, state in states.items()
        if state in (DeliveryState.REJECTED, DeliveryState.EMPTY)
        if not ledger.is_in_inbox(entry := ledger.entries[portion.entry])
        if portion.entry in replaced_files
        or entry.last_run < last_arrivals.get(ledger.apply_alias(portion.delivery), 0)
    ]


def _get_arrival_run(ledger: Ledger, portion: Portion) -> int:
    entry = ledger.entries[portion.entry]
    return entry.since.get(portion.delivery, entry.last_run)


def _find_waiting(
    versions: Collection[Delivery], left_out: Collection[Delivery], known: Mapping[Delivery, str]
) -> dict[Delivery, str]:
    """Apply rule 6, and map each waiting delivery to the table that it waits for.

    Each table comes after the tables that it refers to, so one pass is enough.
    """
    waiting, order = dict(known), list(load_input_tables())
    for delivery in sorted(versions if left_out else (), key=lambda d: order.index(d.table)):
        for reference in load_input_tables()[delivery.table].references:
            referred = delivery.switch_table(reference.table)
            if referred in waiting or (referred in left_out and referred not in versions):
                waiting.setdefault(delivery, reference.table)
    return waiting
