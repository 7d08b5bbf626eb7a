"""Projects the fleet's faults and costs over the years, for any plan of renewals."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from kenndaten.studies.renewal.cohorts import tabulate_cohorts
from kenndaten.studies.renewal.credibility import KIND_SHAPE
from kenndaten.studies.renewal.forecast.risk import DamageGroup, DrawnYears, draw_years
from kenndaten.studies.renewal.forecast.successors import Renewals
from kenndaten.studies.renewal.history import OwnHistory
from kenndaten.studies.renewal.inputs.fleet import AssetFleet
from kenndaten.studies.renewal.inputs.settings import RenewalSettings


class _Weight(NamedTuple):
    """What each asset adds to the stock of its cohort. Stock times rate gives a yearly figure."""

    today: np.ndarray  # by asset
    renewed: np.ndarray  # by asset, once it has been renewed
    power: int  # of the customer-minutes of a fault, which depend on the kind
    unrenewed_stock: np.ndarray  # cohorts by years


class FleetProjection:
    """Assets are summed by cohort, so a plan takes time only for the assets that it renews."""

    def __init__(self, fleet: AssetFleet, history: OwnHistory, settings: RenewalSettings) -> None:
        self.kinds, self.history = fleet.kinds, history
        self.years = settings.first_year + np.arange(settings.years)
        self.discount = (1 + settings.interest) ** -np.arange(settings.years, dtype=float)
        self.cohorts = tabulate_cohorts(fleet, history, self.years)
        assets = pd.concat([fleet.listed, history.assets], axis="columns")
        self.assets = assets[assets["in_service"]].reset_index(drop=True)
        self.kind, self.amount = self.assets["kind"].to_numpy(), self.assets["amount"].to_numpy()
        self._customers = self.assets["customers"].fillna(0).to_numpy()
        self._until = np.fmin(self.assets["removed"] - self.years[0], settings.years).to_numpy(int)

        self.price_eur = np.array([kind.stated.replacement_eur for kind in self.kinds], float)
        self.is_renewable = ~np.isnan(self.price_eur[self.kind]) & self.assets["removed"].isna()
        self._minutes = np.array([kind.stated.interruption_min for kind in self.kinds], float)
        self._eur_per_min = settings.outage_eur_per_customer_min or 0.0
        self.has_saidi = bool(self._find_customer_min(np.arange(len(self.kind)), self.kind).any())
        self.customers = settings.customers or float(self._customers.sum())

        with_factor = self.amount * self.assets["factor"].to_numpy()
        self._faults, self._customer_min, self._customer_min2 = (
            self._weigh(with_factor, self.amount, power) for power in range(3)
        )
        self._evidence = self._weigh(self.assets["evidence"].to_numpy(), 0 * self.amount, 0)

    def project_faults(self, plan: Renewals) -> np.ndarray:
        return (self._sum_stock(self._faults, plan) * self.cohorts.faults_per_a).sum(axis=0)

    def project_customer_min(self, plan: Renewals) -> np.ndarray:
        return (self._sum_stock(self._customer_min, plan) * self.cohorts.faults_per_a).sum(axis=0)

    def project(self, plan: Renewals) -> pd.DataFrame:
        """Return the expected values of each year."""
        amount, count = self.amount[plan.asset], len(self.years)
        is_line = np.array([kind.item.is_line for kind in self.kinds])[plan.old_kind]
        repairs = self._sum_stock(self._faults, plan) * self.cohorts.repair_eur_per_a
        customer_min = self.project_customer_min(plan)
        years = pd.DataFrame(
            {
                "year": self.years,
                "renewed_km": np.bincount(plan.year, amount * is_line, count),
                "renewed_pieces": np.bincount(plan.year, amount * ~is_line, count),
                "renewal_eur": np.bincount(plan.year, self.price(plan), count),
                "faults": self.project_faults(plan),
                "repair_eur": repairs.sum(axis=0),
                "outage_eur": self._eur_per_min * customer_min,
            }
        )
        years["total_eur"] = years["renewal_eur"] + years["repair_eur"] + years["outage_eur"]
        return (
            years.assign(saidi_min_per_a=customer_min / self.customers) if self.has_saidi else years
        )

    def price(self, plan: Renewals) -> np.ndarray:
        return self.amount[plan.asset] * self.price_eur[plan.old_kind]

    def appraise_renewal_now(self) -> tuple[np.ndarray, np.ndarray]:
        """For each asset, return the present cost and the faults that its renewal avoids."""
        cohorts, everyone = self.cohorts, np.arange(len(self.kind))
        new_kind = cohorts.successor[self.kind]
        faults = cohorts.faults_per_a @ self.discount
        repair_eur = cohorts.repair_eur_per_a @ self.discount

        def discount(cohort: np.ndarray, kind: np.ndarray, weight: np.ndarray) -> np.ndarray:
            outage_eur = self._eur_per_min * self._find_customer_min(everyone, kind)
            return weight * np.array(
                [repair_eur[cohort] + outage_eur * faults[cohort], faults[cohort]]
            )

        old = discount(cohorts.of_asset, self.kind, self._faults.today)
        new = discount(cohorts.find_new_cohort(new_kind, 0), new_kind, self.amount)
        avoided_eur, avoided_faults = np.where(
            np.isclose(old, new, atol=0, rtol=1e-9), 0, old - new
        )
        return avoided_eur, avoided_faults

    def draw(self, plan: Renewals) -> DrawnYears:
        """Draw the faults of each year, and the cost of their repairs and outages."""
        cohorts, stock = self.cohorts, self._sum_stock(self._faults, plan)
        faults = stock * cohorts.faults_per_a
        tables = np.array(
            [
                faults * cohorts.log_sd,
                stock * cohorts.repair_eur_per_a,
                self._eur_per_min
                * self._sum_stock(self._customer_min, plan)
                * cohorts.faults_per_a,
                self._eur_per_min**2
                * self._sum_stock(self._customer_min2, plan)
                * cohorts.faults_per_a,
            ]
        )
        evidence = self._sum_stock(self._evidence, plan)
        groups = []
        for number, kind in enumerate(self.kinds):
            own_faults, expected, _ = self.history.kinds.iloc[number]
            for is_new in False, True:
                rows = (cohorts.kind == number) & (cohorts.is_new == is_new)
                count = faults[rows].sum(axis=0)
                curve_sd, repair_eur, outage_eur, outage_eur2 = tables[:, rows].sum(
                    axis=1
                ) / np.where(count > 0, count, 1)
                # The level is known from the past faults of the assets that are still in service.
                known = own_faults if is_new else evidence[rows].sum(axis=0)
                level_variance = np.log1p(1 / (KIND_SHAPE + known)) if expected > 0 else 0
                if expected > 0:
                    level_variance += self.history.year_variance / len(self.history.years)
                variance_eur2 = (kind.cost.spread * repair_eur) ** 2 + np.maximum(
                    outage_eur2 - outage_eur**2, 0
                )
                log_sd = np.sqrt(curve_sd**2 + level_variance)
                groups.append(
                    DamageGroup(
                        count, log_sd, repair_eur + outage_eur, variance_eur2, kind.cost.log_sd
                    )
                )
        return draw_years(groups, len(self.years), self.history.year_variance)

    def _find_customer_min(self, asset: np.ndarray, kind: np.ndarray) -> np.ndarray:
        """Find the customer-minutes.

        A successor without an interruption time keeps that of the replaced asset.
        """
        minutes = np.where(
            np.isnan(self._minutes[kind]), self._minutes[self.kind[asset]], self._minutes[kind]
        )
        return self._customers[asset] * np.nan_to_num(minutes)

    def _weigh(self, today: np.ndarray, renewed: np.ndarray, power: int) -> _Weight:
        today = today * self._find_customer_min(np.arange(len(today)), self.kind) ** power
        stock = self._sum_spells(self.cohorts.of_asset, 0, self._until, today)
        return _Weight(today, renewed, power, stock)

    def _sum_stock(self, weight: _Weight, plan: Renewals) -> np.ndarray:
        first, first_year = plan.asset[plan.is_first], plan.year[plan.is_first]
        removed = self._sum_spells(
            self.cohorts.of_asset[first], first_year, len(self.years), weight.today[first]
        )
        added = weight.renewed[plan.asset]
        if weight.power:
            added = added * self._find_customer_min(plan.asset, plan.new_kind) ** weight.power
        cohort = self.cohorts.find_new_cohort(plan.new_kind, plan.year)
        stock = weight.unrenewed_stock - removed
        stock += self._sum_spells(cohort, plan.year, plan.next_year, added)
        return np.maximum(stock, 0)  # rounding can leave a trace below 0

    def _sum_spells(
        self,
        cohort: np.ndarray,
        since: np.ndarray | int,
        until: np.ndarray | int,
        weight: np.ndarray,
    ) -> np.ndarray:
        """Add each weight to its cohort, from the year `since` to the year before `until`."""
        width = len(self.years) + 1
        size = len(self.cohorts.kind) * width
        changes = np.bincount(cohort * width + since, weight, size).astype(float)
        changes -= np.bincount(cohort * width + until, weight, size)
        return changes.reshape(-1, width).cumsum(axis=1)[:, :-1]
