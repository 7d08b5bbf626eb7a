"""Builds the fitted columns of `parameters`, and the table `private/rates.csv`."""

import numpy as np
import pandas as pd

from kenndaten.statistics.rates.history import IS_WEATHER, History
from kenndaten.statistics.rates.own import estimate_own_rates
from kenndaten.statistics.rates.pool import PoolRates

# With two years, scatter cannot be distinguished from a trend.
FEWEST_YEARS_FOR_AHEAD = 3
# A storm that comes once in ten years is missing from one history in eight of this length.
ENOUGH_WEATHER_YEARS = 20
# Below these, such a storm would change a rate by less than its bounds already allow for.
NOTABLE_WEATHER_SHARE, NOTABLE_WEATHER_EVENTS = 0.2, 10
_TEXTS = ("neutral", "failure_model", "component", "subtype", "unit")


def find_rate_caveats(rows: pd.DataFrame, history: History, pool: PoolRates) -> pd.DataFrame:
    """Return whether each code of `rate_caveat` applies. `rows` are those of the history."""
    is_exposed = history.exposure > 0
    weather = history.counts[:, IS_WEATHER].sum(axis=(1, 2))
    is_weathered = weather >= np.maximum(NOTABLE_WEATHER_SHARE * pool.n, NOTABLE_WEATHER_EVENTS)
    applies = {
        "not_observed_today": ~is_exposed[:, -pool.method.reference_years :].any(axis=1),
        "few_operators_today": pool.hides_today,
        "few_years": is_exposed.sum(axis=1) < FEWEST_YEARS_FOR_AHEAD,
        "short_weather_history": is_weathered & (history.stored_years < ENOUGH_WEATHER_YEARS),
    }
    return pd.DataFrame(applies, index=rows.index)


def build_fitted_columns(history: History, pool: PoolRates, caveats: pd.DataFrame) -> pd.DataFrame:
    """Return the fitted columns of `parameters`, with the first caveat that applies."""
    wide_low, wide_high = pool.wide_bounds()
    is_blank = caveats.drop(columns="short_weather_history").any(axis=1)
    ahead_low, ahead_high = np.where(is_blank, np.nan, pool.ahead_bounds())
    columns = {
        "rate_corrected_per_a": pool.rate,
        "rate_wide_low_per_a": wide_low,
        "rate_wide_high_per_a": wide_high,
        "rate_ahead_low_per_a": ahead_low,
        "rate_ahead_high_per_a": ahead_high,
        "history_years": history.stored_years,
        "rate_caveat": np.select(list(caveats.to_numpy().T), list(caveats), np.array(None)),
    }
    return pd.DataFrame(columns, index=caveats.index)


def build_own_rate_table(rows: pd.DataFrame, operators: pd.Series, pool: PoolRates) -> pd.DataFrame:
    """Return a line for each operator with exposure in a row that has an event."""
    own = estimate_own_rates(pool)._asdict()
    has_event = pool.n[own["row"]] > 0
    figures = {name: values[has_event] for name, values in own.items()}
    row = figures.pop("row")
    # There can be millions of rows, so avoid strings and copies.
    columns = {
        "operator": pd.Categorical.from_codes(figures.pop("operator"), operators),
        **{name: pd.Categorical(rows[name])[row] for name in _TEXTS},
        **{name: rows[name].to_numpy()[row] for name in ("voltage_kv", "operators")},
    }
    return pd.DataFrame(columns | figures, copy=False)
