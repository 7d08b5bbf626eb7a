"""The counts and exposure that rates are fitted to. "Row" means a row of the table `parameters`."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from kenndaten.statistics.arrays import number_combinations, ratio, sum_by
from kenndaten.statistics.sums import CAUSES, NO_SUBTYPE, ParameterSums

# In the German statistic, force majeure is nearly always a great storm or a flood.
WEATHER_CAUSES = ("thunderstorm", "storm", "other_weather", "force_majeure")
IS_WEATHER = np.isin(CAUSES, WEATHER_CAUSES)


@dataclass(frozen=True)
class Strata:
    """One entry for each row, operator and subtype with exposure in the window."""

    row: np.ndarray
    operator: np.ndarray  # a number from 0
    company: np.ndarray  # A number from 0. Operators that have merged share it.
    subtype: np.ndarray  # a number from 0, or NO_SUBTYPE
    exposure: np.ndarray  # By entry and year.
    counts: np.ndarray  # By entry and year.


@dataclass(frozen=True)
class History:
    """The counts and exposure of the rows that have exposure in the window."""

    strata: Strata
    counts: np.ndarray  # by row, cause and year of the window
    # By row and stored year before the window. They are used only for the weather's scatter.
    earlier_exposure: np.ndarray
    earlier_weather_counts: np.ndarray

    @cached_property
    def exposure(self) -> np.ndarray:
        """The exposure by row and year of the window."""
        return sum_by(self.strata.row, len(self.counts), self.strata.exposure)

    @property
    def stored_years(self) -> np.ndarray:
        """The number of years with exposure in the window and before it, by row."""
        return np.count_nonzero(np.hstack([self.earlier_exposure, self.exposure]), axis=1)

    def truncate(self, years: int, rows: np.ndarray) -> "History":
        """Keep the window's first years and the given rows, which must be in rising order."""
        strata = self.strata
        kept = np.isin(strata.row, rows) & strata.exposure[:, :years].any(axis=1)
        return History(
            Strata(
                np.searchsorted(rows, strata.row[kept]),
                strata.operator[kept],
                strata.company[kept],
                strata.subtype[kept],
                strata.exposure[kept, :years],
                strata.counts[kept, :years],
            ),
            self.counts[rows, :, :years],
            self.earlier_exposure[rows],
            self.earlier_weather_counts[rows],
        )


def build_history(sums: ParameterSums, rows: np.ndarray) -> History:
    """Build the history. `rows` are the positions of all rates in `sums.rows`, in rising order."""
    years, earlier = sums.years, sums.earlier_years
    exposed, counted = sums.operator_exposure, sums.operator_events
    counted = counted[counted["row_no"].isin(rows)]
    row, operator, subtype = (
        np.concatenate([exposed[key], counted[key]])
        for key in ("row_no", "operator_no", "subtype_no")
    )
    row = np.searchsorted(rows, row)
    stratum, first = number_combinations(row, operator, subtype - NO_SUBTYPE)
    exposure = _arrange_by_year(exposed, "exposure", stratum[: len(exposed)], len(first), years)
    counts = _arrange_by_year(counted, "n", stratum[len(exposed) :], len(first), years)
    counts = _move_to_exposure(
        counts, exposure, number_combinations(row[first], operator[first])[0]
    )
    kept = exposure.any(axis=1)
    at = first[kept]
    company = sums.operators["company"].factorize()[0][operator[at]]

    before = range(earlier["year"].to_numpy().min(initial=years.start), years.start)
    earlier_row = np.searchsorted(rows, earlier["row_no"])
    return History(
        Strata(row[at], operator[at], company, subtype[at], exposure[kept], counts[kept]),
        sums.counts[rows],
        _arrange_by_year(earlier, "exposure", earlier_row, len(rows), before),
        _arrange_by_year(earlier, "n_weather", earlier_row, len(rows), before),
    )


def _arrange_by_year(
    lines: pd.DataFrame, column: str, place: np.ndarray, places: int, years: range
) -> np.ndarray:
    values = np.zeros((places, len(years)))
    values[place, lines["year"].to_numpy() - years.start] = lines[column]
    return values


def _move_to_exposure(counts: np.ndarray, exposure: np.ndarray, owner: np.ndarray) -> np.ndarray:
    """Move the events of a subtype without exposure to the subtypes of the same `owner`.

    They are split in proportion to the exposure.
    """
    owners = owner.max(initial=-1) + 1
    unlisted = counts * (exposure == 0)
    per_unit = ratio(sum_by(owner, owners, unlisted), sum_by(owner, owners, exposure), 0)
    return counts - unlisted + per_unit[owner] * exposure


def mark_todays_years(exposure: np.ndarray, reference_years: int) -> np.ndarray:
    """Return a mask of the years that represent today, by row.

    These are the reference years. If a row has no exposure in them, its last year with exposure is
    added.
    """
    years = np.arange(exposure.shape[1])
    last = np.where(exposure > 0, years, 0).max(axis=1, keepdims=True, initial=0)
    return years >= np.minimum(last, len(years) - reference_years)
