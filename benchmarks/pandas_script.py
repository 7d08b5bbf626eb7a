"""The alternative: an analyst's vectorised script, which checks and records nothing.

    python -m benchmarks.pandas_script INBOX OUT

It gives the rates and mean durations of the single-outage models with their intervals, and the
supply indices. It leaves out probabilities, mixtures and trends, which only flatters it.
"""

import sys
from pathlib import Path

import pandas as pd
from scipy.stats import chi2

NETWORK_YEAR = ["operator", "year", "network"]
CLASS = ["voltage_kv", "neutral", "component", "subtype"]
BY_EFFECT = {"protection_trip": "EAS", "manual_immediate": "UHA", "manual_delayed": "VHA"}
LEFT_OUT = {"unplanned": [], "enwg": ["force_majeure"], "disqual": ["force_majeure", "feedback"]}


def read(inbox: Path, table: str) -> pd.DataFrame:
    text = dict.fromkeys(("network", "subtype", "effect", "fault_type", "disturbance_id"), str)
    paths = sorted(inbox.rglob(f"{table}*.csv"))
    rows = pd.concat([pd.read_csv(path, dtype=text) for path in paths], ignore_index=True)
    if "start" in rows:
        rows["year"] = pd.to_datetime(rows["start"]).dt.year
    return rows


def parameters(networks: pd.DataFrame, stock: pd.DataFrame, events: pd.DataFrame) -> pd.DataFrame:
    stock = stock.merge(networks, on=NETWORK_YEAR).eval("exposure = amount * months_observed / 12")
    events = events[events["cause"] != "feedback"]
    model = events["failure_type"].mask(
        events["failure_type"] == "other", events["effect"].map(BY_EFFECT)
    )
    events = events.assign(failure_model=model)[model.isin(["EAS", "UHA", "VHA", "E1P"])]
    events = events.merge(networks[[*NETWORK_YEAR, "voltage_kv", "neutral"]], on=NETWORK_YEAR)
    keys = [*CLASS, "failure_model"]
    sums = events.groupby(keys, dropna=False)["outage_h"].agg(n="size", timed="count", hours="sum")
    sums = sums.reset_index()
    une = sums[sums["failure_model"].isin(["EAS", "UHA"])].assign(failure_model="UNE")
    sums = pd.concat([sums, une])
    sums = pd.concat([sums, sums.assign(subtype="all")]).groupby(keys).sum().reset_index()
    exposure = pd.concat([stock, stock.assign(subtype="all")]).groupby(CLASS)["exposure"].sum()
    table = sums.merge(exposure.reset_index(), on=CLASS)
    n, unit_years = table["n"], table["exposure"]
    return table.assign(
        rate_per_a=n / unit_years,
        rate_low_per_a=chi2.ppf(0.025, 2 * n) / 2 / unit_years,
        rate_high_per_a=chi2.ppf(0.975, 2 * n + 2) / 2 / unit_years,
        duration_h=table["hours"] / table["timed"],
    )


def indices(networks: pd.DataFrame, stages: pd.DataFrame) -> pd.DataFrame:
    delivered = networks.merge(stages[["operator", "year"]].drop_duplicates())
    stages = stages[~stages["planned"] & (stages["minutes"] > 3)]
    tables = []
    for basis, supplied in (("customers", "customers"), ("mva", "installed_mva")):
        weighted = stages.assign(weight=stages[basis], lost=stages[basis] * stages["minutes"])
        sums = weighted.groupby(["year", "level", "cause"], as_index=False).agg(
            n=("weight", "count"), weight=("weight", "sum"), lost=("lost", "sum")
        )
        sums = pd.concat([sums, sums.assign(level="all")])
        for definition, causes in LEFT_OUT.items():
            kept = sums[~sums["cause"].isin(causes)].drop(columns="cause")
            table = kept.groupby(["year", "level"], as_index=False).sum()
            total = table["year"].map(delivered.groupby("year")[supplied].sum())
            table["frequency"] = table["weight"] / total
            table["unavailability_min"] = table["lost"] / total
            table["duration_min"] = table["lost"] / table["weight"]
            tables.append(table.assign(definition=definition, basis=basis))
    return pd.concat(tables)


if __name__ == "__main__":
    inbox, out = map(Path, sys.argv[1:])
    networks = read(inbox, "networks")
    rates = parameters(networks, read(inbox, "inventory"), read(inbox, "disturbances"))
    rates.to_csv(out / "parameters.csv", index=False)
    indices(networks, read(inbox, "interruptions")).to_csv(out / "indices.csv", index=False)
