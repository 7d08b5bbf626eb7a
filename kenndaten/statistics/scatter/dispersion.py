"""Tests whether an operator's yearly counts scatter more than Poisson counts would."""

import numpy as np
from scipy.special import chdtri

from kenndaten.statistics.scatter.rates import CauseHistory

FEWEST_YEARS = 4
FEWEST_EVENTS = 5
SIGNIFICANCE = 0.05


def dispersion_index(counts: np.ndarray, length_km: np.ndarray) -> np.ndarray:
    """Return the dispersion index D of each row of years (FGH 2011, eq. C.3).

    The source's s² / mean would mistake a growing network for scatter, so the total is spread over
    the years by their lengths. Years of length 0 do not count.
    """
    shares = length_km / length_km.sum(axis=1, keepdims=True)
    expected = counts.sum(axis=1, keepdims=True) * shares
    freedom = np.count_nonzero(length_km, axis=1) - 1
    terms = (counts - expected) ** 2 / np.where(expected > 0, expected, np.inf)
    return terms.sum(axis=1) / freedom


def dispersion_limit(years: np.ndarray) -> np.ndarray:
    """Return the D that Poisson counts exceed in 5 % of cases (FGH 2011, eq. C.4)."""
    return chdtri(years - 1, SIGNIFICANCE) / (years - 1)


def build_dispersion_columns(history: CauseHistory) -> dict[str, float]:
    """Return the test's columns of `scatter_causes`."""
    counts, length_km = history.n * history.is_full, history.exposure_km_a * history.is_full
    years = history.is_full.sum(axis=1)
    tested = (years >= FEWEST_YEARS) & (counts.sum(axis=1) >= FEWEST_EVENTS)
    figures = {"operators_tested": tested.sum()}
    if tested.any():
        index = dispersion_index(counts[tested], length_km[tested])
        figures["dispersion_median"] = np.median(index)
        figures["overdispersed_share"] = np.mean(index > dispersion_limit(years[tested]))
    return figures
