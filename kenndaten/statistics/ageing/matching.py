"""Which damages have a population to be counted against."""

import numpy as np
import pandas as pd

from kenndaten.statistics.ageing.items import ITEM
from kenndaten.statistics.ageing.streams import WITHOUT

# A damage counts for the curve and the mean rate, for the mean rate alone, or for neither.
BY_AGE, MEAN_ONLY = "by_age", "mean_only"
NO_POPULATION = "no_population"
OUTSIDE_PERIOD = "outside_period"
PARTLY_RECORDED = "partly_recorded"
NO_BUILD_YEAR = "no_build_year"
OUTSIDE_COHORTS = "outside_cohorts"


def standing_of(damages: pd.DataFrame, stocks: pd.DataFrame) -> np.ndarray:
    """For each damage under its item, how it counts or why it does not."""
    key = ["operator", *ITEM]
    year, built = (damages[name].to_numpy()[:, None] for name in ("year", "build_year"))
    needs_all = (damages["stream"] == WITHOUT).to_numpy()[:, None]
    records_all = (stocks["records"] == "all").to_numpy()
    spans = stocks[["observed_from", "observed_to", "built_from", "built_to"]].to_numpy(float)
    stock_rows = stocks.groupby(key).indices
    standing = np.full(len(damages), NO_POPULATION, dtype=object)
    for owner, at in damages.groupby(key).indices.items():
        if (rows := stock_rows.get(owner)) is None:
            continue
        first, last, built_from, built_to = spans[rows].T
        in_period = (first <= year[at]) & (year[at] <= last)
        recorded = in_period & (records_all[rows] | ~needs_all[at])
        cases = {
            BY_AGE: (recorded & (built_from <= built[at]) & (built[at] <= built_to)).any(axis=1),
            # Stock of unknown age holds every build year. Leaving out its dated damages would
            # keep their exposure in the mean rate, and lower it.
            MEAN_ONLY: (recorded & np.isnan(built_from)).any(axis=1),
            OUTSIDE_PERIOD: ~in_period.any(axis=1),
            PARTLY_RECORDED: ~recorded.any(axis=1),
            NO_BUILD_YEAR: np.isnan(built[at, 0]),
        }
        standing[at] = np.select(list(cases.values()), list(cases), OUTSIDE_COHORTS)
    return standing
