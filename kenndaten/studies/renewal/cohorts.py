"""The yearly faults of a km or a piece, for each kind and build year of the forecast."""

from dataclasses import dataclass

import numpy as np

from kenndaten.errors import KenndatenError
from kenndaten.studies.renewal.forecast.curves import CurveValues
from kenndaten.studies.renewal.history import OwnHistory
from kenndaten.studies.renewal.inputs.fleet import AssetFleet
from kenndaten.studies.renewal.lifetimes import count_failures


@dataclass(frozen=True)
class CohortTables:
    """The tables are cohorts by years.

    The first cohorts are the future ones: for each kind, one for each year of the forecast.
    Those of today's assets follow.
    """

    kind: np.ndarray
    is_new: np.ndarray
    of_asset: np.ndarray  # the cohort of each asset in service
    successor: np.ndarray  # by kind
    faults_per_a: np.ndarray
    repair_eur_per_a: np.ndarray
    log_sd: np.ndarray  # of the curve. The error of the utility's own level is not in it.
    caveats: list[frozenset[str]]  # by kind

    def find_new_cohort(self, kind: np.ndarray, year: np.ndarray | int) -> np.ndarray:
        return kind * self.faults_per_a.shape[1] + year


def tabulate_cohorts(fleet: AssetFleet, history: OwnHistory, years: np.ndarray) -> CohortTables:
    kinds, assets = fleet.kinds, fleet.listed[fleet.listed["in_service"]]
    by_cohort = assets.groupby(["kind", "built"], dropna=False)
    today = by_cohort.size().index.to_frame()
    new_count = len(kinds) * len(years)
    kind = np.concatenate([np.arange(len(kinds)).repeat(len(years)), today["kind"]])
    built = np.concatenate([np.tile(years, len(kinds)), today["built"]])
    is_new = np.arange(len(kind)) < new_count
    items = [each.item for each in kinds]
    successor = np.array([items.index(each.successor) for each in kinds])
    is_ever_laid = np.isin(
        np.arange(len(kinds)),
        [to for to, each in zip(successor, kinds, strict=True) if each.can_be_replaced],
    )

    faults, log_sd = np.zeros((2, len(kind), len(years)))
    caveats = []
    for number in range(len(kinds)):
        rows = (kind == number) & (~is_new | is_ever_laid[number])
        values = _evaluate(fleet, number, built[rows], years)
        faults[rows] = values.rate_per_a * history.kinds["factor"].iat[number]
        log_sd[rows] = values.log_sd
        caveats.append(values.caveats)
        if history.kinds["expected_faults"].iat[number] > 0:
            # The record replaces the curve's level, so only the error of the trend is left.
            rows &= ~is_new
            then = _evaluate(fleet, number, built[rows], np.array([history.middle_year])).log_sd
            log_sd[rows] = np.sqrt(np.maximum(log_sd[rows] ** 2 - then**2, 0))
    faults[built[:, None] > years] = 0
    cost_eur = np.array([each.cost.mean_eur for each in kinds])
    repair_eur = faults * cost_eur[kind, None]

    ending = np.flatnonzero([each.ends_by_failure for each in kinds])
    if len(ending):
        rows = np.isin(kind, ending)
        new_hazard = faults[is_new].reshape(len(kinds), len(years), len(years))[ending]
        failures = count_failures(
            faults[rows],
            np.searchsorted(ending, kind[rows]),
            new_hazard,
            np.searchsorted(ending, successor[ending]),
        )
        faults[rows], repair_eur[rows] = failures.sum(axis=1), cost_eur[ending] @ failures
    of_asset = new_count + by_cohort.ngroup().to_numpy()
    return CohortTables(kind, is_new, of_asset, successor, faults, repair_eur, log_sd, caveats)


def _evaluate(fleet: AssetFleet, number: int, built: np.ndarray, years: np.ndarray) -> CurveValues:
    kind = fleet.kinds[number]
    try:
        values = kind.curve.evaluate(built[:, None], years)
    except KenndatenError as error:
        raise KenndatenError(f"study.yaml, assets, {kind.name}: {error}") from None
    if np.isnan(values.rate_per_a).any():
        raise KenndatenError(
            f"The release has no mean rate for {kind.name}, which its assets without a build year "
            "need. Fill in the column `built`, with estimates if need be."
        )
    return values
