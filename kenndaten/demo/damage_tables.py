"""Synthetic damages, populations and assets, with the awkward cases of the AiF study."""

import numpy as np
import pandas as pd

from kenndaten.demo import damage_fleets as fleets
from kenndaten.demo.damage_details import with_details
from kenndaten.demo.damage_fleets import FLEETS, UNDISTURBING, SyntheticFleet
from kenndaten.demo.operators import operator_name

# Locations without a stock of their own, which fill each form up to the study's count:
# damages with and without a disturbance.
FURTHER_DAMAGES = {
    ("switchgear", "busbar"): (9, 4),
    ("switchgear", "secondary_equipment"): (22, 90),
    ("switchgear", "voltage_transformer"): (15, 20),
    ("switchgear", "connecting_line"): (10, 24),
    ("station", "fuse"): (150, 0),
    ("station", "busbar"): (26, 6),
    ("station", "arrester"): (23, 8),
    ("cable", "joint"): (470, 0),
    ("cable", "termination"): (150, 0),
}
# The location whose amount represents each subsystem, and how many of it a site has.
SITES = {"switchgear": ("circuit_breaker", 12), "station": ("mv_lv_transformer", 1)}
ASSETS, ASSET_RANKS, END_OF_LIFE = 1500, (1, 4), (0.0003, 0.075)


def synthetic_damage_tables(seed: int) -> dict[str, pd.DataFrame]:
    rng = np.random.default_rng(seed)
    stocks = [fleets.stock_of(rng, fleet) for fleet in FLEETS]
    drawn = [_drawn(rng, fleet, stock) for fleet, stock in zip(FLEETS, stocks, strict=True)]
    damages = pd.concat([rows for streams in drawn for rows in streams], ignore_index=True)
    stock = pd.concat(stocks, ignore_index=True)
    damages = pd.concat([_with_undated_cables(rng, damages), *_further(rng, stock)])
    return {
        "damages": with_details(rng, damages.reset_index(drop=True)),
        "populations": _as_reported(stock),
        "assets": _lifetimes(rng),
    }


def _drawn(
    rng: np.random.Generator, fleet: SyntheticFleet, stock: pd.DataFrame
) -> list[pd.DataFrame]:
    years = fleets.unit_years(stock)
    means = {name: fleets.expected_damages(years, *curve) for name, curve in fleet.curves().items()}
    count, b_per_a = fleet.undisturbing
    if count:
        shape = fleets.expected_damages(years, 1, b_per_a) * years["rank"].isin(fleets.RECORD_ALL)
        means[UNDISTURBING] = count * shape / shape.sum()
    item = stock.iloc[0][["subsystem", "location", "subtype"]].to_dict()
    return [
        years.loc[years.index.repeat(rng.poisson(mean))].assign(stream=stream, **item)
        for stream, mean in means.items()
    ]


def _with_undated_cables(rng: np.random.Generator, damages: pd.DataFrame) -> pd.DataFrame:
    """Remove the build year of some cable damages.

    No damage is added, so the true rates are unchanged.
    """
    is_cable = damages["location"] == "cable"
    ageless = is_cable & (damages["rank"] == fleets.CABLES_OF_UNKNOWN_AGE)
    count = fleets.UNDATED_CABLE_DAMAGES - ageless.sum()
    lost = damages.index.isin(rng.choice(damages.index[is_cable & ~ageless], count, replace=False))
    return damages.assign(build_year=damages["build_year"].mask(ageless | lost))


def _further(rng: np.random.Generator, stock: pd.DataFrame) -> list[pd.DataFrame]:
    years_of = {name: fleets.unit_years(rows) for name, rows in stock.groupby("subsystem")}
    frames = []
    for (subsystem, location), (disturbing, undisturbing) in FURTHER_DAMAGES.items():
        years = years_of[subsystem]
        silent = [
            rank
            for (rank, where), locations in fleets.NOT_RECORDED.items()
            if where == subsystem and location in locations.split("+")
        ]
        weights = years["exposure"] * ~years["rank"].isin(silent)
        recorded = weights * years["rank"].isin(fleets.RECORD_ALL)
        for stream, count, chances in (
            ("EAS", disturbing, weights),
            (UNDISTURBING, undisturbing, recorded),
        ):
            rows = years.loc[rng.choice(years.index, count, p=chances / chances.sum())]
            item = {"subsystem": subsystem, "location": location, "subtype": "all"}
            frames += [rows.assign(stream=stream, **item)] if count else []
    return frames


def _as_reported(stock: pd.DataFrame) -> pd.DataFrame:
    """Group the stock into the study's cohorts, with the subsystems' amounts and one stock of
    unknown age.
    """
    owner = ["operator", "rank", "subsystem", "records", "observed_from", "observed_to"]
    sites = [
        (stock[stock["location"] == location].groupby(owner)["amount"].sum() / each).round()
        for location, each in SITES.values()
    ]
    own = pd.concat(sites).reset_index()
    places = zip(own["rank"], own["subsystem"], strict=True)
    own["locations_not_recorded"] = [fleets.NOT_RECORDED.get(place) for place in places]
    ageless = (stock["location"] == "cable") & (stock["rank"] == fleets.CABLES_OF_UNKNOWN_AGE)
    stock = stock.assign(**{name: stock[name].mask(ageless) for name in ("built_from", "built_to")})
    rows = pd.concat([own, stock]).round({"amount": 1})
    for name in ("location", "subtype"):
        rows[name] = rows[name].mask(rows[name] == "all")
    key = [name for name in rows if name != "amount"]
    return rows.groupby(key, dropna=False, sort=False)["amount"].sum().round(1).reset_index()


def _lifetimes(rng: np.random.Generator) -> pd.DataFrame:
    ranks = rng.choice(ASSET_RANKS, ASSETS)
    first, last = np.array(fleets.PERIODS)[ranks].T
    entry_ages = rng.integers(0, 60, ASSETS)
    a, b = END_OF_LIFE
    # The inverse of the cumulative hazard, for an asset that has lived to its entry.
    lives = np.log(np.exp(b * entry_ages) + b / a * rng.exponential(size=ASSETS)) / b
    survey_ages = entry_ages + last - first + 1
    return pd.DataFrame(
        {
            "operator": list(map(operator_name, ranks)),
            "asset_id": [f"LS{number:05d}" for number in range(1, ASSETS + 1)],
            "subsystem": "switchgear",
            "location": "circuit_breaker",
            "entry_age": entry_ages,
            "exit_age": np.ceil(np.minimum(lives, survey_ages) * 100) / 100,
            "failed": lives < survey_ages,
        }
    )
