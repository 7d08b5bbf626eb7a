"""Tells the steward which damages are in no rate, and which rates are too low."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

import pandas as pd

from kenndaten.errors import counted
from kenndaten.statistics.ageing import matching
from kenndaten.statistics.ageing.items import ALL, ITEM, unrecorded_locations
from kenndaten.statistics.fitted import quality_counts

_TOLERATED_SHARE = 0.1
_NEVER_NONE = 8  # at this yearly mean, one year in 3,000 has no damage by chance
_MOST_NAMED = 3
_REASONS = {
    matching.NO_POPULATION: "their operator has no row in `populations` for this location",
    matching.OUTSIDE_PERIOD: "they lie outside the period of their operator's population",
    matching.OUTSIDE_COHORTS: "their operator's population has nothing of their build year",
    matching.PARTLY_RECORDED: "they caused no disturbance, and `records` is not `all`",
    matching.NO_BUILD_YEAR: "they have no build year",
}
_HAS_STOCK = (matching.BY_AGE, matching.MEAN_ONLY, matching.NO_BUILD_YEAR)


def damage_counts(by_item: pd.DataFrame) -> pd.DataFrame:
    """Rows of `quality`."""
    once = by_item[by_item["subtype"] == ALL]
    chosen = {f"left_out_{reason}": once["standing"] == reason for reason in _REASONS}
    chosen["estimated_build_year"] = once["build_year_estimated"].isin([True])
    years = once["year"].to_numpy()
    return quality_counts("damages", {name: years[rows] for name, rows in chosen.items()})


def warnings_of(
    damages: pd.DataFrame, by_item: pd.DataFrame, populations: pd.DataFrame, stocks: pd.DataFrame
) -> list[str]:
    return [
        *_in_no_rate(by_item),
        *_rates_too_low(by_item, stocks),
        *_silent_operators(damages, stocks),
        *_silent_years(damages, stocks),
        *_recorded_after_all(damages, populations),
    ]


def _in_no_rate(by_item: pd.DataFrame) -> Iterator[str]:
    for reason, text in _REASONS.items():
        lost = by_item[by_item["standing"] == reason]
        if reason == matching.NO_POPULATION:  # nobody need break the stock down by subtype
            lost = lost[lost["subtype"] == ALL]
        lost = lost.drop_duplicates(["operator", "year", "damage_id"])
        if len(lost):
            places = (lost["subsystem"] + "/" + lost["location"]).value_counts().sort_index()
            places = places.sort_values(ascending=False, kind="stable")
            yield (
                f"{counted(len(lost), 'damage')} left out of rates, as {text}: "
                f"{_some(f'{place} {n:,}' for place, n in places.items())}. Costs still count. "
                f"They are {_named(lost)}."
            )


def _rates_too_low(by_item: pd.DataFrame, stocks: pd.DataFrame) -> Iterator[str]:
    rows = by_item[by_item["standing"].isin(_HAS_STOCK)]
    is_undated = rows["standing"] == matching.NO_BUILD_YEAR
    shares = _shares(is_undated, rows, ITEM)
    # Without a year an XLPE cable has no generation, so the two have no `n_undated` to show it.
    xlpe = rows[rows["given_subtype"].str.startswith("xlpe") & (rows["subtype"] == ALL)]
    xlpe = xlpe[xlpe["location"] == "cable"].assign(subtype="xlpe_old and xlpe_new")
    shares += _shares(is_undated[xlpe.index], xlpe, ITEM)
    if shares:
        yield (
            f"Rates are too low by the share of damages without a build year: {', '.join(shares)}. "
            "Ask for estimated years."
        )
    place = ["operator", *ITEM[:2]]
    typed = pd.MultiIndex.from_frame(stocks.loc[stocks["subtype"] != ALL, place])
    rows = rows[(rows["subtype"] == ALL) & pd.MultiIndex.from_frame(rows[place]).isin(typed)]
    if shares := _shares(rows["given_subtype"] == "", rows, ITEM[:2]):
        yield (
            "The subtypes' rates are too low by the share of damages without a subtype: "
            f"{', '.join(shares)}. Ask for their subtypes."
        )


def _shares(is_lost: pd.Series, rows: pd.DataFrame, key: list[str]) -> list[str]:
    shares = is_lost.groupby([rows[name] for name in key]).mean()
    return [f"{'/'.join(item)} {s:.0%}" for item, s in shares.items() if s > _TOLERATED_SHARE]


def _silent_operators(damages: pd.DataFrame, stocks: pd.DataFrame) -> Iterator[str]:
    stocked, reported = (
        set(zip(rows["operator"], rows["subsystem"], strict=True)) for rows in (stocks, damages)
    )
    if silent := sorted(stocked - reported):
        yield (
            "These have a population and no damage at all, which lowers the rates: "
            f"{_some(f'{operator} ({subsystem})' for operator, subsystem in silent)}. "
            "Are their protocols missing?"
        )


def _silent_years(damages: pd.DataFrame, stocks: pd.DataFrame) -> Iterator[str]:
    """A file for one form replaces the whole year, so one form of a year can go missing too."""
    counts = Counter(zip(damages["operator"], damages["subsystem"], damages["year"], strict=True))
    periods = stocks[["operator", "subsystem", "observed_from", "observed_to"]].drop_duplicates()
    observed: dict[tuple[str, str], set[int]] = defaultdict(set)
    for operator, subsystem, first, last in periods.itertuples(index=False):
        observed[operator, subsystem] |= set(range(first, last + 1))
    silent = [
        f"{operator} ({subsystem}, {year})"
        for (operator, subsystem), years in sorted(observed.items())
        if sum(counts[operator, subsystem, year] for year in years) >= _NEVER_NONE * len(years)
        for year in sorted(years)
        if not counts[operator, subsystem, year]
    ]
    if silent:
        yield (
            f"These observed years have no damage, though the others have many: {_some(silent)}. "
            "That lowers the rates. Are their protocols missing?"
        )


def _recorded_after_all(damages: pd.DataFrame, populations: pd.DataFrame) -> Iterator[str]:
    places = pd.MultiIndex.from_frame(damages[["operator", "subsystem", "location"]])
    found = damages[places.isin(list(unrecorded_locations(populations)))]
    if len(found):
        yield (
            f"{counted(len(found), 'damage')} at locations that their operator lists as not "
            f"recorded, which makes these locations' shares too high: {_named(found)}."
        )


def _named(damages: pd.DataFrame) -> str:
    keys = zip(damages["operator"], damages["year"], damages["damage_id"], strict=True)
    return _some(f"'{damage_id}' ({operator}, {year})" for operator, year, damage_id in keys)


def _some(names: Iterable[str]) -> str:
    every = list(names)
    rest = f" and {len(every) - _MOST_NAMED:,} more" if len(every) > _MOST_NAMED else ""
    return ", ".join(every[:_MOST_NAMED]) + rest
