"""The planning rate beside the plain rate, judged by the five years after each release."""

from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import xlogy

from benchmarks.real.workspaces import PHMSA_LAST_YEAR, create_phmsa, publish
from kenndaten import Release
from kenndaten.statistics.method import Method
from kenndaten.statistics.rates.trends import fit_slope, relative_levels
from kenndaten.warehouse.database import open_read_only

YEARS_AHEAD = 5
# The first release has the five years that a trend needs.
CUTS = range(2008, PHMSA_LAST_YEAR - YEARS_AHEAD + 1)
# With so many expected events, an operator's later record shows its rate to about a quarter.
EXPECTED_FOR_OWN_RATE = 15
TREND_PRIORS_PER_A = (0, 0.02, 0.05, 0.1)
_ROWS = {"failure_model": "UNE", "component": "cable", "subtype": "all"}
_YEARLY = """
    SELECT operator, voltage_kv, year, coalesce(n, 0) AS n, km
    FROM (SELECT operator, voltage_kv, year, sum(unit_years) AS km FROM exposure GROUP BY ALL)
    LEFT JOIN (
        SELECT operator, voltage_kv, year, count(*) AS n
        FROM events WHERE left_out_reason IS NULL GROUP BY ALL
    ) USING (operator, voltage_kv, year)
"""


def print_figures(scratch: Path) -> None:
    workspace = create_phmsa(scratch / "phmsa")
    releases = {cut: publish(workspace, cut) for cut in CUTS}
    with open_read_only(workspace / "warehouse.duckdb") as connection:
        yearly = connection.sql(_YEARLY).df()
    later = {cut: yearly[yearly["year"].between(cut + 1, cut + YEARS_AHEAD)] for cut in CUTS}
    print(f"PHMSA, releases {CUTS[0]} to {CUTS[-1]}, each against its next {YEARS_AHEAD} years")
    print_rates(pd.concat(compare_rates(releases[cut], later[cut]) for cut in CUTS))
    inside = pd.concat(compare_networks(releases[cut], later[cut]) for cut in CUTS)
    print(
        f"\nThe range for one network held the later rate of a large operator in "
        f"{inside['range'].mean():.0%} of {len(inside)} cases, and the rate's own bounds in "
        f"{inside['bounds'].mean():.0%}."
    )
    alone = compare_trend_priors(yearly)
    print(f"\nThe trend estimator alone, on {len(alone)} histories of single operators")
    for prior in TREND_PRIORS_PER_A:
        print(f"trend_prior_per_a {prior}: deviance {sum_deviance(alone['n'], alone[prior]):.0f}")


def compare_rates(release: Release, later: pd.DataFrame) -> pd.DataFrame:
    """Return for each commodity the events that came, and those that the two rates predicted."""
    came = later.groupby("voltage_kv")[["n", "km"]].sum()
    planning = release.table("planning", **_ROWS).set_index("voltage_kv")
    others = release.table("parameters", **_ROWS, part="all").set_index("voltage_kv")
    return came.assign(
        plain=others["rate_per_a"] * came["km"],
        planning=planning["rate_per_a"] * came["km"],
        ahead_low=others["rate_ahead_low_per_a"] * came["km"],
        ahead_high=others["rate_ahead_high_per_a"] * came["km"],
        spread=planning["operator_spread"],
    )


def compare_networks(release: Release, later: pd.DataFrame) -> pd.DataFrame:
    """Return whether each large operator's later rate lay in the range, and in the bounds."""
    came = later.groupby(["operator", "voltage_kv"], as_index=False)[["n", "km"]].sum()
    rows = came.merge(release.table("planning", **_ROWS).drop(columns="n"), on="voltage_kv")
    rows = rows[rows["km"] * rows["rate_per_a"] >= EXPECTED_FOR_OWN_RATE]
    rate = rows["n"] / rows["km"]
    return pd.DataFrame(
        {
            "range": rate.between(rows["network_low_per_a"], rows["network_high_per_a"]),
            "bounds": rate.between(rows["rate_low_per_a"], rows["rate_high_per_a"]),
        }
    )


def compare_trend_priors(yearly: pd.DataFrame) -> pd.DataFrame:
    """Return each operator's later events, and those that its own corrected rate predicts.

    The four commodities are too few series to choose a prior by. Single operators are many more.
    """
    method, cases = Method(), []
    wide = yearly.pivot(index=["operator", "voltage_kv"], columns="year", values=["n", "km"])
    for _, lines in wide.fillna(0).groupby("operator"):
        for cut in CUTS:
            past = [year for year in method.window(cut) if year in lines["n"]]
            ahead = list(range(cut + 1, cut + YEARS_AHEAD + 1))
            n, km = (lines[name][past].to_numpy() for name in ("n", "km"))
            later_km = lines["km"][ahead].sum()
            if later_km.all() and (slope := fit_slope(n, km)):
                priors = np.array(TREND_PRIORS_PER_A) ** 2
                applied = slope.per_a * priors / (priors + slope.variance)
                levels = relative_levels(applied, len(past), method.reference_years)
                predicted = n.sum() / (levels @ km.sum(axis=0)) * later_km.sum()
                cases.append([lines["n"][ahead].to_numpy().sum(), *predicted])
    return pd.DataFrame(cases, columns=["n", *TREND_PRIORS_PER_A])


def print_rates(cases: pd.DataFrame) -> None:
    n, lines = cases["n"], {}
    for name in ("plain", "planning"):
        lines[name] = {
            "deviance": sum_deviance(n, cases[name]),
            "mean error in %": 100 * (cases[name] / n - 1).abs().mean(),
            "predicted over observed": cases[name].sum() / n.sum(),
        }
    misses = np.log(cases[["plain", "planning"]].div(n.to_numpy(), axis=0)).abs()
    held = n.between(cases["ahead_low"], cases["ahead_high"])
    print(pd.DataFrame(lines).T.round(2).to_string())
    print(
        f"The planning rate was nearer in {(misses['planning'] < misses['plain']).sum()} of "
        f"{len(cases)} cases. The bounds for the years ahead held in {held.sum()}. The operators' "
        f"spread was {cases['spread'].min():.2f} to {cases['spread'].max():.2f}."
    )


def sum_deviance(n: pd.Series, predicted: pd.Series) -> float:
    return float(2 * (xlogy(n, n / predicted) - n + predicted).sum())
