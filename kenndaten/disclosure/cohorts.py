"""Decides which rows of `cohort_rates` and `cohort_backtest` may be published."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

import numpy as np
import pandas as pd

from kenndaten.disclosure.cells import Sum, mark_cells, split_off_rest, tabulate
from kenndaten.disclosure.overlaps import choose_sums
from kenndaten.disclosure.rule import is_among
from kenndaten.disclosure.stock import (
    ITEM,
    PLACE,
    describe_earlier_stock,
    describe_stock,
    list_stock_sums,
)
from kenndaten.disclosure.subtypes import ALL, rank_subtypes, split_into_cells
from kenndaten.statistics.ageing.protocols import WITHOUT

_SERIES = [*ITEM, "stream"]
_LIMITS = {"built_from": -np.inf, "built_to": np.inf, "first_year": -np.inf, "last_year": np.inf}


def disclose_cohorts(
    tables: Mapping[str, pd.DataFrame],
    stock: pd.DataFrame,
    cohorts: pd.DataFrame,
    min_operators: int,
) -> dict[str, pd.DataFrame]:
    """Return the publishable rows of the two cohort tables.

    The other `tables` must have only their published rows. The frames are the results of
    `stock_holdings.sql` and `cohort_holdings.sql`. Cohorts overlap the age intervals, so their
    figures are tested against all sums that are already published.
    """
    ageing, cells = tables["ageing"], split_off_rest(stock, ["holding"])
    is_safe = partial(_is_safe_beside, stock=cells, min_operators=min_operators)
    # The observed figures count dated damages, so they are withheld wherever `n_undated` is.
    dated = ageing.loc[ageing["n_undated"].notna(), _SERIES]
    known = list(list_stock_sums({**tables, "cohort_backtest": pd.DataFrame()}))

    backtest = _choose_backtest(tables["cohort_backtest"], dated, cohorts, min_operators)
    backtest = backtest[is_safe(backtest, describe_earlier_stock, known)]
    earlier = [_get_place(row) | describe_earlier_stock(row) for row in backtest.to_dict("records")]
    backtest = backtest[is_safe(backtest, describe_stock, [*known, *earlier])]
    known += list_stock_sums({"cohort_backtest": backtest})

    # The observed rate times the cohort's stock is close to its count of damages.
    rates = _choose_rates(tables["cohort_rates"], ageing, cohorts, min_operators)
    observed = rates[rates["built_to"].notna() & is_among(rates, dated)]
    observed = observed[is_safe(observed, describe_stock, known)]
    rates = rates.assign(observed_per_a=observed["observed_per_a"].reindex(rates.index))
    return {"cohort_rates": rates, "cohort_backtest": backtest}


def _get_place(row: Sum) -> dict[str, str]:
    return {name: row[name] for name in PLACE}


def _is_safe_beside(
    rows: pd.DataFrame,
    describe: Callable[[Sum], Sum],
    known: Sequence[Sum],
    stock: pd.DataFrame,
    min_operators: int,
) -> np.ndarray:
    """Return whether each row's sum can be published together with the known sums."""
    is_safe = np.ones(len(rows), dtype=bool)
    for place, at in rows.groupby(PLACE).indices.items():
        own = stock[(stock[PLACE] == place).all(axis=1)]
        columns = own.columns.drop(["company", "holding"])
        cells, _, (holdings,) = tabulate(own, columns, [own["holding"].to_numpy()], min_operators)
        wanted = [describe(row) for row in rows.iloc[at].to_dict("records")]
        # Prefer a total to its subtypes, and a sum of all operators to a sum of some.
        distinct = sorted({str(each): each for each in wanted}.values(), key=len)
        before = {str(each): each for each in known if (*_get_place(each).values(),) == place}
        sums, known_sums = mark_cells(cells, distinct), mark_cells(cells, [*before.values()])
        is_chosen = choose_sums(sums, holdings, min_operators, known_sums) | ~sums.any(axis=1)
        by_sum = dict(zip(map(str, distinct), is_chosen, strict=True))
        is_safe[at] = [by_sum[str(each)] for each in wanted]
    return is_safe


def _choose_rates(
    rows: pd.DataFrame, ageing: pd.DataFrame, holdings: pd.DataFrame, min_operators: int
) -> pd.DataFrame:
    """Return the publishable rows of `cohort_rates`, with a blank `n`.

    A reader could subtract these counts from the item's count, and get that of a thin cohort.
    """
    rows = rows[is_among(rows, ageing[_SERIES])].sort_values([*_SERIES, "built_from"])
    is_built = rows["built_to"].notna()
    is_shown = pd.Series(np.nan, rows.index)
    is_shown[is_built] = _is_held_widely(rows[is_built], holdings, min_operators).astype(float)
    # Future assets are published if the newest cohort is, which is the row before theirs.
    return rows[is_shown.ffill() == 1].assign(n=np.nan)


def _choose_backtest(
    rows: pd.DataFrame, series: pd.DataFrame, holdings: pd.DataFrame, min_operators: int
) -> pd.DataFrame:
    """Return the publishable rows of `cohort_backtest`.

    The predictions reveal the earlier years, so those must not be thin either.
    """
    rows = rows[is_among(rows, series)]
    earlier = rows[_SERIES].assign(last_year=rows["first_year"] - 1)
    cohort_earlier = earlier.join(rows[["built_from", "built_to"]])
    is_shown = [_is_held_widely(part, holdings, min_operators) for part in (rows, cohort_earlier)]
    return rows[np.all(is_shown, axis=0)]


def _is_held_widely(rows: pd.DataFrame, holdings: pd.DataFrame, min_operators: int) -> np.ndarray:
    """Return for each row whether enough operators have stock of its build years and years.

    The result is also False if subtracting the row from another subtype or stream leaves a thin
    rest.
    """
    rows = rows.assign(**{name: limit for name, limit in _LIMITS.items() if name not in rows})
    subtypes, records_all = rows["subtype"].to_numpy(), (rows["stream"] == WITHOUT).to_numpy()
    stock_by_place = dict(list(holdings.groupby(PLACE)))
    is_shown = np.ones(len(rows), dtype=bool)
    for (*place, built_from, built_to, first, last), at in rows.groupby(
        [*PLACE, *_LIMITS]
    ).indices.items():
        stock = stock_by_place[tuple(place)]
        stock = stock[
            stock["build_year"].between(built_from, built_to) & stock["year"].between(first, last)
        ]
        refused = _find_refused(stock, min_operators) if len(stock) else set()
        is_shown[at] = [
            key not in refused for key in zip(subtypes[at], records_all[at], strict=True)
        ]
    return is_shown


def _find_refused(stock: pd.DataFrame, min_operators: int) -> set[tuple[str, bool]]:
    """Return the sums of this stock that must not be published.

    Each is a pair: the subtype, and whether the sum includes only the operators that record all
    damages.
    """
    keys, cells = split_into_cells(stock, ["records_all"])
    wanted = [(name, only) for only in (False, True) for name in rank_subtypes(stock)]
    sums = np.array(
        [
            ((keys["subtype"] == name) | (name == ALL)) & (keys["records_all"] | (not only))
            for name, only in wanted
        ]
    )
    is_refused = sums.any(axis=1) & ~choose_sums(sums, cells, min_operators)
    return {key for key, refused in zip(wanted, is_refused, strict=True) if refused}
