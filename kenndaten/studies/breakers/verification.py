"""Whether past repairs fell in years of a high index (FGH 2001, section 6.2.3)."""

import numpy as np
import pandas as pd

from kenndaten.studies.breakers.age_curves import OLDEST_AGE
from kenndaten.studies.breakers.evidence import comparable
from kenndaten.studies.breakers.fleet import MAIN_UNITS, OIL, Fleet, unit_columns

_CLASS_STARTS = np.arange(0, 90, 10)
_BAND_STARTS = {"low": 0, "middle": 30, "high": 60}


def verification_table(fleet: Fleet, past_index: np.ndarray) -> pd.DataFrame:
    """Build the table of the verification.

    `past_index` is by year from the first commissioning, breaker and unit.
    """
    first_year = fleet.commissioned_year.min()
    age = first_year + np.arange(len(past_index))[:, None] - fleet.commissioned_year
    is_counted = (age >= 0) & (age <= OLDEST_AGE)
    counted = fleet.counted_repairs
    repairs = np.zeros(past_index.shape, dtype=np.int32)
    places = (counted["year"] - first_year, counted["position"], unit_columns(counted["unit"]))
    np.add.at(repairs, places, 1)

    classes = np.digitize(comparable(past_index[is_counted][:, :OIL]), _CLASS_STARTS[1:])
    rows = (classes + len(_CLASS_STARTS) * np.arange(len(MAIN_UNITS))).ravel()
    size = len(MAIN_UNITS) * len(_CLASS_STARTS)
    table = pd.DataFrame(
        {
            "unit": np.repeat(MAIN_UNITS, len(_CLASS_STARTS)),
            "index_from": np.tile(_CLASS_STARTS, len(MAIN_UNITS)),
            "unit_years": np.bincount(rows, minlength=size),
            "repairs": np.bincount(rows, repairs[is_counted][:, :OIL].ravel(), size).astype(int),
        }
    )
    return _with_rates(table)


def bands(verification: pd.DataFrame) -> pd.DataFrame:
    """Sum the main units in the rows low, middle and high, as in figure 6.13."""
    band = pd.cut(
        verification["index_from"],
        [*_BAND_STARTS.values(), np.inf],
        right=False,
        labels=list(_BAND_STARTS),
    )
    return _with_rates(verification.groupby(band, observed=False)[["unit_years", "repairs"]].sum())


def summary(verification: pd.DataFrame) -> dict[str, float | None]:
    rates = bands(verification)["repairs_per_unit_year"]
    ratio = rates["high"] / rates["low"] if rates["low"] > 0 else np.nan
    figures = {**{f"rate_{band}": rate for band, rate in rates.items()}, "rate_ratio": ratio}
    return {name: None if np.isnan(value) else float(value) for name, value in figures.items()}


def _with_rates(counts: pd.DataFrame) -> pd.DataFrame:
    return counts.assign(repairs_per_unit_year=counts["repairs"] / counts["unit_years"])
