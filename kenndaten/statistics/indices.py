"""The DISQUAL supply indices, from the sums of the restoration stages."""

import pandas as pd

from kenndaten.statistics.arrays import ratio


def with_indices(sums: pd.DataFrame) -> pd.DataFrame:
    """H_u, Q_u and T_u (FGH 2011, Table 2.1)."""
    interrupted, minutes = sums["interrupted"].to_numpy(), sums["interrupted_min"].to_numpy()
    return sums.assign(
        frequency=interrupted / sums["served"],
        unavailability_min=minutes / sums["served"],
        duration_min=ratio(minutes, interrupted),
    )
