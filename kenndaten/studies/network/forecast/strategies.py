"""Indices and costs of the years to come (AiF project 13695 N, 2005, §4.4, §5.2 and §5.5)."""

from collections.abc import Iterator
from dataclasses import dataclass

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
    additions_per_a,
    curves_of,
)
from kenndaten.studies.network.forecast.undated import MOST_UNDATED
from kenndaten.studies.network.model.failure_data import first_of, without_length
from kenndaten.studies.network.model.network import refuse, some_names
from kenndaten.studies.network.outages.radial import Reliability, system_indices
from kenndaten.studies.network.settings import Forecast

_IMPLAUSIBLE_PER_A = 1  # for a km or a piece
_IMPOSSIBLE_PER_A = 1e6


@dataclass(frozen=True)
class _Fleet:
    """The branches of one kind under one strategy. The arrays are years by branches."""

    kind: str
    branches: pd.DataFrame
    model: AssetModel
    age_a: np.ndarray
    is_replaced: np.ndarray
    rate_per_a: np.ndarray


def forecast_strategies(
    reliability: Reliability, wish: Forecast, release: Release
) -> tuple[pd.DataFrame, list[str]]:
    """The table `forecast`, and notices."""
    branches, per_fault = reliability.network.branches, reliability.per_fault()
    rows, notices = [], list(_unused_keys(branches, wish))
    for strategy in wish.strategies:
        fleets = list(_fleets(branches, wish, strategy, release))
        notices += [notice for fleet in fleets for notice in _doubts(fleet, release)]
        for year in range(wish.years + 1):
            rows.append({"strategy": strategy, "year": year} | _year(fleets, year, per_fault))
    return pd.DataFrame(rows), list(dict.fromkeys(notices))


def ages_over_years(
    today_a: np.ndarray, years: int, replace_at_age_a: float | None
) -> tuple[np.ndarray, np.ndarray]:
    """Each year's ages after its replacements, and which branches these were."""
    ages, replaced, age = [], [], today_a
    for _ in range(years + 1):
        replaced.append(age >= (replace_at_age_a or np.inf))
        ages.append(np.where(replaced[-1], 0.0, age))
        age = ages[-1] + 1
    return np.array(ages), np.array(replaced)


def _fleets(
    branches: pd.DataFrame, wish: Forecast, strategy: str, release: Release
) -> Iterator[_Fleet]:
    for (component, subtype), group in branches.groupby(["component", "subtype"]):
        kind = f"{component}/{subtype}".removesuffix("/all")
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
        yield _Fleet(kind, group, model, age, replaced, rate)


def _year(fleets: list[_Fleet], year: int, per_fault: np.ndarray) -> dict[str, float]:
    """The costs are those of eq. 7, with replacement added."""
    faults = np.zeros(len(per_fault))
    damages: list[tuple[float, float]] = []
    maintenance = replacement = 0.0
    for fleet in fleets:
        model, quantity = fleet.model, fleet.branches["quantity"].to_numpy()
        faults[fleet.branches.index] = fleet.rate_per_a[year] * quantity
        damages.append((fleet.rate_per_a[year] @ quantity, model.repair_eur))
        minor_per_a = model.minor_rate_per_a(fleet.age_a[year]) @ quantity
        damages.append((minor_per_a, model.minor_repair_eur))
        maintenance += model.stated.maintenance_eur_per_a * quantity.sum()
        replacement += model.stated.replacement_eur * quantity[fleet.is_replaced[year]].sum()
    damages_per_a, each_eur = np.array(damages).T
    repair, planned = damages_per_a @ each_eur, maintenance + replacement
    return system_indices(faults, per_fault) | {
        "repair_eur": repair,
        "maintenance_eur": maintenance,
        "replacement_eur": replacement,
        "total_eur": planned + repair,
        "total_p95_eur": planned + cost_quantile_eur(damages_per_a, each_eur, 0.95),
    }


def _unused_keys(branches: pd.DataFrame, wish: Forecast) -> Iterator[str]:
    kinds = {*branches["component"], *(branches["component"] + "/" + branches["subtype"])}
    for layer in (wish.assets, *wish.strategies.values()):
        for key in layer:
            if in_codes(key) not in kinds:
                yield f"Forecast: no branch is a '{key}'.{did_you_mean(key, sorted(kinds))}"


def _doubts(fleet: _Fleet, release: Release) -> Iterator[str]:
    """Settings without effect, and curves used beyond what they can bear."""
    model, stated, about = fleet.model, fleet.model.stated, f"Forecast, {fleet.kind}:"
    ageless = fleet.branches.loc[fleet.branches["age_a"].isna(), "branch"].tolist()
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
    if len(ageless) == len(fleet.branches):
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
    is_constant_open = is_from_release and "constant_per_a" not in stated.model_fields_set
    if stated.item and is_constant_open and (left_out := additions_per_a(release, stated.item)):
        yield (
            f"{about} release {release.version} lists further disturbances that its curves leave "
            f"out. To count them, state constant_per_a: {left_out:.6g}."
        )
