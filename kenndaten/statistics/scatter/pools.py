"""Estimates how likely a disturbance interrupts supply, and pools classes with similar
interruptions.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd

GROUP = ["component", "voltage_kv", "neutral"]
FEWEST_DISTURBANCES = 30
SIGNIFICANCE = 0.05
# In large samples, even a distance that does not matter in practice is significant.
LEAST_DISTANCE = 0.1
# Equal sizes must stay equal, whichever stages they are summed from: the test counts ties.
_DECIMALS = 9


def differ(one: np.ndarray, other: np.ndarray) -> bool:
    """Return whether the Kolmogorov-Smirnov distance of two samples is both large and
    significant.
    """
    from scipy.stats import ks_2samp  # takes half a second, which a reader of releases is spared

    return _distance(one, other) >= LEAST_DISTANCE and ks_2samp(one, other).pvalue < SIGNIFICANCE


def _distance(one: np.ndarray, other: np.ndarray) -> float:
    """Return the Kolmogorov-Smirnov distance of two samples.

    SciPy is not used, because it also computes a p-value, which took a third of the fit's time.
    """
    small, large = sorted((np.sort(one), np.sort(other)), key=len)
    # The largest gap is at a step of the smaller sample, or just before one.
    gaps = [
        small.searchsorted(small, side) / len(small) - large.searchsorted(small, side) / len(large)
        for side in ("left", "right")
    ]
    return round(np.abs(gaps).max(), 12)


def assign_pools(samples: Sequence[tuple[np.ndarray, np.ndarray]]) -> list[int]:
    """Return the number of each sample's pool.

    A sample has the MVA and minutes of interruptions. It joins the first pool from which it does
    not differ. FGH (2011, section 2.6.3) compare pairs. This order of joining is ours.
    """
    pools: list[np.ndarray] = []
    numbers = []
    for mva, minutes in samples:
        sample = np.array([mva, (mva * minutes).round(_DECIMALS)])
        alike = (no for no, pool in enumerate(pools) if not any(map(differ, sample, pool)))
        no = next(alike, len(pools))
        if no == len(pools):
            pools.append(sample)
        else:
            pools[no] = np.hstack([pools[no], sample])
        numbers.append(no)
    return numbers


def build_pool_tables(
    disturbances: pd.DataFrame, interruptions: pd.DataFrame
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Return `scatter_pools` and `scatter_sizes`."""
    linked = disturbances[disturbances["is_linked"]]
    mva = interruptions["mva"].to_numpy().round(_DECIMALS)
    minutes = (interruptions["mva_minutes"] / interruptions["mva"]).to_numpy().round(_DECIMALS)
    places = interruptions.groupby(GROUP, observed=True).indices
    groups = linked.groupby(GROUP, as_index=False)["n"].sum()
    groups["interruptions"] = [len(places.get(key, ())) for key in _list_keys(groups)]
    groups = groups.assign(probability=np.nan, pool=None)
    pool_of_size = np.full(len(mva), None, dtype=object)
    for component, rows in groups.groupby("component"):
        groups.loc[rows.index, "probability"] = _estimate_probabilities(rows)
        sampled = rows[rows["interruptions"] > 0]
        sampled = sampled.sort_values("interruptions", ascending=False, kind="stable")
        own = [places[key] for key in _list_keys(sampled)]
        numbers = assign_pools([(mva[at], minutes[at]) for at in own])
        groups.loc[rows.index, "pool"] = f"{component}_1" if numbers else None
        for row, at, no in zip(sampled.index, own, numbers, strict=True):
            groups.loc[row, "pool"] = pool_of_size[at] = f"{component}_{no + 1}"
    sizes = pd.DataFrame({"pool": pool_of_size, "mva": mva, "minutes": minutes}, copy=False)
    return groups, sizes.dropna(subset="pool")


def _list_keys(groups: pd.DataFrame) -> list[tuple[str, float, str]]:
    return list(groups[GROUP].itertuples(index=False, name=None))


def _estimate_probabilities(groups: pd.DataFrame) -> pd.Series:
    """Return each group's interruption probability. Small groups use the component's."""
    overall = groups["interruptions"].sum() / groups["n"].sum()
    return (groups["interruptions"] / groups["n"]).where(
        groups["n"] >= FEWEST_DISTURBANCES, overall
    )
