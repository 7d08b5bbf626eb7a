"""How one kind of equipment fails and what it costs, under one strategy."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from kenndaten.errors import KenndatenError, NotInReleaseError
from kenndaten.reading.values.cells import parse_value
from kenndaten.releases.reader import Release
from kenndaten.schemas import tables_in
from kenndaten.studies.network.forecast import release_items
from kenndaten.studies.network.forecast.release_items import Curve, rate_per_a
from kenndaten.studies.network.settings import Asset

# AiF project 13695 N (2005), §4.4.3: a new asset is as good without maintenance as with it.
_NEGLECT_TELLS_FROM_A = 5
# Studies on this release state its additions as constant_per_a, or mean to go without them.
_ADDITIONS_ONLY_IF_STATED = "aif-2005"


@dataclass(frozen=True)
class AssetModel:
    stated: Asset
    curves: Sequence[Curve]  # their sum is the rate; with none, a branch keeps its usual rate
    young_curves: Sequence[Curve]
    repair_eur: float
    minor_curves: Sequence[Curve]  # of damages without a disturbance
    minor_repair_eur: float
    constant_per_a: float  # adds to the curves
    left_out_per_a: float = 0.0  # the release's additions, where they do not count unasked

    def rate_per_a(self, age_a: np.ndarray, usual_per_a: np.ndarray) -> np.ndarray:
        if not self.curves:
            return usual_per_a
        young, old = rate_per_a(self.young_curves, age_a), rate_per_a(self.curves, age_a)
        aged = np.where(age_a < _NEGLECT_TELLS_FROM_A, young, old) + self.constant_per_a
        return np.where(np.isnan(age_a), usual_per_a, aged)

    def minor_rate_per_a(self, age_a: np.ndarray) -> np.ndarray:
        mean = np.nansum([curve.mean_rate_per_a for curve in self.minor_curves])
        return np.where(np.isnan(age_a), mean, rate_per_a(self.minor_curves, age_a))


def merged_settings(component: str, subtype: str, *layers: Mapping[str, Asset]) -> Asset:
    """Key by key, later ones winning; within a layer, `component/subtype` is the later."""
    stated: dict[str, Any] = {}
    for layer in layers:
        for wanted in (component, f"{component}/{subtype}"):
            for asset in (asset for key, asset in layer.items() if in_codes(key) == wanted):
                stated |= {name: getattr(asset, name) for name in asset.model_fields_set}
    return Asset(**stated)


def in_codes(key: str) -> str:
    """`Kabel/VPE` as `cable/xlpe`, as it is read in the table of branches."""
    columns = tables_in("studies/network")["branches"].columns
    parts = key.split("/", 1)
    for at, name in enumerate(("component", "subtype")[: len(parts)]):
        with suppress(ValueError):
            parts[at] = parse_value(parts[at], columns[name])
    return "/".join(parts)


def asset_model(stated: Asset, release: Release) -> AssetModel:
    """Takes from the release what is not stated."""
    item, curves, young = stated.item, [], []
    if stated.a_per_a is None and stated.b_per_a is not None:
        raise KenndatenError("b_per_a is stated without a_per_a. State both.")
    if stated.a_per_a is not None:
        if item and stated.b_per_a is None:
            raise KenndatenError("An own curve replaces the item's curves. State b_per_a too.")
        curves = young = [Curve(stated.a_per_a, stated.b_per_a or 0.0)]
    elif item:
        young = release_items.interrupting_curves(release, item, "maintained")
        curves = release_items.interrupting_curves(release, item, stated.scenario)
    if item is None:
        return AssetModel(
            stated, curves, young, stated.repair_eur or 0.0, [], 0.0, stated.constant_per_a
        )

    repair_eur = stated.repair_eur
    if repair_eur is None:
        repair_eur = release_items.damage_cost_eur(release, item, "with_disturbance")
    if repair_eur is None:
        raise NotInReleaseError(
            f"Release {release.version} has no cost of a damage to {item}. State repair_eur."
        )
    minor_eur = release_items.damage_cost_eur(release, item, "without_disturbance")
    minor = []
    if stated.scenario == "maintained" and minor_eur is not None:
        minor = release_items.curves_of(release, item, ["without_disturbance"], "maintained")
    constant_per_a, left_out_per_a = stated.constant_per_a, 0.0
    if stated.a_per_a is None and "constant_per_a" not in stated.model_fields_set:
        additions_per_a = release_items.additions_per_a(release, item)
        if release.version == _ADDITIONS_ONLY_IF_STATED:
            left_out_per_a = additions_per_a
        else:
            constant_per_a = additions_per_a
    return AssetModel(
        stated, curves, young, repair_eur, minor, minor_eur or 0.0, constant_per_a, left_out_per_a
    )
