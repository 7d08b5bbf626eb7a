"""Finds the range of build years that looks most like a bad vintage."""

from dataclasses import dataclass

import numpy as np
from scipy.special import xlogy

from kenndaten.statistics.ageing.cohort_priors import SLOPE_MEAN_PER_A, SLOPE_SD_PER_A
from kenndaten.statistics.ageing.cohorts import FleetHistory, group_into_cohorts
from kenndaten.statistics.ageing.curve import FEWEST_DAMAGES
from kenndaten.statistics.arrays import ratio

# Estimated build years cluster at round numbers, so one or two years alone are not a vintage.
_LENGTHS_A = np.arange(3, 21)
_SLOPES_PER_A = np.linspace(-0.04, 0.16, 11)


@dataclass(frozen=True)
class Vintage:
    build_years: range
    candidates: int  # The number of ranges that were searched.


def find_vintage(history: FleetHistory) -> Vintage | None:
    """Scan all ranges of build years, as Kulldorff (1997) scans regions for a cluster.

    A vintage distorts the slope of the curve, so the range and the slope are searched together.
    Return None if the best range gains no more likelihood than the search itself would explain.
    """
    built = history.build_years
    first, length = np.meshgrid(np.arange(len(built)), _LENGTHS_A)
    stop = np.searchsorted(built, built[first] + length)
    is_run = (built[stop - 1] - built[first] + 1 == length) & (stop - first < len(built))
    first, stop = first[is_run], stop[is_run]
    if not len(first):
        return None

    damages = history.damages.sum(axis=0)
    total = damages.sum()
    shapes = np.exp(_SLOPES_PER_A[:, None, None] * history.ages)
    at_level_1 = np.tensordot(shapes, history.exposure, ((1, 2), (1, 2)))
    of_operator = history.damages.sum(axis=(1, 2))
    without_run = (
        _SLOPES_PER_A * (damages * history.ages).sum()
        - xlogy(of_operator, at_level_1).sum(axis=1)
        - ((_SLOPES_PER_A - SLOPE_MEAN_PER_A) / SLOPE_SD_PER_A) ** 2 / 2
    )
    by_build_year = [damages, *map(history.expect_damages, _SLOPES_PER_A)]
    up_to = np.pad(np.sum(by_build_year, axis=2).cumsum(axis=1), ((0, 0), (1, 0)))
    inside = up_to[:, stop] - up_to[:, first]
    observed, expected = inside[0], inside[1:].clip(total * 1e-9, total * (1 - 1e-9))
    outside = total - observed
    gain = xlogy(observed, observed / expected) + xlogy(outside, outside / (total - expected))
    scores = (without_run[:, None] + gain * (observed > expected)).max(axis=0)
    # Rounding makes the choice between equal ranges the same on every processor.
    best = scores.round(6).argmax()
    gained = (scores[best] - without_run.max()) / _estimate_dispersion(history)
    if gained < np.log(len(first)) + 1:
        return None
    return Vintage(range(built[first[best]], built[stop[best] - 1] + 1), len(first))


def _estimate_dispersion(history: FleetHistory) -> float:
    """Return how much more than by chance the build years scatter within a typical cohort.

    They scatter more if build years were rounded, or if single sections fail again and again. The
    lower median ignores the two cohorts in which a true vintage begins and ends.
    """
    built, cohorts = history.build_years, group_into_cohorts(history.build_years)
    observed = history.damages.sum(axis=(0, 2))
    expected = history.expect_damages(SLOPE_MEAN_PER_A).sum(axis=1)
    counts, means, squares, years = (
        cohorts.sum_up(built, each)
        for each in (observed, expected, ratio(observed**2, expected, 0), np.sign(expected))
    )
    pearson = ratio(squares * means, counts, 0) - counts
    dispersions = (pearson / (years - 1).clip(1))[(counts >= FEWEST_DAMAGES) & (years > 1)]
    return max(1, np.quantile(dispersions, 0.5, method="lower")) if len(dispersions) else 1
