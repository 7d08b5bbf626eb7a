"""From damages, populations and assets to a release's four tables about them."""

from collections.abc import Iterable, Iterator

import pandas as pd

from kenndaten.schemas import release_tables
from kenndaten.statistics.ageing import doubts, items
from kenndaten.statistics.ageing.costs import cost_rows
from kenndaten.statistics.ageing.evidence import Row
from kenndaten.statistics.ageing.items import ITEM, Item
from kenndaten.statistics.ageing.lifetimes import LifetimeStatistics
from kenndaten.statistics.ageing.matching import standing_of
from kenndaten.statistics.ageing.protocols import ItemStatistics
from kenndaten.statistics.ageing.shares import share_rows
from kenndaten.statistics.ageing.streams import with_streams
from kenndaten.statistics.fitted import Fitted

# The rest of the forms is kept in the warehouse, and enters no figure.
DAMAGE_COLUMNS = (
    *("operator", "year", "damage_id", *ITEM, "build_year", "build_year_estimated"),
    *("cause", "effect", "occasion", "with_disturbance", "outage_h"),
    *("measure_cost_eur", "follow_up_cost_eur"),
)
_FOR_RATES = ["year", "build_year", "outage_h", "stream", "failure_model", "standing"]


def fit_damages(
    damages: pd.DataFrame, populations: pd.DataFrame, assets: pd.DataFrame, year: int
) -> Fitted:
    """The release of `year` counts everything up to that year's end."""
    if damages.empty and populations.empty and assets.empty:
        return Fitted({})
    populations = items.observed_until(items.plain(populations), year)
    damages = items.plain(damages.loc[damages["year"] <= year, list(DAMAGE_COLUMNS)])
    damages = with_streams(damages, populations)
    stocks = items.item_stocks(populations)
    by_item = items.under_items(damages.assign(given_subtype=damages["subtype"]))
    by_item["standing"] = standing_of(by_item, stocks)
    rates: list[Row] = []
    ageing: list[Row] = []
    for item, statistics in _statistics(by_item, stocks, items.under_items(items.plain(assets))):
        names = dict(zip(ITEM, item, strict=True))
        rates += [row | names for row in statistics.rate_rows()]
        ageing += [row | names for row in statistics.ageing_rows()]
    rows: dict[str, Iterable[Row]] = {
        "damage_shares": share_rows(damages, populations),
        "damage_rates": rates,
        "ageing": ageing,
        "costs": cost_rows(by_item),
    }
    return Fitted(
        {name: _table(name, rows[name]) for name in rows},
        quality=doubts.damage_counts(by_item),
        warnings=doubts.warnings_of(damages, by_item, populations, stocks),
    )


def _statistics(
    damages: pd.DataFrame, stocks: pd.DataFrame, assets: pd.DataFrame
) -> Iterator[tuple[Item, ItemStatistics | LifetimeStatistics]]:
    rows_of_item = damages.groupby(ITEM).indices
    damages = damages[_FOR_RATES]
    for item, stock in stocks.groupby(ITEM):
        own = damages.take(rows_of_item.get(item, []))
        yield item, ItemStatistics(own, stock, is_cable=item[1] == "cable")
    for item, own in assets.groupby(ITEM):
        yield item, LifetimeStatistics(own)


def _table(name: str, rows: Iterable[Row]) -> pd.DataFrame:
    table = release_tables()[name]
    frame = pd.DataFrame(list(rows), columns=list(table.columns)).astype({"operators": "int64"})
    return frame.sort_values(list(table.key), ignore_index=True)
