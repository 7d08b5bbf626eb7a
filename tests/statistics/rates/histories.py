"""Histories of a single row, from yearly counts."""

from typing import NamedTuple

import numpy as np

from kenndaten.statistics.method import Method
from kenndaten.statistics.rates.history import History, Strata
from kenndaten.statistics.rates.pool import fit_pool_rates
from kenndaten.statistics.rates.subtype_trends import AppliedSlopes
from kenndaten.statistics.sums import CAUSES, NO_SUBTYPE

PAPER, XLPE = 0, 1


class Stratum(NamedTuple):
    counts: list
    km: object = 100  # one length, or one for each year
    operator: int = 0
    subtype: int = NO_SUBTYPE


def pool_of(*strata, cause="excavation", earlier=(), **settings):
    """No trend is applied. `earlier` are the weather's counts before the window, on 100 km."""
    counts = np.array([stratum.counts for stratum in strata], dtype=float)
    km = np.array([np.broadcast_to(s.km, counts.shape[1]) for s in strata], dtype=float)
    by_cause = np.zeros((1, len(CAUSES), counts.shape[1]))
    by_cause[0, CAUSES.index(cause)] = counts.sum(axis=0)
    numbers = np.array([(0, s.operator, s.operator, s.subtype) for s in strata]).T
    history = History(
        Strata(*numbers, km, counts),
        by_cause,
        np.full((1, len(earlier)), 100.0),
        np.array([earlier], dtype=float),
    )
    slopes = AppliedSlopes(np.zeros((1, len(CAUSES))), np.zeros((1, 3)))
    return fit_pool_rates(history, slopes, Method(**settings))


def only(bounds):
    (low,), (high,) = bounds
    return low, high
