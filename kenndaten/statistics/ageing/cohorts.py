"""A stream's exposure and damages by build year and calendar year, and their cohorts."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from kenndaten.statistics.ageing.curve import INTERVAL_A, ByAge, Experience
from kenndaten.statistics.ageing.rows import Columns
from kenndaten.statistics.arrays import ratio


@dataclass(frozen=True)
class FleetHistory:
    """Exposure and damages of the dated stock.

    The arrays' axes are operator, build year and calendar year.
    """

    build_years: np.ndarray
    years: np.ndarray
    exposure: np.ndarray
    damages: np.ndarray

    @cached_property
    def ages(self) -> np.ndarray:
        """The age by build year and calendar year.

        Before an asset is built, its age is given as 0.
        """
        return (self.years - self.build_years[:, None]).clip(0)

    @cached_property
    def oldest_age(self) -> int:
        return int(self.ages[self.exposure.any(axis=0)].max())

    def select_years(self, chosen_years: np.ndarray) -> "FleetHistory":
        """Keep the chosen calendar years, and the build years that were in service then."""
        is_lived = self.exposure[:, :, chosen_years].any(axis=(0, 2))
        exposure, damages = (
            cells[:, is_lived][:, :, chosen_years] for cells in (self.exposure, self.damages)
        )
        return FleetHistory(self.build_years[is_lived], self.years[chosen_years], exposure, damages)

    def expect_damages(self, b_per_a: float) -> np.ndarray:
        """Return the expected damages by build year and calendar year.

        They follow an exponential curve with this slope, scaled to each operator's total of
        damages.
        """
        shape = np.exp(b_per_a * self.ages)
        levels = ratio(self.damages.sum(axis=(1, 2)), np.tensordot(self.exposure, shape), 0)
        return np.tensordot(levels, self.exposure, 1) * shape

    def sum_by_age(self) -> Experience:
        return Experience(self._sum_by_age(self.exposure), self._sum_by_age(self.damages))

    def _sum_by_age(self, cells: np.ndarray) -> ByAge:
        sums = np.array([np.bincount(self.ages.ravel(), each.ravel()) for each in cells])
        operator, age = np.nonzero(sums)
        return ByAge(len(cells), operator, age.astype(float), sums[operator, age])


def arrange_history(stock: Columns, damages: Columns) -> FleetHistory:
    """Build the history from a stream's rows of `stock_by_build_year` and `damages_by_age`."""
    names = ("operator", "build_year", "year")
    labels, places = zip(
        *(pd.factorize(stock[name], sort=True)[::-1] for name in names), strict=True
    )
    exposure, counts = np.zeros((2, *map(len, labels)))
    np.add.at(exposure, places, stock["unit_years"])
    found = np.array(
        [pd.Index(known).get_indexer(damages[n]) for known, n in zip(labels, names, strict=True)]
    )
    is_dated = (found >= 0).all(axis=0)
    np.add.at(counts, tuple(found[:, is_dated]), damages["n"][is_dated])
    return FleetHistory(labels[1], labels[2], exposure, counts * (exposure > 0))


@dataclass(frozen=True)
class Cohorts:
    """Ranges of build years in rising order. There is a gap where nothing was built."""

    built_from: np.ndarray
    built_to: np.ndarray

    def __len__(self) -> int:
        return len(self.built_from)

    @property
    def middles(self) -> np.ndarray:
        return (self.built_from + self.built_to) // 2

    def sum_up(self, build_years: np.ndarray, cells: np.ndarray, axis: int = 0) -> np.ndarray:
        """Add up the build years of each cohort along one axis."""
        return np.add.reduceat(cells, np.searchsorted(build_years, self.built_from), axis)


def group_into_cohorts(build_years: np.ndarray, vintage: range = range(0)) -> Cohorts:
    """Form the AiF study's cohorts …, 1996–2000, 2001–2005, …, split at the ends of a vintage."""
    starts = (build_years - 1) // INTERVAL_A * INTERVAL_A + 1
    edges = np.unique([*starts, *(starts + INTERVAL_A), vintage.start, vintage.stop])
    used = np.unique(np.searchsorted(edges, build_years, "right") - 1)
    return Cohorts(edges[used], edges[used + 1] - 1)
