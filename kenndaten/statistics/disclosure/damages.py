"""Which rows of the damage statistics are withheld."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from kenndaten.statistics.ageing.protocols import THIRD_PARTY, WITH, WITHOUT
from kenndaten.statistics.disclosure.cohorts import disclose_cohort_backtest, disclose_cohort_rates
from kenndaten.statistics.disclosure.rule import is_among, thin_keys
from kenndaten.statistics.disclosure.stock import (
    ACCESSORIES,
    ALL_AGES,
    END_OF_LIFE,
    ITEM,
    PLACE,
    judged_sums,
)
from kenndaten.statistics.disclosure.subtypes import ALL, published_subtypes
from kenndaten.statistics.fitted import Fitted


class DamageHoldings(NamedTuple):
    """The answers to `warehouse/sql/disclosure/*_holdings.sql`, and the assets of each item."""

    stock: pd.DataFrame
    damages: pd.DataFrame
    sites: pd.DataFrame
    cohorts: pd.DataFrame
    lifetimes: pd.DataFrame


def disclosed_damages(fit: Fitted, holdings: DamageHoldings, min_operators: int) -> Fitted:
    """`fit` with only the rows that may be published."""
    # The release has XLPE cables only by generation. Without a build year they are in the rest.
    stock, damages = (
        rows[(rows["location"] != "cable") | (rows["subtype"] != "xlpe")]
        for rows in (holdings.stock, holdings.damages)
    )
    judged = judged_sums(stock, holdings.lifetimes, min_operators)
    refused = judged[judged["is_refused"]].drop(columns="is_refused")
    totals = refused[refused["age_from"] == ALL_AGES]
    hidden = _hidden_counts(totals)
    tables = fit.tables
    additions, rates = tables["additions"], tables["damage_rates"]
    ageing = _ageing(tables["ageing"], totals)
    of_cohorts = (ageing, holdings.cohorts, min_operators)
    shown = {
        "ageing": ageing,
        "cohort_rates": disclose_cohort_rates(tables["cohort_rates"], *of_cohorts),
        "cohort_backtest": disclose_cohort_backtest(tables["cohort_backtest"], *of_cohorts),
        "damage_rates": rates[~_rests_on(rates, refused)],
        "additions": additions[
            ~is_among(additions, totals.loc[totals["counted"].isin(ACCESSORIES), ITEM])
        ],
        "damage_causes": _causes(tables["damage_causes"], damages, hidden, min_operators),
        "costs": _costs(tables["costs"], damages, hidden, min_operators),
        "damage_shares": _shares(tables["damage_shares"], holdings.sites, hidden, min_operators),
    }
    return replace(fit, tables=shown)


def _hidden_counts(totals: pd.DataFrame) -> pd.DataFrame:
    """The items and main streams whose count of damages is withheld, and so is from all tables."""
    own = totals[totals["counted"].isin([WITH, WITHOUT])].rename(columns={"counted": "stream"})
    per_km = totals[totals["counted"].isin(ACCESSORIES) & (totals["subtype"] == ALL)]
    return pd.concat([own, per_km.assign(location=per_km["counted"], stream=WITH)])[
        [*ITEM, "stream"]
    ]


def _rests_on(rows: pd.DataFrame, sums: pd.DataFrame) -> np.ndarray:
    counted = rows["stream"].where(rows["stream"].isin([WITHOUT, END_OF_LIFE]), WITH)
    return is_among(rows.assign(counted=counted), sums)


def _ageing(rows: pd.DataFrame, totals: pd.DataFrame) -> pd.DataFrame:
    # Less the maintained row, an unmaintained one gives the damages without a disturbance.
    adds_withheld = (
        (rows["scenario"] == "unmaintained")
        & ~rows["stream"].isin([THIRD_PARTY, END_OF_LIFE])
        & is_among(rows, totals.loc[totals["counted"] == WITHOUT, ITEM])
    )
    return rows[~_rests_on(rows, totals.drop(columns="age_from")) & ~adds_withheld]


def _by_senders(
    damages: pd.DataFrame, key: list[str], value: str, hidden: pd.DataFrame, min_operators: int
) -> pd.DataFrame:
    """The keys and subtypes that may be published, where a row rests on those who sent damages."""
    damages = damages[damages[value] > 0]
    keys = []
    for names, rows in damages.assign(is_hidden=is_among(damages, hidden)).groupby(key):
        candidates = set(rows["subtype"]) - set(rows.loc[rows["is_hidden"], "subtype"])
        keys += [(*names, s) for s in published_subtypes(rows, candidates, min_operators, value)]
    return pd.DataFrame(keys, columns=[*key, "subtype"])


def _causes(
    rows: pd.DataFrame, damages: pd.DataFrame, hidden: pd.DataFrame, min_operators: int
) -> pd.DataFrame:
    return rows[is_among(rows, _by_senders(damages, PLACE, "damages", hidden, min_operators))]


def _costs(
    rows: pd.DataFrame, damages: pd.DataFrame, hidden: pd.DataFrame, min_operators: int
) -> pd.DataFrame:
    """Fewer operators may give follow-up costs than the measure's. These are then blank."""
    has_measures, has_follow_ups = (
        is_among(rows, _by_senders(damages, [*PLACE, "stream"], value, hidden, min_operators))
        for value in ("measure_costs", "follow_up_costs")
    )
    follow_ups = [name for name in rows if name.startswith(("follow_up_", "total_"))]
    rows = rows.copy()
    # Less the count of all damages, `n` would give that of the operators without any costs.
    key = [*PLACE, "stream"]
    costed = damages.groupby([*key, "company"])["measure_costs"].transform("sum")
    lacking = thin_keys(damages[costed == 0], [*key, "subtype"], min_operators, "damages")
    is_shown = has_measures | (has_follow_ups & (rows["n"] == 0))
    rows["n"] = rows["n"].mask(is_among(rows, lacking[key]))
    rows.loc[~has_follow_ups & rows["follow_up_share"].notna(), follow_ups] = np.nan
    return rows[is_shown]


def _shares(
    rows: pd.DataFrame, sites: pd.DataFrame, hidden: pd.DataFrame, min_operators: int
) -> pd.DataFrame:
    """The shares are of the published locations, or else their total would give the others."""
    items = rows.assign(
        location=rows["location"].mask(rows["subsystem"] == "overhead_line", ALL), subtype=ALL
    )
    thin = thin_keys(sites, ["subsystem", "stream", "location"], min_operators)
    rows = rows[
        (rows["operators"] >= min_operators) & ~is_among(rows, thin) & ~is_among(items, hidden)
    ]
    weighted = rows["weight"] * rows["n"]
    total = weighted.groupby([rows["subsystem"], rows["stream"]]).transform("sum")
    return rows.assign(share=weighted / total)
