"""Decides which rows and figures of the damage statistics are withheld."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd
from duckdb import DuckDBPyConnection

from kenndaten.disclosure.cohorts import disclose_cohorts
from kenndaten.disclosure.damage_counts import find_refused_counts, name_items
from kenndaten.disclosure.rule import find_thin_keys, is_among
from kenndaten.disclosure.stock import ACCESSORIES, ALL_AGES, END_OF_LIFE, ITEM, PLACE, judge_sums
from kenndaten.disclosure.subtypes import ALL, choose_subtypes
from kenndaten.disclosure.view import read_query
from kenndaten.findings import Finding
from kenndaten.statistics.ageing.protocols import THIRD_PARTY, WITH, WITHOUT
from kenndaten.statistics.fitted import Fitted
from kenndaten.warehouse.damages import share_damage_views
from kenndaten.warehouse.database import read_sql

# The tables that also count the damages that are in no rate, and their queries.
_OF_ALL_DAMAGES = {
    "damage_causes": "damage_causes",
    "damage_shares": "damage_shares",
    "costs": "damage_costs",
}


class DamageHoldings(NamedTuple):
    """The results of `sql/*_holdings.sql`, and the assets of each item."""

    stock: pd.DataFrame
    damages: pd.DataFrame
    sites: pd.DataFrame
    cohorts: pd.DataFrame
    lifetimes: pd.DataFrame


def query_damages(
    connection: DuckDBPyConnection, year: int
) -> tuple[DamageHoldings, dict[str, pd.DataFrame]]:
    """Return the holdings of the damage statistics, and the tables that count all damages.

    These tables change if damages that enter no rate are left out.
    """
    with share_damage_views(connection) as cursor:

        def run_query(query: str) -> pd.DataFrame:
            return cursor.execute(query, {"year": year}).df()

        names = ("stock", "damage", "site", "cohort")
        frames = [run_query(read_query(f"{name}_holdings")) for name in names]
        holdings = DamageHoldings._make(
            [*frames, cursor.execute(read_sql("damages/lifetimes")).df()]
        )
        return holdings, {
            name: run_query(read_sql(f"damages/{q}")) for name, q in _OF_ALL_DAMAGES.items()
        }


def disclose_damages(
    tables: Mapping[str, pd.DataFrame], holdings: DamageHoldings, min_operators: int
) -> Fitted:
    """Return the tables of damages with only the rows that may be published."""
    judged = judge_sums(holdings.stock, holdings.lifetimes, min_operators)
    refused = judged[judged["is_refused"]].drop(columns="is_refused")
    shown = _choose_rows(tables, holdings, refused, min_operators)
    counts = find_refused_counts(shown, holdings.stock, holdings.damages, min_operators)
    if len(counts):
        shown = _withhold_counts(shown, counts)
    shown["damage_shares"] = _rescale_shares(shown["damage_shares"])
    shown |= disclose_cohorts({**tables, **shown}, holdings.stock, holdings.cohorts, min_operators)
    items = sorted({"/".join(item) for item in counts[ITEM].to_numpy()})
    return Fitted(
        shown, warnings=[Finding("damage_counts_withheld", {"items": items})] * bool(items)
    )


def _choose_rows(
    tables: Mapping[str, pd.DataFrame],
    holdings: DamageHoldings,
    refused: pd.DataFrame,
    min_operators: int,
) -> dict[str, pd.DataFrame]:
    """Return the rows of each table that may be published.

    Rates need enough operators with stock. Causes, costs and shares need enough operators that sent
    damages.
    """
    totals = refused[refused["age_from"] == ALL_AGES]
    hidden, damages = _find_hidden_counts(totals), _list_under_items(holdings.damages)
    additions, rates = tables["additions"], tables["damage_rates"]
    return {
        "ageing": _choose_ageing(tables["ageing"], totals),
        "damage_rates": rates[~_rests_on(rates, refused)],
        "additions": additions[
            ~is_among(additions, totals.loc[totals["counted"].isin(ACCESSORIES), ITEM])
        ],
        "damage_causes": _choose_causes(tables["damage_causes"], damages, hidden, min_operators),
        "costs": _choose_costs(tables["costs"], damages, hidden, min_operators),
        "damage_shares": _choose_shares(
            tables["damage_shares"], holdings.sites, hidden, min_operators
        ),
    }


def _list_under_items(cells: pd.DataFrame) -> pd.DataFrame:
    """List each damage under `all`, and again under the subtype that it names."""
    named = cells[(cells["subtype"] != ALL) & cells["names_subtype"]]
    return pd.concat([cells.assign(subtype=ALL), named], ignore_index=True)


def _withhold_counts(
    tables: Mapping[str, pd.DataFrame], refused: pd.DataFrame
) -> dict[str, pd.DataFrame]:
    """Return the tables without the counts in `refused`, the result of `find_refused_counts`."""

    def select(count: str) -> pd.DataFrame:
        return refused[refused["count"] == count]

    totals = select("rated")[ITEM].assign(counted=select("rated")["stream"], age_from=ALL_AGES)
    ageing, rates = _choose_ageing(tables["ageing"], totals), tables["damage_rates"]
    rates = rates[~_rests_on(rates, totals.drop(columns="age_from"))]

    def is_merged(rows: pd.DataFrame) -> np.ndarray:
        return is_among(rows, select("dated")[ITEM]) & (rows["stream"] != END_OF_LIFE).to_numpy()

    # The rates to plan with need the undated damages. So withhold the dated count instead, and all
    # figures that depend only on it.
    ageing = ageing[~(is_merged(ageing) & (ageing["method"] == "least_squares"))]
    merged = is_merged(ageing)
    ageing = ageing.assign(
        n=ageing["n"].mask(merged, ageing["n"] + ageing["n_undated"]),
        **{name: ageing[name].mask(merged) for name in ("n_undated", "mean_rate_aif_per_a")},
    )
    causes, costs, shares = (tables[name] for name in ("damage_causes", "costs", "damage_shares"))
    return {
        **tables,
        "ageing": ageing,
        "damage_rates": rates[~is_merged(rates)],
        "damage_causes": causes[~is_among(causes, select("causes")[ITEM])],
        "costs": costs.assign(
            n=costs["n"].mask(is_among(costs, select("costs")[[*ITEM, "stream"]]))
        ),
        "damage_shares": shares[~is_among(name_items(shares), select("shares")[[*ITEM, "stream"]])],
    }


def _find_hidden_counts(totals: pd.DataFrame) -> pd.DataFrame:
    """Return the items and main streams whose count of damages is withheld from all tables."""
    own = totals[totals["counted"].isin([WITH, WITHOUT])].rename(columns={"counted": "stream"})
    per_km = totals[totals["counted"].isin(ACCESSORIES) & (totals["subtype"] == ALL)]
    return pd.concat([own, per_km.assign(location=per_km["counted"], stream=WITH)])[
        [*ITEM, "stream"]
    ]


def _rests_on(rows: pd.DataFrame, sums: pd.DataFrame) -> np.ndarray:
    counted = rows["stream"].where(rows["stream"].isin([WITHOUT, END_OF_LIFE]), WITH)
    return is_among(rows.assign(counted=counted), sums)


def _choose_ageing(rows: pd.DataFrame, totals: pd.DataFrame) -> pd.DataFrame:
    # An unmaintained row minus the maintained row gives the damages without a disturbance.
    adds_withheld = (
        (rows["scenario"] == "unmaintained")
        & ~rows["stream"].isin([THIRD_PARTY, END_OF_LIFE])
        & is_among(rows, totals.loc[totals["counted"] == WITHOUT, ITEM])
    )
    return rows[~_rests_on(rows, totals.drop(columns="age_from")) & ~adds_withheld]


def _choose_by_senders(
    damages: pd.DataFrame, key: list[str], value: str, hidden: pd.DataFrame, min_operators: int
) -> pd.DataFrame:
    """Return the keys and subtypes that may be published, because enough operators sent damages."""
    damages = damages[damages[value] > 0]
    keys = []
    for names, rows in damages.assign(is_hidden=is_among(damages, hidden)).groupby(key):
        candidates = set(rows["subtype"]) - set(rows.loc[rows["is_hidden"], "subtype"])
        keys += [(*names, s) for s in choose_subtypes(rows, candidates, min_operators, value)]
    return pd.DataFrame(keys, columns=[*key, "subtype"])


def _choose_causes(
    rows: pd.DataFrame, damages: pd.DataFrame, hidden: pd.DataFrame, min_operators: int
) -> pd.DataFrame:
    return rows[
        is_among(rows, _choose_by_senders(damages, PLACE, "damages", hidden, min_operators))
    ]


def _choose_costs(
    rows: pd.DataFrame, damages: pd.DataFrame, hidden: pd.DataFrame, min_operators: int
) -> pd.DataFrame:
    """Return the publishable rows of `costs`.

    Follow-up costs are blank if too few operators give them.
    """
    has_measures, has_follow_ups = (
        is_among(
            rows, _choose_by_senders(damages, [*PLACE, "stream"], value, hidden, min_operators)
        )
        for value in ("measure_costs", "follow_up_costs")
    )
    follow_ups = [name for name in rows if name.startswith(("follow_up_", "total_"))]
    rows = rows.copy()
    # The count of all damages minus `n` would give the count of the operators that report no costs.
    key = [*PLACE, "stream"]
    costed = damages.groupby([*key, "company"])["measure_costs"].transform("sum")
    lacking = find_thin_keys(damages[costed == 0], [*key, "subtype"], min_operators, "damages")
    is_shown = has_measures | (has_follow_ups & (rows["n"] == 0))
    rows["n"] = rows["n"].mask(is_among(rows, lacking[key]))
    rows.loc[~has_follow_ups & rows["follow_up_share"].notna(), follow_ups] = np.nan
    return rows[is_shown]


def _choose_shares(
    rows: pd.DataFrame, sites: pd.DataFrame, hidden: pd.DataFrame, min_operators: int
) -> pd.DataFrame:
    thin = find_thin_keys(sites, ["subsystem", "stream", "location"], min_operators)
    is_hidden = is_among(rows, thin) | is_among(name_items(rows), hidden)
    return rows[(rows["operators"] >= min_operators) & ~is_hidden]


def _rescale_shares(rows: pd.DataFrame) -> pd.DataFrame:
    """Rescale the shares to the published locations.

    Otherwise their total would reveal the rest.
    """
    weighted = rows["weight"] * rows["n"]
    total = weighted.groupby([rows["subsystem"], rows["stream"]]).transform("sum")
    return rows.assign(share=weighted / total)
