"""The counts and exposure that rates are fitted to. A row is one of the table `parameters`."""

from dataclasses import dataclass

import numpy as np

from kenndaten.statistics.arrays import sum_by
from kenndaten.statistics.sums import CAUSES

# In the German statistic, force majeure is nearly always a great storm or a flood.
WEATHER_CAUSES = ("thunderstorm", "storm", "other_weather", "force_majeure")
IS_WEATHER = np.isin(CAUSES, WEATHER_CAUSES)
NO_SUBTYPE = -1


@dataclass(frozen=True)
class Strata:
    """One entry for each row, operator and subtype with exposure in the window."""

    row: np.ndarray
    operator: np.ndarray  # a number from 0
    subtype: np.ndarray  # a number from 0, or NO_SUBTYPE
    exposure: np.ndarray  # also by year
    counts: np.ndarray  # also by year


@dataclass(frozen=True)
class History:
    """Every row has exposure in the window."""

    strata: Strata
    counts: np.ndarray  # by row, cause and year of the window
    # By row and stored year before the window. They tell only how the weather scatters.
    earlier_exposure: np.ndarray
    earlier_weather_counts: np.ndarray

    @property
    def exposure(self) -> np.ndarray:
        """By row and year of the window."""
        return sum_by(self.strata.row, len(self.counts), self.strata.exposure)

    def until(self, years: int, rows: np.ndarray) -> "History":
        """The window's first years of some rows, given in rising order."""
        strata = self.strata
        kept = np.isin(strata.row, rows) & strata.exposure[:, :years].any(axis=1)
        return History(
            Strata(
                np.searchsorted(rows, strata.row[kept]),
                strata.operator[kept],
                strata.subtype[kept],
                strata.exposure[kept, :years],
                strata.counts[kept, :years],
            ),
            self.counts[rows, :, :years],
            self.earlier_exposure[rows],
            self.earlier_weather_counts[rows],
        )


def todays_years(exposure: np.ndarray, reference_years: int) -> np.ndarray:
    """Marks the years that stand for today: the reference years, or else the last exposed one."""
    years = np.arange(exposure.shape[1])
    last = np.where(exposure > 0, years, 0).max(axis=1, keepdims=True)
    return years >= np.minimum(last, len(years) - reference_years)


def numbered(*keys: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Numbers the distinct combinations of keys: each entry's number, each number's first entry."""
    combined = np.ravel_multi_index(keys, [int(key.max(initial=0)) + 1 for key in keys])
    _, first, number = np.unique(combined, return_index=True, return_inverse=True)
    return number, first
