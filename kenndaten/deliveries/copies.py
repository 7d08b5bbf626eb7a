"""Lists without a key that were delivered twice: as two files, or as two sheets of one."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
import pandas as pd

from kenndaten.deliveries.frames import group_numbers, where
from kenndaten.deliveries.origins import Origins
from kenndaten.deliveries.parcels import Parcels
from kenndaten.deliveries.repeats import Repeats
from kenndaten.schemas import Table

# Fewer equal rows than this in one unit of two long lists can be chance, or a year's last night.
_LEAST_TELLING_OVERLAP = 5
Pair = tuple[int, int]
Overlap = tuple[str, int, int]  # of what, how many rows are shared, and the smaller list's rows


def keyless_repeats(
    table: Table, rows: pd.DataFrame, origins: Origins, parcels: Parcels
) -> Repeats:
    """A copy of a list counts once. A list that is mostly a copy is a problem."""
    repeats = Repeats(rows.index[:0])
    if any(block.sheet for block in origins.blocks):
        sheets = rows.assign(sheet=origins.sheet_of_block[rows["block"]])
        _compare(table, sheets, "sheet", origins.sheet_name, origins, parcels, repeats)
        rows = where(rows, ~rows.index.isin(repeats.surplus))
    _compare(table, rows, "delivery", origins.name, origins, parcels, repeats)
    return repeats


def row_tokens(rows: pd.DataFrame, columns: Sequence[str], part: str) -> np.ndarray:
    """Numbers that are equal for the n-th occurrence of the same row in any two parts."""
    contents = pd.DataFrame(
        {"content": group_numbers(rows, columns), "part": rows[part].to_numpy()}
    )
    contents["occurrence"] = contents.groupby(["content", "part"]).cumcount()
    return group_numbers(contents, ["content", "occurrence"])


def _compare(
    table: Table,
    rows: pd.DataFrame,
    part: str,
    name_of: Callable[[int], str],
    origins: Origins,
    parcels: Parcels,
    repeats: Repeats,
) -> None:
    """`part` is the column that tells the lists apart. Sheets meet only those of their own file."""
    scope = ["unit_no", "delivery"] if part == "sheet" else ["unit_no"]
    lists = rows.groupby(scope)[part]
    contested = rows[lists.transform("min") != lists.transform("max")]
    if contested.empty:
        return
    sizes = rows[part].value_counts()
    unit_sizes = contested.groupby([part, "unit_no"]).size()

    def large_overlaps(pair: Pair, shared: pd.DataFrame) -> Iterator[Overlap]:
        for unit_no, of_unit in shared.groupby("unit_no"):
            smaller = min(unit_sizes[each, unit_no] for each in pair)
            if len(of_unit) >= _LEAST_TELLING_OVERLAP and len(of_unit) * 2 > smaller:
                yield str(parcels.units[of_unit["parcel"].iloc[0]]), len(of_unit), smaller

    copies: set[int] = set()
    for pair, shared in _shared_rows(contested, [*scope, *table.columns], part, copies):
        if len(shared) == sizes[pair[0]] == sizes[pair[1]]:
            copies.add(pair[1])
            continue
        large = list(large_overlaps(pair, shared))
        smaller = sizes[list(pair)].min()
        # Archived files were judged whole; what is left of them proves nothing.
        if origins.is_fresh(shared["delivery"].iloc[0]) and len(shared) * 2 > smaller:
            large.insert(0, (table.name, len(shared), smaller))
        both = " and ".join(map(name_of, pair))
        if large:
            what, count, smaller = large[0]
            repeats.problems.append(
                f"{both} share {count:,} of the smaller one's {smaller:,} rows of {what}. Both "
                "together would count these twice. Leave only the right one in the inbox."
            )
        else:
            repeats.warnings.append(
                f"{both} have {len(shared):,} equal rows of {table.name}. They count in both."
            )
    # A list in which one column was corrected throughout has no equal row left.
    for pair, shared in _shared_rows(contested, [*scope, table.year_from], part, copies):
        for what, count, smaller in large_overlaps(pair, shared):
            repeats.warnings.append(
                f"{' and '.join(map(name_of, pair))} have the same {table.year_from} in {count:,} "
                f"of the smaller one's {smaller:,} rows of {what}. Both count. If one corrects the "
                "other, leave only that one in the inbox, and refresh again."
            )
            break
    repeats.surplus = repeats.surplus.append(rows.index[rows[part].isin(copies)])


def _shared_rows(
    rows: pd.DataFrame, columns: Sequence[str], part: str, copies: set[int]
) -> Iterator[tuple[Pair, pd.DataFrame]]:
    """Each two parts that have rows in common, unless one is among `copies` by then."""
    tokens = rows[["delivery", "unit_no", "parcel"]].assign(
        first=rows[part], token=row_tokens(rows, columns, part)
    )
    tokens = tokens[tokens.duplicated("token", keep=False)]
    pairs = tokens.merge(tokens[["first", "token"]].rename(columns={"first": "later"}), on="token")
    for pair, shared in pairs[pairs["first"] < pairs["later"]].groupby(["first", "later"]):
        if copies.isdisjoint(pair):
            yield pair, shared
