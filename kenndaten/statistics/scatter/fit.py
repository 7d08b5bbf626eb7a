"""The scatter fit, from the warehouse's sums to its release tables."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.schemas import load_release_tables
from kenndaten.statistics.fitted import Fitted, stack_frames
from kenndaten.statistics.method import Method
from kenndaten.statistics.scatter.causes import CAUSES, WEATHER_CAUSES
from kenndaten.statistics.scatter.dispersion import build_dispersion_columns
from kenndaten.statistics.scatter.excavation import build_excavation_table
from kenndaten.statistics.scatter.low_voltage import build_low_voltage_tables
from kenndaten.statistics.scatter.pools import build_pool_tables
from kenndaten.statistics.scatter.rates import (
    CauseHistory,
    add_trend_weights,
    build_histories,
    build_rate_table,
)
from kenndaten.statistics.scatter.shapes import build_shape_rows
from kenndaten.statistics.scatter.sums import ScatterSums
from kenndaten.statistics.scatter.weather import average_days_by_year, regress_on_days
from kenndaten.statistics.scatter.wind_zones import build_wind_zone_rows, note_stations_without_days
from kenndaten.statistics.scatter.within import build_within_columns

Rows = list[dict[str, Any]]


def fit_scatter(sums: ScatterSums, trends: pd.DataFrame, year: int, method: Method) -> Fitted:
    """Fit the window that ends with `year`. `trends` is the release's table."""
    window = method.window(year)
    disturbances = add_trend_weights(sums.disturbances, trends, window, method.reference_years)
    by_cause = build_histories(sums.exposure, disturbances, window)
    causes, weather, shapes = _fit_causes(by_cause, sums.weather_days, window)
    pools, sizes = build_pool_tables(disturbances, sums.interruptions)
    low_voltage, low_voltage_sizes = build_low_voltage_tables(sums, window)
    storm_days = sums.weather_days[sums.weather_days["cause"] == "storm"]
    zones = method.wind_zones or {}
    rate, slope = (
        _get_storm_value(causes, "rate_per_km_a"),
        _get_storm_value(weather, "slope_per_km_day"),
    )
    tables = _build_release_tables(
        scatter_causes=causes,
        scatter_rates=build_rate_table(sums.exposure, disturbances),
        scatter_weather=weather,
        scatter_shapes=shapes,
        scatter_pools=pools,
        scatter_sizes=sizes,
        scatter_wind_zones=list(build_wind_zone_rows(storm_days, zones, window, rate, slope)),
        scatter_excavation=build_excavation_table(sums.exposure, disturbances),
        scatter_low_voltage=low_voltage,
        scatter_low_voltage_sizes=low_voltage_sizes,
    )
    notes = list(note_stations_without_days(storm_days, zones))
    return Fitted(tables, quality=_count_left_out(sums), warnings=notes)


def _get_storm_value(rows: Rows, column: str) -> float:
    return next((row[column] for row in rows if row["cause"] == "storm"), np.nan)


def _count_left_out(sums: ScatterSums) -> pd.DataFrame:
    """Return the rows of `quality` for what the scatter tables leave out."""
    counts = sums.disturbances
    left_out = {
        ("scatter_causes", "reference_length"): counts[~counts["has_reference_length"]],
        ("scatter_rates", "inventory"): counts[~counts["has_component"]],
        ("scatter_sizes", "disturbance_or_mva"): sums.unlinked_stages,
    }
    return stack_frames(
        [
            rows.groupby("year", as_index=False)
            .agg(count=("n", "sum"))
            .assign(table=table, measure=f"left_out_without_{lacking}")
            for (table, lacking), rows in left_out.items()
        ]
    )


def _fit_causes(
    by_cause: Mapping[str, CauseHistory], weather: pd.DataFrame, window: range
) -> tuple[Rows, Rows, Rows]:
    """Return the rows of `scatter_causes`, `scatter_weather` and `scatter_shapes`."""
    causes, lines, shapes = [], [], []
    for name, history in by_cause.items():
        key = {"cause": name}
        # With few years, a trend of the weather cannot be distinguished from its scatter, so no
        # trend is removed.
        levels = 1 if name in WEATHER_CAUSES else history.yearly_levels()
        exposure = history.exposure_km_a * history.is_full * levels
        causes.append(
            key
            | _sum_totals(name, history)
            | build_dispersion_columns(history)
            | build_within_columns(history.n, exposure)
        )
        by_weather = np.zeros(len(window))
        if name in WEATHER_CAUSES:
            days = average_days_by_year(weather[weather["cause"] == name], window)
            if line := regress_on_days(history, days):
                lines.append(key | line._asdict())
                by_weather = np.nan_to_num(line.slope_per_km_day * (days - line.days_mean))
        classes_from_km = CAUSES[name].classes_from_km
        shapes += [key | row for row in build_shape_rows(history, classes_from_km, by_weather)]
    return causes, lines, shapes


def _sum_totals(cause: str, history: CauseHistory) -> dict[str, Any]:
    exposure_km_a = history.exposure_km_a.sum()
    return {
        "reference": CAUSES[cause].reference,
        "n": history.n.sum(),
        "exposure_km_a": exposure_km_a,
        "rate_per_km_a": history.weighted_n.sum() / exposure_km_a,
        "operators": history.exposure_km_a.any(axis=1).sum(),
    }


def _build_release_tables(**tables: Rows | pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Return the rows as frames with the schemas' columns. The writer sorts them."""
    return {
        name: pd.DataFrame(rows, columns=list(load_release_tables()[name].columns))
        for name, rows in tables.items()
    }
