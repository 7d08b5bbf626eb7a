"""Builds the study's result tables."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from kenndaten.studies.renewal.inputs.kinds import AssetKind, name_kind
from kenndaten.studies.renewal.lifetimes import AGES_A, BestAge, find_best_age
from kenndaten.studies.renewal.outcomes import StrategyOutcome
from kenndaten.studies.renewal.projection import FleetProjection
from kenndaten.studies.renewal.strategies import RenewalPlanner


def tabulate_ranking(projection: FleetProjection, planner: RenewalPlanner) -> pd.DataFrame:
    ranked = planner.ranking.index.to_numpy()
    assets, cohorts = projection.assets.iloc[ranked], projection.cohorts
    rate_per_a = cohorts.faults_per_a[cohorts.of_asset[ranked], 0] * assets["factor"]
    return pd.DataFrame(
        {
            "asset_id": assets["asset_id"],
            "rank": np.arange(1, len(ranked) + 1),
            "kind": _name(projection, projection.kind[ranked]),
            "built": assets["built"],
            "built_assumed": assets["built_assumed"],
            "amount": assets["amount"],
            "own_faults": assets["own_faults"],
            "rate_per_a": rate_per_a,
            "faults_per_a": rate_per_a * assets["amount"],
            "cost_eur": planner.ranking["cost_eur"],
            "benefit_per_eur": planner.ranking["benefit_per_eur"],
        }
    )


def tabulate_plans(
    projection: FleetProjection, outcomes: Mapping[str, StrategyOutcome]
) -> pd.DataFrame:
    frames = [
        pd.DataFrame(
            {
                "strategy": name,
                "year": projection.years[plan.year],
                "asset_id": projection.assets["asset_id"].array[plan.asset],
                "kind": _name(projection, plan.old_kind),
                "successor": _name(projection, plan.new_kind),
                "amount": projection.amount[plan.asset],
                "cost_eur": projection.price(plan),
            }
        ).sort_values("year", kind="stable")
        for name, outcome in outcomes.items()
        for plan in [outcome.plan]
    ]
    return pd.concat([frame for frame in frames if len(frame)] or frames[:1], ignore_index=True)


def tabulate_years(outcomes: Mapping[str, StrategyOutcome]) -> pd.DataFrame:
    years = pd.concat({name: each.years for name, each in outcomes.items()}, names=["strategy"])
    return years.reset_index("strategy").reset_index(drop=True)


def summarise(outcomes: Mapping[str, StrategyOutcome]) -> pd.DataFrame:
    """Summarise the strategies.

    The budget is blank for renewal by age, and for a target that no budget reaches.
    """
    return pd.DataFrame(
        {
            "strategy": name,
            "budget_eur_per_a": np.nan if each.target_met is False else each.budget_eur_per_a,
            "present_value_eur": each.present_value_eur,
            "present_value_low_eur": each.present_value_low_eur,
            "present_value_high_eur": each.present_value_high_eur,
            "renewed_km_per_a": each.years["renewed_km"].mean(),
            "renewal_eur_per_a": each.years["renewal_eur"].mean(),
            "faults_last_year": each.years["faults"].iat[-1],
            "target_met": each.target_met,
        }
        for name, each in outcomes.items()
    )


def tabulate_budgets(
    projection: FleetProjection, planner: RenewalPlanner, budgets_eur_per_a: np.ndarray
) -> pd.DataFrame:
    rows = []
    for budget_eur_per_a in budgets_eur_per_a:
        years = projection.project(planner.spend(budget_eur_per_a))
        rows.append(
            {
                "budget_eur_per_a": budget_eur_per_a,
                "renewed_km_per_a": years["renewed_km"].mean(),
                "faults_last_year": years["faults"].iat[-1],
                "faults_worst_year": years["faults"].max(),
                "present_value_eur": years["total_eur"] @ projection.discount,
            }
        )
        if projection.has_saidi:
            rows[-1]["saidi_last_year_min_per_a"] = years["saidi_min_per_a"].iat[-1]
    return pd.DataFrame(rows)


def tabulate_kinds(projection: FleetProjection) -> pd.DataFrame:
    kinds, cohorts = projection.kinds, projection.cohorts
    faults = projection.assets["factor"].to_numpy() * projection.amount
    first, last = (
        np.bincount(
            projection.kind, faults * cohorts.faults_per_a[cohorts.of_asset, at], len(kinds)
        )
        for at in (0, -1)
    )
    return pd.DataFrame(
        {
            "kind": [kind.name for kind in kinds],
            "subsystem": [kind.item.subsystem for kind in kinds],
            "assets": np.bincount(projection.kind, minlength=len(kinds)),
            "amount": np.bincount(projection.kind, projection.amount, len(kinds)),
            "unit": ["km" if kind.item.is_line else "piece" for kind in kinds],
            "curve": ["release" if kind.curve.streams else "stated" for kind in kinds],
            "slope_open": ["slope_open" in caveats for caveats in cohorts.caveats],
            **projection.history.kinds,
            "faults_first_year": first,
            "faults_last_year": last,
            "fault_eur": [kind.cost.mean_eur for kind in kinds],
            "fault_eur_from": [kind.cost.source for kind in kinds],
            "replacement_eur": projection.price_eur,
            "successor": [name_kind(k.successor) if k.can_be_replaced else "" for k in kinds],
        }
    )


def tabulate_best_ages(
    kinds: Sequence[AssetKind], first_year: int, interest: float
) -> pd.DataFrame:
    """Return a row for each kind whose failure ends its life, and which can be renewed before."""
    by_item = {kind.item: kind for kind in kinds}

    def find(kind: AssetKind, successor_eur_per_a: float | None = None) -> BestAge:
        failure_eur = kind.cost.mean_eur
        hazard = kind.curve.evaluate(first_year - AGES_A, first_year, most_per_a=np.inf).rate_per_a
        planned_eur = kind.stated.replacement_eur or failure_eur
        return find_best_age(hazard, planned_eur, failure_eur, interest, successor_eur_per_a)

    rows = []
    for kind in kinds:
        if kind.ends_by_failure and kind.stated.replacement_eur:
            best = find(kind)
            if kind.successor != kind.item:
                age_a = find(kind, find(by_item[kind.successor]).cost_eur_per_a).age_a
                best = BestAge(age_a, np.nan, np.nan)  # these costs hold only for an endless series
            rows.append((kind.name, kind.item.subsystem, *best))
    columns = ["kind", "subsystem", "best_age_a", "cost_eur_per_a", "run_to_failure_eur_per_a"]
    return pd.DataFrame(rows, columns=columns)


def _name(projection: FleetProjection, kind: np.ndarray) -> np.ndarray:
    return np.array([each.name for each in projection.kinds], dtype=object)[kind]
