"""Calculates the whole renewal study in memory."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd

from kenndaten.releases.reader import Release
from kenndaten.studies.renewal import tables
from kenndaten.studies.renewal.cautions import list_cautions
from kenndaten.studies.renewal.history import OwnHistory, learn_from_record
from kenndaten.studies.renewal.inputs.fleet import prepare_fleet
from kenndaten.studies.renewal.inputs.records import UtilityRecords
from kenndaten.studies.renewal.inputs.settings import RenewalSettings, Strategy
from kenndaten.studies.renewal.outcomes import StrategyOutcome, carry_out, note_outcome
from kenndaten.studies.renewal.projection import FleetProjection
from kenndaten.studies.renewal.strategies import RenewalPlanner

_BUDGETS_DRAWN = 41


@dataclass(frozen=True)
class RenewalStudy:
    settings: RenewalSettings
    release: Release | None
    tables: dict[str, pd.DataFrame]  # by the names of their files
    history: OwnHistory
    # The report's first page needs these four, whichever strategies the settings name.
    unrenewed: StrategyOutcome
    level: StrategyOutcome  # holds the faults
    before_cut: StrategyOutcome  # `level`, or the first stated budget if `level` needs none
    after_cut: StrategyOutcome  # with a fifth less than `before_cut`
    notices: list[str]
    synthetic: bool


def study_renewal(
    records: UtilityRecords,
    settings: RenewalSettings,
    release: Release | None,
    announce: Callable[[str], None] = lambda step: None,
) -> RenewalStudy:
    """Run the study. `announce` is called with each step's name before it starts."""
    announce("Comparing the curves with the utility's own faults")
    fleet = prepare_fleet(records, settings, release)
    history = learn_from_record(fleet)
    announce(f"Ranking {fleet.listed['in_service'].sum():,} assets")
    projection = FleetProjection(fleet, history, settings)
    planner = RenewalPlanner(projection)
    notices = [*records.notices, *fleet.notices, *history.notices]
    notices += list_cautions(projection, planner, settings)

    run = cache(lambda strategy: carry_out(strategy, planner, projection))
    outcomes = {}
    for name, strategy in settings.strategies.items():
        announce(f"Calculating the strategy '{name}'")
        outcomes[name] = run(strategy)
        notices += note_outcome(name, strategy, outcomes[name], planner, projection)

    announce("Comparing budgets")
    level = run(Strategy(hold="faults"))
    funded = [each for each in (level, *outcomes.values()) if each.budget_eur_per_a > 0]
    before_cut = funded[0] if funded else level
    after_cut = run(Strategy(budget_eur_per_a=0.8 * before_cut.budget_eur_per_a))
    named_eur = [each.budget_eur_per_a for each in funded]
    most_eur = max(2 * level.budget_eur_per_a, 1.25 * max(named_eur, default=0))
    steps_eur = np.linspace(0, most_eur or planner.most_useful_eur / settings.years, _BUDGETS_DRAWN)
    results = {
        "ranking": tables.tabulate_ranking(projection, planner),
        "plan": tables.tabulate_plans(projection, outcomes),
        "years": tables.tabulate_years(outcomes),
        "summary": tables.summarise(outcomes),
        "budgets": tables.tabulate_budgets(projection, planner, np.union1d(steps_eur, named_eur)),
        "kinds": tables.tabulate_kinds(projection),
    }
    best_ages = tables.tabulate_best_ages(fleet.kinds, settings.first_year, settings.interest)
    if len(best_ages):
        results["best_ages"] = best_ages
    if records.rejected is not None:
        results["rejected"] = records.rejected
    synthetic = settings.synthetic or records.synthetic or bool(release and release.synthetic)
    return RenewalStudy(
        settings,
        release,
        results,
        history,
        run(Strategy()),
        level,
        before_cut,
        after_cut,
        notices,
        synthetic,
    )
