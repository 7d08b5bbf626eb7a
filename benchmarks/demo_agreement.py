"""How closely the parameters fitted to the demo's input give the published table back."""

import numpy as np
import pandas as pd

import kenndaten
from kenndaten.demo.deliveries import SEED
from kenndaten.demo.tables import synthetic_tables
from kenndaten.schemas import release_tables
from kenndaten.statistics.fit import fit_parameters
from kenndaten.statistics.fitted import Fitted
from kenndaten.warehouse.sums import parameter_sums
from tests.warehouses import METHOD, warehouse_of

KEY = list(release_tables()["parameters"].key)


def fitted(tables: dict[str, pd.DataFrame]) -> Fitted:
    """With the source's estimator, which counts all listed equipment for its subtype."""
    frames = {name: tables[name] for name in ("networks", "inventory", "disturbances")}
    with warehouse_of(**frames) as connection:
        connection.execute("CREATE OR REPLACE VIEW exposure AS FROM observed_inventory")
        return fit_parameters(parameter_sums(connection, METHOD.window(2011)), METHOD)


def compared(parameters: pd.DataFrame) -> pd.DataFrame:
    """Each published row beside ours, with the gap in standard errors of the published figure.

    For n events that is the figure over √n, as for a Poisson count or exponential times.
    The part of a gap that the rounding of the printed figure explains does not count.
    """
    published = kenndaten.load("fnn-2004-2011").table("parameters")
    rows = published.merge(parameters, "left", KEY, suffixes=("", "_demo"))
    half_digit = {
        "rate_per_a": 0.000005,
        "probability": np.where(rows["failure_model"] == "MEM", 0.00005, 0.000005),
        "duration_h": 0.005,
    }
    for figure, rounding in half_digit.items():
        gap = ((rows[f"{figure}_demo"] - rows[figure]).abs() - rounding).clip(lower=0)
        rows[f"{figure}_errors"] = gap / (rows[figure].clip(lower=rounding) / np.sqrt(rows["n"]))
    return rows


def summary(rows: pd.DataFrame) -> pd.DataFrame:
    lines = {}
    for kind, of_kind in rows.groupby(np.where(rows["part"] == "all", "whole", "part")):
        for figure in ("rate_per_a", "probability", "duration_h"):
            printed = of_kind[of_kind[figure].notna()]
            errors = printed[f"{figure}_errors"]
            if len(printed):
                lines[kind, figure] = {
                    "published": len(printed),
                    "in the demo": errors.count(),
                    **{f"within {limit}": (errors <= limit).sum() for limit in (1, 2, 3)},
                    "largest": round(errors.max(), 2),
                }
    return pd.DataFrame.from_dict(lines, orient="index")


def by_class(whole: pd.DataFrame) -> pd.DataFrame:
    """How many rates and probabilities each class has, and the largest gap among them."""
    errors = whole["rate_per_a_errors"].fillna(whole["probability_errors"])
    gaps = errors.groupby([whole["voltage_kv"], whole["neutral"]])
    return gaps.agg(figures="count", largest="max").round(2)


def main() -> None:
    rows = compared(fitted(synthetic_tables(SEED)).tables["parameters"])
    print(
        "Synthetic against published figures, in standard errors:",
        summary(rows).to_string(),
        sep="\n",
    )
    whole = rows[rows["part"] == "all"]
    print("\nRates and probabilities by class:", by_class(whole).to_string(), sep="\n")
    names = [name for name in KEY if name != "part"]
    print("\nOutage times beyond 3 standard errors:")
    far = whole[whole["duration_h_errors"] > 3]
    print(far[[*names, "n", "duration_h", "duration_h_demo"]].round(2).to_string(index=False))
    print("\nCounts that differ by more than 2 events:")
    other_n = whole[(whole["n"] - whole["n_demo"]).abs() > 2]
    print(other_n[[*names, "n", "n_demo"]].to_string(index=False))


if __name__ == "__main__":
    main()
