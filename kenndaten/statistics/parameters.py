"""The table `parameters`, from the tally and its trend correction."""

import numpy as np
import pandas as pd

from kenndaten.statistics.coding import ALL
from kenndaten.statistics.correction import Correction
from kenndaten.statistics.fitted import stacked
from kenndaten.statistics.intervals import garwood_interval
from kenndaten.statistics.mixture import fit_mixtures
from kenndaten.statistics.tally import PROBABILITIES, Tally

SPLIT_BY_DURATION = ("UNE", "EAS")


def parameter_table(tally: Tally, corrected: Correction, outage_h: np.ndarray) -> pd.DataFrame:
    n, exposure = corrected.n, corrected.exposure
    low, high = garwood_interval(n)
    wide_low, wide_high = corrected.wide_interval()
    rates = {
        "rate_per_a": n / exposure,
        "rate_low_per_a": low / exposure,
        "rate_high_per_a": high / exposure,
        "rate_corrected_per_a": corrected.rate,
        "rate_wide_low_per_a": wide_low,
        "rate_wide_high_per_a": wide_high,
    }
    probabilities = {"probability": n, "probability_low": low, "probability_high": high}
    is_rate = ~tally.rows["failure_model"].isin(PROBABILITIES).to_numpy()
    times = [_given(outage_h[np.concatenate(places)]) for places in tally.events]
    wholes = tally.rows.assign(
        part=ALL,
        n=n.astype(float),
        exposure=exposure,
        **{name: np.where(is_rate, rate, np.nan) for name, rate in rates.items()},
        **{
            name: np.where(is_rate, np.nan, np.minimum(count / exposure, 1))
            for name, count in probabilities.items()
        },
        duration_h=np.array([hours.mean() if len(hours) else np.nan for hours in times]),
    )
    return stacked([wholes, *_parts(wholes, times)])


def _given(hours: np.ndarray) -> np.ndarray:
    return hours[~np.isnan(hours)]


def _parts(wholes: pd.DataFrame, times: list[np.ndarray]) -> list[pd.DataFrame]:
    """The short and the long rows. They add up to the whole, and have no intervals."""
    candidates = np.flatnonzero(wholes["failure_model"].isin(SPLIT_BY_DURATION))
    fits = zip(candidates, fit_mixtures([times[row] for row in candidates]), strict=True)
    mixtures = {row: mixture for row, mixture in fits if mixture}
    split = wholes.iloc[list(mixtures)]
    short_share, short_h, long_h = np.array(list(mixtures.values())).reshape(-1, 3).T
    # The fit saw times below a minute as a minute.
    scale = split["duration_h"] / (short_share * short_h + (1 - short_share) * long_h)
    bounds = [name for name in wholes if name.endswith(("low_per_a", "high_per_a"))]
    return [
        split.assign(
            part=part,
            duration_h=hours * scale,
            **{name: split[name] * share for name in ("n", "rate_per_a", "rate_corrected_per_a")},
            **dict.fromkeys(bounds, np.nan),
        )
        for part, share, hours in [
            ("short", short_share, short_h),
            ("long", 1 - short_share, long_h),
        ]
    ]
