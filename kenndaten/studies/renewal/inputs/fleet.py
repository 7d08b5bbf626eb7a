"""Prepares the assets that are in service in the first year, and says what it leaves out."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from kenndaten.errors import KenndatenError
from kenndaten.messages import Message, list_names
from kenndaten.releases.damage_rates import LAST_YEAR_OF_OLD_XLPE
from kenndaten.releases.reader import Release
from kenndaten.studies.renewal.forecast.costs import DamageCost, estimate_cost
from kenndaten.studies.renewal.forecast.curves import ItemKey
from kenndaten.studies.renewal.inputs.kinds import AssetKind, KindResolver
from kenndaten.studies.renewal.inputs.records import UtilityRecords
from kenndaten.studies.renewal.inputs.settings import RenewalSettings

ITEM = list(ItemKey._fields)
_LONGEST_KM = 50  # of a section in a medium-voltage network


@dataclass(frozen=True)
class AssetFleet:
    kinds: list[AssetKind]
    # The rows of all lists. `kind` is a position in `kinds`, and `in_service` marks today's fleet.
    listed: pd.DataFrame
    # The faults before the first year. `listed_row` is a position in `listed`, or -1.
    faults: pd.DataFrame
    notices: list[str]


def prepare_fleet(
    records: UtilityRecords, settings: RenewalSettings, release: Release | None
) -> AssetFleet:
    listed, notices = _mark_in_service(records.listed, settings.first_year)
    listed = _assume_build_years(listed)
    is_xlpe = (listed["location"] == "cable") & (listed["subtype"] == "xlpe")
    listed.loc[is_xlpe & (listed["built"] <= LAST_YEAR_OF_OLD_XLPE), "subtype"] = "xlpe_old"
    listed.loc[is_xlpe & (listed["built"] > LAST_YEAR_OF_OLD_XLPE), "subtype"] = "xlpe_new"
    faults = records.faults[records.faults["year"] < settings.first_year]
    if later := len(records.faults) - len(faults):
        notices.append(
            Message(
                "Faults from %(year)s on are not used, because the forecast starts then: %(n)s.",
                year=str(settings.first_year),
                n=later,
            )
        )
    faults = _link_faults(faults, listed)

    by_item = listed.groupby(ITEM)
    has_service = by_item["in_service"].any()
    resolver = KindResolver(settings.assets, release, _estimate_own_costs(faults))
    kinds = resolver.resolve(ItemKey(*item) for item in has_service.index[has_service])
    numbers = {kind.item: number for number, kind in enumerate(kinds)}
    kind_of_group = np.array([numbers.get(item, -1) for item in has_service.index])
    listed["kind"] = kind_of_group[by_item.ngroup()]
    notices += [*resolver.notices, *_note_assumptions(listed[listed["in_service"]], kinds)]
    return AssetFleet(kinds, listed, faults, notices)


def _mark_in_service(listed: pd.DataFrame, first_year: int) -> tuple[pd.DataFrame, list[str]]:
    in_service, notices = listed["is_current"], list[str]()
    list_year, year = int(listed["list_year"].max()), str(first_year)
    if list_year < first_year - 1:
        notices.append(
            Message(
                "The equipment list is that of %(year)s. What has changed since then is missing.",
                year=str(list_year),
            )
        )
    reasons = {
        Message("they are out of service by %(year)s", year=year): listed["removed"] <= first_year,
        Message("they are built after %(year)s", year=year): listed["built"] > first_year,
        Message("they are whole cable routes, and the list also has cable sections"): (
            (listed["subsystem"] == "cable") & (listed["location"] == "all")
        ),
    }
    for reason, applies in reasons.items():
        if names := listed.loc[in_service & applies, "asset_id"].tolist():
            notices.append(
                Message(
                    "These assets are left out of the forecast, because %(reason)s: %(names)s.",
                    reason=reason,
                    names=list_names(names),
                )
            )
        in_service = in_service & ~applies
    if not in_service.any():
        raise KenndatenError(
            " ".join([f"No asset is in service in {year}. Check first_year.", *notices])
        )
    return listed.assign(in_service=in_service), notices


def _assume_build_years(listed: pd.DataFrame) -> pd.DataFrame:
    """Give an asset without a build year the median of its kind, weighted by length."""
    is_assumed, built = listed["built"].isna(), listed["built"].copy()
    for _, rows in listed.groupby(ITEM) if is_assumed.any() else ():
        dated = rows[rows["in_service"] & rows["built"].notna() & (rows["amount"] > 0)]
        if len(dated):
            built[rows.index[rows["built"].isna()]] = np.quantile(
                dated["built"], 0.5, weights=dated["amount"], method="inverted_cdf"
            )
    return listed.assign(built=built, built_assumed=is_assumed)


def _link_faults(faults: pd.DataFrame, listed: pd.DataFrame) -> pd.DataFrame:
    """Give a fault the kind of the asset that it names.

    Joints without an asset belong to the cables.
    """
    key = ["asset_id", "list_year"]
    named = listed.loc[listed["asset_id"].isin(faults["asset_id"].dropna()), key]
    row_by_key = dict(zip(named.itertuples(index=False, name=None), named.index, strict=True))
    rows = np.array([row_by_key.get(each, -1) for each in zip(*map(faults.get, key), strict=True)])
    rows = np.where(faults["is_gone"], -1, rows).astype(int)
    items = faults[ITEM].astype(object).fillna("all")
    is_accessory = (items["subsystem"] == "cable") & ~items["location"].isin(
        ["cable", *listed["location"].unique()]
    )
    items.loc[is_accessory, ["location", "subtype"]] = ["cable", "all"]
    items.loc[rows >= 0, ITEM] = listed[ITEM].iloc[rows[rows >= 0]].to_numpy()
    return faults.assign(**items, listed_row=rows)


def _estimate_own_costs(faults: pd.DataFrame) -> dict[ItemKey, DamageCost | None]:
    """Estimate the cost for each subtype, and for all subtypes of a location together."""
    costed = faults[faults["cost_eur"].notna()]
    return {
        ItemKey(*item): estimate_cost(rows["cost_eur"].to_numpy(float))
        for frame in (costed, costed.assign(subtype="all"))
        for item, rows in frame.groupby(ITEM)
    }


def _note_assumptions(assets: pd.DataFrame, kinds: list[AssetKind]) -> list[str]:
    notices: list[str] = []
    for number, rows in assets[assets["built_assumed"]].groupby("kind"):
        kind, year = kinds[number], rows["built"].iat[0]
        values = {"kind": kind.name, "names": list_names(rows["asset_id"].tolist())}
        if not np.isnan(year):
            notices.append(
                Message(
                    "%(kind)s: assets without a build year are assumed to be built in %(year)s, "
                    "the median of their kind: %(names)s.",
                    year=f"{year:.0f}",
                    **values,
                )
            )
        elif kind.curve.b_per_a:
            raise KenndatenError(
                f"No asset of the kind {kind.name} has a build year, but its curve depends on the "
                f"age: {values['names']}. Fill in the column `built`, with estimates if need be."
            )
        else:
            notices.append(
                Message(
                    "%(kind)s: no asset has a build year. They all take the mean rate, do not age, "
                    "and are never renewed because of their age: %(names)s.",
                    **values,
                )
            )
    is_line = np.array([kind.item.is_line for kind in kinds])[assets["kind"]]
    if names := assets.loc[is_line & (assets["amount"] > _LONGEST_KM), "asset_id"].tolist():
        notices.append(
            Message(
                "These sections are over %(km)s km long: %(names)s. If the lengths are in metres, "
                "name the column 'amount [m]'.",
                km=_LONGEST_KM,
                names=list_names(names),
            )
        )
    if names := assets.loc[assets["removed"].notna(), "asset_id"].tolist():
        notices.append(
            Message(
                "These assets have a year of removal. They count until then, and are not renewed: "
                "%(names)s.",
                names=list_names(names),
            )
        )
    return notices
