"""Derives planning figures from the tables `planning` and `parameters`, where one lacks them."""

import numpy as np
import pandas as pd

from kenndaten.schemas import load_release_tables


def derive_planning(parameters: pd.DataFrame) -> pd.DataFrame:
    """Return the table `planning` for a release that was published without one.

    The rate is the corrected one with its wide bounds where the release has that, and otherwise the
    plain one with its exact bounds. There is no range for one network.
    """
    tables = load_release_tables()
    rows = parameters.reindex(columns=list(tables["parameters"].columns))
    rows = rows[rows["part"] == "all"].reset_index(drop=True)
    is_corrected = rows["rate_corrected_per_a"].notna()
    for plain, corrected in {
        "rate_per_a": "rate_corrected_per_a",
        "rate_low_per_a": "rate_wide_low_per_a",
        "rate_high_per_a": "rate_wide_high_per_a",
    }.items():
        rows[plain] = rows[corrected].where(is_corrected, rows[plain])
    # The FNN publication prints a very small figure as 0, which would read as "never".
    for name in ("rate_per_a", "probability"):
        rows[name] = rows[name].mask((rows[name] == 0) & (rows["n"] > 0))
    codes = zip(rows["rate_caveat"], rows["n"].map({0: "no_events"}), strict=True)
    caveats = ["+".join([*filter(pd.notna, each), "from_parameters"]) for each in codes]
    return rows.assign(caveat=caveats).reindex(columns=list(tables["planning"].columns))


def plan_parts(parameters: pd.DataFrame, planning: pd.DataFrame) -> pd.DataFrame:
    """Return the rate, outage time and caveat to plan with for each row of `parameters`.

    For each short and long part, `parameters` must also hold the row of the part `all`. The parts
    are scaled by the same factor as that row, so that they still add up to the row of `planning`.
    """
    key = list(load_release_tables()["planning"].key)
    if "rate_corrected_per_a" in parameters:
        rate_per_a = parameters["rate_corrected_per_a"].fillna(parameters["rate_per_a"])
        parameters = parameters.assign(rate_per_a=rate_per_a)
    wholes = parameters[key].merge(parameters[parameters["part"] == "all"], "left", key)
    planned = parameters[key].merge(planning, "left", key)
    is_whole = (parameters["part"] == "all").to_numpy()
    figures = {}
    for name in ("rate_per_a", "duration_h"):
        scale = planned[name] / wholes[name].where(wholes[name] > 0)
        figures[name] = np.where(is_whole, planned[name], parameters[name].to_numpy() * scale)
    return pd.DataFrame(figures | {"caveat": planned["caveat"].to_numpy()}, parameters.index)
