"""The table `parameters`, from the sums and their trend correction."""

import numpy as np
import pandas as pd

from kenndaten.statistics.correction import Correction
from kenndaten.statistics.fitted import stacked
from kenndaten.statistics.intervals import garwood_interval
from kenndaten.statistics.mixture import Sample, fit_mixtures
from kenndaten.statistics.sums import ALL, PROBABILITIES, ParameterSums


def plain_rates(n: np.ndarray, exposure: np.ndarray) -> dict[str, np.ndarray]:
    """The columns of a rate with its exact bounds."""
    low, high = garwood_interval(n)
    return {
        "rate_per_a": n / exposure,
        "rate_low_per_a": low / exposure,
        "rate_high_per_a": high / exposure,
    }


def parameter_table(sums: ParameterSums, corrected: Correction) -> pd.DataFrame:
    n, exposure = corrected.n, corrected.exposure
    plain = plain_rates(n, exposure)
    wide_low, wide_high = corrected.wide_interval()
    rates = plain | {
        "rate_corrected_per_a": corrected.rate,
        "rate_wide_low_per_a": wide_low,
        "rate_wide_high_per_a": wide_high,
    }
    probabilities = dict(
        zip(["probability", "probability_low", "probability_high"], plain.values(), strict=True)
    )
    is_rate = ~sums.rows["failure_model"].isin(PROBABILITIES).to_numpy()
    times = sums.outage_times.set_index("row_no").reindex(sums.rows.index)
    wholes = sums.rows.assign(
        part=ALL,
        n=n.astype(float),
        exposure=exposure,
        **{name: np.where(is_rate, rate, np.nan) for name, rate in rates.items()},
        **{
            name: np.where(is_rate, np.nan, np.minimum(share, 1))
            for name, share in probabilities.items()
        },
        duration_h=times["sum_h"] / times["n"],
    )
    return stacked([wholes, *_parts(wholes, sums.outage_samples)])


def _parts(wholes: pd.DataFrame, times: pd.DataFrame) -> list[pd.DataFrame]:
    """The short and the long rows. They add up to the whole, and have no intervals."""
    samples = {
        row: Sample(lines["hours"].to_numpy(), lines["n"].to_numpy())
        for row, lines in times.groupby("row_no")
    }
    fits = zip(samples, fit_mixtures(list(samples.values())), strict=True)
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
