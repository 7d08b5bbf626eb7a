"""How well `kenndaten blend` predicts an operator's next three years, on PHMSA's pipelines.

The reference is the release of 2008-2015. Each operator types its own years into a table, and
blends it. The reference includes that operator, as a national release would.
"""

from pathlib import Path

import pandas as pd
from scipy.special import xlogy

from benchmarks.real.workspaces import PHMSA, create_phmsa, publish
from kenndaten.blend.blending import blend_faults, read_own_faults

OWN_YEARS, NEXT_YEARS = range(2008, 2016), range(2016, 2019)
KM_PER_MILE = 1.609344
VOLTAGES_KV = {"crude": 10, "rpp": 20, "hvl": 30, "co2": 40}


def print_figures(scratch: Path) -> None:
    reference = publish(create_phmsa(scratch / "phmsa", OWN_YEARS[-1]))
    yearly = _read_years().assign(neutral="compensated", component="cable")
    own, later = (yearly[yearly["year"].isin(years)] for years in (OWN_YEARS, NEXT_YEARS))
    blends = []
    for operator, table in own[own["operator"].isin(later["operator"])].groupby("operator"):
        table.drop(columns="operator").to_csv(scratch / "own.csv", index=False, float_format="%.4f")
        faults = read_own_faults(str(scratch / "own.csv"), None)
        compared = blend_faults(faults, reference, None).comparison.reset_index()
        blends.append(compared.assign(operator=operator))
    key = ["operator", "voltage_kv"]
    came = later.groupby(key, as_index=False)[["n", "exposure"]].sum()
    _print_scores(came.merge(pd.concat(blends), on=key, suffixes=("", "_own")))


def _print_scores(rows: pd.DataFrame) -> None:
    n, by_reference = rows["n"], rows["reference_figure"] * rows["exposure"]
    old, new = (_sum_deviance(n, x) for x in (by_reference, rows["rate_per_a"] * rows["exposure"]))
    print(
        f"{len(rows)} classes of {rows['operator'].nunique()} operators, "
        f"{n.sum():.0f} accidents. Poisson deviance {old:.0f} by the reference and {new:.0f} by "
        f"the blend: {1 - new / old:.0%} less."
    )
    for verdict, group in rows.groupby("verdict"):
        ratio = group["n"].sum() / by_reference[group.index].sum()
        print(f"  {verdict}: {len(group)} classes, which then had {ratio:.2f} times the reference.")


def _sum_deviance(n: pd.Series, expected: pd.Series) -> float:
    return float(2 * (xlogy(n, n / expected) - n + expected).sum())


def _read_years() -> pd.DataFrame:
    """Return each operator's accidents and km by commodity and year."""
    key = ["operator", "voltage_kv", "year"]
    annual, accidents = (_read_files(f"{name}_*.csv") for name in ("annual", "accidents"))
    dates = accidents["LOCAL_DATETIME"].fillna(accidents["IDATE"])
    counts = accidents.assign(year=dates.str[:4].astype(int)).groupby(key).size()
    km = annual.groupby(key)["miles_total"].sum() * KM_PER_MILE
    rows = pd.DataFrame({"exposure": km[km > 0]})
    return rows.assign(n=counts.reindex(rows.index, fill_value=0)).reset_index()


def _read_files(pattern: str) -> pd.DataFrame:
    rows = pd.concat(map(pd.read_csv, sorted(PHMSA.glob(pattern))), ignore_index=True)
    voltage_kv = rows["commodity"].str.lower().map(VOLTAGES_KV)
    return rows.assign(operator=rows["ID"], voltage_kv=voltage_kv).dropna(subset="voltage_kv")
