"""Each operator's own rates: its record blended with the pool by a gamma-Poisson model."""

import numpy as np
import pandas as pd

from kenndaten.statistics.arrays import ratio
from kenndaten.statistics.correction import Correction
from kenndaten.statistics.sums import PROBABILITIES, ParameterSums

REWEIGHTINGS = 3
_TEXTS = ("neutral", "failure_model", "component", "subtype", "unit")


def own_rate_table(sums: ParameterSums, corrected: Correction) -> pd.DataFrame:
    records = _records(sums, corrected)
    row, operator_no, n, unit_years, corrected_unit_years = (
        records[name].to_numpy()
        for name in ("row_no", "operator_no", "n", "exposure", "corrected_exposure")
    )
    pool, pool_corrected = (corrected.n / corrected.exposure)[row], corrected.rate[row]
    # The trend is taken out over the operator's own years: one that joined late needs less of it.
    expected = pool_corrected * corrected_unit_years
    weight = own_weight(expected, variance_between(row, n, expected)[row])
    own = n / unit_years
    # Operators times classes can be millions of rows: no strings, and no copies.
    columns = {
        "operator": pd.Categorical.from_codes(operator_no, sums.operators["operator"]),
        **{name: pd.Categorical(sums.rows[name])[row] for name in _TEXTS},
        **{name: sums.rows[name].to_numpy()[row] for name in ("voltage_kv", "operators")},
        "n": n,
        "exposure": unit_years,
        "rate_own_per_a": own,
        "rate_pool_per_a": pool,
        "rate_blended_per_a": _blend(own, pool, weight),
        "rate_blended_corrected_per_a": _blend(n / corrected_unit_years, pool_corrected, weight),
        "own_weight": weight,
    }
    return pd.DataFrame(columns, copy=False)


def _blend(own: np.ndarray, pool: np.ndarray, weight: np.ndarray) -> np.ndarray:
    return weight * own + (1 - weight) * pool


def own_weight(expected: np.ndarray, variance: np.ndarray) -> np.ndarray:
    """The credibility factor (Bühlmann and Straub 1970), which is exact for gamma and Poisson."""
    return variance * expected / (1 + variance * expected)


def variance_between(row: np.ndarray, n: np.ndarray, expected: np.ndarray) -> np.ndarray:
    """For each row, the variance of the operators' true rates over the square of the pool's.

    It is 1 / shape of the gamma law, by weighted moments. Each squared residual is cleared of
    Poisson chance and of its operator's pull on the pool, then weighted by its precision.
    """
    total = np.bincount(row, expected)[row]
    share = expected / total
    excess = (n - expected) ** 2 - n * (1 - 2 * share) - share**2 * total
    per_variance = expected**2 * (1 - 2 * share + np.bincount(row, share**2)[row])
    variance = np.ones(row.max(initial=-1) + 1)
    for _ in range(REWEIGHTINGS):
        weight = 1 / (1 + variance[row] * expected) ** 2
        sums = np.bincount(row, weight * excess), np.bincount(row, weight * per_variance)
        variance = np.maximum(ratio(*sums, otherwise=0), 0)
    return variance


def _records(sums: ParameterSums, corrected: Correction) -> pd.DataFrame:
    """A line for each operator with exposure in a rate that has an event in the pool.

    `corrected_exposure` is what its unit-years are worth in the reference years.
    """
    wanted = ~sums.rows["failure_model"].isin(PROBABILITIES).to_numpy() & (corrected.n > 0)
    yearly = sums.operator_exposure[wanted[sums.operator_exposure["row_no"]]]
    levels = corrected.yearly_levels[yearly["row_no"], yearly["year"] - sums.years.start]
    key = ["row_no", "operator_no"]
    yearly = yearly.assign(corrected_exposure=yearly["exposure"] * levels)
    records = yearly.groupby(key)[["exposure", "corrected_exposure"]].sum()
    n = sums.operator_counts.groupby(key)["n"].sum().reindex(records.index, fill_value=0)
    return records.assign(n=n).reset_index()
