"""The synthetic operators' fleets, sized so that the AiF study's rates give its damage counts."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from kenndaten.demo.operators import operator_name
from kenndaten.releases.reader import load

Curves = Mapping[str, tuple[float, float]]  # a and b of each stream
UNDISTURBING = "without_disturbance"
# The years in which each of the twelve operators recorded damages, by its rank in size.
PERIODS = [
    *((2001, 2011), (2003, 2011), (2006, 2011), (2002, 2009), (2007, 2011), (2004, 2010)),
    *((2008, 2011), (2005, 2011), (2007, 2011), (2009, 2011), (2001, 2006), (2006, 2011)),
]
RECORD_ALL = (1, 4)
CABLES_OF_UNKNOWN_AGE = 7
UNDATED_CABLE_DAMAGES = 524  # the study had these in addition to the counts in FLEETS
NOT_RECORDED = {
    (0, "switchgear"): "secondary_equipment",
    (2, "switchgear"): "secondary_equipment+voltage_transformer",
    (3, "station"): "fuse",
}
# The share of each five years' building: the expansion of the 1970s, and renewal in the 1990s.
BUILDING_ACTIVITY = dict(
    zip(range(1956, 2011, 5), (2, 4, 8, 14, 13, 9, 8, 12, 10, 8, 6), strict=True)
)


@dataclass(frozen=True)
class SyntheticFleet:
    subsystem: str
    location: str
    disturbances: int  # as many as the study had with a build year
    own_curves: Curves = field(default_factory=dict)  # for streams that `aif-2005` lacks
    undisturbing: tuple[int, float] = (0, 0.0)  # the study's count, and a b of our choice
    subtype: str = "all"
    built: tuple[int, int] = (1956, 2010)
    ranks: tuple[int, ...] = tuple(range(len(PERIODS)))

    def curves(self) -> Curves:
        ageing = load("aif-2005").table("ageing").set_index(["subsystem", "location", "subtype"])
        rows = ageing[ageing.index == (self.subsystem, self.location, self.subtype)]
        a, b = rows["a_per_a"].fillna(rows["mean_rate_per_a"]), rows["b_per_a"].fillna(0)
        return dict(zip(rows["stream"], zip(a, b, strict=True), strict=True)) | dict(
            self.own_curves
        )


_DIGGING = {"third_party": (0.0034, 0.0)}
# The published constants of paper cables include third parties, which §4.3.2 lists separately.
_PAPER = {"EAS": (0.0049, 0.0), "VHA": (0.0016, 0.0)}
FLEETS = (
    SyntheticFleet("switchgear", "circuit_breaker", 56, undisturbing=(242, 0.04)),
    SyntheticFleet("switchgear", "hv_mv_transformer", 57, {"UHA": (0.003, 0)}, (145, 0.02)),
    SyntheticFleet("switchgear", "disconnector", 6, {"UHA": (0.0002, 0)}, (105, 0)),
    SyntheticFleet("station", "load_switch", 42, undisturbing=(80, 0.03)),
    SyntheticFleet("station", "building", 14, undisturbing=(159, 0.04)),
    SyntheticFleet("station", "mv_lv_transformer", 81, undisturbing=(52, 0.03)),
    SyntheticFleet("overhead_line", "all", 221, ranks=(0, 2, 5)),
    SyntheticFleet("cable", "cable", 316, _PAPER | _DIGGING, subtype="paper", built=(1956, 1990)),
    SyntheticFleet("cable", "cable", 40, _DIGGING, subtype="xlpe_old", built=(1976, 1983)),
    SyntheticFleet("cable", "cable", 52, _DIGGING, subtype="xlpe_new", built=(1984, 2010)),
    SyntheticFleet(
        "cable", "cable", 180, {"EAS": (0.24, 0)} | _DIGGING, subtype="pe", built=(1971, 1980)
    ),
    SyntheticFleet(
        "cable", "cable", 44, {"EAS": (0.02, 0)} | _DIGGING, subtype="pvc", built=(1966, 1990)
    ),
)


def stock_of(rng: np.random.Generator, fleet: SyntheticFleet) -> pd.DataFrame:
    """Return rows of `populations`, with the working column `rank`."""
    first, last = fleet.built
    cohorts = [
        (rank, max(start, first), min(start + 4, last), activity * 0.8**rank, *PERIODS[rank])
        for rank in fleet.ranks
        for start, activity in BUILDING_ACTIVITY.items()
        if start <= min(last, PERIODS[rank][1]) and start + 4 >= first
    ]
    names = ["rank", "built_from", "built_to", "amount", "observed_from", "observed_to"]
    stock = pd.DataFrame(cohorts, columns=names)
    stock["amount"] *= rng.uniform(0.7, 1.3, len(stock))
    years = unit_years(stock)
    expected = sum(expected_damages(years, *curve).sum() for curve in fleet.curves().values())
    wanted = float(fleet.disturbances)
    if fleet.location == "cable":
        dated = sum(each.disturbances for each in FLEETS if each.location == "cable")
        wanted *= 1 + UNDATED_CABLE_DAMAGES / dated
    is_length = fleet.subsystem in ("cable", "overhead_line")
    stock["amount"] = (stock["amount"] * wanted / expected).round(int(is_length))
    return stock[stock["amount"] > 0].assign(
        operator=stock["rank"].map(operator_name),
        subsystem=fleet.subsystem,
        location=fleet.location,
        subtype=fleet.subtype.partition("_")[0],
        records=stock["rank"].isin(RECORD_ALL).map({True: "all", False: "with_disturbance"}),
    )


def unit_years(stock: pd.DataFrame) -> pd.DataFrame:
    """Return the exposure of each operator's build years in each year that it observed."""
    rows = [
        (row.rank, built, year, row.amount / (row.built_to - row.built_from + 1))
        for row in stock.itertuples()
        for built in range(row.built_from, row.built_to + 1)
        for year in range(max(built, row.observed_from), row.observed_to + 1)
    ]
    years = pd.DataFrame(rows, columns=["rank", "build_year", "year", "exposure"])
    years.loc[years["year"] == years["build_year"], "exposure"] /= 2
    return years


def expected_damages(years: pd.DataFrame, a_per_a: float, b_per_a: float) -> pd.Series:
    return years["exposure"] * a_per_a * np.exp(b_per_a * (years["year"] - years["build_year"]))
