"""Ranks the breakers and plans their overhauls.

FGH 2001 gives limits for one breaker (section 6.2) and a priority list for a fleet (section
6.3.1). Joining them under a yearly capacity is ours.
"""

from dataclasses import dataclass
from itertools import compress

import numpy as np
import pandas as pd

from kenndaten.studies.breakers.evidence import comparable, priority
from kenndaten.studies.breakers.fleet import CONTACTS, INSULATION, MAIN_UNITS, OIL, joined_units
from kenndaten.studies.breakers.settings import BreakerSettings
from kenndaten.studies.breakers.state import State, WearModel, a_year_older, assessed, overhauled

_MINORS_BEFORE_A_MAJOR = 2  # table 6.7
_CHAMBER = [CONTACTS, INSULATION]  # Opening it for one unit exposes the other (section 6.2.1).


@dataclass(frozen=True)
class Plan:
    overhauls: pd.DataFrame
    workload: pd.DataFrame
    index: np.ndarray  # by year of the horizon, breaker and unit, before that year's work


def ranked(
    breakers: pd.DataFrame, state: State, index: np.ndarray, settings: BreakerSettings
) -> pd.DataFrame:
    """Rank the breakers by falling priority. `reason` is blank if a breaker is not due.

    The frame's own index is each breaker's position in the fleet.
    """
    worst = comparable(index[:, :OIL]).argmax(axis=1)
    worst_index = index[np.arange(len(index)), worst]
    priorities = priority(breakers["importance"].to_numpy(), worst_index, settings.condition_weight)
    years = state.years_since_overhaul
    is_over_limit = comparable(worst_index) > settings.index_limit
    due = {
        "interval": years >= settings.max_interval_years,
        "index": (years >= settings.min_interval_years) & is_over_limit,
    }
    rows = pd.DataFrame(
        {
            "breaker_id": breakers["breaker_id"],
            "years_since_overhaul": years,
            "worst_unit": np.array(MAIN_UNITS)[worst],
            "condition_index": worst_index,
            "priority": priorities,
            "is_over_limit": is_over_limit,
            "reason": np.select(list(due.values()), list(due), ""),
        }
    )
    return rows.iloc[np.argsort(-comparable(priorities), kind="stable")]


def plan_overhauls(
    breakers: pd.DataFrame,
    state: State,
    model: WearModel,
    settings: BreakerSettings,
    first_year: int,
) -> Plan:
    overhauls, workload, indices = [], [], []
    for year in range(first_year, first_year + settings.horizon_years):
        indices.append(assessed(state, model).index)
        ranking = ranked(breakers, state, indices[-1], settings)
        due = pd.concat(ranking[ranking["reason"] == reason] for reason in ("interval", "index"))
        planned = due.iloc[: settings.capacity_per_year]
        positions = planned.index.to_numpy()
        is_major = state.minors_since_major[positions] >= _MINORS_BEFORE_A_MAJOR
        units = _units_of_a_minor(state.of(positions), model, settings) | is_major[:, None]
        names = [joined_units(list(compress(MAIN_UNITS, flags))) for flags in units.tolist()]
        kinds = np.where(is_major, "major", "minor")
        overhauls.append(planned.assign(year=year, kind=kinds, units=np.array(names, dtype=str)))
        workload.append((year, len(due), len(planned), len(due) - len(planned)))
        state = a_year_older(overhauled(state, model, positions, is_major, units), model)
    return Plan(
        pd.concat(overhauls).reset_index(names="position"),
        pd.DataFrame(workload, columns=["year", "due", "planned", "deferred"]),
        np.stack(indices),
    )


def _units_of_a_minor(state: State, model: WearModel, settings: BreakerSettings) -> np.ndarray:
    """Return the main units that are over the limit now or within the look-ahead, or else all
    units.
    """
    units = np.zeros((len(state.age), len(MAIN_UNITS)), dtype=bool)
    for _ in range(settings.look_ahead_years + 1):
        units |= comparable(assessed(state, model).index[:, :OIL]) > settings.index_limit
        state = a_year_older(state, model)
    units[:, _CHAMBER] = units[:, _CHAMBER].any(axis=1, keepdims=True)
    return units | ~units.any(axis=1, keepdims=True)
