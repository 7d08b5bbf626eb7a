"""Indices and costs of the years to come (AiF project 13695 N, 2005, §4.4, §5.2 and §5.5)."""

from datetime import date

import numpy as np
import pandas as pd

from kenndaten.errors import KenndatenError
from kenndaten.messages import Message
from kenndaten.releases.reader import Release
from kenndaten.studies.network.forecast.fleets import AgeingFleet, follow_fleet
from kenndaten.studies.network.forecast.notices import (
    depends_on_calendar,
    note_fleet,
    note_unpriced_faults,
    note_unused_keys,
)
from kenndaten.studies.network.outages.indices import SUMMED_INDICES, Outages, ratio, system_indices
from kenndaten.studies.network.settings import Forecast
from kenndaten.studies.renewal.forecast.risk import draw_years, find_bounds

_FOLLOW_TRIPS = ("SVS", "LVS")


def forecast_strategies(
    equipment: pd.DataFrame, outages: Outages, wish: Forecast, release: Release
) -> tuple[dict[str, pd.DataFrame], list[str]]:
    """Return the tables `forecast` and `forecast_by_kind`, and notices."""
    years = (wish.first_year or date.today().year) + np.arange(wish.years + 1)
    totals, by_kind, all_fleets = [], [], list[AgeingFleet]()
    for strategy, changes in wish.strategies.items():
        try:
            fleets = {
                kind: follow_fleet(rows, [wish.assets, changes], release, years)
                for kind, rows in equipment.groupby(["component", "subtype"])
            }
        except KenndatenError as error:
            raise KenndatenError(f"study.yaml, forecast, strategy '{strategy}': {error}") from None
        kinds = pd.concat(
            _tabulate_fleet(fleet, outages).assign(component=component, subtype=subtype)
            for (component, subtype), fleet in fleets.items()
        ).sort_index(kind="stable")
        by_kind.append(_put_keys_first(kinds, strategy, "component", "subtype"))
        totals.append(_put_keys_first(_add_up(kinds, list(fleets.values())), strategy))
        all_fleets += fleets.values()
    notices = [*note_unused_keys(all_fleets, wish), *note_unpriced_faults(all_fleets)]
    notices += [notice for fleet in all_fleets for notice in note_fleet(fleet, release)]
    if wish.first_year is None and depends_on_calendar(all_fleets, release):
        notices.append(
            Message(
                "Forecast: the rates depend on build years, which follow from age_a and the "
                "current year, %(year)s. State forecast.first_year to keep that year.",
                year=str(years[0]),
            )
        )
    if steady := [model for model in outages.by_model if model not in ("UNE", *_FOLLOW_TRIPS)]:
        notices.append(
            Message(
                "Forecast: the indices keep today's rates of %(models)s in every year.",
                models=", ".join(steady),
            )
        )
    tables = {
        "forecast": pd.concat(totals, ignore_index=True),
        "forecast_by_kind": pd.concat(by_kind, ignore_index=True),
    }
    return tables, list(dict.fromkeys(notices))


def _tabulate_fleet(fleet: AgeingFleet, outages: Outages) -> pd.DataFrame:
    """Return a row for each year. The costs are those of AiF eq. 7, with replacement added."""
    repair_eur = sum(group.number * group.mean_eur for group in fleet.damages)
    return pd.DataFrame(
        {
            "faults_per_a": fleet.rate_per_a @ fleet.equipment["quantity"].to_numpy(),
            **dict(zip(SUMMED_INDICES, _sum_effects(fleet, outages).T, strict=True)),
            "repair_eur": repair_eur,
            "maintenance_eur": fleet.maintenance_eur,
            "replacement_eur": fleet.replacement_eur.astype(float),
            "total_eur": repair_eur + fleet.maintenance_eur + fleet.replacement_eur,
        }
    )


def _sum_effects(fleet: AgeingFleet, outages: Outages) -> np.ndarray:
    """Return years by SUMMED_INDICES. Single outages age, and so do the failures to clear them."""
    rows, today_per_a = fleet.equipment.index, fleet.equipment["faults_per_a"].to_numpy()
    faults_per_a = fleet.rate_per_a * fleet.equipment["quantity"].to_numpy()
    growth = np.nan_to_num(ratio(faults_per_a, today_per_a))
    effects = faults_per_a @ outages.per_fault[rows]
    for model, shares in outages.by_model.items():
        if model != "UNE":
            effects += growth @ shares[rows] if model in _FOLLOW_TRIPS else shares[rows].sum(axis=0)
    return effects


def _add_up(kinds: pd.DataFrame, fleets: list[AgeingFleet]) -> pd.DataFrame:
    by_year = kinds.groupby(level=0)
    indices = [system_indices(rows[list(SUMMED_INDICES)].to_numpy()) for _, rows in by_year]
    costs = by_year[["repair_eur", "maintenance_eur", "replacement_eur", "total_eur"]].sum()
    drawn = draw_years([group for fleet in fleets for group in fleet.damages], len(costs))
    high_eur = find_bounds(drawn.cost_eur)[1] + costs["maintenance_eur"] + costs["replacement_eur"]
    return pd.concat([pd.DataFrame(indices), costs.assign(total_p95_eur=high_eur)], axis="columns")


def _put_keys_first(years: pd.DataFrame, strategy: str, *keys: str) -> pd.DataFrame:
    first = ["strategy", "year", *keys]
    table = years.assign(strategy=strategy, year=years.index)
    return table[[*first, *table.columns.drop(first)]]
