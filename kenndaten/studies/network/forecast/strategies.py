"""Indices and costs of the years to come (AiF project 13695 N, 2005, §4.4, §5.2 and §5.5)."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from kenndaten.errors import KenndatenError, did_you_mean
from kenndaten.releases.reader import Release
from kenndaten.studies.network.forecast.asset_models import (
    AssetModel,
    asset_model,
    in_codes,
    merged_settings,
)
from kenndaten.studies.network.forecast.cost_risk import cost_quantile_eur
from kenndaten.studies.network.forecast.release_items import (
    PER_KM_SUBSYSTEMS,
    curves_of,
)
from kenndaten.studies.network.forecast.undated import MOST_UNDATED
from kenndaten.studies.network.model.equipment import without_length
from kenndaten.studies.network.model.messages import first_of, refuse, some_names
from kenndaten.studies.network.outages.indices import SUMMED_INDICES, Outages, ratio, system_indices
from kenndaten.studies.network.settings import Forecast

_IMPLAUSIBLE_PER_A = 1  # for a km or a piece
_IMPOSSIBLE_PER_A = 1e6
_FOLLOW_TRIPS = ("SVS", "LVS")


@dataclass(frozen=True)
class _Fleet:
    """The equipment of one kind under one strategy. The arrays are years by its rows."""

    component: str
    subtype: str
    equipment: pd.DataFrame
    model: AssetModel
    age_a: np.ndarray
    is_replaced: np.ndarray
    rate_per_a: np.ndarray


class _Costs(NamedTuple):
    """One year's. The arrays are by kind of damage, those with a disturbance first."""

    damages_per_a: np.ndarray
    each_eur: np.ndarray
    maintenance_eur: float
    replacement_eur: float

    def columns(self) -> dict[str, float]:
        repair_eur = float(self.damages_per_a @ self.each_eur)
        return {
            "repair_eur": repair_eur,
            "maintenance_eur": self.maintenance_eur,
            "replacement_eur": self.replacement_eur,
            "total_eur": self.maintenance_eur + self.replacement_eur + repair_eur,
        }


def kind_name(component: str, subtype: str) -> str:
    return f"{component}/{subtype}".removesuffix("/all")


def forecast_strategies(
    equipment: pd.DataFrame, outages: Outages, wish: Forecast, release: Release
) -> tuple[dict[str, pd.DataFrame], list[str]]:
    """The tables `forecast` and `forecast_by_kind`, and notices."""
    totals, by_kind, notices = [], [], list(_unused_keys(equipment, wish))
    for strategy in wish.strategies:
        fleets = list(_fleets(equipment, wish, strategy, release))
        notices += [notice for fleet in fleets for notice in _doubts(fleet, release)]
        effects = [_effects(fleet, outages) for fleet in fleets]
        for year in range(wish.years + 1):
            key = {"strategy": strategy, "year": year}
            costs = [_costs(fleet, year) for fleet in fleets]
            indices = system_indices(np.array([each[year] for each in effects]))
            totals.append(key | indices | _total_costs(costs))
            for fleet, each, cost in zip(fleets, effects, costs, strict=True):
                kind = {"component": fleet.component, "subtype": fleet.subtype}
                shares = dict(zip(SUMMED_INDICES, each[year], strict=True))
                by_kind.append(
                    key | kind | {"faults_per_a": cost.damages_per_a[0]} | shares | cost.columns()
                )
    if steady := [model for model in outages.by_model if model not in ("UNE", *_FOLLOW_TRIPS)]:
        notices.append(f"Forecast: {', '.join(steady)} stay at today's rates in every year.")
    tables = {"forecast": pd.DataFrame(totals), "forecast_by_kind": pd.DataFrame(by_kind)}
    return tables, list(dict.fromkeys(notices))


def ages_over_years(
    today_a: np.ndarray, years: int, replace_at_age_a: float | None
) -> tuple[np.ndarray, np.ndarray]:
    """Each year's ages after its replacements, and which rows these were."""
    ages, replaced, age = [], [], today_a
    for _ in range(years + 1):
        replaced.append(age >= (replace_at_age_a or np.inf))
        ages.append(np.where(replaced[-1], 0.0, age))
        age = ages[-1] + 1
    return np.array(ages), np.array(replaced)


def _fleets(
    equipment: pd.DataFrame, wish: Forecast, strategy: str, release: Release
) -> Iterator[_Fleet]:
    for (component, subtype), group in equipment.groupby(["component", "subtype"]):
        kind = kind_name(component, subtype)
        place = f"study.yaml, forecast, strategy '{strategy}', {kind}, for {first_of(group)}"
        stated = merged_settings(component, subtype, wish.assets, wish.strategies[strategy])
        try:
            model = asset_model(stated, release)
        except KenndatenError as error:
            raise KenndatenError(f"{place}. {error}") from None
        if stated.item and stated.item.subsystem in PER_KM_SUBSYSTEMS and stated.a_per_a is None:
            refuse(without_length(group[group["age_a"].notna()]))
        age, replaced = ages_over_years(
            group["age_a"].to_numpy(), wish.years, stated.replace_at_age_a
        )
        usual = np.broadcast_to(group["rate_per_a"].to_numpy(), age.shape)
        rate = model.rate_per_a(age, usual)
        if not max(rate.max(), model.minor_rate_per_a(age).max()) < _IMPOSSIBLE_PER_A:
            raise KenndatenError(
                f"{place}. By age {np.nanmax(age):g} the curve gives over a million faults a "
                "year. Check b_per_a, forecast fewer years, or set replace_at_age_a."
            )
        yield _Fleet(component, subtype, group, model, age, replaced, rate)


