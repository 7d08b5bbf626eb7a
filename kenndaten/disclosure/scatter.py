"""Fits the scatter tables, and withholds the figures that depend on only some of the operators."""

from dataclasses import replace

import numpy as np
import pandas as pd

from kenndaten.disclosure.pools import choose_members, keep_links
from kenndaten.disclosure.rule import find_thin_keys, is_among, is_thin
from kenndaten.findings import Finding
from kenndaten.statistics.fitted import Fitted
from kenndaten.statistics.method import Method
from kenndaten.statistics.scatter.fit import fit_scatter
from kenndaten.statistics.scatter.rates import (
    CauseHistory,
    build_histories,
    sum_by_company_and_year,
)
from kenndaten.statistics.scatter.sums import ScatterSums
from kenndaten.statistics.scatter.within import FEWEST_FURTHER_YEARS

_TOO_FEW_OPERATORS = "not fitted: too few operators"


def narrow_sums(sums: ScatterSums, min_operators: int) -> tuple[ScatterSums, list[Finding]]:
    """Remove the data that a scatter table would reveal from the sums of the disclosed warehouse.

    Return the remaining sums, and findings that count what was removed.
    """
    members = choose_members(sums, min_operators)
    linked = sums.disturbances[sums.disturbances["is_linked"]]
    unlinked = linked[~is_among(linked, members)]
    sums = keep_links(sums, members)

    # `scatter_causes` minus `scatter_rates` gives the faults on equipment without an inventory.
    faults = sums.disturbances
    is_unlisted = ~faults["has_component"] & faults["has_reference_length"]
    thin = find_thin_keys(faults[is_unlisted], ["cause"], min_operators, "n")
    is_dropped = is_unlisted & is_among(faults, thin)
    # These faults stay in the pools, which have their own rule.
    has_length = faults["has_reference_length"] & ~is_dropped
    sums = sums._replace(disturbances=faults.assign(has_reference_length=has_length))

    if is_thin(sums.low_voltage_customers.groupby("company")["customers"].sum(), min_operators):
        names = [name for name in ScatterSums._fields if name.startswith("low_voltage_")]
        sums = sums._replace(**{name: getattr(sums, name).head(0) for name in names})
    counts = {
        "links_withheld": unlinked["n"].sum(),
        "unlisted_faults_withheld": faults.loc[is_dropped, "n"].sum(),
    }
    return sums, [Finding(code, {"count": int(n)}) for code, n in counts.items() if n]


def fit_disclosed_scatter(
    sums: ScatterSums, trends: pd.DataFrame, year: int, method: Method, min_operators: int
) -> Fitted:
    """Fit the sums that `narrow_sums` has left."""
    fit, window = fit_scatter(sums, trends, year, method), method.window(year)
    by_cause = build_histories(sums.exposure, sums.disturbances.assign(weighted_n=0), window)

    causes = fit.tables["scatter_causes"]
    exposures = [(by_cause[c].exposure_km_a * by_cause[c].is_full) for c in causes["cause"]]
    causes = _withhold_within(causes, exposures, min_operators)
    # The median of too few operators would be their own figure.
    is_few = causes["operators_tested"] < min_operators
    causes = causes.assign(
        **{name: causes[name].mask(is_few) for name in ("dispersion_median", "overdispersed_share")}
    )

    listed, low_voltage = sums.low_voltage_customers, fit.tables["scatter_low_voltage"]
    companies = pd.Index(listed["company"].unique(), dtype=object)
    customers = sum_by_company_and_year(listed, "customers", companies, window)
    shapes = fit.tables["scatter_shapes"]
    is_shown = [
        not is_thin(_sum_size_class(by_cause[row.cause], row.from_km, row.to_km), min_operators)
        for row in shapes.itertuples()
    ]
    shown = {
        "scatter_causes": causes,
        "scatter_low_voltage": _withhold_within(
            low_voltage, [customers] * len(low_voltage), min_operators
        ),
        # Size classes overlap the other tables, so their counts would reveal single operators.
        "scatter_shapes": shapes[np.array(is_shown, dtype=bool)].assign(n=np.nan),
    }
    return replace(fit, tables=fit.tables | shown)


def _withhold_within(
    rows: pd.DataFrame, exposures: list[np.ndarray], min_operators: int
) -> pd.DataFrame:
    """Withhold `within_cv` where too few operators have several years.

    `exposures` has one array for each row.
    """
    is_few = np.zeros(len(rows), dtype=bool)
    for number, exposure in enumerate(exposures):
        further_years = (np.count_nonzero(exposure, axis=1) - 1).clip(0)
        if further_years.sum() >= FEWEST_FURTHER_YEARS:
            is_few[number] = is_thin(exposure[further_years > 0].sum(axis=1), min_operators)
    return rows.assign(
        within_cv=rows["within_cv"].mask(is_few),
        within_status=rows["within_status"].astype(object).mask(is_few, _TOO_FEW_OPERATORS),
    )


def _sum_size_class(history: CauseHistory, from_km: float, to_km: float) -> np.ndarray:
    """Return each operator's km-years in a size class. The last class has no upper border."""
    km = history.exposure_km_a
    return (km * (history.is_full & (km >= from_km) & ~(km >= to_km))).sum(axis=1)
