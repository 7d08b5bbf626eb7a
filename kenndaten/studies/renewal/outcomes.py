"""Carries out a strategy: its plan, its yearly figures and their bounds."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from kenndaten.errors import KenndatenError
from kenndaten.messages import Message
from kenndaten.studies.renewal.forecast.risk import find_bounds
from kenndaten.studies.renewal.forecast.successors import Renewals
from kenndaten.studies.renewal.inputs.settings import Strategy
from kenndaten.studies.renewal.projection import FleetProjection
from kenndaten.studies.renewal.strategies import RenewalPlanner


@dataclass(frozen=True)
class StrategyOutcome:
    plan: Renewals
    budget_eur_per_a: float  # NaN for renewal by age
    target_met: bool | None  # None without a target. If false, the budget only comes nearest.
    years: pd.DataFrame
    present_value_eur: float
    present_value_low_eur: float
    present_value_high_eur: float


def carry_out(
    strategy: Strategy, planner: RenewalPlanner, projection: FleetProjection
) -> StrategyOutcome:
    budget_eur_per_a, target_met = strategy.budget_eur_per_a or 0.0, None
    if strategy.hold == "saidi" and not projection.has_saidi:
        raise KenndatenError(
            "study.yaml, strategies: `hold: saidi` needs the column `customers` in the equipment "
            "list, and interruption_min for the kinds under assets. Add them."
        )
    if strategy.hold:
        budget_eur_per_a, target_met = planner.find_least_budget(strategy.hold)
    if strategy.replace_at_age_a:
        budget_eur_per_a, plan = np.nan, planner.replace_at_age(strategy.replace_at_age_a)
    else:
        plan = planner.spend(budget_eur_per_a)
    years, drawn = projection.project(plan), projection.draw(plan)
    total_eur = drawn.cost_eur + years["renewal_eur"].to_numpy()
    years["total_low_eur"], years["total_high_eur"] = find_bounds(total_eur)
    years["faults_low"], years["faults_high"] = find_bounds(drawn.number)
    return StrategyOutcome(
        plan,
        budget_eur_per_a,
        target_met,
        years,
        float(years["total_eur"] @ projection.discount),
        *find_bounds(total_eur @ projection.discount),
    )


def note_outcome(
    name: str,
    strategy: Strategy,
    outcome: StrategyOutcome,
    planner: RenewalPlanner,
    projection: FleetProjection,
) -> list[str]:
    """Say where a strategy does something other than its author is likely to expect."""
    budget_eur, years = outcome.budget_eur_per_a, outcome.years
    if outcome.target_met is False:
        measure = years["faults" if strategy.hold == "faults" else "saidi_min_per_a"]
        return [
            Message(
                "Strategy '%(name)s': no budget is enough to reach the target. Its results are "
                "those of the budget that comes nearest, %(budget)s € a year. The worst year is "
                "then %(year)s. Allow more kinds to be renewed, or choose better successors.",
                name=name,
                budget=round(budget_eur),
                year=str(years["year"].iat[measure.argmax()]),
            )
        ]
    if not strategy.budget_eur_per_a or planner.queue.empty:
        return []
    notices: list[str] = []
    costs_eur, done = planner.queue["cost_eur"], len(outcome.plan.asset)
    if budget_eur < costs_eur.min():
        notices.append(
            Message(
                "Strategy '%(name)s': the budget of %(budget)s € a year is below the cost of the "
                "cheapest renewal, %(cost)s €. The money is saved until it is enough.",
                name=name,
                budget=budget_eur,
                cost=round(costs_eur.min(), 2),
            )
        )
    left_eur = budget_eur * len(years) - years["renewal_eur"].sum()
    if done == len(costs_eur) and left_eur >= budget_eur:
        notices.append(
            Message(
                "Strategy '%(name)s': by %(year)s, every asset that is worth renewing has been "
                "renewed. The rest of the budget is not spent.",
                name=name,
                year=str(projection.years[outcome.plan.year[-1]]),
            )
        )
    elif left_eur >= budget_eur:
        notices.append(
            Message(
                "Strategy '%(name)s': %(left)s € are never spent, because the next asset of the "
                "ranking, %(asset)s, costs %(cost)s €. Raise the budget, or split that asset.",
                name=name,
                left=round(left_eur),
                asset=projection.assets["asset_id"].iat[costs_eur.index[done]],
                cost=round(costs_eur.iat[done], 2),
            )
        )
    return notices
