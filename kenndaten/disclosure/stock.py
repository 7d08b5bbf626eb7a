"""Decides which sums of stock the damage statistics may show.

The oldest assets always belong to few operators, and a curve needs them. So the fits see all
damages, and their rows are chosen afterwards.
"""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.disclosure.cells import select_subtype
from kenndaten.disclosure.overlaps import choose_sums
from kenndaten.disclosure.subtypes import ALL, rank_subtypes, split_into_cells
from kenndaten.statistics.ageing.curve import INTERVAL_A
from kenndaten.statistics.ageing.protocols import WITH, WITHOUT

PLACE = ["subsystem", "location"]
ITEM = [*PLACE, "subtype"]
END_OF_LIFE = "end_of_life"
ACCESSORIES = ("joint", "termination")
ALL_AGES = -2  # -1 is taken: it is the age of stock without build years.
# What a row counts, the most useful first, and the column that marks the stock it refers to.
_MARKS = {
    WITH: None,
    "joint": "for_joints",
    "termination": "for_terminations",
    WITHOUT: "records_all",
}


def judge_sums(stock: pd.DataFrame, assets: pd.DataFrame, min_operators: int) -> pd.DataFrame:
    """Return each sum of unit-years that a row could show, with the column `is_refused`."""
    rows = [
        *_judge_places(stock, _MARKS, min_operators),
        *_judge_places(sum_years_lived(assets), {END_OF_LIFE: None}, min_operators),
    ]
    columns = [*ITEM, "counted", "age_from", "is_refused"]
    return pd.DataFrame(rows, columns=columns).astype({"is_refused": bool})


def describe_stock(row: Mapping[str, Any]) -> dict[str, Any]:
    """Return the sum of `sql/stock_holdings.sql` that a row of damage rates is based on."""
    found = select_subtype(row["subtype"])
    if row["stream"] == WITHOUT:
        found["records_all"] = True
    if "age_from" in row:
        found["age_from"] = row["age_from"]
    if "built_from" in row:  # A cohort that is split at a bad vintage counts with all its years.
        found["built_from"] = (row["built_from"] - 1) // INTERVAL_A * INTERVAL_A + 1
    if "first_year" in row:
        found["year"] = [row["first_year"], row["last_year"]]
    return found


def describe_earlier_stock(row: Mapping[str, Any]) -> dict[str, Any]:
    """Return the sum that the predictions in a row of `cohort_backtest` are based on."""
    earlier = [0, row["first_year"] - 1]
    return describe_stock(row) | {"built_from": earlier, "year": earlier}


def list_stock_sums(tables: Mapping[str, pd.DataFrame]) -> Iterator[dict[str, Any]]:
    """Yield the sums of stock that these tables show, each with its place."""
    for name in ("ageing", "additions", "damage_rates", "cohort_backtest"):
        for row in tables[name].to_dict("records") if name in tables else ():
            place = {column: row[column] for column in PLACE}
            if name == "additions":
                yield from (place | describe_stock(row) | {f"for_{a}s": True} for a in ACCESSORIES)
            elif row["stream"] != END_OF_LIFE:
                yield place | describe_stock(row)
            if name == "cohort_backtest":
                yield place | describe_earlier_stock(row)


def _judge_places(
    holdings: pd.DataFrame, marks: Mapping[str, str | None], min_operators: int
) -> Iterator[tuple[object, ...]]:
    for place, rows in holdings.groupby(PLACE):
        keys, cells = split_into_cells(rows, ["age_from", *filter(None, marks.values())])
        subtypes = rank_subtypes(rows)
        totals = [(subtype, counted) for counted in marks for subtype in subtypes]
        ages = sorted({age for age in keys["age_from"] if age >= 0})
        wanted = [(*total, ALL_AGES) for total in totals]
        wanted += [(*total, age) for total in totals if total[1] not in ACCESSORIES for age in ages]
        sums = np.array([_mark_stock(keys, name, marks[what], age) for name, what, age in wanted])
        chosen = choose_sums(sums, cells, min_operators)
        for each, summed, is_chosen in zip(wanted, sums, chosen, strict=True):
            if summed.any():
                yield *place, *each, not is_chosen


def _mark_stock(
    keys: Mapping[str, np.ndarray], subtype: str, mark: str | None, age: int
) -> np.ndarray:
    cells = (keys["subtype"] == subtype) | (subtype == ALL)
    cells &= (keys["age_from"] == age) | (age == ALL_AGES)
    return cells & keys[mark].astype(bool) if mark else cells


def sum_years_lived(assets: pd.DataFrame) -> pd.DataFrame:
    """Return the years in service by item, company and age interval."""
    starts = np.arange(0, assets["exit_age"].to_numpy().max(initial=0), INTERVAL_A)
    entered, left = (assets[[name]].to_numpy(float) for name in ("entry_age", "exit_age"))
    lived = (np.minimum(left, starts + INTERVAL_A) - np.maximum(entered, starts)).clip(min=0)
    owners = pd.MultiIndex.from_frame(assets[[*ITEM, "company"]])
    sums = pd.DataFrame(lived, owners, starts.astype(int)).groupby(owners.names).sum()
    return sums.melt(var_name="age_from", value_name="holding", ignore_index=False).reset_index()
