"""The DISQUAL supply indices, for all operators together and for each."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from kenndaten.statistics.coding import ALL, CAUSES, LEVELS, encode, ratio
from kenndaten.statistics.exposure import locate
from kenndaten.statistics.fitted import missing_deliveries, quality_counts, stacked

LONGER_THAN_MIN = 3
# The causes that each definition leaves out.
DEFINITIONS = {
    "unplanned": (),
    "enwg": ("force_majeure",),
    "disqual": ("force_majeure", "feedback"),
}
# Each basis is a column of `interruptions`, and has its total in this column of `networks`.
BASES = {"customers": "customers", "mva": "installed_mva"}
_SUMS = ["n", "interrupted", "interrupted_min"]


class Indices(NamedTuple):
    pooled: pd.DataFrame
    by_operator: pd.DataFrame
    quality: pd.DataFrame
    missing: pd.DataFrame
    warnings: list[str]


def supply_indices(networks: pd.DataFrame, interruptions: pd.DataFrame) -> Indices:
    served = _served(networks, interruptions)
    unit = locate(interruptions, served, ("operator",))
    year = interruptions["year"].to_numpy(np.int64)
    planned = interruptions["planned"].to_numpy(bool)
    counts = ~planned & (interruptions["minutes"].to_numpy(float) > LONGER_THAN_MIN)
    measures = {"left_out_planned": year[planned], "left_out_short": year[~planned & ~counts]}
    own, pooled = [], []
    warnings: list[str] = []
    for basis, total in BASES.items():
        given = interruptions[basis].notna().to_numpy()
        sent = np.bincount(unit[given], minlength=len(served)) > 0
        usable = sent & (served[total].to_numpy() > 0)
        measures[f"left_out_without_{basis}"] = year[counts & ~given & sent[unit]]
        measures[f"left_out_operator_without_{total}"] = year[counts & given & ~usable[unit]]
        warnings += _without_total(served[sent & ~usable], basis)
        stages = _stage_sums(interruptions, basis, counts & given & usable[unit], unit, served)
        own.append(stages.assign(served=served[total].to_numpy()[stages["unit"].to_numpy()]))
        pooled.append(_pooled(stages, served[usable], total))

    sent = np.bincount(unit, minlength=len(served)) > 0
    # Where nobody sends interruptions, nobody is late with them.
    due = served["year"].isin(served["year"][sent]) & (served[list(BASES.values())] > 0).any(axis=1)
    late = served.loc[due & ~sent, ["operator", "year"]]
    return Indices(
        _with_indices(stacked(pooled)),
        _with_indices(stacked(own)),
        quality_counts("interruptions", measures),
        missing_deliveries("interruptions", late.itertuples(index=False, name=None)),
        warnings,
    )


def _served(networks: pd.DataFrame, interruptions: pd.DataFrame) -> pd.DataFrame:
    """Customers and MVA of each operator and year in either table; 0 where none are given."""
    key, totals = ["operator", "year"], list(BASES.values())
    senders = interruptions[key].drop_duplicates().assign(**dict.fromkeys(totals, 0.0))
    types = {"operator": object, "year": "int64"} | dict.fromkeys(totals, float)
    both = stacked([frame.astype(types) for frame in (networks[key + totals], senders)])
    return both.groupby(key, as_index=False).sum()


def _stage_sums(
    interruptions: pd.DataFrame,
    basis: str,
    used: np.ndarray,
    unit: np.ndarray,
    served: pd.DataFrame,
) -> pd.DataFrame:
    """n, Σw and Σ(w × minutes) for each operator, year, definition and level that has any."""
    shape = (len(served), len(LEVELS), len(CAUSES))
    level, cause = encode(interruptions["level"], LEVELS), encode(interruptions["cause"], CAUSES)
    cell = (unit[used] * shape[1] + level[used]) * shape[2] + cause[used]
    weight = interruptions[basis].to_numpy(float)[used]
    terms = (None, weight, weight * interruptions["minutes"].to_numpy(float)[used])
    in_definition = np.array(
        [[c not in out for out in DEFINITIONS.values()] for c in CAUSES], float
    )
    cells = int(np.prod(shape))
    sums = np.array([np.bincount(cell, t, cells).reshape(shape) @ in_definition for t in terms])
    sums = np.concatenate([sums, sums.sum(axis=2, keepdims=True)], axis=2)
    units, levels, definitions = np.nonzero(sums[0])
    return pd.DataFrame(
        {
            "unit": units,
            "operator": served["operator"].to_numpy(object)[units],
            "year": served["year"].to_numpy(np.int64)[units],
            "definition": np.array(list(DEFINITIONS), dtype=object)[definitions],
            "basis": basis,
            "level": np.array([*LEVELS, ALL], dtype=object)[levels],
            **dict(zip(_SUMS, sums[:, units, levels, definitions], strict=True)),
        }
    )


def _pooled(stages: pd.DataFrame, served: pd.DataFrame, total: str) -> pd.DataFrame:
    sums = stages.groupby(["year", "definition", "basis", "level"], as_index=False)[_SUMS].sum()
    return sums.join(served.groupby("year")[total].agg(served="sum", operators="size"), on="year")


def _with_indices(sums: pd.DataFrame) -> pd.DataFrame:
    """H_u, Q_u and T_u (FGH 2011, Table 2.1)."""
    interrupted, minutes = sums["interrupted"].to_numpy(), sums["interrupted_min"].to_numpy()
    return sums.assign(
        n=sums["n"].astype("int64"),
        frequency=interrupted / sums["served"],
        unavailability_min=minutes / sums["served"],
        duration_min=ratio(minutes, interrupted),
    )


def _without_total(units: pd.DataFrame, basis: str) -> Iterator[str]:
    for operator, years in units.groupby("operator")["year"]:
        yield (
            f"{operator} is left out of the indices by {basis} for {', '.join(map(str, years))}: "
            f"its networks give no {BASES[basis]}. Add them to `networks`."
        )
