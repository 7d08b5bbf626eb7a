"""Disturbances and exposure by operator and year, and the rates that follow from them."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from kenndaten.statistics import coding
from kenndaten.statistics.coding import count_by, sum_by
from kenndaten.statistics.exposure import Exposure, item
from kenndaten.statistics.scatter.causes import CAUSES, COMPONENTS, REFERENCES
from kenndaten.statistics.scatter.records import Records, is_medium_voltage
from kenndaten.statistics.trends import by_series, relative_levels

_ITEMS = [item(c, "circuit_breaker") if c == "switchgear" else item(c) for c in COMPONENTS]
# Lengths that add up to a class border must not miss it by a rounding error.
_KM_DECIMALS = 9


@dataclass(frozen=True)
class History:
    """One cause in medium voltage. Each array is by operator and year."""

    n: np.ndarray
    weighted_n: np.ndarray  # at the level of the reference years
    exposure_km_a: np.ndarray
    is_full: np.ndarray  # has a reference length, and all its networks were observed all year


def trend_weights(trends: pd.DataFrame, years: int, reference_years: int) -> np.ndarray:
    """L / exp(b·y) by component, cause and year."""
    slopes = by_series(trends, "applied_slope_per_a")[coding.LEVELS.index("mv")]
    components = [coding.COMPONENTS.index(name) for name in COMPONENTS]
    causes = [coding.CAUSES.index(name) for name in CAUSES]
    return 1 / relative_levels(slopes[np.ix_(components, causes)], years, reference_years)


def unit_years(exposure: Exposure) -> np.ndarray:
    """By network-year and component; 0 outside medium voltage."""
    observed_a = exposure.networks["months_observed"].to_numpy(float) / 12
    return exposure.amounts[:, _ITEMS] * (observed_a * is_medium_voltage(exposure))[:, None]


def histories(
    exposure: Exposure, records: Records, weights: np.ndarray
) -> tuple[dict[str, History], np.ndarray]:
    """Each cause's history, and which records are left out for want of its reference length."""
    shape = len(exposure.operators), len(exposure.years)
    year_no = exposure.number("year_no")
    cell = exposure.number("operator_no") * shape[1] + year_no

    def total(cells: np.ndarray, values: np.ndarray | None = None) -> np.ndarray:
        return np.bincount(cells, values, shape[0] * shape[1]).reshape(shape)

    amounts = unit_years(exposure)
    in_part = (exposure.networks["months_observed"].to_numpy(float) < 12) & amounts.any(axis=1)
    is_whole = total(cell[in_part]) == 0
    found, left_out = {}, np.zeros(len(records.key), dtype=bool)
    for no, (name, cause) in enumerate(CAUSES.items()):
        km_a = sum(amounts[:, COMPONENTS.index(part)] for part in REFERENCES[cause.reference])
        rows = np.flatnonzero(records.counted & (records.cause == no))
        is_exposed = np.take(km_a, records.network_year[rows]) > 0
        left_out[rows[~is_exposed]] = True
        at, component = records.network_year[rows[is_exposed]], records.component[rows[is_exposed]]
        counts = count_by([cell[at], component], (shape[0] * shape[1], len(COMPONENTS)))
        counts = counts.reshape(*shape, len(COMPONENTS))
        exposure_km_a = total(cell, np.asarray(km_a)).round(_KM_DECIMALS)
        found[name] = History(
            n=counts.sum(axis=2),
            weighted_n=(counts * weights[:, no].T).sum(axis=2),
            exposure_km_a=exposure_km_a,
            is_full=is_whole & (exposure_km_a > 0),
        )
    return found, left_out


def rate_rows(
    exposure: Exposure, records: Records, weights: np.ndarray
) -> tuple[list[dict[str, object]], np.ndarray]:
    """`scatter_rates`, and which records are left out for want of their component's amount."""
    amounts = unit_years(exposure)
    is_exposed = np.pad(amounts > 0, (0, 1))[records.network_year, records.component]
    used = records.counted & is_exposed
    year_no = exposure.number("year_no")[records.network_year[used]]
    counts = count_by([records.component[used], records.cause[used], year_no], weights.shape)
    by_operator = sum_by(exposure.number("operator_no"), len(exposure.operators), amounts)
    totals, operators = by_operator.sum(axis=0), np.count_nonzero(by_operator, axis=0)
    rows = [
        {
            "cause": cause,
            "component": component,
            "n": counts[no, cause_no].sum(),
            "exposure": totals[no],
            "rate_per_a": counts[no, cause_no] @ weights[no, cause_no] / totals[no],
            "operators": operators[no],
        }
        for no, component in enumerate(COMPONENTS)
        for cause_no, cause in enumerate(CAUSES)
        if operators[no]
    ]
    return rows, records.counted & ~is_exposed
