"""Handles rows that have the same key and differ only in skipped columns. They are not repeats."""

import numpy as np
import pandas as pd

from kenndaten.findings import Finding
from kenndaten.reading.rows.skipped_cells import (
    hash_cells,
    hash_skipped_cells,
    list_skipped_positions,
)
from kenndaten.reading.rows.stacks import unite_masks
from kenndaten.reading.rows.totals import TOTAL, find_sums_of_others
from kenndaten.reading.rows.warning_words import is_header_of
from kenndaten.reading.values.typed_rows import Typed

# Like a skipped column, these columns distinguish the fault locations of one disturbance.
_OF_A_LOCATION = ("asset_id", "end")


def settle_equal_keys(typed: Typed, counts: np.ndarray) -> np.ndarray:
    """Add up, number or reject the rows that have the same key and differ only in skipped columns.

    `counts` is a mask of the rows that count. Return it without the rows that were added to
    another.
    """
    stack, table = typed.stack, typed.feed.table
    needed = counts.copy()
    if table.summed or not table.key:
        typed.skipped_hash = hash_skipped_cells(stack)
    # If a row feeds several tables, repeated rows in one of them are normal.
    if not table.key or len(stack.match.feeds) > 1:
        return needed
    numbers = [typed.texts[name] for name in table.key if name.endswith("_id")]
    if not table.numbered and any(np.bincount(n.indices).max(initial=0) < 2 for n in numbers):
        return needed  # each row has a number of its own
    skipped = list_skipped_positions(stack)
    if table.numbered and table.numbered not in typed.feed.bindings:
        bindings = typed.feed.bindings
        skipped += [at for n in _OF_A_LOCATION if n in bindings for at in bindings[n].positions]
    amount = typed.feed.bindings.get(table.summed)
    is_register = bool(amount and amount.rule.constant is not None)  # a row for each asset
    if not skipped and not is_register:
        return needed
    rows = _find_alike(typed, skipped, is_register, counts)
    if rows.empty:
        return needed
    # Under such a header, the rows are the same stock at different times, and must not be added up.
    snapshots = [at for at in skipped if is_header_of("snapshot", stack.match.header[at], table)]
    in_parts = rows.groupby("group")[snapshots].transform("nunique").le(1).all(axis=1)
    if amount:
        _add_up(typed, rows[in_parts], skipped, needed)
        rows = rows[~in_parts]
    elif table.numbered and table.numbered not in typed.feed.bindings:
        _number(typed, rows[in_parts], skipped)
        rows = rows[~in_parts]
    _reject(typed, rows, [at for at in skipped if at not in stack.match.ignored])
    return needed


def _find_alike(
    typed: Typed, skipped: list[int], is_register: bool, counts: np.ndarray
) -> pd.DataFrame:
    """Return the good rows that equal another row of their file, except for the amount.

    The index is their position. `group` numbers the equal rows, and `mark` is a hash of their
    skipped cells. The hashes of each skipped column are in a column named by its position.
    """
    stack, table = typed.stack, typed.feed.table
    is_sound = counts & ~typed.is_unread()
    if table.summed:
        is_sound &= typed.values[table.summed] >= 0
    differing = [table.summed]
    if table.numbered and table.numbered not in typed.feed.bindings:
        differing += _OF_A_LOCATION
    names = [name for name in table.columns if name not in differing]
    content = pd.Series(typed.group_by(names))[is_sound]
    rows = content[content.duplicated(keep=False)].to_frame("group")
    if rows.empty:
        return rows
    rows["mark"] = stack.rows[rows.index].astype(np.uint64) * np.uint64(is_register and not skipped)
    hashes = {at: hash_cells(stack, at)[rows.index] for at in skipped}
    rows = pd.concat([rows, pd.DataFrame(hashes, rows.index)], axis=1)
    rows["mark"] += sum(hashes.values(), np.uint64(0))
    rows["amount"] = typed.values[table.summed][rows.index] if table.summed else 0
    return rows[rows.groupby("group")["mark"].transform("nunique") > 1]


def _add_up(typed: Typed, rows: pd.DataFrame, skipped: list[int], needed: np.ndarray) -> None:
    stack = typed.stack
    # Two amounts for the very same thing contradict each other, which validation reports.
    clashes = rows.groupby(["group", "mark"])["amount"].transform("nunique") > 1
    rows = rows[~rows["group"].isin(rows["group"][clashes])]
    says_total = unite_masks([stack.get_texts(at).matches(TOTAL) for at in skipped], len(needed))
    is_total = pd.Series(says_total[rows.index], rows.index)
    is_total &= ~is_total.groupby(rows["group"]).transform("all")
    needed[rows.index] = False
    typed.totals += rows.index[is_total].tolist()
    stack.report("rows_are_totals", _make_mask(typed, rows.index[is_total]))
    parts = rows[~is_total].drop_duplicates(["group", "mark"])
    sums = parts.groupby("group")["amount"].transform("sum").round(9)
    first = ~parts["group"].duplicated()
    needed[parts.index[first]] = True
    typed.values[typed.feed.table.summed][parts.index[first]] = sums[first]
    assert typed.skipped_hash is not None
    marks = parts.groupby("group")["mark"].transform("sum")[first]
    typed.skipped_hash[parts.index[first]] = marks.to_numpy(np.uint64).view(np.int64)
    _report(typed, "amounts_added_up", rows, skipped)
    totals = parts.index[find_sums_of_others(parts["amount"], parts["group"])]
    stack.report("amount_may_be_total", _make_mask(typed, totals))


def _number(typed: Typed, rows: pd.DataFrame, skipped: list[int]) -> None:
    """Give the rows of each key the numbers 1, 2, … as their fault locations.

    The order comes from their skipped cells, so that it does not depend on the order in the file.
    """
    numbers = rows.groupby("group")["mark"].rank(method="dense")
    typed.values[typed.feed.table.numbered][rows.index] = numbers
    _report(typed, "locations_numbered", rows, skipped)


def _reject(typed: Typed, rows: pd.DataFrame, skipped: list[int]) -> None:
    """Reject each row that differs from the first of its key only in a skipped column."""
    stack = typed.stack
    rows = rows.assign(first=stack.rows[rows.index])
    firsts = rows.groupby(["group", "amount"]).transform("first")
    differs = (rows[skipped] != firsts[skipped]).to_numpy()
    texts = {at: stack.get_texts(at) for at in skipped} if differs.any() else {}
    for at in np.flatnonzero(differs.any(axis=1)):
        position = int(rows.index[at])
        column = skipped[differs[at].argmax()]
        values = {"first": int(firsts["first"].iloc[at]), "header": stack.match.header[column]}
        text = texts[column].get_text(position)
        typed.unread.append((position, "", text, Finding("row_of_same_key", values)))


def _report(typed: Typed, code: str, rows: pd.DataFrame, skipped: list[int]) -> None:
    stack = typed.stack
    varies = rows.groupby("group")[skipped].transform("nunique") > 1
    for part, positions in stack.group_by_part(_make_mask(typed, rows.index)):
        differing = varies.loc[positions].any()
        headers = [stack.match.header[at] for at in skipped if differing[at]]
        part.report_rows(code, stack.rows[positions], headers=headers)


def _make_mask(typed: Typed, positions: pd.Index) -> np.ndarray:
    mask = np.zeros(len(typed.stack.rows), bool)
    mask[positions] = True
    return mask
