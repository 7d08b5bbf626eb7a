"""The fits of the disturbance statistics, from the warehouse's sums to release tables."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import pandas as pd

from kenndaten.findings import Finding
from kenndaten.schemas import Table, load_release_tables, load_tables
from kenndaten.statistics.fitted import Fitted
from kenndaten.statistics.indices import add_indices, sum_customer_totals
from kenndaten.statistics.method import Method
from kenndaten.statistics.parameters import (
    add_parts,
    build_bay_table,
    build_rate_columns,
    build_whole_rows,
)
from kenndaten.statistics.planning import WORKING_COLUMNS, build_planning
from kenndaten.statistics.rates.backtest import run_backtest
from kenndaten.statistics.rates.history import build_history
from kenndaten.statistics.rates.pool import TodayFilter, fit_pool_rates
from kenndaten.statistics.rates.subtype_trends import fit_all_trends
from kenndaten.statistics.rates.tables import (
    build_fitted_columns,
    build_own_rate_table,
    find_rate_caveats,
)
from kenndaten.statistics.rates.trends import arrange_lines
from kenndaten.statistics.sums import PROBABILITIES, IndexSums, ParameterSums


def fit_parameters(
    sums: ParameterSums, method: Method, skip_today: TodayFilter | None = None
) -> Fitted:
    """Fit `planning`, `parameters` and their supporting tables."""
    lines = arrange_lines(sums.strata, sums.years)
    trends = fit_all_trends(lines, method.trend_prior_per_a)
    rates = sums.rows[~sums.rows["failure_model"].isin(PROBABILITIES)]
    history = build_history(sums, rates.index.to_numpy())
    with ThreadPoolExecutor(1) as thread:  # The backtest repeats the fits for earlier years.
        backtest = thread.submit(run_backtest, sums, rates, history, lines, method, skip_today)
        pool = fit_pool_rates(history, trends.apply_to(rates), method, skip_today)
        caveats = find_rate_caveats(rates, history, pool)
        wholes = build_whole_rows(sums, build_fitted_columns(history, pool, caveats))
        parameters = add_parts(wholes, sums.outage_samples)
    yearly = sums.yearly
    return Fitted(
        _build_release_tables(
            planning=build_planning(sums, wholes, pool, caveats),
            parameters=parameters,
            bays=build_bay_table(sums.bays),
            trends=trends.of_causes,
            subtype_trends=trends.name_subtypes(),
            yearly_rates=yearly.assign(**build_rate_columns(yearly["n"], yearly["exposure"])),
            durations=sums.durations,
            backtest=backtest.result(),
        ),
        _build_private_tables(rates=build_own_rate_table(rates, sums.operators["operator"], pool)),
        quality=sums.quality,
        warnings=[*_note_probabilities_above_one(parameters), *_note_missing_subtypes(sums)],
    )


def fit_indices(sums: IndexSums) -> Fitted:
    """Compute the tables `indices` and `customer_totals`, and the indices of each operator."""
    indices = add_indices(sums.pooled)
    return Fitted(
        _build_release_tables(indices=indices, customer_totals=sum_customer_totals(indices)),
        _build_private_tables(indices=add_indices(sums.by_operator)),
        sums.quality,
    )


def _build_release_tables(**frames: pd.DataFrame) -> dict[str, pd.DataFrame]:
    return {name: _sort(frame, load_release_tables()[name]) for name, frame in frames.items()}


def _sort(frame: pd.DataFrame, table: Table) -> pd.DataFrame:
    working = [name for name in ("operators", *WORKING_COLUMNS) if name in frame]
    columns = list(dict.fromkeys([*table.columns, *working]))
    return frame[columns].sort_values(list(table.key), ignore_index=True)


def _build_private_tables(**frames: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Select the schema's columns.

    These tables can be large, so they are neither copied nor sorted here. The writer sorts them.
    """
    return {
        name: pd.DataFrame({c: frame[c] for c in load_tables("private")[name].columns}, copy=False)
        for name, frame in frames.items()
    }


def _note_probabilities_above_one(parameters: pd.DataFrame) -> Iterator[Finding]:
    capped = parameters["probability"].notna() & (parameters["n"] > parameters["exposure"])
    named = ["voltage_kv", "neutral", "failure_model", "component", "subtype", "n", "exposure"]
    for values in parameters.loc[capped, named].to_dict("records"):
        yield Finding("probability_above_one", values, table="disturbances")


def _note_missing_subtypes(sums: ParameterSums) -> Iterator[Finding]:
    for values in sums.unnamed_subtypes.to_dict("records"):
        values["other_operators"] = list(values["other_operators"])
        yield Finding("events_without_subtype", values, table="disturbances")
