"""How much too low the ageing rates are in a release that left undated damages out."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

MOST_UNDATED = 0.1  # a larger share is pointed out
_GENERATIONS = ("xlpe_old", "xlpe_new")
_ALL_BUT_SUBTYPE = ("subsystem", "location", "stream", "scenario", "method")


def undated_share(fit: Mapping[str, Any], ageing: pd.DataFrame) -> float:
    """Return the share of damages without a build year. `fit` is a row of `ageing`.

    Without a build year an XLPE cable has no generation, so its damages appear only under `all`.
    The two generations therefore share what `all` has beyond the other subtypes.
    """
    if pd.notna(fit.get("mean_rate_aif_per_a")):  # releases with this column count them
        return 0.0
    counts = pd.Series([fit["n"], fit["n_undated"]], dtype="Float64")
    if fit["subtype"] in _GENERATIONS:
        rows = ageing.loc[(ageing[list(_ALL_BUT_SUBTYPE)] == _key(fit)).all(axis="columns")]
        by_subtype = rows.set_index("subtype")[["n", "n_undated"]].astype("Float64")
        if "all" in by_subtype.index:
            others = by_subtype.drop(["all", *_GENERATIONS], errors="ignore")
            counts = by_subtype.loc["all"] - others.sum()
    dated, undated = counts.fillna(0)
    return undated / (dated + undated) if undated > 0 else 0.0


def _key(fit: Mapping[str, Any]) -> list[str]:
    return [fit[name] for name in _ALL_BUT_SUBTYPE]
