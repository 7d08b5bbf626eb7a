"""Builds the rows of `ageing` and `damage_rates`, for both damage protocols and lifetimes."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from kenndaten.statistics.ageing.curve import INTERVAL_A, Curve
from kenndaten.statistics.ageing.evidence import AgeingEvidence

ITEM = ["subsystem", "location", "subtype"]
Row = dict[str, Any]
Columns = dict[str, np.ndarray]  # an item's rows of a query


def build_curve_row(method: str, curve: Curve, *, rises: bool) -> Row:
    return vars(curve) | {"method": method, "ages": rises and curve.is_fitted}


def build_interval_rows(
    evidence: AgeingEvidence,
    curve: Curve,
    companies: np.ndarray,
    n: np.ndarray,
    rates_per_a: np.ndarray,
) -> Iterator[Row]:
    """Yield a row for each five-year age interval with exposure.

    `companies` has the owner of each entry of the evidence's exposure.
    """
    exposure = evidence.dated.exposure
    intervals = (exposure.age // INTERVAL_A).astype(np.int64)
    lived = np.bincount(intervals, exposure.amount)
    comparable = evidence.weigh_exposure(curve.b_per_a if curve.is_fitted else 0)
    for at in np.flatnonzero(lived):
        yield {
            "age_from": at * INTERVAL_A,
            "age_to": (at + 1) * INTERVAL_A - 1,
            "n": round(n[at]),
            "rate_per_a": rates_per_a[at],
            "exposure": lived[at],
            "operators": len(set(companies[intervals == at].tolist())),
            "rate_corrected_per_a": n[at] / comparable[at] if comparable[at] else np.nan,
        }
