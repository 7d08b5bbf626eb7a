"""The scatter fit, from the input tables to its six release tables."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.schemas import release_tables
from kenndaten.statistics.basis import Basis
from kenndaten.statistics.fitted import Fitted, quality_counts, stacked
from kenndaten.statistics.scatter.causes import CAUSES, WEATHER_CAUSES
from kenndaten.statistics.scatter.dispersion import dispersion_figures
from kenndaten.statistics.scatter.interruptions import join_stages
from kenndaten.statistics.scatter.pools import pool_tables
from kenndaten.statistics.scatter.rates import History, histories, rate_rows, trend_weights
from kenndaten.statistics.scatter.records import select_records
from kenndaten.statistics.scatter.shapes import shape_rows
from kenndaten.statistics.scatter.weather import regress_on_days, yearly_days

Rows = list[dict[str, Any]]


def fit_scatter(
    basis: Basis, stages: pd.DataFrame, weather_days: pd.DataFrame, min_operators: int = 1
) -> Fitted:
    """`stages` are the rows of `interruptions`, and `weather_days` those of `weather`.

    Rows of fewer than `min_operators` are still to be withheld. No other row depends on them.
    """
    exposure, window = basis.exposure, basis.exposure.years
    weights = trend_weights(basis.trends, len(window), basis.method.reference_years)
    records = select_records(basis.disturbances, exposure)
    by_cause, without_length = histories(exposure, records, weights)
    rates, without_amount = rate_rows(exposure, records, weights)
    causes, weather, shapes = _by_cause(by_cause, weather_days, window, min_operators)
    interruptions = join_stages(stages, records)
    pools, sizes = pool_tables(exposure, records, interruptions, min_operators)

    def years_of(rows: np.ndarray) -> np.ndarray:
        return exposure.number("year")[records.network_year[rows]]

    left_out = {
        "scatter_causes": {"left_out_without_reference_length": years_of(without_length)},
        "scatter_rates": {"left_out_without_inventory": years_of(without_amount)},
        "scatter_sizes": {"left_out_without_disturbance_or_mva": interruptions.unlinked_years},
    }
    return Fitted(
        _for_release(
            scatter_causes=causes,
            scatter_rates=rates,
            scatter_weather=weather,
            scatter_shapes=shapes,
            scatter_pools=pools,
            scatter_sizes=sizes,
        ),
        quality=stacked([quality_counts(table, years) for table, years in left_out.items()]),
        warnings=interruptions.warnings,
    )


def _by_cause(
    by_cause: Mapping[str, History], weather: pd.DataFrame, window: range, min_operators: int
) -> tuple[Rows, Rows, Rows]:
    """The rows of `scatter_causes`, `scatter_weather` and `scatter_shapes`."""
    causes, lines, shapes = [], [], []
    for name, history in by_cause.items():
        if not history.exposure_km_a.any():
            continue
        key = {"cause": name}
        causes.append(key | _totals(name, history) | dispersion_figures(history, min_operators))
        by_weather = np.zeros(len(window))
        if name in WEATHER_CAUSES:
            days = yearly_days(weather, name, window)
            if line := regress_on_days(history, days):
                lines.append(key | line._asdict())
                # Without the row, a study could not put back what is taken out here.
                if line.operators >= min_operators:
                    by_weather = np.nan_to_num(line.slope_per_km_day * (days - line.days_mean))
        classes_from_km = CAUSES[name].classes_from_km
        shapes += [key | row for row in shape_rows(history, classes_from_km, by_weather)]
    return causes, lines, shapes


def _totals(cause: str, history: History) -> dict[str, Any]:
    exposure_km_a = history.exposure_km_a.sum()
    return {
        "reference": CAUSES[cause].reference,
        "n": history.n.sum(),
        "exposure_km_a": exposure_km_a,
        "rate_per_km_a": history.weighted_n.sum() / exposure_km_a,
        "operators": history.exposure_km_a.any(axis=1).sum(),
    }


def _for_release(**tables: Rows | pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Sorting is left to the writer."""
    return {
        name: pd.DataFrame(
            rows, columns=list(dict.fromkeys([*release_tables()[name].columns, "operators"]))
        )
        for name, rows in tables.items()
    }
