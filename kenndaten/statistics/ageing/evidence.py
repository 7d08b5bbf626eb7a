"""Collects the data of one stream of one item, and estimates the level of its curve."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.special import bdtrc

from kenndaten.statistics.ageing.curve import INTERVAL_A, Curve, Experience, fit_likelihood_slope

# Stock without build years is assumed to be at most this old on average.
_OLDEST_UNDATED_STOCK_A = 70
_BY_CHANCE = 0.05
_NO_YEARS_LIVED = "not fitted: no years lived"


@dataclass(frozen=True)
class AgeingEvidence:
    """The damages and exposure of one stream. Each array has a figure for each operator."""

    dated: Experience
    undated_damages: np.ndarray | float = 0  # On stock that has build years.
    undated_stock_years: np.ndarray | float = 0  # The unit-years of stock without build years.
    undated_stock_damages: np.ndarray | float = 0

    @cached_property
    def n(self) -> int:
        """The number of damages that the AiF study's estimators would count."""
        return round(self.dated.damages.amount.sum() + np.sum(self.undated_stock_damages))

    @cached_property
    def n_undated(self) -> float:
        return float(np.sum(self.undated_damages))

    @cached_property
    def unit_years(self) -> float:
        return float(self.dated.exposure.amount.sum() + np.sum(self.undated_stock_years))

    @property
    def mean_rate_per_a(self) -> float:
        return (self.n + self.n_undated) / self.unit_years if self.unit_years else np.nan

    def fit_curve(self, from_age: int = 0) -> Curve:
        if not self.unit_years:
            return Curve(_NO_YEARS_LIVED)
        slope = fit_likelihood_slope([self.dated.from_age(from_age)])
        if not slope.is_fitted:
            return slope
        return replace(slope, a_per_a=self.level_per_a(slope.b_per_a, from_age))

    def level_per_a(self, b: float, from_age: int = 0) -> float:
        """Return a = n / Σ exposure·exp(b·t) over all operators, with the undated damages in n."""
        old = self.dated.from_age(from_age)
        expected = old.exposure.sum_by_operator(b)
        old_share = _ratio(expected, self.dated.exposure.sum_by_operator(b))
        n = old.damages.amount.sum() + self._allot_undated_damages(b) @ old_share
        return float(n / expected.sum()) if expected.any() else 0.0

    def weigh_exposure(self, b: float) -> np.ndarray:
        """Return the unit-years at the ages 0–4, 5–9, …, weighted by each operator's relative
        level.

        The dated damages divided by these scatter about the curve, whichever operators own the
        stock of an age.
        """
        exposure = self.dated.exposure
        levels = _ratio(self.dated.damages.sum_by_operator(), exposure.sum_by_operator(b))
        pooled = self.level_per_a(b)
        weights = levels[exposure.operator] / pooled if pooled else 1
        return np.bincount((exposure.age // INTERVAL_A).astype(np.int64), exposure.amount * weights)

    def expect_by_interval(self, b: float) -> np.ndarray:
        """Return the dated damages that the curve expects at the ages 0–4, 5–9, …"""
        exposure = self.dated.exposure
        levels = _ratio(self.dated.damages.sum_by_operator(), exposure.sum_by_operator(b))
        expected = levels[exposure.operator] * exposure.amount * np.exp(b * exposure.age)
        return np.bincount((exposure.age // INTERVAL_A).astype(np.int64), expected)

    def count_damages_of_dated_stock(self, b: float) -> float:
        """Count the damages with a build year, and the undated damages that belong to
        dated stock.
        """
        return float(self.dated.damages.amount.sum() + self._allot_undated_damages(b).sum())

    def estimate_shortfall(self, b: float) -> float:
        """Return the share by which a is too low if the undated stock is no older than the rest."""
        return 1 - self.count_damages_of_dated_stock(b) / self._shared_out_by_years.sum()

    def _allot_undated_damages(self, b: float) -> np.ndarray:
        """Return each operator's undated damages that belong to its dated stock.

        An operator with both dated and undated stock does not say which had an undated damage. Such
        damages are assigned to its undated stock, which is often the oldest. If they are too many
        even for very old stock, build years were left out of the protocols. Then all its damages
        are split by unit-years.
        """
        exposure = self.dated.exposure
        lived, expected = exposure.sum_by_operator(), exposure.sum_by_operator(b)
        worst_rate = np.maximum(np.exp(b * _OLDEST_UNDATED_STOCK_A), _ratio(expected, lived))
        at_worst = self.undated_stock_years * worst_rate
        sure = self.dated.damages.sum_by_operator() + self.undated_damages
        both = np.round(sure + self.undated_stock_damages).astype(np.int64)
        chance = bdtrc(self.undated_stock_damages - 1, both, _ratio(at_worst, at_worst + expected))
        lost = np.where(chance < _BY_CHANCE, self._shared_out_by_years - sure, 0)
        return self.undated_damages + lost.clip(0)

    @cached_property
    def _shared_out_by_years(self) -> np.ndarray:
        """Return the damages of each operator's dated stock, if all its stock has the same rate."""
        lived = self.dated.exposure.sum_by_operator()
        damages = self.dated.damages.sum_by_operator() + self.undated_damages
        share = _ratio(lived, lived + self.undated_stock_years)
        return (damages + self.undated_stock_damages) * share


def _ratio(part: np.ndarray, whole: np.ndarray) -> np.ndarray:
    return np.divide(part, whole, out=np.zeros(len(whole)), where=whole > 0)
