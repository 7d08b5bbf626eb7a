"""The DISQUAL supply indices, from the sums of the restoration stages."""

import pandas as pd

from kenndaten.statistics.arrays import ratio


def add_indices(sums: pd.DataFrame) -> pd.DataFrame:
    """Add H_u, Q_u and T_u (FGH 2011, Table 2.1)."""
    interrupted, minutes = sums["interrupted"].to_numpy(), sums["interrupted_min"].to_numpy()
    return sums.assign(
        frequency=interrupted / sums["served"],
        unavailability_min=minutes / sums["served"],
        duration_min=ratio(minutes, interrupted),
    )


def sum_customer_totals(indices: pd.DataFrame) -> pd.DataFrame:
    """Add low voltage by customers and medium voltage by MVA (FGH 2011, chapter 2).

    A level without a row may not have been recorded at all, so a total needs both.
    """
    low = indices[(indices["level"] == "lv") & (indices["basis"] == "customers")]
    medium = indices[(indices["level"] == "mv") & (indices["basis"] == "mva")]
    levels = pd.concat([low, medium]).groupby(["year", "definition"])
    totals = levels.agg({"frequency": "sum", "unavailability_min": "sum", "operators": "min"})
    totals = totals[levels.size() == 2].reset_index()
    minutes, frequency = (totals[name].to_numpy() for name in ("unavailability_min", "frequency"))
    return totals.assign(duration_min=ratio(minutes, frequency))
