"""Replays a fleet's records from its first year."""

from collections.abc import Iterator

from kenndaten.studies.breakers.evidence import piece
from kenndaten.studies.breakers.fleet import Fleet, overhauled_units, unit_columns
from kenndaten.studies.breakers.state import (
    State,
    WearModel,
    a_year_older,
    as_new,
    diagnosed,
    inspected,
    overhauled,
    repaired,
)


def replay(fleet: Fleet, model: WearModel, last_year: int) -> Iterator[State]:
    """Replay the state in each year from the first commissioning to `last_year`, before that year's
    work.
    """
    first_year = fleet.commissioned_year.min()
    state = as_new(first_year - fleet.commissioned_year, model)
    yield state
    for year in range(first_year, last_year):
        state = a_year_older(_after_records(state, model, fleet, year), model)
        yield state


def _after_records(state: State, model: WearModel, fleet: Fleet, year: int) -> State:
    """Apply a year's records, which have no day.

    In this order, a repair clears a finding of the same year, but an overhaul does not.
    """
    visits, findings, repairs = (
        {name: column.to_numpy() for name, column in frame[frame["year"] == year].items()}
        for frame in (fleet.overhauls, fleet.findings, fleet.counted_repairs)
    )
    is_overhaul = visits["kind"] != "inspection"
    state = overhauled(
        state,
        model,
        visits["position"][is_overhaul],
        is_major=visits["kind"][is_overhaul] == "major",
        units=overhauled_units(visits["units"][is_overhaul]),
    )
    state = inspected(state, visits["position"][~is_overhaul])
    masses = piece(findings["mass_need"], findings["mass_no_need"])
    state = diagnosed(state, findings["position"], unit_columns(findings["unit"]), masses)
    return repaired(state, model, repairs["position"], unit_columns(repairs["unit"]))
