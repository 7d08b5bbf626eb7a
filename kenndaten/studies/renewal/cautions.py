"""Notes on what the forecast assumes, and on where its curves are weak."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from kenndaten.messages import Message, list_names
from kenndaten.studies.renewal.forecast.curves import IMPLAUSIBLE_PER_A
from kenndaten.studies.renewal.inputs.settings import RenewalSettings
from kenndaten.studies.renewal.projection import FleetProjection
from kenndaten.studies.renewal.strategies import RenewalPlanner

_CAVEATS = {
    "few_damages": Message("The release's curve is based on fewer than 10 damages"),
    "beyond_oldest_age": Message("The curve is used beyond the oldest age that was observed"),
    "no_bounds": Message("The release gives no bounds for the curve, so the bands are too narrow"),
    "sum_of_streams": Message("The release may lack some types of disturbance"),
}


def list_cautions(
    projection: FleetProjection, planner: RenewalPlanner, settings: RenewalSettings
) -> Iterator[str]:
    yield from _note_renewals(projection, planner)
    yield from _note_customers(projection, settings)
    yield from _note_curves(projection)


def _name_kinds(projection: FleetProjection, applies: list[bool] | np.ndarray) -> list[str]:
    return sorted({kind.name for kind, it in zip(projection.kinds, applies, strict=True) if it})


def _note_renewals(projection: FleetProjection, planner: RenewalPlanner) -> Iterator[str]:
    in_service = np.isin(np.arange(len(projection.kinds)), projection.kind)
    if names := _name_kinds(projection, in_service & np.isnan(projection.price_eur)):
        yield Message(
            "These kinds have no replacement_eur. Their faults count, but they are never renewed: "
            "%(names)s.",
            names=", ".join(names),
        )
    if useless := len(planner.ranking) - len(planner.queue):
        yield Message(
            "For %(n)s of the %(all)s assets in the ranking, the successor would do no better. No "
            "budget is spent on them. Check the key `successor` of their kind.",
            n=useless,
            all=len(planner.ranking),
        )


def _note_customers(projection: FleetProjection, settings: RenewalSettings) -> Iterator[str]:
    assets = projection.assets
    has_minutes = np.array([kind.stated.interruption_min is not None for kind in projection.kinds])
    if not projection.has_saidi:
        if has_minutes.any() or settings.customers or settings.outage_eur_per_customer_min:
            yield Message(
                "There is no SAIDI and no cost of outages. They need the column `customers` in "
                "the equipment list, and interruption_min for the kinds."
            )
        return
    if settings.customers is None:
        yield Message(
            "SAIDI is divided by %(n)s customers, the sum of the column `customers`. If a customer "
            "depends on several assets, SAIDI is too low. State the total as `customers` in "
            "study.yaml.",
            n=round(projection.customers),
        )
    in_service = np.isin(np.arange(len(projection.kinds)), projection.kind)
    if names := _name_kinds(projection, in_service & ~has_minutes):
        yield Message(
            "These kinds have no interruption_min, so they add nothing to SAIDI: %(names)s.",
            names=", ".join(names),
        )
    is_blank = assets["customers"].isna() & has_minutes[projection.kind]
    if names := assets.loc[is_blank, "asset_id"].tolist():
        yield Message(
            "These assets have no customers in the list, so they add nothing to SAIDI: %(names)s.",
            names=list_names(names),
        )


def _note_curves(projection: FleetProjection) -> Iterator[str]:
    cohorts, kinds = projection.cohorts, projection.kinds
    for code, caveat in _CAVEATS.items():
        if names := _name_kinds(projection, [code in codes for codes in cohorts.caveats]):
            yield Message("%(caveat)s: %(names)s.", caveat=caveat, names=", ".join(names))
    highest = pd.Series(cohorts.faults_per_a.max(axis=1)).groupby(cohorts.kind).max()
    if names := _name_kinds(projection, highest.to_numpy() > IMPLAUSIBLE_PER_A):
        yield Message(
            "The forecast reaches more than one fault a year for a km or piece. Check the curves "
            "of: %(names)s.",
            names=", ".join(names),
        )
    is_fixed = [not kind.cost.spread and not kind.ends_by_failure for kind in kinds]
    if names := _name_kinds(projection, is_fixed):
        yield Message(
            "Neither the damages nor the release show how much single repair costs vary. The "
            "bands use the mean cost for each repair, and are too narrow for: %(names)s.",
            names=", ".join(names),
        )
    if projection.history.years.empty and not all(kind.ends_by_failure for kind in kinds):
        yield Message(
            "The study has no faults of your own to learn from. Utilities often differ from a "
            "curve by a factor of two, and the bands do not include that. Add your damages."
        )
