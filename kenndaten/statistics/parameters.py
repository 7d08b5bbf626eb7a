"""The tables `parameters` and `bays`, from the sums and the fitted rates."""

import numpy as np
import pandas as pd

from kenndaten.statistics.fitted import stack_frames
from kenndaten.statistics.intervals import garwood_interval
from kenndaten.statistics.mixture import Sample, fit_mixture
from kenndaten.statistics.outage_times import build_duration_columns
from kenndaten.statistics.sums import ALL, PROBABILITIES, ParameterSums


def build_rate_columns(n: np.ndarray, exposure: np.ndarray) -> dict[str, np.ndarray]:
    """Return the columns of a rate with its exact bounds."""
    low, high = garwood_interval(n)
    return {
        "rate_per_a": n / exposure,
        "rate_low_per_a": low / exposure,
        "rate_high_per_a": high / exposure,
    }


def build_whole_rows(sums: ParameterSums, fitted_rates: pd.DataFrame) -> pd.DataFrame:
    """Return `parameters` without its parts. `fitted_rates` has more columns for the rates."""
    counted = sums.rows.assign(n=sums.counts.sum(axis=(1, 2)), exposure=sums.exposure.sum(axis=1))
    return _add_rates(counted).join(fitted_rates).assign(**_average_durations(sums))


def add_parts(wholes: pd.DataFrame, samples: pd.DataFrame) -> pd.DataFrame:
    """Return the table `parameters`. `samples` is the frame `outage_samples` of the sums."""
    return stack_frames([wholes, *_split_into_parts(wholes, samples)])


def build_bay_table(bays: pd.DataFrame) -> pd.DataFrame:
    """Build `bays` from the frame `bays` of the sums. A whole bay has no trend and no parts."""
    times = (bays[name].to_numpy(float) for name in ("timed", "sum_h", "sum_h2"))
    return _add_rates(bays).assign(**build_duration_columns(*times))


def _add_rates(rows: pd.DataFrame) -> pd.DataFrame:
    """Add either rates or a probability to rows with n and exposure, depending on the failure
    model.
    """
    plain = build_rate_columns(rows["n"].to_numpy(), rows["exposure"].to_numpy())
    names = ["probability", "probability_low", "probability_high"]
    is_rate = ~rows["failure_model"].isin(PROBABILITIES).to_numpy()
    return rows.assign(
        part=ALL,
        n=rows["n"].astype(float),
        **{name: np.where(is_rate, rate, np.nan) for name, rate in plain.items()},
        **{
            name: np.where(is_rate, np.nan, np.minimum(share, 1))
            for name, share in zip(names, plain.values(), strict=True)
        },
    )


def _average_durations(sums: ParameterSums) -> dict[str, np.ndarray]:
    lines = sums.operator_events
    times = (
        np.bincount(lines["row_no"], lines[name], len(sums.rows))
        for name in ("timed", "sum_h", "sum_h2")
    )
    linked = sums.interrupting_times.set_index("row_no").reindex(sums.rows.index).astype(float)
    return build_duration_columns(*times) | {
        "duration_interrupting_n": linked["n"].to_numpy(),
        "duration_interrupting_h": (linked["sum_h"] / linked["n"]).to_numpy(),
    }


def _split_into_parts(wholes: pd.DataFrame, times: pd.DataFrame) -> list[pd.DataFrame]:
    """Return the rows of the short and the long part.

    They add up to the whole, and have no intervals.
    """
    hours, counts = times["hours"].to_numpy(), times["n"].to_numpy()
    mixtures = {
        row: mixture
        for row, at in times.groupby("row_no").indices.items()
        if (mixture := fit_mixture(Sample(hours[at], counts[at])))
    }
    split = wholes.iloc[list(mixtures)]
    short_share, short_h, long_h = np.array(list(mixtures.values())).reshape(-1, 3).T
    # The fit treated times below one minute as one minute, so rescale to the true mean.
    scale = split["duration_h"] / (short_share * short_h + (1 - short_share) * long_h)
    of_the_whole = list(wholes.filter(regex="(low|high)_per_a$|^duration_(?!h$)|^rate_caveat"))
    return [
        split.assign(
            part=part,
            duration_h=mean_h * scale,
            **{name: split[name] * share for name in ("n", "rate_per_a", "rate_corrected_per_a")},
            **dict.fromkeys(of_the_whole, np.nan),
        )
        for part, share, mean_h in [
            ("short", short_share, short_h),
            ("long", 1 - short_share, long_h),
        ]
    ]
