"""Assets whose failure ends their life: their expected failures, and their best age of renewal."""

from typing import NamedTuple

import numpy as np
from scipy.integrate import cumulative_trapezoid

AGES_A = np.linspace(0, 150, 30_001)
_LEAST_SAVING = 1e-6  # a smaller share of the price is rounding
_LEAST_HAZARD_PER_A = 1e-12


class BestAge(NamedTuple):
    """The costs are equivalent yearly costs of a km or a piece, over all future generations."""

    age_a: float  # NaN if it is best to wait for the failure
    cost_eur_per_a: float
    run_to_failure_eur_per_a: float


def count_failures(
    hazard: np.ndarray, kind: np.ndarray, new_hazard: np.ndarray, successor: np.ndarray
) -> np.ndarray:
    """Count the expected failures in the place of one asset, where each failure brings a new one.

    `hazard` is cohorts by years, and `kind` gives each cohort's kind. `new_hazard` is kinds by
    build years by years. The result is cohorts by the kind that fails by years.
    """
    cohorts, years = hazard.shape
    becomes = np.eye(len(successor))[successor]
    is_of_kind = np.eye(len(successor))[kind]
    surviving = np.ones(cohorts)
    installed = np.zeros((cohorts, len(successor), years))  # by kind and build year
    failures = np.zeros_like(installed)
    for year in range(years):
        share, time_left = _split_year(hazard[:, year])
        new_share, new_time_left = _split_year(new_hazard[:, :, year])
        failed = is_of_kind * (surviving * share)[:, None] + (installed * new_share).sum(axis=2)
        exposure = is_of_kind * (surviving * time_left)[:, None]
        exposure += (installed * new_time_left).sum(axis=2)
        # The replacement can itself fail in what is left of the year.
        failures[:, :, year] = failed + exposure @ becomes * new_hazard[:, year, year]
        surviving *= 1 - share
        installed *= 1 - new_share
        installed[:, :, year] = failed @ becomes
    return failures


def _split_year(hazard: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the probability of a failure in a year, and the expected part of the year after it."""
    share = -np.expm1(-hazard)
    return share, 1 - np.divide(share, hazard, out=np.ones_like(share), where=hazard > 0)


def find_best_age(
    hazard: np.ndarray,
    planned_eur: float,
    failure_eur: float,
    interest: float,
    successor_eur_per_a: float | None = None,
) -> BestAge:
    """Find the age of renewal with the least present cost. `hazard` is given at `AGES_A`.

    This is age replacement with discounting, as in RTE's library ReLife. If the asset is
    followed by another kind, `successor_eur_per_a` is the yearly cost of that kind.
    """
    force = np.log1p(interest)
    weight = np.exp(-cumulative_trapezoid(hazard + force, AGES_A, initial=0))
    service_a = cumulative_trapezoid(weight, AGES_A)
    # Of the discounted weight that is lost, a part goes to interest and the rest to failures.
    failure_share = 1 - weight[1:] - force * service_a
    eur_per_a = (failure_eur * failure_share + planned_eur * weight[1:]) / service_a
    # Without planned renewal, the hazard is taken to be constant beyond the last age.
    whole_life_a = service_a[-1] + weight[-1] / max(hazard[-1] + force, _LEAST_HAZARD_PER_A)
    waiting_eur_per_a = float(failure_eur * max(1 / whole_life_a - force, 0))
    if successor_eur_per_a is None:
        objective, waiting = eur_per_a, waiting_eur_per_a
    else:
        objective = (eur_per_a - successor_eur_per_a) * service_a
        waiting = (waiting_eur_per_a - successor_eur_per_a) * whole_life_a
    best = int(np.argmin(objective))
    if waiting - objective[best] <= _LEAST_SAVING * planned_eur:
        return BestAge(np.nan, waiting_eur_per_a, waiting_eur_per_a)
    return BestAge(round(float(AGES_A[best + 1]), 3), float(eur_per_a[best]), waiting_eur_per_a)
