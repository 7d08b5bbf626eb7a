"""Separates a change of the fleet from a change of the rate: μ = exposure · θ · σ · γ for each row.

θ is an operator's factor, σ a subtype's and γ a year's. They are found by proportional fitting.
Each is shrunk towards 1, so that a few events cannot give an extreme factor.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kenndaten.statistics.arrays import number_combinations, ratio, sum_by
from kenndaten.statistics.rates.credibility import (
    Records,
    dispersion,
    factor_posterior,
    lasting_variance,
    own_weight,
    yearly_variance,
)
from kenndaten.statistics.rates.history import Strata
from kenndaten.statistics.sums import NO_SUBTYPE

# Subtypes differ by factors of five and more, so their prior has the weight of a single event.
SUBTYPE_PRIOR_EVENTS = 1
# Each round updates the variances. A fixed number of steps keeps a row independent of the others.
_ROUNDS, _SWEEPS = 2, 5


class Factors(NamedTuple):
    number: np.ndarray  # The index of each stratum's factor.
    mean: np.ndarray
    log_variance: np.ndarray

    def variance_parts(self, effect: np.ndarray) -> np.ndarray:
        """Return each stratum's part in the variance of Σ effect · log factor."""
        return effect * (np.bincount(self.number, effect) * self.log_variance)[self.number]


