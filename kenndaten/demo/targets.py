"""The stock and the events that the synthetic country needs to reproduce the published table."""

from functools import cache

import numpy as np
import pandas as pd

from kenndaten.releases.reader import load

CLASS = ["voltage_kv", "neutral"]
COMPONENT = [*CLASS, "component"]
ITEM = [*COMPONENT, "subtype"]
# Failure models whose rate refers to another stock than the one they are listed under.
BORROWED_STOCK = {"COM": ("multi_circuit_line", "all"), "SPS": ("switchgear", "circuit_breaker")}
# Without events, the stock cannot be computed as n / rate. These invented shares are used instead.
MULTI_CIRCUIT_SHARE = 0.05
EVENTLESS_SUBTYPE_SHARE = 0.002
# If untyped stock fails far more often than the typed stock beside it, a refresh concludes that the
# operator leaves subtypes out of its fault reports.
_MOST_RATE_RATIO_WITHIN_A_NETWORK = 2


@cache
def published(part: str = "all") -> pd.DataFrame:
    parameters = load("fnn-2004-2011").table("parameters")
    rows = parameters[parameters["part"] == part]
    return rows[[*ITEM, "failure_model", "n", "rate_per_a", "probability", "duration_h"]]


def stock_targets() -> pd.DataFrame:
    """Return the exposure of each item. A blank subtype is the stock listed without one.

    `is_kept_apart` marks the components whose untyped stock needs operators of its own.
    """
    stock = _exposures().reset_index().join(_reconcile_subtypes(), on=COMPONENT)
    stock["exposure"] *= stock["growth"].where(stock["subtype"] == "all").fillna(1)
    stock["is_kept_apart"] = stock["rate_ratio"] > _MOST_RATE_RATIO_WITHIN_A_NETWORK
    stock = stock[[*ITEM, "exposure", "is_kept_apart"]]
    return _all_to_blank(stock, COMPONENT, "exposure").query("exposure > 0")


def event_targets() -> pd.DataFrame:
    """Return the events of each item and failure model. A blank subtype holds the rest of `all`."""
    events = published().drop(columns=["rate_per_a", "duration_h"])
    events = pd.concat([events[events["failure_model"] != "UNE"], _bay_events()], ignore_index=True)
    growth = events.join(_reconcile_subtypes(), on=COMPONENT)["growth"]
    events["n"] = (events["n"] * growth.where(events["subtype"] == "all").fillna(1)).round()
    return _all_to_blank(events, [*COMPONENT, "failure_model"], "n")


@cache
def _reconcile_subtypes() -> pd.DataFrame:
    """Return by how much each `all` must grow, in stock and events, so that all rates can be true.

    The printed subtype rows omit the events without a subtype, so `all` has `rate_ratio` times
    their rate. That can only be true if the omitted events lay on other stock. This untyped stock
    is made so large that it fails at twice the rate of `all`.
    """
    events = published().query("failure_model in ['EAS', 'UHA', 'VHA', 'E1P']")
    sums = pd.concat([events.groupby(ITEM)["n"].sum(), _exposures()], axis="columns")
    of_all = sums.xs("all", level="subtype")
    typed = sums.drop("all", level="subtype").groupby(COMPONENT).sum()
    ratio = (of_all["n"] / of_all["exposure"]) / (typed["n"] / typed["exposure"])
    needed = typed["exposure"] * (2 - 1 / ratio.clip(lower=1))
    return pd.DataFrame(
        {"rate_ratio": ratio, "growth": (needed / of_all["exposure"]).clip(lower=1)}
    )


@cache
def _exposures() -> pd.Series:
    """Return Σn / Σrate over an item's failure models, which evens out the rounding of
    the rates.
    """
    rows = published()
    rows = rows[~rows["failure_model"].isin(["MEM", "SVS", "LVS", "SUE"])].copy()
    for model, stock in BORROWED_STOCK.items():
        rows.loc[rows["failure_model"] == model, ["component", "subtype"]] = stock
    sums = rows.groupby(ITEM)[["n", "rate_per_a"]].sum()
    exposure = (sums["n"] / sums["rate_per_a"]).rename("exposure")
    lines = exposure.xs(("overhead_line", "all"), level=["component", "subtype"])
    stand_in = np.where(
        exposure.index.get_level_values("component") == "multi_circuit_line",
        MULTI_CIRCUIT_SHARE * lines.reindex(exposure.index.droplevel(["component", "subtype"])),
        EVENTLESS_SUBTYPE_SHARE * exposure.groupby(COMPONENT).transform("max"),
    )
    return exposure.where(exposure.notna(), stand_in)


def _bay_events() -> pd.DataFrame:
    """Split the bays' UNE events into EAS and UHA like those of their devices.

    Only UNE is published.
    """
    switchgear = published().query("component == 'switchgear'")
    devices = switchgear[switchgear["subtype"] != "busbar_section"]
    n = devices.pivot_table(index=CLASS, columns="failure_model", values="n", aggfunc="sum")
    tripped_share = (n["EAS"] / (n["EAS"] + n["UHA"])).rename("tripped_share")
    bays = devices[devices["failure_model"] == "UNE"].join(tripped_share, on=CLASS)
    tripped = (bays["n"] * bays["tripped_share"]).round()
    return pd.concat(
        [
            bays[ITEM].assign(failure_model="EAS", n=tripped),
            bays[ITEM].assign(failure_model="UHA", n=bays["n"] - tripped),
        ]
    )


def _all_to_blank(rows: pd.DataFrame, by: list[str], column: str) -> pd.DataFrame:
    rows = rows.reset_index(drop=True)
    is_all = rows["subtype"] == "all"
    of_subtypes = rows[column].mask(is_all, 0).groupby([rows[name] for name in by]).transform("sum")
    rows[column] = rows[column].mask(is_all, (rows[column] - of_subtypes).clip(lower=0))
    rows["subtype"] = rows["subtype"].mask(is_all, "")
    return rows
