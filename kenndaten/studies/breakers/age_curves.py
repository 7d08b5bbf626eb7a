"""The probability that a unit needs a repair in a year, by its age."""

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view

from kenndaten.studies.breakers.fleet import UNITS, Fleet, unit_columns

OLDEST_AGE = 30
AGES = np.arange(OLDEST_AGE + 1)
_HALF_WINDOW = 2


def counts_by_age(fleet: Fleet, year: int) -> tuple[np.ndarray, np.ndarray]:
    """Count repairs by age and unit, and breaker-years by age, as far as the last
    window reaches.
    """
    ages = np.arange(OLDEST_AGE + _HALF_WINDOW + 1)
    breaker_years = (ages[:, None] < year - fleet.commissioned_year).sum(axis=1)
    counted = fleet.counted_repairs
    age = counted["year"].to_numpy() - fleet.commissioned_year[counted["position"]]
    is_within = age <= ages[-1]
    repairs = np.zeros((len(ages), len(UNITS)), dtype=int)
    np.add.at(repairs, (age[is_within], unit_columns(counted["unit"])[is_within]), 1)
    return repairs, breaker_years


def fitted_curves(repairs: np.ndarray, breaker_years: np.ndarray) -> np.ndarray:
    """Return P by age and unit: repairs divided by breaker-years within five ages (FGH 2001, eq.
    6.2).

    The source's fleet needed neither the cap at 1 nor a rule for ages that no breaker has reached.
    For such ages the last value is used.
    """
    exposure = _window_sums(breaker_years[:, None])
    last_observed = np.minimum(AGES, np.count_nonzero(exposure) - 1)
    return np.minimum(1, _window_sums(repairs)[last_observed] / exposure[last_observed])


def given_curves(table: pd.DataFrame) -> np.ndarray:
    by_age = table.pivot(index="age_years", columns="unit", values="repair_probability")
    return by_age.loc[AGES, list(UNITS)].to_numpy()


def curves_table(
    curves: np.ndarray, repairs: np.ndarray, breaker_years: np.ndarray
) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "unit": np.repeat(UNITS, len(AGES)),
            "age_years": np.tile(AGES, len(UNITS)),
            "repair_probability": curves.T.ravel(),
            "repairs": repairs[AGES].T.ravel(),
            "breaker_years": np.tile(breaker_years[AGES], len(UNITS)),
        }
    )


def _window_sums(by_age: np.ndarray) -> np.ndarray:
    padded = np.pad(by_age, ((_HALF_WINDOW, 0), (0, 0)))
    return sliding_window_view(padded, 2 * _HALF_WINDOW + 1, axis=0).sum(axis=-1)
