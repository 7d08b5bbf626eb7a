"""How well a release of the year T predicts Kitchener's water main breaks of the next five years.

Each release comes from a workspace that has no later break. The later breaks are counted from the
city's files, without kenndaten. The deviance is Poisson's, over cells of material and decade of
laying, for the sections laid by T.
"""

from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import kl_div

from benchmarks.real.workspaces import KITCHENER, create_kitchener, publish
from kenndaten import Release

CUTS = (2006, 2008, 2010, 2013)
SUBTYPES = {"CI": "paper", "DI": "pe", "PVC": "pvc", "PVCO": "pvc"}
CABLE = {"subsystem": "cable", "location": "cable"}
METHODS = ["flat mean", "exponential", "damage_rate"]


def count_later_breaks(cut: int) -> pd.DataFrame:
    """Return the km and breaks of each subtype, build year and later year."""
    mains = pd.read_csv(KITCHENER / "mains.csv", index_col="WATMAINID")
    mains = mains.assign(
        subtype=mains["MATERIAL"].map(SUBTYPES).fillna("other"),
        built=pd.to_datetime(mains["INSTALLATION_DATE"], format="mixed").dt.year,
        km=mains["Shape__Length"] / 1000,
    ).query("built <= @cut")
    breaks = pd.read_csv(KITCHENER / "breaks.csv")
    breaks = breaks[
        (breaks["Type of Asset Broken"] == "MAIN")
        & (breaks["Current status of the break"] == "REPAIR COMPLETED")
    ]
    years = pd.to_datetime(breaks["Incident date"], format="mixed").dt.year
    return pd.concat(
        mains.assign(year=year, observed=breaks["Related Asset ID"][years == year].value_counts())
        .groupby(["subtype", "built", "year"], as_index=False)[["km", "observed"]]
        .sum()
        for year in range(cut + 1, cut + 6)
    )


def predict_rates(release: Release, subtype: str, built: int, year: int) -> list[float]:
    """The exponential is the curve of `ageing` where `ages` is true, and otherwise the mean."""
    key = {"stream": "with_disturbance", "scenario": "maintained", "method": "likelihood"}
    curve = release.table("ageing", **CABLE, subtype=subtype, **key).iloc[0]
    exponential = curve["a_per_a"] * np.exp(curve["b_per_a"] * (year - built))
    found = release.damage_rate(**CABLE, subtype=subtype, built=built, year=year)
    mean = curve["mean_rate_per_a"]
    return [mean, exponential if curve["ages"] else mean, found.rate_per_a]


def score(release: Release, cut: int) -> dict[str, float]:
    rows = count_later_breaks(cut)
    keys = zip(rows["subtype"], rows["built"].astype(int), rows["year"], strict=True)
    rows[METHODS] = np.array([predict_rates(release, *key) for key in keys]) * rows[["km"]].values
    cells = rows.groupby(["subtype", rows["built"].to_numpy() // 10])[["observed", *METHODS]].sum()
    return {
        "later breaks": cells["observed"].sum(),
        **{f"predicted, {name}": cells[name].sum() for name in METHODS},
        **{
            f"deviance, {name}": 2 * kl_div(cells["observed"], cells[name]).sum()
            for name in METHODS
        },
    }


def print_figures(scratch: Path) -> None:
    releases = {cut: publish(create_kitchener(scratch / str(cut), cut)) for cut in CUTS}
    scores = pd.DataFrame({cut: score(release, cut) for cut, release in releases.items()})
    scores["sum"] = scores.sum(axis="columns")
    print(scores.round().astype(int).to_string())
    for name in METHODS[1:]:
        share = scores["sum"][f"deviance, {name}"] / scores["sum"]["deviance, flat mean"]
        print(f"Deviance of {name} over that of the flat mean: {share:.2f}")
