"""The fits of the disturbance statistics, from the warehouse's sums to release tables."""

from collections.abc import Iterator

import pandas as pd

from kenndaten.findings import Finding
from kenndaten.schemas import Table, release_tables, tables_in
from kenndaten.statistics.fitted import Fitted
from kenndaten.statistics.indices import customer_totals, with_indices
from kenndaten.statistics.method import Method
from kenndaten.statistics.parameters import bay_table, parameter_table, plain_rates
from kenndaten.statistics.rates.backtest import backtest_table
from kenndaten.statistics.rates.history import history_of
from kenndaten.statistics.rates.pool import pool_rates
from kenndaten.statistics.rates.tables import own_rate_table, rate_columns
from kenndaten.statistics.rates.trends import applied_slopes, fit_trends, trend_series
from kenndaten.statistics.sums import PROBABILITIES, IndexSums, ParameterSums


def fit_parameters(sums: ParameterSums, method: Method, min_operators: int = 1) -> Fitted:
    """`parameters` and the tables behind it."""
    series = trend_series(sums.strata, sums.years)
    trends = fit_trends(series, method.trend_prior_per_a)
    rates = sums.rows[~sums.rows["failure_model"].isin(PROBABILITIES)]
    history = history_of(sums, rates.index.to_numpy())
    pool = pool_rates(history, applied_slopes(trends, rates), method, min_operators)
    parameters = parameter_table(sums, rate_columns(rates, history, pool))
    yearly = sums.yearly
    return Fitted(
        _for_release(
            parameters=parameters,
            bays=bay_table(sums.bays),
            trends=trends,
            yearly_rates=yearly.assign(**plain_rates(yearly["n"], yearly["exposure"])),
            durations=sums.durations,
            backtest=backtest_table(sums, rates, history, series, method, min_operators),
        ),
        _private(rates=own_rate_table(rates, sums.operators["operator"], pool)),
        quality=sums.quality,
        warnings=[*_above_one(parameters), *_without_subtype(sums)],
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


def _without_subtype(sums: ParameterSums) -> Iterator[Finding]:
    for values in sums.unnamed_subtypes.to_dict("records"):
        values["other_operators"] = list(values["other_operators"])
        yield Finding("events_without_subtype", values, table="disturbances")
