"""The stock and the events that the synthetic country needs to give the published table back."""

from functools import cache

import numpy as np
import pandas as pd

from kenndaten.releases.reader import load

CLASS = ["voltage_kv", "neutral"]
COMPONENT = [*CLASS, "component"]
ITEM = [*COMPONENT, "subtype"]
# Failure models whose rate refers to another stock than the one they are listed under.
BORROWED_STOCK = {"COM": ("multi_circuit_line", "all"), "SPS": ("switchgear", "circuit_breaker")}
# Without events, n / rate says nothing of the stock. These invented shares stand in.
MULTI_CIRCUIT_SHARE = 0.05
EVENTLESS_SUBTYPE_SHARE = 0.002


@cache
def published(part: str = "all") -> pd.DataFrame:
    parameters = load("fnn-2004-2011").table("parameters")
    rows = parameters[parameters["part"] == part]
    return rows[[*ITEM, "failure_model", "n", "rate_per_a", "probability", "duration_h"]]


def stock_targets() -> pd.DataFrame:
    """The exposure of each item. A blank subtype holds what `all` has beyond its subtypes."""
    stock = _exposures().reset_index()
    return _all_to_blank(stock, COMPONENT, "exposure").query("exposure > 0")


def event_targets() -> pd.DataFrame:
    """The events of each item and failure model, of which a blank subtype holds the rest.

    Where the subtypes have more exposure than their `all`, no blank stock can make up for it.
    That `all` gets more events than were published, and so keeps its rate.
    """
    events = published().drop(columns=["rate_per_a", "duration_h"])
    events = pd.concat([events[events["failure_model"] != "UNE"], _bay_events()])
    exposures = _exposures().reset_index()
    is_all = exposures["subtype"] == "all"
    of_all = exposures[is_all].set_index(COMPONENT)["exposure"]
    of_subtypes = exposures[~is_all].groupby(COMPONENT)["exposure"].sum()
    growth = (of_subtypes / of_all).clip(lower=1).rename("growth")
    growth = events.join(growth, on=COMPONENT)["growth"].fillna(1)
    events["n"] = (events["n"] * np.where(events["subtype"] == "all", growth, 1)).round()
    return _all_to_blank(events, [*COMPONENT, "failure_model"], "n")


@cache
def _exposures() -> pd.Series:
    """Σn / Σrate over an item's failure models, which evens out the rounding of the rates."""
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
    """Bays are published as UNE alone. They split into EAS and UHA as their devices do."""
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
