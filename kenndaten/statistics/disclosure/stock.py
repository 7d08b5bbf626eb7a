"""Which sums of stock the damage statistics may show.

The oldest assets always belong to few operators, and a curve needs them. So the fits see all
damages, and their rows are chosen afterwards.
"""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from kenndaten.statistics.ageing.curve import INTERVAL_A
from kenndaten.statistics.ageing.protocols import WITH, WITHOUT
from kenndaten.statistics.disclosure.overlaps import publishable
from kenndaten.statistics.disclosure.subtypes import ALL, by_falling_size, cells_of

PLACE = ["subsystem", "location"]
ITEM = [*PLACE, "subtype"]
END_OF_LIFE = "end_of_life"
ACCESSORIES = ("joint", "termination")
ALL_AGES = -2  # -1 is the age of stock without build years
# What a row counts, the dearest first, and the column that marks the stock behind it.
_MARKS = {
    WITH: None,
    "joint": "for_joints",
    "termination": "for_terminations",
    WITHOUT: "records_all",
}


def judged_sums(stock: pd.DataFrame, assets: pd.DataFrame, min_operators: int) -> pd.DataFrame:
    """Each sum of unit-years that a row could show, and whether it is refused."""
    rows = [
        *_judged(stock, _MARKS, min_operators),
        *_judged(_years_lived(assets), {END_OF_LIFE: None}, min_operators),
    ]
    columns = [*ITEM, "counted", "age_from", "is_refused"]
    return pd.DataFrame(rows, columns=columns).astype({"is_refused": bool})


def _judged(
    holdings: pd.DataFrame, marks: Mapping[str, str | None], min_operators: int
) -> Iterator[tuple[object, ...]]:
    for place, rows in holdings.groupby(PLACE):
        keys, cells = cells_of(rows, ["age_from", *filter(None, marks.values())])
        subtypes = by_falling_size(rows)
        totals = [(subtype, counted) for counted in marks for subtype in subtypes]
        ages = sorted({age for age in keys["age_from"] if age >= 0})
        wanted = [(*total, ALL_AGES) for total in totals]
        wanted += [(*total, age) for total in totals if total[1] not in ACCESSORIES for age in ages]
        sums = np.array([_cells_in(keys, name, marks[what], age) for name, what, age in wanted])
        chosen = publishable(sums, cells, min_operators)
        for each, summed, is_chosen in zip(wanted, sums, chosen, strict=True):
            if summed.any():
                yield *place, *each, not is_chosen


def _cells_in(
    keys: Mapping[str, np.ndarray], subtype: str, mark: str | None, age: int
) -> np.ndarray:
    cells = (keys["subtype"] == subtype) | (subtype == ALL)
    cells &= (keys["age_from"] == age) | (age == ALL_AGES)
    return cells & keys[mark].astype(bool) if mark else cells


def _years_lived(assets: pd.DataFrame) -> pd.DataFrame:
    """By item, company and interval of age."""
    starts = np.arange(0, assets["exit_age"].to_numpy().max(initial=0), INTERVAL_A)
    entered, left = (assets[[name]].to_numpy(float) for name in ("entry_age", "exit_age"))
    lived = (np.minimum(left, starts + INTERVAL_A) - np.maximum(entered, starts)).clip(min=0)
    owners = pd.MultiIndex.from_frame(assets[[*ITEM, "company"]])
    sums = pd.DataFrame(lived, owners, starts.astype(int)).groupby(owners.names).sum()
    return sums.melt(var_name="age_from", value_name="holding", ignore_index=False).reset_index()