@dataclass(frozen=True)
class FleetModel:
    """The fitted factors. An operator has one for its equipment with subtypes and one for the rest.

    Otherwise an operator that starts to name subtypes would seem to have replaced its equipment.
    """

    strata: Strata
    exposure: np.ndarray  # The strata's exposure, times the level of each subtype's own trend.
    operator: Factors  # θ
    subtype: Factors  # σ
    dispersion: np.ndarray  # φ of each θ

    @property
    def factor(self) -> np.ndarray:
        """θ·σ by stratum."""
        return self.operator.mean[self.operator.number] * self.subtype.mean[self.subtype.number]

    def expect_events(self, years: np.ndarray) -> np.ndarray:
        """Return each stratum's exposure in the marked years of its row, times its factors."""
        return np.vecdot(self.strata.exposure, years[self.strata.row]) * self.factor

    def weigh_exposure_for_today(self, today: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return W by row and year, and by row the variance of log ΣW from the factors' errors.

        W is the amount of today's fleet that would have had as many events as that year's fleet.
        `today` marks years of each row. Over those years, W sums to the exposure.
        """
        row, rows = self.strata.row, len(today)
        weighted = self.exposure * self.factor[:, None]
        in_window, in_today = weighted.sum(axis=1), self.expect_events(today)
        todays_total = np.bincount(row, in_today, rows)
        scale = np.bincount(row, np.vecdot(self.strata.exposure, today[row]), rows)
        # A factor's error counts only as far as its share today differs from that in the window.
        moved = in_today / todays_total[row] - in_window / np.bincount(row, in_window, rows)[row]
        parts = self.operator.variance_parts(moved) + self.subtype.variance_parts(moved)
        variance = np.maximum(np.bincount(row, parts, rows), 0)
        return sum_by(row, rows, weighted) * (scale / todays_total)[:, None], variance


def fit_fleet(strata: Strata, trend: np.ndarray, subtype_trend: np.ndarray) -> FleetModel:
    """Fit the factors of all rows at once.

    `trend` is each row's level by year, about which its years' factors scatter. `subtype_trend` is
    each stratum's additional level by year, from the trend of its subtype.
    """
    row, rows = strata.row, len(trend)
    trended = strata.exposure * subtype_trend
    is_named = strata.subtype != NO_SUBTYPE
    holding, first = number_combinations(row, strata.operator, is_named)
    subtype, _ = number_combinations(row, strata.subtype - NO_SUBTYPE)
    row_of, holdings = row[first], len(first)
    counts = sum_by(holding, holdings, strata.counts)
    n, n_by_year = counts.sum(axis=1), sum_by(row_of, rows, counts)
    n_named = strata.counts.sum(axis=1) * is_named

    year_factor, operator_factor = trend, np.ones(holdings)
    overdispersion, variance = np.ones(holdings), np.ones(rows)
    for round_no in range(_ROUNDS + 1):
        exposure = np.vecdot(trended, year_factor[row])
        for sweep in range(_SWEEPS):
            named = _share_out_events(n_named, exposure * operator_factor[holding] * is_named, row)
            subtype_shape = SUBTYPE_PRIOR_EVENTS + np.bincount(subtype, n_named)
            subtype_rate = SUBTYPE_PRIOR_EVENTS + np.bincount(subtype, named)
            subtype_factor = (subtype_shape / subtype_rate)[subtype]
            expected = _share_out_events(n, np.bincount(holding, exposure * subtype_factor), row_of)
            records = _shrink_to_usual_operator(
                Records(row_of, n, expected, overdispersion), variance
            )
            # The first round needs no c². It only gives the residuals for estimating the variances.
            if round_no and sweep == 0:
                variance = lasting_variance(records, rows)
            shape, rate = factor_posterior(records, variance)
            operator_factor = shape / rate
        if round_no < _ROUNDS:
            by_year = sum_by(holding, holdings, trended * subtype_factor[:, None])
            year_factor = _year_factor(n_by_year, by_year * operator_factor[:, None], row_of, trend)
            by_year *= year_factor[row_of]
            overdispersion = _own_dispersion(counts, by_year, records, rows)
    # With few operators, the usual operator's rate is itself uncertain.
    weight = own_weight(records, variance)
    of_usual = ratio(variance, np.bincount(row_of, weight, rows), 0)
    of_usual = np.maximum(of_usual - ratio(np.ones(1), n_by_year.sum(axis=1), 0), 0)
    operator_variance = 1 / shape + (1 - weight) ** 2 * of_usual[row_of]
    subtype_variance = np.where(np.bincount(subtype, is_named), 1 / subtype_shape, 0)
    return FleetModel(
        strata,
        trended,
        Factors(holding, operator_factor, operator_variance),
        Factors(subtype, subtype_shape / subtype_rate, subtype_variance),
        overdispersion,
    )


def _share_out_events(n: np.ndarray, weights: np.ndarray, row: np.ndarray) -> np.ndarray:
    """Redistribute each row's total of `n` over its entries, in proportion to `weights`."""
    return weights * ratio(np.bincount(row, n), np.bincount(row, weights), 0)[row]


def _shrink_to_usual_operator(records: Records, variance: np.ndarray) -> Records:
    """Rescale the expected events to the rate of a typical operator.

    The factors are then shrunk towards that rate. The pooled rate is not used, because a large
    operator dominates it.
    """
    weight = own_weight(records, variance)
    own_factor = ratio(records.n, records.expected, 0)
    sums = np.bincount(records.row, weight * own_factor), np.bincount(records.row, weight)
    return records._replace(expected=records.expected * ratio(*sums, otherwise=1)[records.row])


def _year_factor(
    n: np.ndarray, exposure: np.ndarray, row: np.ndarray, trend: np.ndarray
) -> np.ndarray:
    """Return the trend times the part of each year's departure that chance does not explain."""
    rows = len(trend)
    share = _shares(sum_by(row, rows, exposure) * trend)
    fitted = share * n.sum(axis=1, keepdims=True)
    variance = yearly_variance(np.arange(rows), rows, n, fitted, _free(share))[:, None]
    return trend * (1 + variance * n) / (1 + variance * fitted)


def _own_dispersion(
    counts: np.ndarray, exposure: np.ndarray, records: Records, rows: int
) -> np.ndarray:
    """Return each record's dispersion φ.

    It measures how much the yearly counts scatter, after allowing for the record's own mean and for
    each year's common factor.
    """
    row, share = records.row, _shares(exposure)
    fitted = share * records.n[:, None]
    free = _free(share) * _free(ratio(fitted, sum_by(row, rows, fitted)[row], 0))
    variance = yearly_variance(row, rows, counts, fitted, free)
    return dispersion(variance[row], share * records.expected[:, None])


def _shares(by_year: np.ndarray) -> np.ndarray:
    return ratio(by_year, by_year.sum(axis=1, keepdims=True), 0)


def _free(share: np.ndarray) -> np.ndarray:
    """Return the share of a count's variance that is left in its residual after a total is fitted.

    `share` is the count's expected share of that total.
    """
    return np.where(share < 1 - 1e-9, 1 - share, 0)
