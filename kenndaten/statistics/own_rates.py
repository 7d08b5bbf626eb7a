"""Each operator's own rates: its record blended with the pool by a gamma-Poisson model."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from kenndaten.statistics.coding import members, ratio, sum_by
from kenndaten.statistics.correction import Correction
from kenndaten.statistics.events import Events
from kenndaten.statistics.exposure import ITEMS, Exposure
from kenndaten.statistics.tally import PROBABILITIES, Tally

REWEIGHTINGS = 3
_TEXTS = ("neutral", "failure_model", "component", "subtype", "unit")


class _Records(NamedTuple):
    """One entry for each row of the tally and each operator that has exposure in it."""

    row: np.ndarray
    operator_no: np.ndarray
    n: np.ndarray
    unit_years: np.ndarray
    # Each year's unit-years times its level: what they are worth in the reference years.
    corrected_unit_years: np.ndarray


def own_rate_table(
    exposure: Exposure, events: Events, tally: Tally, corrected: Correction
) -> pd.DataFrame:
    none = [np.zeros(0, dtype) for dtype in (np.int64, np.int64, np.int64, float, float)]
    pieces = zip(none, *_records(exposure, events, tally, corrected), strict=True)
    row, operator_no, n, unit_years, corrected_unit_years = map(np.concatenate, pieces)
    pool, pool_corrected = (corrected.n / corrected.exposure)[row], corrected.rate[row]
    # The trend is taken out over the operator's own years: one that joined late needs less of it.
    expected = pool_corrected * corrected_unit_years
    weight = own_weight(expected, variance_between(row, n, expected)[row])
    own = n / unit_years
    # Operators times classes can be millions of rows: no strings, and no copies.
    columns = {
        "operator": pd.Categorical.from_codes(operator_no, exposure.operators),
        **{name: pd.Categorical(tally.rows[name])[row] for name in _TEXTS},
        **{name: tally.rows[name].to_numpy()[row] for name in ("voltage_kv", "operators")},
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


def _records(
    exposure: Exposure, events: Events, tally: Tally, corrected: Correction
) -> Iterator[_Records]:
    """Row by row, for the rates with an event in the pool."""
    wanted = ~tally.rows["failure_model"].isin(PROBABILITIES).to_numpy() & (corrected.n > 0)
    class_of_row, measure = tally.rows[["class_no", "measure"]].to_numpy().T
    operator_no, year_no = exposure.number("operator_no"), exposure.number("year_no")
    unit_years, years = exposure.unit_years(), len(exposure.years)
    place = np.zeros(len(operator_no), dtype=np.int64)  # of a network-year's operator in its class
    for class_no, among in enumerate(members(exposure.number("class_no"), len(exposure.classes))):
        operators, place[among] = np.unique(operator_no[among], return_inverse=True)
        cell = place[among] * years + year_no[among]
        by_item = sum_by(cell, len(operators) * years, unit_years[among]).T
        by_item = by_item.reshape(len(ITEMS), len(operators), years)
        for row in np.flatnonzero(wanted & (class_of_row == class_no)):
            struck = place[events.network_year[np.concatenate(tally.events[row])]]
            n = np.bincount(struck, minlength=len(operators))
            at = np.flatnonzero(by_item[measure[row]].any(axis=1))
            yearly = by_item[measure[row], at]
            sums = yearly.sum(axis=1), yearly @ corrected.yearly_levels[row]
            yield _Records(np.full(len(at), row), operators[at], n[at], *sums)
