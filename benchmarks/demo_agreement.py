"""How closely the demo's release gives back the published figures that it was made from.

    python -m benchmarks.demo_agreement [DIR]

It runs `kenndaten demo`, in DIR or a temporary folder, and reads only the release.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

import kenndaten
from kenndaten.demo.damage_fleets import FLEETS
from kenndaten.schemas import load_release_tables

KEY = list(load_release_tables()["parameters"].key)


def publish_demo(folder: str | None) -> kenndaten.Release:
    with tempfile.TemporaryDirectory() as temporary:
        folder = folder or str(Path(temporary) / "demo")
        environment = os.environ | {"PREFECT_HOME": str(Path(temporary) / "prefect-home")}
        command = [sys.executable, "-m", "kenndaten", "demo", folder]
        subprocess.run(command, env=environment, stdout=subprocess.DEVNULL, check=True)
        return kenndaten.load(folder)


def compare_damage_rates(release: kenndaten.Release, year: int = 2012) -> pd.DataFrame:
    """Return each fleet's planted rate in its middle build year, and the release's forecast."""
    rows = []
    for fleet in FLEETS:
        item = {name: getattr(fleet, name) for name in ("subsystem", "location", "subtype")}
        built = sum(fleet.built) // 2
        planted = sum(a * np.exp(b * (year - built)) for a, b in fleet.curves().values())
        found = release.damage_rate(**item, built=built, year=year)
        holds = found.rate_low_per_a <= planted <= found.rate_high_per_a
        rows.append(item | {"ratio": found.rate_per_a / planted, "holds": holds})
    return pd.DataFrame(rows)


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
    release = publish_demo(sys.argv[1] if sys.argv[1:] else None)
    rows = compared(release.table("parameters"))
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
    print("\nDamage rates, the release's over the planted one:")
    print(compare_damage_rates(release).round(2).to_string(index=False))


if __name__ == "__main__":
    main()
