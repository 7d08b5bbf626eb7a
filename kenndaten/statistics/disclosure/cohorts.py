"""Decides which rows of `cohort_rates` and `cohort_backtest` may be published."""

import numpy as np
import pandas as pd

from kenndaten.statistics.ageing.protocols import WITHOUT
from kenndaten.statistics.disclosure.overlaps import publishable
from kenndaten.statistics.disclosure.rule import is_among
from kenndaten.statistics.disclosure.stock import ITEM, PLACE
from kenndaten.statistics.disclosure.subtypes import ALL, by_falling_size, cells_of

_SERIES = [*ITEM, "stream"]
_LIMITS = {"built_from": -np.inf, "built_to": np.inf, "first_year": -np.inf, "last_year": np.inf}


def disclose_cohort_rates(
    rows: pd.DataFrame, ageing: pd.DataFrame, holdings: pd.DataFrame, min_operators: int
) -> pd.DataFrame:
    """`ageing` has the published rows, and `holdings` answers `cohort_holdings.sql`.

    The counts `n` are blank: subtracted from the item's count, they would give a thin cohort's.
    """
    rows = rows[is_among(rows, ageing[_SERIES])].sort_values([*_SERIES, "built_from"])
    is_built = rows["built_to"].notna()
    is_shown = pd.Series(np.nan, rows.index)
    is_shown[is_built] = _is_held_widely(rows[is_built], holdings, min_operators).astype(float)
    # Assets that are yet to be built take after the newest cohort, which is the row before theirs.
    return rows[is_shown.ffill() == 1].assign(n=np.nan)


def disclose_cohort_backtest(
    rows: pd.DataFrame, ageing: pd.DataFrame, holdings: pd.DataFrame, min_operators: int
) -> pd.DataFrame:
    """The predictions give away the earlier years, so these must not be thin either."""
    rows = rows[is_among(rows, ageing[_SERIES])]
    earlier = rows[_SERIES].assign(last_year=rows["first_year"] - 1)
    cohort_earlier = earlier.join(rows[["built_from", "built_to"]])
    is_shown = [
        _is_held_widely(part, holdings, min_operators) for part in (rows, earlier, cohort_earlier)
    ]
    return rows[np.all(is_shown, axis=0)]


def _is_held_widely(rows: pd.DataFrame, holdings: pd.DataFrame, min_operators: int) -> np.ndarray:
    """Judge the stock within each row's build years and calendar years.

    A row is also refused if subtracting it from another subtype or stream leaves a thin rest.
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
    """Return pairs of a subtype and whether only those who record all damages count."""
    keys, cells = cells_of(stock, ["records_all"])
    wanted = [(name, only) for only in (False, True) for name in by_falling_size(stock)]
    sums = np.array(
        [
            ((keys["subtype"] == name) | (name == ALL)) & (keys["records_all"] | (not only))
            for name, only in wanted
        ]
    )
    is_refused = sums.any(axis=1) & ~publishable(sums, cells, min_operators)
    return {key for key, refused in zip(wanted, is_refused, strict=True) if refused}
