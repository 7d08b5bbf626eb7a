"""Fills in the protocol of each drawn damage: its date, circumstances and costs."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.demo.damage_fleets import RECORD_ALL, UNDISTURBING
from kenndaten.demo.operators import operator_name
from kenndaten.releases.reader import load

Odds = Mapping[Any, float]
EFFECTS: dict[str, Odds] = {
    "EAS": {"immediate": 1},
    "UHA": {"immediate": 1},
    "VHA": {"short_term": 1},
    "third_party": {"immediate": 1},
    UNDISTURBING: {"none": 6, "short_term": 3, "immediate": 1},
}
OCCASIONS: dict[str, Odds] = {
    "EAS": {"electrical_fault": 1},
    "UHA": {"switching": 5, "non_electrical_fault": 3, "third_party_notice": 2},
    "VHA": {"electrical_fault": 4, "third_party_notice": 3, "chance": 3},
    "third_party": {"electrical_fault": 9, "third_party_notice": 1},
    UNDISTURBING: {"inspection": 7, "revision": 2, "diagnosis": 1},
}
_WEAR = {
    "mechanical_degradation": 60,
    "electrical_degradation": 22,
    "third_party": 8,
    "unknown": 10,
}
CAUSES: dict[str, Odds] = {
    "switchgear": _WEAR,
    "station": _WEAR,
    "cable": {"electrical_degradation": 90, "installation_error": 4, "not_investigated": 6},
    "overhead_line": {
        "vegetation": 46,
        "third_party": 29,
        "mechanical_degradation": 13,
        "unknown": 12,
    },
}
LINE_LOCATIONS = {
    "conductor": 60,
    "suspension_insulator": 15,
    "suspension_pole": 15,
    "fittings": 10,
}
MEAN_OUTAGE_H = {"switchgear": 30, "station": 6, "cable": 20, "overhead_line": 5}
ESTIMATED_SHARE = 0.08
NO_FOLLOW_UP_RECORDS = (2, 5, 9)  # operators, by rank
# The measure's cost, the follow-up's, and the share of damages with one, where the study has none.
OTHER_COSTS = (1500.0, 2500.0, 0.05)
COST_SPREAD = 0.6


def with_details(rng: np.random.Generator, drawn: pd.DataFrame) -> pd.DataFrame:
    stream, count = drawn["stream"], len(drawn)
    new_year = pd.to_datetime(drawn["year"].astype(str), format="%Y")
    outage_h = rng.exponential(drawn["subsystem"].map(MEAN_OUTAGE_H)).round(1) + 0.1
    # For an operator that records all damages, the outage time marks a disturbance.
    has_outage = (drawn["rank"].isin(RECORD_ALL) | (rng.random(count) < 0.8)) & (
        stream != UNDISTURBING
    )
    lines = _chosen(rng, drawn["location"], {"all": LINE_LOCATIONS})
    damages = drawn.assign(
        operator=drawn["rank"].map(operator_name),
        date=new_year + pd.to_timedelta(rng.integers(0, 365, count), unit="D"),
        location=lines.fillna(drawn["location"]),
        subtype=drawn["subtype"].mask(drawn["subtype"] == "all"),
        build_year_estimated=(drawn["build_year"] < 2000) & (rng.random(count) < ESTIMATED_SHARE),
        cause=_chosen(rng, drawn["subsystem"], CAUSES).mask(stream == "third_party", "third_party"),
        effect=_chosen(rng, stream, EFFECTS),
        occasion=_chosen(rng, stream, OCCASIONS),
        outage_h=pd.Series(outage_h).round(1).where(has_outage),
        measure=rng.choice(["repair", "replacement"], count, p=[0.7, 0.3]),
        **_costs(rng, drawn),
    ).sort_values(["rank", "date"], kind="stable", ignore_index=True)
    numbers = damages.groupby(["rank", "year"]).cumcount() + 1
    damages["damage_id"] = [f"S{y}-{n:04d}" for y, n in zip(damages["year"], numbers, strict=True)]
    return damages.drop(columns=["rank", "exposure", "stream"])


def _chosen(rng: np.random.Generator, keys: pd.Series, odds: Mapping[str, Odds]) -> pd.Series:
    chosen = pd.Series(None, keys.index, dtype=object)
    for key, choices in odds.items():
        weights = np.array(list(choices.values()), float)
        rows = keys == key
        chosen[rows] = rng.choice(list(choices), rows.sum(), p=weights / weights.sum())
    return chosen


def _costs(rng: np.random.Generator, drawn: pd.DataFrame) -> dict[str, np.ndarray]:
    published = load("aif-2005").table("costs").fillna(0)
    means = {
        (row.subsystem, row.location, row.subtype.partition("_")[0], row.stream == UNDISTURBING): (
            row.measure_mean_eur,
            row.follow_up_mean_eur,
            row.follow_up_share,
        )
        for row in published.itertuples()
    }
    columns = [drawn["subsystem"], drawn["location"], drawn["subtype"]]
    keys = zip(*columns, drawn["stream"] == UNDISTURBING, strict=True)
    measure, follow_up, share = np.array([means.get(key, OTHER_COSTS) for key in keys]).T
    scatter = rng.lognormal(-(COST_SPREAD**2) / 2, COST_SPREAD, (2, len(drawn)))
    follow_up = (follow_up * scatter[1]).round(-1) * (rng.random(len(drawn)) < share)
    return {
        "measure_cost_eur": (measure * scatter[0]).round(-1),
        "follow_up_cost_eur": np.where(drawn["rank"].isin(NO_FOLLOW_UP_RECORDS), np.nan, follow_up),
    }
