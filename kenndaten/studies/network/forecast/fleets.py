"""Follows the equipment of one kind through the years, as it ages and is replaced."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np
import pandas as pd

from kenndaten.errors import KenndatenError
from kenndaten.releases.damage_rates import LAST_YEAR_OF_OLD_XLPE
from kenndaten.releases.reader import Release
from kenndaten.studies.network.forecast.asset_models import (
    AssetModel,
    BranchKind,
    SettingLayers,
    build_model,
    give_successor_a_curve,
    merge_layers,
    parse_successor,
)
from kenndaten.studies.network.model.equipment import without_length
from kenndaten.studies.network.model.messages import first_of, refuse
from kenndaten.studies.renewal.forecast.curves import XLPE_GENERATIONS, AgeingCurve, CurveValues
from kenndaten.studies.renewal.forecast.risk import DamageGroup
from kenndaten.studies.renewal.forecast.successors import renew_by_age


@dataclass(frozen=True)
class AgeingFleet:
    """The rows that are of one kind today, under one strategy. The tables are years by rows."""

    equipment: pd.DataFrame
    models: dict[BranchKind, AssetModel]  # of all kinds that the rows are, or become
    kind: np.ndarray  # a position in `models`
    age_a: np.ndarray
    rate_per_a: np.ndarray  # of single outages
    damages: list[DamageGroup]  # what needs a repair
    maintenance_eur: np.ndarray  # by year
    replacement_eur: np.ndarray  # by year


def follow_fleet(
    equipment: pd.DataFrame, layers: SettingLayers, release: Release, years: np.ndarray
) -> AgeingFleet:
    """Follow the fleet through the calendar years in `years`."""
    built = years[0] - equipment["age_a"].to_numpy()
    models, successor, today = _find_models(equipment, built, layers, release)
    stated = [model.stated for model in models.values()]
    limit_a = np.array([each.replace_at_age_a or np.inf for each in stated])
    renewals = renew_by_age(today, years[0] - built, limit_a, successor, len(years))
    kind, built = np.tile(today, (len(years), 1)), np.tile(built, (len(years), 1))
    for year in np.unique(renewals.year):
        due = renewals.year == year
        kind[year:, renewals.asset[due]] = renewals.new_kind[due]
        built[year:, renewals.asset[due]] = years[year]

    quantity = equipment["quantity"].to_numpy()
    rate_per_a, damages = np.zeros(kind.shape), []
    for number, (name, model) in enumerate(models.items()):
        with _naming(name, equipment):
            rates, groups = _rate_damages(
                model, equipment, (kind == number) * quantity, built, years
            )
        rate_per_a[kind == number] = rates[kind == number]
        damages += groups
    maintenance_eur = np.array([each.maintenance_eur_per_a for each in stated])[kind] @ quantity
    price_eur = np.array([each.replacement_eur for each in stated])[renewals.old_kind]
    replacement_eur = np.bincount(renewals.year, price_eur * quantity[renewals.asset], len(years))
    age_a = years[:, None] - built
    return AgeingFleet(
        equipment, models, kind, age_a, rate_per_a, damages, maintenance_eur, replacement_eur
    )


@contextmanager
def _naming(kind: BranchKind, equipment: pd.DataFrame) -> Iterator[None]:
    try:
        yield
    except KenndatenError as error:
        raise KenndatenError(f"{kind}, for {first_of(equipment)}. {error}") from None


def _find_models(
    equipment: pd.DataFrame, built: np.ndarray, layers: SettingLayers, release: Release
) -> tuple[dict[BranchKind, AssetModel], np.ndarray, np.ndarray]:
    """Return the models, the position of each one's successor, and the position of each row."""
    listed = BranchKind(*equipment[["component", "subtype"]].iloc[0])
    kinds, today = [listed], np.zeros(len(equipment), int)
    generations = [listed._replace(subtype=name) for name in XLPE_GENERATIONS]
    # XLPE is split by its build year only if the settings treat a generation on its own.
    is_split = listed == ("cable", "xlpe") and any(
        merge_layers(each, layers) != merge_layers(listed, layers) for each in generations
    )
    if is_split:
        kinds += generations
        today = np.select([built <= LAST_YEAR_OF_OLD_XLPE, built > LAST_YEAR_OF_OLD_XLPE], [1, 2])
    named_successors, models, successor = set(), {}, []
    for kind in kinds:  # it grows by the successors
        with _naming(kind, equipment):
            stated = merge_layers(kind, layers)
            if kind in named_successors:
                stated = give_successor_a_curve(kind, stated)
            models[kind] = model = build_model(stated, release)
            following = generations[1] if is_split and kind == generations[0] else kind
            if stated.successor:
                following = parse_successor(stated.successor, layers)
                named_successors.add(following)
        if model.item and model.item.is_line and stated.a_per_a is None:
            refuse(without_length(equipment[equipment["age_a"].notna()]))
        if following not in kinds:
            kinds.append(following)
        successor.append(kinds.index(following))
    return models, np.array(successor), today


def _rate_damages(
    model: AssetModel,
    equipment: pd.DataFrame,
    quantity: np.ndarray,
    built: np.ndarray,
    years: np.ndarray,
) -> tuple[np.ndarray, list[DamageGroup]]:
    """Return the rate of single outages, and the damages that cost money.

    `quantity` is years by rows, and is 0 where a row is of another kind in that year.
    """

    def evaluate(curve: AgeingCurve, where: np.ndarray) -> CurveValues:
        """Evaluate the curve.

        Many branches share a build year, so each pair of years is computed once.
        """
        year = np.broadcast_to(years[:, None], built.shape)[where]
        pairs = pd.DataFrame({"built": built[where], "year": year})
        by_pair = pairs.groupby(["built", "year"], dropna=False, sort=False)
        found = curve.evaluate(*by_pair.head(1).to_numpy().T)
        rate_per_a, log_sd = np.zeros((2, *built.shape))
        rate_per_a[where] = np.nan_to_num(found.rate_per_a)[by_pair.ngroup()]
        log_sd[where] = found.log_sd[by_pair.ngroup()]
        return CurveValues(rate_per_a, log_sd, found.caveats)

    def add_up(rate_per_a: np.ndarray, log_sd: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        count = (rate_per_a * quantity).sum(axis=1)
        return count, (rate_per_a * quantity * log_sd).sum(axis=1) / np.where(count > 0, count, 1)

    is_dated = (quantity > 0) & ~np.isnan(built)
    faults = np.broadcast_to(equipment["rate_per_a"].to_numpy(), built.shape)
    if model.faults:
        faults = np.where(is_dated, evaluate(model.faults, is_dated).rate_per_a, faults)
    # Deferred outages and earth faults trip nothing, but they need a repair too.
    others = equipment[["vha_rate_per_a", "e1p_rate_per_a"]].astype(float).sum(axis="columns")
    repairs, log_sd = faults + others.to_numpy(), np.zeros(built.shape)
    if model.disturbances:
        from_release, log_sd, _ = evaluate(model.disturbances, is_dated)
        repairs = np.where(is_dated, np.maximum(from_release, faults), repairs)
    groups = [DamageGroup.at_cost(*add_up(repairs, log_sd), model.cost)]
    if model.minor_damages and model.minor_cost:
        minor = evaluate(model.minor_damages, quantity > 0)
        groups.append(DamageGroup.at_cost(*add_up(*minor[:2]), model.minor_cost))
    return faults, groups
