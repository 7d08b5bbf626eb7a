"""How the indices scatter from year to year (Schacher, TU Graz, 2016, §5.5 and §5.7)."""

import numpy as np
import pandas as pd

from kenndaten.studies.network.outages.radial import SUMMED_INDICES, Reliability
from kenndaten.studies.network.settings import MonteCarlo


def simulate_years(reliability: Reliability, wish: MonteCarlo) -> pd.DataFrame:
    """The indices of each year, with Poisson counts of faults and fixed outage times."""
    random = np.random.default_rng(wish.random_state)
    per_fault = reliability.per_fault()
    years = np.zeros((wish.years, len(SUMMED_INDICES)))
    # In the order of the names, so that sorting the table of branches changes nothing.
    for row in np.argsort(reliability.network.branches["branch"].to_numpy(object)):
        faults_per_a = reliability.faults_per_a[row]
        if faults_per_a > 0.2:
            years += np.outer(random.poisson(faults_per_a, wish.years), per_fault[row])
        else:  # the same distribution, without a draw for each of the many years with no fault
            faults = random.poisson(faults_per_a * wish.years)
            np.add.at(years, random.integers(wish.years, size=faults), per_fault[row])
    years[:, np.isnan(per_fault[0])] = np.nan
    return pd.DataFrame(years, columns=SUMMED_INDICES)


def scatter_of(years: pd.DataFrame) -> pd.DataFrame:
    """The table `scatter`."""
    values = years.to_numpy()
    p05, p50, p95 = np.quantile(values, [0.05, 0.5, 0.95], axis=0)
    spread = {"mean": values.mean(axis=0), "std": values.std(axis=0, ddof=1)}
    return pd.DataFrame({"index": years.columns, **spread, "p05": p05, "p50": p50, "p95": p95})
