"""Ranks the assets, and turns a budget, an age or a target into a plan of renewals."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from kenndaten.studies.renewal.forecast.successors import Renewals, renew_by_age
from kenndaten.studies.renewal.projection import FleetProjection

_ROUNDING = 1e-11  # relative; a budget of exactly an asset's price must be enough
_BUDGET_STEP = 1.02


class HeldBudget(NamedTuple):
    budget_eur_per_a: float
    is_enough: bool  # if not, the budget is the one that comes nearest to the target


class RenewalPlanner:
    def __init__(self, projection: FleetProjection) -> None:
        self._projection = projection
        self._years = len(projection.years)
        renewable = np.flatnonzero(projection.is_renewable)
        avoided_eur, avoided_faults = (
            each[renewable] for each in projection.appraise_renewal_now()
        )
        cost_eur = projection.amount[renewable] * projection.price_eur[projection.kind[renewable]]
        # Rounding lets equal assets of different lengths tie. The older one then goes first.
        benefit, faults = (
            np.divide(each, cost_eur, out=np.zeros(len(each)), where=cost_eur > 0)
            for each in (avoided_eur, avoided_faults)
        )
        built = projection.assets["built"].to_numpy()[renewable]
        order = np.lexsort((built, -faults.astype(np.float32), -benefit.astype(np.float32)))
        self.ranking = pd.DataFrame(
            {"benefit_per_eur": benefit[order], "cost_eur": cost_eur[order]}, renewable[order]
        )
        # A budget is not spent on a renewal that improves nothing.
        is_useful = ((benefit > 0) | ((benefit == 0) & (faults > 0)))[order]
        self.queue = self.ranking[is_useful]
        self._queued = self.queue.index.to_numpy()
        self._total_eur = self.queue["cost_eur"].to_numpy().cumsum()

    @property
    def most_useful_eur(self) -> float:
        """The budget that renews in the first year all that is worth renewing."""
        return float(self._total_eur[-1]) if len(self.queue) else 0.0

    def spend(self, budget_eur_per_a: float) -> Renewals:
        """Renew whole assets in the order of the ranking. What is left is carried over."""
        funds_eur = budget_eur_per_a * (1 + _ROUNDING) * np.arange(1, self._years + 1)
        done = np.searchsorted(self._total_eur, funds_eur, side="right")
        asset = self._queued[: done[-1]]
        year = np.arange(self._years).repeat(np.diff(done, prepend=0))
        kind = self._projection.kind[asset]
        successor = self._projection.cohorts.successor[kind]
        end, is_first = np.full(len(asset), self._years), np.ones(len(asset), bool)
        return Renewals(asset, year, kind, successor, end, is_first)

    def replace_at_age(self, limit_a: float) -> Renewals:
        projection = self._projection
        age_a = (projection.years[0] - projection.assets["built"]).where(projection.is_renewable)
        limits_a = np.where(np.isnan(projection.price_eur), np.inf, limit_a)
        successor = projection.cohorts.successor
        return renew_by_age(projection.kind, age_a.to_numpy(), limits_a, successor, self._years)

    def find_least_budget(self, measure: str) -> HeldBudget:
        """Find the least budget, in whole euros, with which no year is worse than the first one.

        More money does not always help: what is renewed early is old again in the last years. So
        the search goes up in small steps, and only then halves the last step.
        """
        projection = self._projection
        project = (
            projection.project_faults if measure == "faults" else projection.project_customer_min
        )
        target = project(self.spend(0))[0] * (1 + _ROUNDING)

        def find_excess(budget_eur_per_a: float) -> float:
            return float(project(self.spend(budget_eur_per_a)).max() - target)

        too_little, enough = 0.0, 0.0
        nearest = (find_excess(0), 0.0)
        while nearest[0] > 0:
            if enough >= self.most_useful_eur:
                return HeldBudget(nearest[1], False)
            least = np.ceil(self._total_eur[0] / self._years)  # anything less renews nothing
            too_little, enough = enough, max(least, np.ceil(enough * _BUDGET_STEP))
            excess = find_excess(enough)
            if excess <= 0 or excess < nearest[0] - _ROUNDING * target:
                nearest = (excess, enough)
        while enough - too_little > 1:
            middle = (too_little + enough) // 2
            too_little, enough = (
                (middle, enough) if find_excess(middle) > 0 else (too_little, middle)
            )
        return HeldBudget(float(enough), True)
