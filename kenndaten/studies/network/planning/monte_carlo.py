"""How the indices scatter from year to year (Schacher, TU Graz, 2016, §5.5 and §5.7)."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from kenndaten.studies.network.outages.indices import SUMMED_INDICES
from kenndaten.studies.network.settings import MonteCarlo

_FREQUENT_PER_A = 0.2


def simulate_years(
    events: Iterable[tuple[np.ndarray, np.ndarray]], wish: MonteCarlo
) -> pd.DataFrame:
    """Simulate the indices of each year, with Poisson counts of events and fixed outage times.

    `events` are groups of rates, each with what one such event adds to the indices.
    """
    random = np.random.default_rng(wish.random_state)
    years = np.zeros((wish.years, len(SUMMED_INDICES)))
    for rates_per_a, effects in events:
        is_frequent = rates_per_a > _FREQUENT_PER_A
        for rate_per_a, effect in zip(rates_per_a[is_frequent], effects[is_frequent], strict=True):
            years += np.outer(random.poisson(rate_per_a, wish.years), effect)
        # The same distribution, without a draw for each of the many years with no such event.
        drawn = effects.repeat(random.poisson(rates_per_a * ~is_frequent * wish.years), axis=0)
        np.add.at(years, random.integers(wish.years, size=len(drawn)), drawn)
    return pd.DataFrame(years, columns=SUMMED_INDICES)


def scatter_of(years: pd.DataFrame) -> pd.DataFrame:
    """Return the table `scatter`."""
    values = years.to_numpy()
    p05, p50, p95 = np.quantile(values, [0.05, 0.5, 0.95], axis=0)
    spread = {"mean": values.mean(axis=0), "std": values.std(axis=0, ddof=1)}
    return pd.DataFrame({"index": years.columns, **spread, "p05": p05, "p50": p50, "p95": p95})
