"""The fits of the disturbance statistics, from the input tables to release tables."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from kenndaten.schemas import Table, release_tables, tables_in
from kenndaten.statistics.backtest import backtest_table
from kenndaten.statistics.basis import Basis
from kenndaten.statistics.correction import correct
from kenndaten.statistics.events import Events
from kenndaten.statistics.exposure import Exposure
from kenndaten.statistics.fitted import Fitted, quality_counts, stacked
from kenndaten.statistics.indices import supply_indices
from kenndaten.statistics.method import Method
from kenndaten.statistics.own_rates import own_rate_table
from kenndaten.statistics.parameters import parameter_table
from kenndaten.statistics.report_tables import duration_bins, yearly_rates
from kenndaten.statistics.tally import tally

__all__ = ["Fitted", "Method", "fit_indices", "fit_parameters"]


def fit_parameters(basis: Basis) -> Fitted:
    """`parameters` and the tables behind it."""
    exposure, events, trends, method = basis.exposure, basis.events, basis.trends, basis.method
    sums = tally(exposure, events)
    corrected = correct(sums.rows, sums.counts, sums.exposure, trends, method)
    outage_h = basis.disturbances["outage_h"].to_numpy(float)
    parameters = parameter_table(sums, corrected, outage_h)
    return Fitted(
        _for_release(
            parameters=parameters,
            trends=trends,
            yearly_rates=yearly_rates(exposure, events),
            durations=duration_bins(sums, outage_h),
            backtest=backtest_table(exposure, sums, basis.series, method),
        ),
        _private(rates=own_rate_table(exposure, events, sums, corrected)),
        quality=_with_missing(events.quality, basis.missing),
        warnings=[*_not_quiet(exposure, events), *_above_one(parameters)],
        missing=basis.missing,
    )


def fit_indices(networks: pd.DataFrame, interruptions: pd.DataFrame) -> Fitted:
    """The table `indices`, and the same for each operator."""
    indices = supply_indices(networks, interruptions)
    return Fitted(
        _for_release(indices=indices.pooled),
        _private(indices=indices.by_operator),
        _with_missing(indices.quality, indices.missing),
        indices.warnings,
        indices.missing,
    )


def _for_release(**frames: pd.DataFrame) -> dict[str, pd.DataFrame]:
    return {name: _sorted(frame, release_tables()[name]) for name, frame in frames.items()}


def _sorted(frame: pd.DataFrame, table: Table) -> pd.DataFrame:
    columns = list(dict.fromkeys([*table.columns, "operators"]))
    return frame[columns].sort_values(list(table.key), ignore_index=True)


def _private(**frames: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """These can be large, so they are neither copied nor sorted: that is left to the writer."""
    return {
        name: pd.DataFrame({c: frame[c] for c in tables_in("private")[name].columns}, copy=False)
        for name, frame in frames.items()
    }


def _with_missing(quality: pd.DataFrame, missing: pd.DataFrame) -> pd.DataFrame:
    late = missing.groupby("table")["year"]
    counts = [quality_counts(table, {"missing_deliveries": years}) for table, years in late]
    return stacked([quality, *counts]).sort_values(["table", "year", "measure"], ignore_index=True)


def _not_quiet(exposure: Exposure, events: Events) -> Iterator[str]:
    counts = np.bincount(events.network_year[events.counted], minlength=len(exposure.networks))
    wrong = exposure.networks[exposure.networks["no_disturbances"].to_numpy(bool) & (counts > 0)]
    for operator, network, year in sorted(wrong[["operator", "network", "year"]].values.tolist()):
        yield (
            f"{operator} says no_disturbances for network {network} in {year}, but sent some. "
            "They are counted."
        )


def _above_one(parameters: pd.DataFrame) -> Iterator[str]:
    capped = parameters["probability"].notna() & (parameters["n"] > parameters["exposure"])
    for row in parameters[capped].itertuples():
        yield (
            f"{row.failure_model} of {row.component} {row.subtype} at {row.voltage_kv:g} kV, "
            f"{row.neutral}: {row.n:g} events on an exposure of {row.exposure:g}. The probability "
            "is given as 1. Check that the faults which led to them were reported too."
        )
