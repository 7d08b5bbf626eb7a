"""The table `planning`: one rate and one outage time for each class and failure model."""

from itertools import compress

import numpy as np
import pandas as pd

from kenndaten.schemas import load_release_tables
from kenndaten.statistics.arrays import number_combinations, sum_by
from kenndaten.statistics.outage_times import MeanTimes, average_times, find_open_outages
from kenndaten.statistics.rates.history import mark_todays_years
from kenndaten.statistics.rates.network_range import fit_network_range
from kenndaten.statistics.rates.pool import PoolRates
from kenndaten.statistics.sums import NO_SUBTYPE, ParameterSums

# With fewer, the range for one network would come almost only from its prior.
FEWEST_EVENTS_FOR_RANGE, FEWEST_OPERATORS_FOR_RANGE = 10, 3
RANGE_COLUMNS = ["network_low_per_a", "network_high_per_a", "operator_spread"]
DURATION_COLUMNS = list(MeanTimes._fields)
# Disclosure control needs these in addition to the published columns.
WINDOW_COLUMNS = [f"window_{name}" for name in DURATION_COLUMNS]
WORKING_COLUMNS = ["timed_operators_today", *WINDOW_COLUMNS]


def build_planning(
    sums: ParameterSums, wholes: pd.DataFrame, pool: PoolRates, rate_caveats: pd.DataFrame
) -> pd.DataFrame:
    """Return the table, with `operators` and the WORKING_COLUMNS.

    `wholes` are the rows of `parameters` without their parts, in the order of `sums.rows`.
    `rate_caveats` has a column for each code, and the index of those rows that are rates.
    """
    rows, lines, rate_rows = len(wholes), sums.operator_events, rate_caveats.index
    weight = _weigh_for_today(sums, pool, rate_rows.to_numpy())
    today = float(np.mean(sums.years[-pool.method.reference_years :]))
    of_window = average_times(lines, np.ones(len(lines)), rows, today)
    of_today = average_times(lines, weight, rows, today)
    is_too_thin = np.isnan(of_today.duration_low_h)
    durations = MeanTimes(*np.where(is_too_thin, of_window, of_today))
    has_gone = np.bincount(lines["row_no"], lines["timed"] * (weight == 0), rows) > 0

    is_rate, n = wholes.index.isin(rate_rows), wholes["n"]
    has_few_operators = is_rate & (wholes["operators"] < FEWEST_OPERATORS_FOR_RANGE)
    ranges = pd.DataFrame(dict(zip(RANGE_COLUMNS, fit_network_range(pool), strict=True)), rate_rows)
    ranges = ranges[~(has_few_operators | (n < FEWEST_EVENTS_FOR_RANGE))[rate_rows]]
    caveats = rate_caveats.reindex(wholes.index, fill_value=False).assign(
        no_events=n == 0,
        few_events=(n > 0) & (n < FEWEST_EVENTS_FOR_RANGE),
        few_operators=has_few_operators,
        few_outage_times=(n > 0) & np.isnan(durations.duration_low_h),
        earlier_fleet=is_too_thin & has_gone,
        outages_open=find_open_outages(lines, rows),
    )
    return wholes.join(ranges).assign(
        rate_per_a=wholes["rate_corrected_per_a"],
        rate_low_per_a=wholes["rate_wide_low_per_a"],
        rate_high_per_a=wholes["rate_wide_high_per_a"],
        caveat=join_caveats(caveats),
        timed_operators_today=_count_companies(sums, (lines["timed"] * weight > 0).to_numpy()),
        **durations._asdict(),
        **dict(zip(WINDOW_COLUMNS, of_window, strict=True)),
    )


def join_caveats(applies: pd.DataFrame) -> list[str | None]:
    """Return for each row the codes whose columns are true, joined by `+` in the schema's order."""
    codes = [c for c in load_release_tables()["planning"].columns["caveat"].codes if c in applies]
    return ["+".join(compress(codes, row)) or None for row in applies[codes].to_numpy(bool)]


def _weigh_for_today(sums: ParameterSums, pool: PoolRates, rate_rows: np.ndarray) -> np.ndarray:
    """Return the weight of each line of `operator_events` in the mean of today's fleet.

    The weight is the share of its operator's and subtype's exposure that lies in today's years, so
    each of them counts with the events that it is expected to have today. Some lines have no such
    exposure: probabilities, and subtypes that a network does not list. They take the share of
    their operator's years in the network class.
    """
    lines, strata, reference = sums.operator_events, pool.fleet.strata, pool.method.reference_years
    stratum_row, line_row = rate_rows[strata.row], lines["row_no"].to_numpy()
    operator, subtype = lines["operator_no"].to_numpy(), lines["subtype_no"].to_numpy()
    today = mark_todays_years(sums.exposure, reference)[stratum_row]
    of_stratum = _look_up(
        np.vecdot(strata.exposure, today) / strata.exposure.sum(axis=1),
        (stratum_row, strata.operator, strata.subtype - NO_SUBTYPE),
        (line_row, operator, subtype - NO_SUBTYPE),
    )

    network_class = sums.rows.groupby(["voltage_kv", "neutral"]).ngroup().to_numpy()
    member, first = number_combinations(network_class[stratum_row], strata.operator)
    is_present = sum_by(member, len(first), strata.exposure) > 0
    of_operator = _look_up(
        is_present[:, -reference:].sum(axis=1) / is_present.sum(axis=1),
        (network_class[stratum_row[first]], strata.operator[first]),
        (network_class[line_row], operator),
    )
    return np.where(np.isnan(of_stratum), np.nan_to_num(of_operator), of_stratum)


def _look_up(
    values: np.ndarray, keys: tuple[np.ndarray, ...], wanted: tuple[np.ndarray, ...]
) -> np.ndarray:
    """Return the value of each wanted key, or NaN where it is none of `keys`."""
    number, first = number_combinations(*map(np.concatenate, zip(keys, wanted, strict=True)))
    by_number = np.full(len(first), np.nan)
    by_number[number[: len(values)]] = values
    return by_number[number[len(values) :]]


def _count_companies(sums: ParameterSums, is_counted: np.ndarray) -> np.ndarray:
    """Return for each row how many companies have a line of `operator_events` in `is_counted`."""
    lines = sums.operator_events[is_counted]
    row, company = lines["row_no"].to_numpy(), sums.operators["company"].factorize()[0]
    _, first = number_combinations(row, company[lines["operator_no"]])
    return np.bincount(row[first], minlength=len(sums.rows))
