"""Each operator's own rates: its record blended with the pool by a gamma-Poisson model."""

import numpy as np
import pandas as pd

from kenndaten.statistics.coding import ratio, sum_by
from kenndaten.statistics.events import Events
from kenndaten.statistics.exposure import Exposure
from kenndaten.statistics.tally import PROBABILITIES, Tally, operator_classes

REWEIGHTINGS = 3
_TEXTS = ("neutral", "failure_model", "component", "subtype", "unit")


def own_rate_table(
    exposure: Exposure, events: Events, tally: Tally, corrected_rate: np.ndarray
) -> pd.DataFrame:
    pool_n = tally.counts.sum(axis=(1, 2))
    pool_rate = pool_n / tally.exposure.sum(axis=1)
    wanted = ~tally.rows["failure_model"].isin(PROBABILITIES).to_numpy() & (pool_n > 0)
    row, operator_no, n, unit_years = _records(exposure, events, tally, np.flatnonzero(wanted))
    pool, own = pool_rate[row], n / unit_years
    expected = pool * unit_years
    weight = own_weight(expected, variance_between(row, n, expected)[row])
    blended = weight * own + (1 - weight) * pool
    # Operators times classes can be millions of rows: no strings, and no copies.
    columns = {
        "operator": pd.Categorical.from_codes(operator_no, exposure.operators),
        **{name: pd.Categorical(tally.rows[name])[row] for name in _TEXTS},
        **{name: tally.rows[name].to_numpy()[row] for name in ("voltage_kv", "operators")},
        "n": n,
        "exposure": unit_years,
        "rate_own_per_a": own,
        "rate_pool_per_a": pool,
        "rate_blended_per_a": blended,
        "rate_blended_corrected_per_a": blended * ratio(corrected_rate, pool_rate)[row],
        "own_weight": weight,
    }
    return pd.DataFrame(columns, copy=False)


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


def _records(
    exposure: Exposure, events: Events, tally: Tally, rows: np.ndarray
) -> tuple[np.ndarray, ...]:
    """Row, operator, n and exposure, for each operator that has exposure in one of these rows."""
    pair_no, class_no, operator_no = operator_classes(exposure)
    unit_years = np.ascontiguousarray(sum_by(pair_no, len(class_no), exposure.unit_years()).T)
    first_pair = np.searchsorted(class_no, np.arange(len(exposure.classes) + 1))
    nothing = np.zeros(0, dtype=np.int64)
    records = [(nothing, nothing, nothing, np.zeros(0))]
    for row, of_class, measure in zip(
        rows, *tally.rows[["class_no", "measure"]].to_numpy()[rows].T, strict=True
    ):
        first, end = first_pair[of_class : of_class + 2]
        pairs = pair_no[events.network_year[np.concatenate(tally.events[row])]]
        n, amounts = (
            np.bincount(pairs - first, minlength=end - first),
            unit_years[measure, first:end],
        )
        at = np.flatnonzero(amounts)
        records.append((np.full(len(at), row), operator_no[first + at], n[at], amounts[at]))
    return tuple(np.concatenate(column) for column in zip(*records, strict=True))
