"""The fits of the disturbance statistics, from the warehouse's sums to release tables."""

from collections.abc import Iterator

import pandas as pd

from kenndaten.findings import Finding
from kenndaten.schemas import Table, release_tables, tables_in
from kenndaten.statistics.backtest import backtest_table
from kenndaten.statistics.correction import correct
from kenndaten.statistics.fitted import Fitted
from kenndaten.statistics.indices import customer_totals, with_indices
from kenndaten.statistics.method import Method
from kenndaten.statistics.own_rates import own_rate_table
from kenndaten.statistics.parameters import bay_table, parameter_table, plain_rates
from kenndaten.statistics.sums import IndexSums, ParameterSums
from kenndaten.statistics.trends import fit_trends, trend_series


def fit_parameters(sums: ParameterSums, method: Method) -> Fitted:
    """`parameters` and the tables behind it."""
    series = trend_series(sums.strata, sums.years)
    trends = fit_trends(series, method.trend_prior_per_a)
    corrected = correct(sums.rows, sums.counts, sums.exposure, trends, method)
    parameters = parameter_table(sums, corrected)
    yearly = sums.yearly
    return Fitted(
        _for_release(
            parameters=parameters,
            bays=bay_table(sums.bays),
            trends=trends,
            yearly_rates=yearly.assign(**plain_rates(yearly["n"], yearly["exposure"])),
            durations=sums.durations,
            backtest=backtest_table(sums, series, method),
        ),
        _private(rates=own_rate_table(sums, corrected)),
        quality=sums.quality,
        warnings=list(_above_one(parameters)),
    )


def fit_indices(sums: IndexSums) -> Fitted:
    """The tables `indices` and `customer_totals`, and the indices of each operator."""
    indices = with_indices(sums.pooled)
    return Fitted(
        _for_release(indices=indices, customer_totals=customer_totals(indices)),
        _private(indices=with_indices(sums.by_operator)),
        sums.quality,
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


def _above_one(parameters: pd.DataFrame) -> Iterator[Finding]:
    capped = parameters["probability"].notna() & (parameters["n"] > parameters["exposure"])
    named = ["voltage_kv", "neutral", "failure_model", "component", "subtype", "n", "exposure"]
    for values in parameters.loc[capped, named].to_dict("records"):
        yield Finding("probability_above_one", values, table="disturbances")
