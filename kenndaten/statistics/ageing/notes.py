"""Reports which damages are in no rate, and which rates are based on weak data."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from kenndaten.findings import Finding
from kenndaten.statistics.ageing.rows import ITEM
from kenndaten.statistics.fitted import build_quality_rows

_TOLERATED_SHARE = 0.1
# A network changes by a percent or two a year, so a survey of ten years ago stays within this.
_TOLERATED_STOCK_GAP = 0.2
_PLACE = ["subsystem", "location"]


def count_quality(counts: pd.DataFrame) -> pd.DataFrame:
    """Return the rows of `quality`, from the query `damage_counts`."""
    years = {
        f"left_out_{reason}": np.repeat(rows["year"], rows["n"])
        for reason, rows in counts.groupby("left_out_reason")
    }
    years["no_build_year"] = np.repeat(counts["year"], counts["n_undated"])
    years["estimated_build_year"] = np.repeat(counts["year"], counts["n_estimated"])
    return build_quality_rows("damages", years)


def collect_notes(
    sums: Mapping[str, pd.DataFrame],
    ageing: pd.DataFrame,
    shortfalls: Mapping[tuple[str, ...], float],
) -> Iterator[Finding]:
    """Yield the notes for the steward.

    `shortfalls` has each item's result of `AgeingEvidence.estimate_shortfall`.
    """
    yield from _note_uncounted_damages(sums["damage_counts"])
    main_rows = ageing.query(
        "stream in ('with_disturbance', 'without_disturbance')"
        " and scenario == 'maintained' and method == 'likelihood'"
    )
    counts = main_rows.groupby(ITEM, as_index=False)[["n", "n_undated"]].sum()
    counts = counts[counts["n_undated"] > 0]
    undated = counts[ITEM].assign(share=counts["n_undated"] / (counts["n"] + counts["n_undated"]))
    for code, shares in {
        "many_undated_damages": undated,
        "many_damages_without_subtype": sums["damages_without_subtype"],
    }.items():
        if many := shares[shares["share"] > _TOLERATED_SHARE].to_numpy().tolist():
            yield Finding(code, {"shares": many}, table="damages")
    if many := [[*item, share] for item, share in shortfalls.items() if share > _TOLERATED_SHARE]:
        yield Finding("undated_stock_taken_for_old", {"shares": many}, table="populations")
    yield from _note_stock_mismatches(sums["stock_beside_inventory"])


def _note_uncounted_damages(counts: pd.DataFrame) -> Iterator[Finding]:
    # The audit already reports the damages on equipment that is no longer listed.
    counts = counts[counts["reason_of_any_item"] != "equipment_gone"]
    for reason, lost in counts.groupby("reason_of_any_item"):
        places = lost.groupby(_PLACE, as_index=False)["n"].sum()
        values = {
            "count": int(lost["n"].sum()),
            "reason": reason,
            "places": places.sort_values("n", ascending=False, kind="stable").to_numpy().tolist(),
            "other_example": lost["example"].min(),
        }
        yield Finding("damages_in_no_rate", values, table="damages")


def _note_stock_mismatches(stock: pd.DataFrame) -> Iterator[Finding]:
    differing = stock[(stock["share"] - 1).abs() > _TOLERATED_STOCK_GAP]
    for place, rows in differing.groupby(_PLACE):
        shares = rows[["operator", "share"]].to_numpy().tolist()
        values = dict(zip(_PLACE, place, strict=True), other_shares=shares)
        yield Finding("populations_differ_from_inventory", values, table="populations")
