"""Which groups of `scatter_pools` are published, with their single interruptions."""

import numpy as np
import pandas as pd

from kenndaten.statistics.disclosure.rule import by_company, is_thin

GROUP = ["component", "voltage_kv", "neutral"]
COUNT_STEP = 5


def published_groups(
    disturbances: pd.DataFrame,
    interruptions: pd.DataFrame,
    stages: pd.DataFrame,
    min_operators: int,
) -> pd.DataFrame:
    """Their keys. Sizes are single records, so it is their senders that must be many.

    The supply indices less the published sizes leave all other stages. While too few operators
    hold these, the smallest groups join them, and each component's largest comes last.
    """
    disturbed = by_company(disturbances, GROUP, "n")
    sent = by_company(interruptions.astype({"company": object}), GROUP, "stages")
    quiet = disturbed[~disturbed.index.isin(sent.index)]
    sent = sent[~is_thin(sent, min_operators)]
    sizes = sent.sum(axis=1)
    is_largest = sizes == sizes.groupby("component", observed=True).transform("max")
    sent = sent.iloc[np.lexsort([sizes, is_largest])]
    everything = stages.set_index("company")["stages"]
    while len(sent) and is_thin(everything.sub(sent.sum(), fill_value=0).clip(0), min_operators):
        sent = sent.iloc[1:]
    keys = [*sent.index, *quiet.index[~is_thin(quiet, min_operators)]]
    return pd.DataFrame(keys, columns=GROUP)


def rounded_counts(n: pd.Series, at_least: pd.Series) -> pd.Series:
    """`parameters` less an exact count would give the faults of those who link no interruptions."""
    steps = np.maximum((n / COUNT_STEP).round(), np.ceil(at_least.clip(lower=1) / COUNT_STEP))
    return (COUNT_STEP * steps).astype("int64")
