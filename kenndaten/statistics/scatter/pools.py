"""How likely a disturbance interrupts supply, and which classes share their interruption sizes."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from kenndaten.statistics.coding import count_by, members
from kenndaten.statistics.exposure import Exposure
from kenndaten.statistics.scatter.causes import COMPONENTS
from kenndaten.statistics.scatter.interruptions import DECIMALS, Interruptions
from kenndaten.statistics.scatter.records import Records
from kenndaten.statistics.scatter.smirnov import differ

FEWEST_DISTURBANCES = 30


def assign_pools(samples: Sequence[tuple[np.ndarray, np.ndarray]]) -> list[int]:
    """Each sample of MVA and minutes joins the first pool that it does not differ from.

    FGH (2011, section 2.6.3) compare pairs. This order of joining is ours.
    """
    pools: list[np.ndarray] = []
    numbers = []
    for mva, minutes in samples:
        sample = np.sort([mva, (mva * minutes).round(DECIMALS)])
        alike = (no for no, pool in enumerate(pools) if not any(map(differ, sample, pool)))
        no = next(alike, len(pools))
        if no == len(pools):
            pools.append(sample)
        else:
            pools[no] = np.sort(np.hstack([pools[no], sample]), kind="stable")
        numbers.append(no)
    return numbers


def pool_tables(
    exposure: Exposure, records: Records, interruptions: Interruptions, min_operators: int
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """`scatter_pools` and `scatter_sizes`.

    A group of too few operators has no say in the other rows, from which it could be worked out.
    """
    groups, group_no = _groups(exposure, records, interruptions)
    places = members(group_no, len(groups))
    probability, pool = np.full(len(groups), np.nan), np.full(len(groups), None, dtype=object)
    for component, rows in groups[groups["operators"] >= min_operators].groupby("component"):
        own, overall = rows["interruptions"] / rows["n"], rows[["interruptions", "n"]].sum()
        probability[rows.index] = own.where(
            rows["n"] >= FEWEST_DISTURBANCES, overall["interruptions"] / overall["n"]
        )
        falling = rows["interruptions"].sort_values(ascending=False, kind="stable")
        sampled = falling.index[falling > 0]
        numbers = assign_pools(
            [(interruptions.mva[places[no]], interruptions.minutes[places[no]]) for no in sampled]
        )
        pool[rows.index] = f"{component}_1" if numbers else None
        pool[sampled] = [f"{component}_{no + 1}" for no in numbers]
    sizes = {
        "pool": pd.Categorical(pool).take(group_no),
        "mva": interruptions.mva,
        "minutes": interruptions.minutes,
        "operators": groups["operators"].to_numpy()[group_no],
    }
    pools = groups.assign(probability=probability, pool=pool)[groups["n"] > 0]
    return pools, pd.DataFrame(sizes, copy=False)


def _groups(
    exposure: Exposure, records: Records, interruptions: Interruptions
) -> tuple[pd.DataFrame, np.ndarray]:
    """A row for each component and class, and the row of each interruption."""
    classes = exposure.classes[["voltage_kv", "neutral"]]
    groups = pd.DataFrame({"component": COMPONENTS}).merge(classes, how="cross")

    def by_operator(rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        at = records.network_year[rows]
        no = records.component[rows].astype(np.int64) * len(classes)
        no += exposure.number("class_no")[at]
        shape = len(groups), len(exposure.operators)
        return no, count_by([no, exposure.number("operator_no")[at]], shape)

    _, disturbed = by_operator(interruptions.is_known)
    group_no, interrupted = by_operator(interruptions.record)
    # Sizes are single records, so it is their senders that must be many.
    senders = np.where(interrupted.any(axis=1, keepdims=True), interrupted, disturbed)
    return groups.assign(
        n=disturbed.sum(axis=1),
        interruptions=interrupted.sum(axis=1),
        operators=np.count_nonzero(senders, axis=1),
    ), group_no
