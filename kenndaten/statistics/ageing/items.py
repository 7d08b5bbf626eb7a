"""Items: a subsystem, a location and a subtype. Each record counts for its subtype and `all`."""

import numpy as np
import pandas as pd

from kenndaten.schemas import code_list, input_tables
from kenndaten.statistics.fitted import stacked

ALL = "all"
ITEM = ["subsystem", "location", "subtype"]
Item = tuple[str, str, str]
LAST_YEAR_OF_OLD_XLPE = 1983  # AiF study 2005, §4.3.2
_PLACE = ["operator", "subsystem", "location"]


def plain(rows: pd.DataFrame) -> pd.DataFrame:
    """With text as plain objects, so that frames with different categories can be joined."""
    texts = rows.select_dtypes(exclude=["number", "bool", "datetime"]).columns
    return rows.astype(dict.fromkeys(texts, object)).reset_index(drop=True)


def under_items(records: pd.DataFrame) -> pd.DataFrame:
    """Damages or assets, once for `all` and again for their subtype if that is known."""
    records = records.assign(location=item_locations(records), subtype=_base_types(records))
    build_year = records.get("build_year", pd.Series(np.nan, records.index))
    generation = np.select(
        [build_year <= LAST_YEAR_OF_OLD_XLPE, build_year.notna()], ["xlpe_old", "xlpe_new"], ""
    )
    typed = records.assign(subtype=records["subtype"].mask(_is_xlpe_cable(records), generation))
    return stacked([records.assign(subtype=ALL), typed[typed["subtype"] != ""]])


def item_locations(rows: pd.DataFrame) -> pd.Series:
    return rows["location"].mask(rows["subsystem"] == "overhead_line", ALL)


def observed_until(populations: pd.DataFrame, year: int) -> pd.DataFrame:
    """The populations as they stood at the end of `year`, each with its M·T_B (eq. 1)."""
    rows = populations[populations["observed_from"] <= year]
    observed_to = rows["observed_to"].clip(upper=year)
    return rows.assign(
        observed_to=observed_to,
        built_to=rows["built_to"].fillna(rows["built_from"]),
        years_observed=observed_to - rows["observed_from"] + 1,
    )


def unrecorded_locations(populations: pd.DataFrame) -> set[tuple[str, str, str]]:
    """Operator, subsystem and location of each damage that nobody would have written down."""
    column = input_tables()["populations"].columns["locations_not_recorded"]
    stated = populations[["operator", "subsystem", column.name]].drop_duplicates()
    return {
        (operator, subsystem, location)
        for operator, subsystem, text in stated.itertuples(index=False)
        for location in column.listed_codes(text)
    }


def item_stocks(populations: pd.DataFrame) -> pd.DataFrame:
    """The populations' rows under each item that they count for.

    Stock whose damages its operator does not record is left out: it would dilute the rate.
    """
    is_item = (populations["location"] != ALL) | (populations["subsystem"] == "overhead_line")
    unrecorded = pd.MultiIndex.from_frame(populations[_PLACE]).isin(
        list(unrecorded_locations(populations))
    )
    rows = populations[is_item & ~unrecorded & (populations["amount"] > 0)]
    rows = rows.assign(subtype=_base_types(rows))
    xlpe = _is_xlpe_cable(rows)
    return stacked(
        [
            all_subtypes(rows),
            rows[(rows["subtype"] != ALL) & ~xlpe],
            _built_within(rows[xlpe], -np.inf, LAST_YEAR_OF_OLD_XLPE).assign(subtype="xlpe_old"),
            _built_within(rows[xlpe], LAST_YEAR_OF_OLD_XLPE + 1, np.inf).assign(subtype="xlpe_new"),
        ]
    )


def all_subtypes(populations: pd.DataFrame) -> pd.DataFrame:
    """An operator's rows for all subtypes if it has any, else those of its subtypes."""
    is_total = populations["subtype"] == ALL
    has_total = is_total.groupby([populations[name] for name in _PLACE]).transform("any")
    return populations[is_total | ~has_total].assign(subtype=ALL)


def _built_within(rows: pd.DataFrame, first: float, last: float) -> pd.DataFrame:
    built_from, built_to = rows["built_from"].clip(lower=first), rows["built_to"].clip(upper=last)
    share = (built_to - built_from + 1) / (rows["built_to"] - rows["built_from"] + 1)
    part = rows.assign(built_from=built_from, built_to=built_to, amount=rows["amount"] * share)
    return part[share > 0]


def _base_types(rows: pd.DataFrame) -> pd.Series:
    bases = {name: code.counts_as for name, code in code_list("cable_type").items()}
    return rows["subtype"].map(lambda name: bases.get(name) or name).astype(object)


def _is_xlpe_cable(rows: pd.DataFrame) -> pd.Series:
    return (rows["location"] == "cable") & (rows["subtype"] == "xlpe")
