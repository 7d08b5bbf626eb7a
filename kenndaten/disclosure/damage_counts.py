"""Decides which counts of damages can be published together.

The tables count different damages of one item: those with a build year, those in a rate, those with
costs, or all. The difference of two counts can belong to one operator, even if many hold the stock.
"""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import pandas as pd

from kenndaten.disclosure.cells import (
    EVERYONE,
    mark_cells,
    select_subtype,
    split_off_rest,
    tabulate,
)
from kenndaten.disclosure.overlaps import choose_sums
from kenndaten.disclosure.stock import ACCESSORIES, ITEM, PLACE
from kenndaten.disclosure.subtypes import ALL
from kenndaten.statistics.ageing.protocols import WITH, WITHOUT

_IN_A_RATE = ["counts_in_all", "is_dated_in_all", "counts_in_subtype", "is_dated_in_subtype"]
_USUAL = {"names_subtype": True, "is_in_shares": True}
# The columns of `sql/damage_holdings.sql` that distinguish the cells of a place.
CELL = ["subtype", "stream", *_IN_A_RATE, "names_subtype", "is_addition", "is_in_shares"]


class DamageCount(NamedTuple):
    subsystem: str
    location: str
    subtype: str
    stream: str  # Blank for both streams together.
    kind: str  # additions, rated, causes, shares, costs or dated
    cells: dict[str, Any]


def find_refused_counts(
    tables: Mapping[str, pd.DataFrame],
    stock: pd.DataFrame,
    damages: pd.DataFrame,
    min_operators: int,
) -> pd.DataFrame:
    """Return the item, `stream` and `count` of each count that the tables must not show."""
    cells = add_judged_cells(damages, stock)
    counts, refused = list(list_counts(tables)), []
    for place, rows in cells.groupby(PLACE):
        own = [each for each in counts if each[:2] == place]
        keys, _, (holdings,) = tabulate(rows, CELL, [rows["damages"].to_numpy()], min_operators)
        sums = mark_cells(keys, [each.cells for each in own])
        is_shown = choose_sums(sums, holdings, min_operators) | ~sums.any(axis=1)
        refused += [each[:-1] for each, shown in zip(own, is_shown, strict=True) if not shown]
    return pd.DataFrame(refused, columns=[*ITEM, "stream", "count"], dtype=object)


def list_counts(tables: Mapping[str, pd.DataFrame]) -> Iterator[DamageCount]:
    """Yield the counts that these tables show, the most useful first."""

    def list_keys(rows: pd.DataFrame) -> list[tuple[str, str, str, str]]:
        rows = rows.assign(stream=rows.get("stream", ""))
        rows = rows[rows["stream"].isin([WITH, WITHOUT, ""])]
        sizes = rows.groupby([*ITEM, "stream"])["n"].sum()
        return sorted(sizes.index, key=lambda key: (key[3] == WITHOUT, key[2] != ALL, -sizes[key]))

    def describe(key: tuple[str, str, str, str], kind: str, mark: str) -> DamageCount:
        mark = mark.format("all" if key[2] == ALL else "subtype")
        cells = select_subtype(key[2]) | ({"stream": key[3]} if key[3] else {})
        is_marked = key[2] != ALL or mark != "names_subtype"
        return DamageCount(*key, kind, cells | ({mark: True} if is_marked else {}))

    ageing, costs = tables["ageing"], tables["costs"]
    ageing = ageing[ageing["scenario"] == "maintained"]
    for location in ACCESSORIES if len(tables["additions"]) else ():
        yield describe(("cable", location, ALL, WITH), "additions", "is_addition")
    for kind, mark, rows in (
        ("rated", "counts_in_{}", ageing),
        ("causes", "names_subtype", tables["damage_causes"]),
        ("shares", "is_in_shares", name_items(tables["damage_shares"])),
        ("costs", "names_subtype", costs[costs["n"].notna()]),
        ("dated", "is_dated_in_{}", ageing[ageing["n_undated"].notna()]),
    ):
        yield from (describe(key, kind, mark) for key in list_keys(rows))


def name_items(shares: pd.DataFrame) -> pd.DataFrame:
    """Set the columns that name the item in each row of `damage_shares`.

    All locations of overhead lines form one item.
    """
    is_line = shares["subsystem"] == "overhead_line"
    return shares.assign(location=shares["location"].mask(is_line, ALL), subtype=ALL)


def list_rated_cells(stock: pd.DataFrame) -> pd.DataFrame:
    """Return, by company, the cells in which dated damages on this stock would be counted."""
    streams = [stock.assign(stream=WITH), stock[stock["records_all"]].assign(stream=WITHOUT)]
    rows = pd.concat(streams)[[*ITEM, "stream", "company"]].drop_duplicates(ignore_index=True)
    is_typed = rows["subtype"] != ALL
    marks = dict(zip(_IN_A_RATE, [True, True, is_typed, is_typed], strict=True))
    return rows.assign(**marks, **_USUAL, is_addition=False)


def add_judged_cells(damages: pd.DataFrame, stock: pd.DataFrame) -> pd.DataFrame:
    """Add a row of the company EVERYONE to each cell of dated damages on known stock.

    Such a cell is then never thin here. `stock.py` checks it instead.
    """
    held = split_off_rest(stock[[*ITEM, "records_all", "company", "holding"]], ["holding"])
    locations = [each for each in ACCESSORIES if stock[f"for_{each}s"].any()]
    added = pd.DataFrame({"location": locations}, dtype=object).assign(
        subsystem="cable", subtype=ALL, stream=WITH, is_addition=True, **_USUAL
    )
    judged = pd.concat([list_rated_cells(held), added.assign(**dict.fromkeys(_IN_A_RATE, False))])
    judged = judged.assign(year=0, company=EVERYONE, damages=1, details=1.0).drop_duplicates()
    return pd.concat([damages[list(judged)], judged], ignore_index=True)
