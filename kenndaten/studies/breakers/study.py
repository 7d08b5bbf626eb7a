"""The whole calculation, from a fleet to its results."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from kenndaten.studies.breakers import age_curves
from kenndaten.studies.breakers.evidence import Evidence
from kenndaten.studies.breakers.fleet import UNITS, Fleet
from kenndaten.studies.breakers.history import replay
from kenndaten.studies.breakers.planning import plan_overhauls, ranked
from kenndaten.studies.breakers.settings import BreakerSettings
from kenndaten.studies.breakers.state import assessed, model_of, pieces
from kenndaten.studies.breakers.verification import verification_table


@dataclass(frozen=True)
class BreakerStudy:
    year: int
    fleet: Fleet  # as known at the start of the year
    settings: BreakerSettings
    fitted_repairs: np.ndarray | None  # behind each unit's curve; None where they were given
    pieces: dict[str, Evidence]  # in the year
    index: np.ndarray  # by year from the first commissioning to the horizon, breaker and unit
    # The tables of the results, some with further columns for the report.
    age_curves: pd.DataFrame
    condition: pd.DataFrame
    ranking: pd.DataFrame
    plan: pd.DataFrame
    workload: pd.DataFrame
    verification: pd.DataFrame


def run_study(
    fleet: Fleet, year: int, settings: BreakerSettings, given_curves: pd.DataFrame | None = None
) -> BreakerStudy:
    """Run the study. At least one breaker must have been commissioned before `year`."""
    fleet = fleet.before(year)
    repairs, breaker_years = age_curves.counts_by_age(fleet, year)
    if given_curves is None:
        curves = age_curves.fitted_curves(repairs, breaker_years)
    else:
        curves = age_curves.given_curves(given_curves)
    model = model_of(curves, settings)

    indices = []
    for state in replay(fleet, model, year):
        indices.append(assessed(state, model).index)
    past_index = np.stack(indices[:-1])
    ranking = ranked(fleet.breakers, state, indices[-1], settings)
    plan = plan_overhauls(fleet.breakers, state, model, settings, year)
    return BreakerStudy(
        year=year,
        fleet=fleet,
        settings=settings,
        fitted_repairs=repairs.sum(axis=0) if given_curves is None else None,
        pieces=pieces(state, model),
        index=np.concatenate([past_index, plan.index]),
        age_curves=age_curves.curves_table(curves, repairs, breaker_years),
        condition=_condition_table(fleet, assessed(state, model)),
        ranking=ranking.assign(rank=np.arange(1, len(ranking) + 1)),
        plan=plan.overhauls,
        workload=plan.workload,
        verification=verification_table(fleet, past_index),
    )


def _condition_table(fleet: Fleet, evidence: Evidence) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "breaker_id": np.repeat(fleet.breakers["breaker_id"].to_numpy(), len(UNITS)),
            "unit": np.tile(UNITS, len(fleet.breakers)),
            "belief": evidence.belief.ravel(),
            "plausibility": evidence.plausibility.ravel(),
            "condition_index": evidence.index.ravel(),
        }
    )
