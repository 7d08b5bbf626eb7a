"""The scatter in low voltage, from interruptions by cause (FGH 2011, section 3.3.1)."""

import pandas as pd

from kenndaten.statistics.scatter.rates import sum_by_company_and_year
from kenndaten.statistics.scatter.sums import ScatterSums
from kenndaten.statistics.scatter.within import build_within_columns


def build_low_voltage_tables(
    sums: ScatterSums, window: range
) -> tuple[list[dict[str, object]], pd.DataFrame]:
    """Return the rows of `scatter_low_voltage`, and the table `scatter_low_voltage_sizes`."""
    axes = pd.Index(sums.low_voltage_customers["company"].unique(), dtype=object), window
    customers = sum_by_company_and_year(sums.low_voltage_customers, "customers", *axes)
    rows = []
    for cause, counts in sums.low_voltage_counts.groupby("cause"):
        n = sum_by_company_and_year(counts, "n", *axes)
        row = {
            "cause": cause,
            "n": n.sum(),
            "rate_per_customer_a": n.sum() / customers.sum(),
            "operators": len(customers),
        }
        rows.append(row | build_within_columns(n, customers))
    return rows, sums.low_voltage_sizes
