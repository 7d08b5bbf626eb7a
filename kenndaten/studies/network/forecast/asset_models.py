"""How one kind of equipment fails and what it costs, under one strategy."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

from kenndaten.errors import KenndatenError, NotInReleaseError
from kenndaten.reading.values.cells import parse_value
from kenndaten.releases.reader import Release
from kenndaten.schemas import load_tables
from kenndaten.studies.network.settings import Asset, Item
from kenndaten.studies.renewal.forecast.costs import DamageCost, choose_cost, look_up_cost
from kenndaten.studies.renewal.forecast.curves import (
    DISTURBING_STREAMS,
    INTERRUPTING_STREAMS,
    AgeingCurve,
    ItemKey,
    look_up_additions,
    look_up_curve,
    state_curve,
)
from kenndaten.studies.renewal.forecast.successors import (
    list_subtypes,
    merge_settings,
    refuse_successor,
)

# Studies on this release state its additions as constant_per_a, or leave them out on purpose.
_ADDITIONS_ONLY_IF_STATED = "aif-2005"

SettingLayers = Sequence[Mapping[str, Asset]]  # `assets`, and then the strategy's


class BranchKind(NamedTuple):
    component: str
    subtype: str

    def __str__(self) -> str:
        return f"{self.component}/{self.subtype}".removesuffix("/all")


@dataclass(frozen=True)
class AssetModel:
    stated: Asset
    cost: DamageCost
    faults: AgeingCurve | None = None  # of single outages; without it, the usual rate stays
    # Of all damages with a disturbance, earth faults too. Only a release gives this curve.
    disturbances: AgeingCurve | None = None
    minor_damages: AgeingCurve | None = None  # those without a disturbance
    minor_cost: DamageCost | None = None
    left_out_per_a: float = 0.0  # the release's additions, where they count only if stated

    @property
    def item(self) -> ItemKey | None:
        return ItemKey(**self.stated.item.model_dump()) if self.stated.item else None


def parse_kind(key: str) -> BranchKind:
    """Read `Kabel/VPE` as the table of branches would. A missing subtype stays blank."""
    columns = load_tables("studies/network")["branches"].columns
    parts = [*key.split("/", 1), ""][:2]
    for position, name in enumerate(BranchKind._fields):
        with suppress(ValueError):
            if parts[position]:
                parts[position] = parse_value(parts[position], columns[name])
    return BranchKind(*parts)


def list_keys(kind: BranchKind) -> list[BranchKind]:
    """Return the keys that apply to a kind, from the most general to the most specific."""
    return [kind._replace(subtype=name) for name in list_subtypes(kind.subtype, "")]


def merge_layers(kind: BranchKind, layers: SettingLayers) -> Asset:
    matches = (
        asset
        for layer in layers
        for wanted in list_keys(kind)
        for key, asset in layer.items()
        if parse_kind(key) == wanted
    )
    return merge_settings(Asset, matches)


def parse_successor(name: str, layers: SettingLayers) -> BranchKind:
    kind, keys = parse_kind(name), [key for layer in layers for key in layer]
    columns = load_tables("studies/network")["branches"].columns
    is_known = kind.component in columns["component"].codes and (
        kind.subtype in ("", *columns["subtype"].codes)
    )
    if not is_known and kind not in map(parse_kind, keys):
        refuse_successor(name, keys, "component/subtype")
    return kind._replace(subtype={"": "all", "xlpe": "xlpe_new"}.get(kind.subtype, kind.subtype))


def give_successor_a_curve(kind: BranchKind, stated: Asset) -> Asset:
    """Give a line without a curve the item of its name, because a new asset has no usual rate."""
    if stated.item or stated.a_per_a is not None:
        return stated
    location = {"cable": "cable", "overhead_line": "all"}.get(kind.component)
    if location is None:
        raise KenndatenError("A successor needs a curve. State an item, or a_per_a and b_per_a.")
    item = Item(subsystem=kind.component, location=location, subtype=kind.subtype)
    return merge_settings(Asset, [stated, Asset(item=item)])


def build_model(stated: Asset, release: Release) -> AssetModel:
    """Take from the release what the settings do not state."""
    own_curve = state_curve(stated.a_per_a, stated.b_per_a)
    own_curve = own_curve and replace(own_curve, constant_per_a=stated.constant_per_a)
    model = AssetModel(stated, DamageCost(stated.repair_eur or 0.0), own_curve)
    if (item := model.item) is None:
        return model
    if own_curve and stated.b_per_a is None:
        raise KenndatenError("A stated curve replaces the item's curves. State b_per_a too.")
    if own_curve is None:
        model = _add_release_curves(model, item, release)
    if (cost := choose_cost(stated.repair_eur, look_up_cost(release, item))) is None:
        raise NotInReleaseError(
            f"Release {release.version} has no cost of a damage to {stated.item}. State repair_eur."
        )
    minor_cost = look_up_cost(release, item, "without_disturbance")
    if stated.scenario == "maintained" and minor_cost:
        minor_damages = look_up_curve(release, item, ["without_disturbance"])
        model = replace(model, minor_damages=minor_damages, minor_cost=minor_cost)
    return replace(model, cost=cost)


def _add_release_curves(model: AssetModel, item: ItemKey, release: Release) -> AssetModel:
    stated = model.stated
    faults = look_up_curve(release, item, INTERRUPTING_STREAMS, stated.scenario)
    if faults is None:
        raise NotInReleaseError(_explain_missing_curve(release, item, stated))
    disturbances = look_up_curve(release, item, ["with_disturbance"], stated.scenario) or faults
    constants_per_a, left_out_per_a = [stated.constant_per_a] * 2, 0.0
    if "constant_per_a" not in stated.model_fields_set:
        additions_per_a = [
            look_up_additions(release, item, streams)
            for streams in (INTERRUPTING_STREAMS, DISTURBING_STREAMS)
        ]
        if release.version == _ADDITIONS_ONLY_IF_STATED:
            left_out_per_a = additions_per_a[0]
        else:
            constants_per_a = additions_per_a
    return replace(
        model,
        faults=replace(faults, constant_per_a=constants_per_a[0]),
        disturbances=replace(disturbances, constant_per_a=constants_per_a[1]),
        left_out_per_a=left_out_per_a,
    )


def _explain_missing_curve(release: Release, item: ItemKey, stated: Asset) -> str:
    if "ageing" not in release.table_names or release.table("ageing").empty:
        return (
            f"Release {release.version} has no ageing curves. Set forecast.release to one that has "
            "them, such as aif-2005, or state a_per_a and b_per_a."
        )
    rows = release.table("ageing")
    rows = rows[rows["stream"].isin(INTERRUPTING_STREAMS) & (rows["scenario"] == stated.scenario)]
    near = rows[rows["subsystem"] == item.subsystem]
    keys = (near if len(near) else rows)[list(ItemKey._fields)].to_numpy()
    names = sorted({"/".join(key) for key in keys})
    return (
        f"Release {release.version} has no rate for {stated.item}, {stated.scenario}. State "
        "a_per_a and b_per_a" + (f", or choose one of: {', '.join(names)}." if names else ".")
    )
