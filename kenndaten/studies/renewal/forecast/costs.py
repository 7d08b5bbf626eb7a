"""What one damage costs, and how much single costs differ."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from kenndaten.releases.reader import Release
from kenndaten.studies.renewal.forecast.curves import ItemKey, select_rows

# With fewer recorded costs, their mean is uncertain by more than a third.
FEWEST_RECORDED_COSTS = 10
_Z_95 = 1.6449


@dataclass(frozen=True)
class DamageCost:
    mean_eur: float
    source: Literal["stated", "record", "release"] = "stated"
    spread: float = 0.0  # the coefficient of variation of single costs; 0 if it is not known
    log_sd: float = 0.0  # the standard error of the logarithm of `mean_eur`


def choose_cost(stated_eur: float | None, *known: DamageCost | None) -> DamageCost | None:
    """Take the first cost that is known. A stated cost replaces its mean and keeps its spread."""
    first = next(filter(None, known), None)
    if stated_eur is None:
        return first
    return DamageCost(stated_eur, spread=first.spread if first else 0.0)


def estimate_cost(recorded_eur: np.ndarray) -> DamageCost | None:
    """Estimate the cost from a utility's own damages, if it has recorded enough of them."""
    if len(recorded_eur) < FEWEST_RECORDED_COSTS or not recorded_eur.any():
        return None
    mean_eur = float(recorded_eur.mean())
    spread = float(recorded_eur.std(ddof=1)) / mean_eur
    return DamageCost(mean_eur, "record", spread, spread / np.sqrt(len(recorded_eur)))


def look_up_cost(
    release: Release, item: ItemKey, stream: str = "with_disturbance"
) -> DamageCost | None:
    """Return the release's cost. A damage costs its repair, and sometimes a follow-up cost."""
    rows = select_rows(release, "costs", item, [stream])
    if rows.empty or pd.isna(rows["total_mean_eur"].iat[0]):
        return None
    row = rows.select_dtypes("number").astype(float).iloc[0].fillna(0.0)
    mean_eur, share = row["total_mean_eur"], row["follow_up_share"]
    variance_eur2 = (
        _find_mean_square(row, "measure")
        - row["measure_mean_eur"] ** 2
        + share * _find_mean_square(row, "follow_up")
        - (share * row["follow_up_mean_eur"]) ** 2
    )
    spread = float(np.sqrt(max(variance_eur2, 0)) / mean_eur) if mean_eur else 0.0
    return DamageCost(mean_eur, "release", spread, spread / np.sqrt(row["n"]) if row["n"] else 0.0)


def _find_mean_square(row: pd.Series, part: str) -> float:
    """Assume a lognormal distribution through the published median and 95 % quantile."""
    median_eur, high_eur = row[f"{part}_p50_eur"], row[f"{part}_p95_eur"]
    log_sd = np.log(high_eur / median_eur) / _Z_95 if 0 < median_eur <= high_eur else 0.0
    return float(row[f"{part}_mean_eur"] ** 2 * np.exp(log_sd**2))
