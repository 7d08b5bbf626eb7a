"""Turns the warehouse's sums of damages, stock and lifetimes into a release's tables."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd

from kenndaten.schemas import load_release_tables
from kenndaten.statistics.ageing.forecast import backtest_cohorts, forecast_cohorts
from kenndaten.statistics.ageing.lifetimes import Lifetimes
from kenndaten.statistics.ageing.notes import collect_notes, count_quality
from kenndaten.statistics.ageing.protocols import (
    THIRD_PARTY,
    WITH,
    build_ageing_rows,
    build_item_streams,
)
from kenndaten.statistics.ageing.rows import ITEM, Columns, Row
from kenndaten.statistics.fitted import Fitted

# Release tables that need no fit, and their queries.
_COUNTED = {
    "damage_shares": "damage_shares",
    "damage_causes": "damage_causes",
    "costs": "damage_costs",
    "additions": "additions",
}


def fit_damages(sums: Mapping[str, pd.DataFrame], year: int) -> Fitted:
    """Fit the result of `kenndaten.warehouse.damages.query_damage_sums` for the
    release's `year`.
    """
    if not sums:
        return Fitted({})
    rates: list[Row] = []
    curves: list[Row] = []
    forecasts: list[Row] = []
    backtests: list[Row] = []
    shortfalls: dict[tuple[str, ...], float] = {}
    damages, dated_stock = (
        _group_by_item(sums["damages_by_age"]),
        _group_by_item(sums["stock_by_build_year"]),
    )
    for item, stock in _group_by_item(sums["stock_by_age"]).items():
        names = dict(zip(ITEM, item, strict=True))
        streams = build_item_streams(
            damages[item], stock, dated_stock[item], is_cable=names["location"] == "cable"
        )
        curves += [row | names for row in build_ageing_rows(streams)]
        if (curve := streams[WITH].curve).is_fitted:
            shortfalls[item] = streams[WITH].evidence.estimate_shortfall(curve.b_per_a)
        for name, stream in streams.items():
            key = names | {"stream": name}
            rates += [row | key for row in stream.build_rate_rows()]
            n = stream.evidence.count_damages_of_dated_stock(np.nan_to_num(stream.curve.b_per_a))
            if name != THIRD_PARTY and n > 0 and stream.history.exposure.size:
                forecasts += [row | key for row in forecast_cohorts(stream.history, n, year)]
                backtests += [row | key for row in backtest_cohorts(stream.history)]
    for item, assets in _group_by_item(sums["lifetimes"]).items():
        names = dict(zip(ITEM, item, strict=True), stream="end_of_life")
        lifetimes = Lifetimes(assets)
        curves += [row | names for row in lifetimes.build_ageing_rows()]
        rates += [row | names for row in lifetimes.build_rate_rows()]
    ageing = _build_table("ageing", curves)
    notes = list(collect_notes(sums, ageing, shortfalls))
    # The XLPE generations' shares of undated damages are not whole numbers.
    ageing["n_undated"] = ageing["n_undated"].astype(float).round()
    return Fitted(
        {"ageing": ageing, "damage_rates": _build_table("damage_rates", rates)}
        | {"cohort_rates": _build_table("cohort_rates", forecasts)}
        | {"cohort_backtest": _build_table("cohort_backtest", backtests)}
        | {table: sums[query] for table, query in _COUNTED.items()},
        quality=count_quality(sums["damage_counts"]),
        warnings=notes,
    )


def _group_by_item(rows: pd.DataFrame) -> dict[tuple[str, ...], Columns]:
    """Return each item's rows as arrays. An item without rows gets empty arrays."""
    columns = {name: rows[name].to_numpy() for name in rows.columns.drop(ITEM)}
    by_item = {
        item: {name: cells[at] for name, cells in columns.items()}
        for item, at in rows.groupby(ITEM).indices.items()
    }
    return defaultdict(lambda: {name: cells[:0] for name, cells in columns.items()}, by_item)


def _build_table(name: str, rows: Iterable[Row]) -> pd.DataFrame:
    table = load_release_tables()[name]
    frame = pd.DataFrame(list(rows), columns=list(table.columns))
    if "operators" in frame:
        frame = frame.astype({"operators": "int64"})
    return frame.sort_values(list(table.key), ignore_index=True)
