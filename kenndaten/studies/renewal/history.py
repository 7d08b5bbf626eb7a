"""Compares the utility's own faults with the curves, and learns from the difference."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from kenndaten.messages import Message
from kenndaten.studies.renewal.credibility import (
    KIND_SHAPE,
    estimate_factor,
    estimate_year_variance,
    fit_asset_factors,
)
from kenndaten.studies.renewal.inputs.fleet import ITEM, AssetFleet
from kenndaten.workspace.years import format_years

_COHORT_A = 5
_MOST_GONE_SHARE = 0.1  # From this share on, the audit doubts a delivery.
_SUSPICIOUS_FAULTS = 10  # With this many expected, only 1 year in 22,000 has none.
_SUSPICIOUS_FACTOR = 5  # utilities rarely differ from a curve by this much


@dataclass(frozen=True)
class OwnHistory:
    # By kind: own_faults, expected_faults and factor.
    kinds: pd.DataFrame
    # By listed row: own_faults, factor (beyond the kind's) and evidence, which is the number of
    # past faults that the fitted rate gives the asset.
    assets: pd.DataFrame
    years: pd.DataFrame  # year, faults and expected, for the years of the record
    shape: float | None  # of the assets' factors; None if no fault names an asset
    year_variance: float
    notices: list[str]

    @property
    def middle_year(self) -> float:
        """The year in which the record determines the level best."""
        return float(np.average(self.years["year"], weights=self.years["expected"]).round())


def learn_from_record(fleet: AssetFleet) -> OwnHistory:
    """Fit the factors to the record. Without any fault that counts, every factor is 1."""
    first, last, notices = _find_observed_years(fleet)
    expected, by_year = _expect_faults(fleet, first, last)
    faults, remarks = _select_faults(fleet, first, last, expected, by_year)
    if faults.empty:  # the two tables do not belong together, so they say nothing about the rates
        expected, by_year = 0 * expected, 0 * by_year
    kind, kind_count = fleet.listed["kind"].to_numpy().clip(0), len(fleet.kinds)
    linked = faults[faults["listed_row"] >= 0]
    own_faults = np.bincount(linked["listed_row"], minlength=len(kind))
    kinds = pd.DataFrame(
        {
            "own_faults": np.bincount(kind, own_faults, kind_count),
            "expected_faults": np.bincount(kind, expected, kind_count),
        }
    )
    linked_faults = kinds["own_faults"].to_numpy(copy=True)
    kinds["own_faults"] += _share_unlinked_faults(fleet, faults[faults["listed_row"] < 0], kinds)
    kinds["factor"] = estimate_factor(KIND_SHAPE, kinds["own_faults"], kinds["expected_faults"])
    level = kinds["factor"].to_numpy()

    factor, shape = np.ones(len(kind)), None
    if len(linked):
        # Only the faults that name an asset can be compared with what that asset should have had.
        linked_level = level * (KIND_SHAPE + linked_faults) / (KIND_SHAPE + kinds["own_faults"])
        factor, own_faults, shape = _fit_assets(
            fleet, own_faults, expected * linked_level.to_numpy()[kind]
        )
    evidence = expected * level[kind] * factor
    years = pd.DataFrame({"year": by_year.columns, "expected": level @ by_year.to_numpy()})
    years["faults"] = years["year"].map(faults["year"].value_counts()).fillna(0)
    years = years[years["expected"] > 0]
    return OwnHistory(
        kinds,
        pd.DataFrame({"own_faults": own_faults, "factor": factor, "evidence": evidence}),
        years,
        shape,
        estimate_year_variance(years["faults"].to_numpy(), years["expected"].to_numpy()),
        [*notices, *remarks, *_note_doubts(fleet, kinds, years)],
    )


def _find_observed_years(fleet: AssetFleet) -> tuple[np.ndarray, np.ndarray, list[str]]:
    """Return the first and last year of each row's record.

    Without a record, the first is after the last.
    """
    listed, notices = fleet.listed, list[str]()
    start = listed["observed_from"].to_numpy()
    if len(fleet.faults) and np.isnan(start).all():
        start = np.full(len(listed), fleet.faults["year"].min())
        notices.append(
            Message(
                "The equipment list has no observed_from. The study assumes that all faults were "
                "recorded from %(year)s on, the year of the first one.",
                year=str(start[0]),
            )
        )
    first = np.fmax(start, listed["covered_from"])
    first = np.fmax(first, listed["built"].mask(listed["built_assumed"]))
    last = np.fmin(listed["covered_to"], listed["removed"])
    # An asset that is still in service cannot have had a failure that ends its life.
    is_repaired = np.array([not kind.ends_by_failure for kind in fleet.kinds] + [False])
    has_record = is_repaired[listed["kind"]] & ~np.isnan(start) & (len(fleet.faults) > 0)
    return np.array(first, int), np.where(has_record, last, 0).astype(int), notices


def _expect_faults(
    fleet: AssetFleet, first: np.ndarray, last: np.ndarray
) -> tuple[np.ndarray, pd.DataFrame]:
    """Return the faults that the curves give each listed row, and each kind in each year."""
    is_observed = first <= last
    years = np.arange(first[is_observed].min(initial=last.max() + 1), last.max() + 1)
    expected, by_year = np.zeros(len(first)), np.zeros((len(fleet.kinds), len(years)))
    for number, rows in fleet.listed[is_observed].groupby("kind"):
        builds, cohort = np.unique(rows["built"], return_inverse=True)
        rates = fleet.kinds[number].curve.evaluate(builds[:, None], years).rate_per_a
        since, until = first[rows.index], last[rows.index]
        built = rows["built"].mask(rows["built_assumed"]).to_numpy()
        removed, amount = rows["removed"].to_numpy(), rows["amount"].to_numpy()
        of_rows = np.zeros(len(rows))
        for position, year in enumerate(years):
            # An asset counts half in the year in which it is built or removed.
            lived = ((since <= year) & (year <= until)) / (
                1 + ((built == year) | (removed == year))
            )
            faults = np.nan_to_num(rates[cohort, position]) * amount * lived
            of_rows += faults
            by_year[number, position] = faults.sum()
        expected[rows.index] = of_rows
    return expected, pd.DataFrame(by_year, columns=years)


def _select_faults(
    fleet: AssetFleet,
    first: np.ndarray,
    last: np.ndarray,
    expected: np.ndarray,
    by_year: pd.DataFrame,
) -> tuple[pd.DataFrame, list[str]]:
    """Keep the faults whose kilometres are in the record too, and count the others."""
    faults, notices = fleet.faults, list[str]()
    row, year = faults["listed_row"].to_numpy(), faults["year"].to_numpy()
    counts = (row >= 0) & (first[row] <= year) & (year <= last[row]) & (expected[row] > 0)
    is_unlinked = (faults["asset_id"].isna() & ~faults["is_gone"]).to_numpy()
    for item, rows in faults.reset_index(drop=True)[is_unlinked].groupby(ITEM):
        observed = by_year[_match_kinds(fleet, item)].sum()
        counts[rows.index] = rows["year"].isin(observed.index[observed > 0])
    if gone := int(faults["is_gone"].sum()):
        notices.append(
            Message(
                "Faults on equipment that is no longer listed count in no rate: %(n)s of %(all)s. "
                "The list lacks their asset, or it was not in service at the time.",
                n=gone,
                all=len(faults),
            )
        )
        if gone > _MOST_GONE_SHARE * len(faults):
            notices.append(
                Message(
                    "Over a tenth of the faults are on equipment that is no longer listed. Check "
                    "that both tables write asset_id in the same way, and list removed assets too."
                )
            )
    if outside := len(faults) - gone - int(counts.sum()):
        notices.append(
            Message(
                "Further faults are not used: %(n)s. They lie outside the years from observed_from "
                "to the list's year, or on equipment for which the study forecasts no repairs.",
                n=outside,
            )
        )
    if unlinked := int((counts & is_unlinked).sum()):
        notices.append(
            Message(
                "Faults without an asset_id count for their kind, but for no single asset: %(n)s.",
                n=unlinked,
            )
        )
    return faults[counts], notices


def _match_kinds(fleet: AssetFleet, item: tuple[str, str, str]) -> np.ndarray:
    """Mark the kinds on which a fault without an asset may have happened."""
    subtype = item[2]
    in_place = np.array([kind.item[:2] == item[:2] for kind in fleet.kinds])
    subtypes = np.array([kind.item.subtype for kind in fleet.kinds])
    exact = in_place & ((subtypes == subtype) | np.char.startswith(subtypes, f"{subtype}_"))
    if subtype == "all":
        return in_place
    return exact if exact.any() else in_place & (subtypes == "all")


def _share_unlinked_faults(
    fleet: AssetFleet, faults: pd.DataFrame, kinds: pd.DataFrame
) -> np.ndarray:
    """A fault that fits several kinds is shared in proportion to their likely faults."""
    expected, shared = kinds["expected_faults"].to_numpy(), np.zeros(len(kinds))
    counts = faults.groupby(ITEM).size()
    # The faults of a known subtype go first, because they help to share the others.
    for item, count in sorted(counts.items(), key=lambda each: each[0][2] == "all"):
        fits = _match_kinds(fleet, item)
        known, weights = fits * (kinds["own_faults"].to_numpy() + shared), fits * expected
        weights *= estimate_factor(KIND_SHAPE, known, weights * known.sum() / weights.sum())
        shared += count * weights / weights.sum()
    return shared


def _fit_assets(
    fleet: AssetFleet, faults: np.ndarray, expected: np.ndarray
) -> tuple[np.ndarray, np.ndarray, float]:
    """Return each row's factor, its faults over all lists, and the fitted shape."""
    listed = fleet.listed
    asset = np.arange(len(listed))
    if not listed["is_current"].all():
        # A number that comes back with another build year is a new asset.
        key = listed.assign(built=listed["built"].mask(listed["built_assumed"]))
        asset = key.groupby(["asset_id", "kind", "built"], dropna=False).ngroup().to_numpy()
    faults, expected = np.bincount(asset, faults), np.bincount(asset, expected)
    newest = listed[["kind", "built"]].groupby(asset).last()
    kind = newest["kind"].to_numpy().clip(0)
    cohorts = newest.assign(built=(newest["built"] - 1) // _COHORT_A)
    cohort = cohorts.groupby(["kind", "built"], dropna=False).ngroup().to_numpy()
    factor, shape = fit_asset_factors(faults, expected, cohort)
    # The factors only move faults between the assets of a kind. Its level stays.
    factor *= _divide(np.bincount(kind, expected), np.bincount(kind, expected * factor))[kind]
    return factor[asset], faults[asset].astype(int), shape


def _divide(numerator: np.ndarray, denominator: np.ndarray) -> np.ndarray:
    """Return the ratio, or 1 where there is nothing to compare."""
    return np.divide(numerator, denominator, out=np.ones(len(numerator)), where=denominator > 0)


def _note_doubts(fleet: AssetFleet, kinds: pd.DataFrame, years: pd.DataFrame) -> list[str]:
    notices: list[str] = []
    silent = years[(years["faults"] == 0) & (years["expected"] >= _SUSPICIOUS_FAULTS)]
    if len(silent):
        notices.append(
            Message(
                "No fault is recorded in %(years)s, although many are expected. If the damages do "
                "not cover these years, all rates are too low. Correct observed_from.",
                years=format_years(silent["year"].tolist()),
            )
        )
    for kind, (found, expected, _) in zip(fleet.kinds, kinds.to_numpy(), strict=True):
        fewer, more = sorted([found, expected])
        if more >= max(_SUSPICIOUS_FAULTS, _SUSPICIOUS_FACTOR * fewer):
            notices.append(
                Message(
                    "%(kind)s: the record has %(n)s faults, where the curve gives %(expected)s. "
                    "The study follows the record. Check that it is complete, and that the "
                    "lengths are in km.",
                    kind=kind.name,
                    n=round(found),
                    expected=round(expected, 1),
                )
            )
    return notices