def _effects(fleet: _Fleet, outages: Outages) -> np.ndarray:
    """Years by SUMMED_INDICES. Single outages age, and with them the failures to clear them."""
    rows, today_per_a = fleet.equipment.index, fleet.equipment["faults_per_a"].to_numpy()
    faults_per_a = fleet.rate_per_a * fleet.equipment["quantity"].to_numpy()
    growth = np.nan_to_num(ratio(faults_per_a, today_per_a))
    effects = faults_per_a @ outages.per_fault[rows]
    for model, shares in outages.by_model.items():
        if model != "UNE":
            effects += growth @ shares[rows] if model in _FOLLOW_TRIPS else shares[rows].sum(axis=0)
    return effects


def _costs(fleet: _Fleet, year: int) -> _Costs:
    """Those of eq. 7, with replacement added."""
    model, quantity = fleet.model, fleet.equipment["quantity"].to_numpy()
    rates_per_a = fleet.rate_per_a[year], model.minor_rate_per_a(fleet.age_a[year])
    return _Costs(
        np.array(rates_per_a) @ quantity,
        np.array([model.repair_eur, model.minor_repair_eur]),
        model.stated.maintenance_eur_per_a * quantity.sum(),
        model.stated.replacement_eur * quantity[fleet.is_replaced[year]].sum(),
    )


def _total_costs(costs: list[_Costs]) -> dict[str, float]:
    damages_per_a, each_eur, maintenance_eur, replacement_eur = zip(*costs, strict=True)
    total = _Costs(
        np.concatenate(damages_per_a),
        np.concatenate(each_eur),
        sum(maintenance_eur),
        sum(replacement_eur),
    )
    risk_eur = cost_quantile_eur(total.damages_per_a, total.each_eur, 0.95)
    return total.columns() | {
        "total_p95_eur": total.maintenance_eur + total.replacement_eur + risk_eur
    }


def _unused_keys(equipment: pd.DataFrame, wish: Forecast) -> Iterator[str]:
    kinds = {*equipment["component"], *(equipment["component"] + "/" + equipment["subtype"])}
    for layer in (wish.assets, *wish.strategies.values()):
        for key in layer:
            if in_codes(key) not in kinds:
                yield f"Forecast: no branch is a '{key}'.{did_you_mean(key, sorted(kinds))}"


def _doubts(fleet: _Fleet, release: Release) -> Iterator[str]:
    """Settings without effect, and curves used beyond what they can bear."""
    model, stated = fleet.model, fleet.model.stated
    about = f"Forecast, {kind_name(fleet.component, fleet.subtype)}:"
    ageless = fleet.equipment.loc[fleet.equipment["age_a"].isna(), "branch"].tolist()
    if ageless and (model.curves or stated.replace_at_age_a):
        yield (
            f"{about} without age_a, these keep their usual rate and are never replaced: "
            f"{some_names(ageless)}."
        )
    if stated.constant_per_a and not model.curves:
        yield f"{about} constant_per_a adds to a curve. There is none, so the usual rate stays."
    is_from_release = stated.item is not None and stated.a_per_a is None
    if stated.scenario == "unmaintained" and not is_from_release:
        yield f"{about} the scenario changes only curves from a release, so not this rate."
    if stated.replace_at_age_a and "replacement_eur" not in stated.model_fields_set:
        yield f"{about} replacement costs nothing, as replacement_eur is not stated."
    if len(ageless) == len(fleet.equipment):
        return
    oldest = np.nanmax(fleet.age_a)
    if observed := [curve.oldest_age_a for curve in model.curves if curve.oldest_age_a < oldest]:
        yield f"{about} the curve rests on ages up to {min(observed):g}, and is used beyond that."
    if (undated := max((c.undated_share for c in model.curves), default=0)) > MOST_UNDATED:
        yield (
            f"{about} the release's rate is too low, as up to {100 * undated:.0f} % of the "
            "damages have no build year and are left out of it."
        )
    if model.curves and fleet.rate_per_a[~np.isnan(fleet.age_a)].max() > _IMPLAUSIBLE_PER_A:
        yield f"{about} by age {oldest:g} the curve gives over one fault a year per km or piece."
    for stream in ("EAS", "UHA") if is_from_release else ():
        if stated.item and not curves_of(release, stated.item, [stream], stated.scenario):
            yield f"{about} release {release.version} has no {stream} rate for it, so none counts."
    if model.left_out_per_a:
        yield (
            f"{about} release {release.version} lists further disturbances that its curves leave "
            f"out. To count them, state constant_per_a: {model.left_out_per_a:.6g}."
        )
    elif model.constant_per_a and "constant_per_a" not in stated.model_fields_set:
        yield (
            f"{about} the rate includes {model.constant_per_a:.6g} a year from the release's "
            "additions, such as joints and terminations."
        )
