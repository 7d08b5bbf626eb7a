"""Disturbances and exposure by operator and year, and the rates that follow from them."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from kenndaten.statistics.rates.trends import relative_levels
from kenndaten.statistics.scatter.causes import CAUSES, REFERENCES

# Lengths that add up to a class border must not miss it by a rounding error.
_KM_DECIMALS = 9


@dataclass(frozen=True)
class CauseHistory:
    """The disturbances and exposure of one cause. Each array is by operator and year."""

    n: np.ndarray
    weighted_n: np.ndarray  # at the level of the reference years
    exposure_km_a: np.ndarray
    # Whether it has a reference length, and all its networks were observed all year.
    is_full: np.ndarray

    def yearly_levels(self) -> np.ndarray:
        """Return each year's rate by the trends, divided by the rate of the reference years."""
        n, weighted_n = self.n.sum(axis=0), self.weighted_n.sum(axis=0)
        return np.divide(n, weighted_n, out=np.ones(len(n)), where=n > 0)


def add_trend_weights(
    disturbances: pd.DataFrame, trends: pd.DataFrame, window: range, reference_years: int
) -> pd.DataFrame:
    """Add `weighted_n`, which is n × L / exp(b·y) with the slope b of the component and cause."""
    series = ["component", "cause"]
    applied = trends[trends["level"] == "mv"].set_index(series)["applied_slope_per_a"]
    slopes = applied.reindex(pd.MultiIndex.from_frame(disturbances[series]), fill_value=0)
    levels = relative_levels(slopes.to_numpy(float), len(window), reference_years)
    own = levels[np.arange(len(levels)), disturbances["year"].to_numpy(np.int64) - window.start]
    return disturbances.assign(weighted_n=disturbances["n"] / own)


def sum_by_company_and_year(
    rows: pd.DataFrame, value: str, companies: pd.Index, window: range
) -> np.ndarray:
    """Sum a column by company and year, with 0 where there is no row."""
    sums = np.zeros((len(companies), len(window)))
    places = companies.get_indexer(rows["company"]), rows["year"].to_numpy(np.int64) - window.start
    np.add.at(sums, places, rows[value].to_numpy(float))
    return sums


def build_histories(
    exposure: pd.DataFrame, disturbances: pd.DataFrame, window: range
) -> dict[str, CauseHistory]:
    """Return the disturbances and km-years of each cause, by operator and year.

    A cause is left out if no operator has the lines that its rate refers to, such as overhead
    lines.
    """
    axes = pd.Index(exposure["company"].unique(), dtype=object), window
    is_whole = sum_by_company_and_year(exposure, "part_year", *axes) == 0
    counted = disturbances[disturbances["has_reference_length"]]
    found = {}
    for name, cause in CAUSES.items():
        lengths = exposure[exposure["component"].isin(REFERENCES[cause.reference])]
        exposure_km_a = sum_by_company_and_year(lengths, "unit_years", *axes).round(_KM_DECIMALS)
        if exposure_km_a.any():
            own = counted[counted["cause"] == name]
            found[name] = CauseHistory(
                n=sum_by_company_and_year(own, "n", *axes),
                weighted_n=sum_by_company_and_year(own, "weighted_n", *axes),
                exposure_km_a=exposure_km_a,
                is_full=is_whole & (exposure_km_a > 0),
            )
    return found


def build_rate_table(exposure: pd.DataFrame, disturbances: pd.DataFrame) -> pd.DataFrame:
    """Return `scatter_rates`, with a row for each cause on each component that has exposure."""
    components = exposure.groupby("component", observed=True, as_index=False).agg(
        exposure=("unit_years", "sum")
    )
    counted = disturbances[disturbances["has_component"]]
    counts = counted.groupby(["cause", "component"], observed=True)[["n", "weighted_n"]].sum()
    rows = pd.DataFrame({"cause": list(CAUSES)}).merge(components, how="cross")
    counts = counts.reindex(pd.MultiIndex.from_frame(rows[["cause", "component"]]), fill_value=0)
    return rows.assign(
        n=counts["n"].to_numpy(), rate_per_a=counts["weighted_n"].to_numpy() / rows["exposure"]
    )
