"""Synthetic national rounds without a slip, but with all that makes real ones hard to judge.

Every figure here is invented. None is taken from the checks, or from the demo's generator.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

LAST_YEAR = 2024
REGIONS = 8
# By component and subtype: units for each km of an operator's lines, events per unit and year,
# and the median outage time in hours.
ITEMS = pd.DataFrame(
    [
        ("cable", "xlpe", 0.45, 0.012, 14.0),
        ("cable", "paper", 0.3, 0.03, 20.0),
        ("overhead_line", None, 0.25, 0.045, 2.5),
        ("transformer", "compact", 0.8, 0.0015, 2.5),
        ("transformer", "building", 0.4, 0.0015, 2.5),
        ("switchgear", "circuit_breaker", 0.15, 0.002, 3.0),
    ],
    columns=["component", "subtype", "per_km", "rate", "median_h"],
)
# By form: its location, units for each km, and damages per unit and year.
FORMS = pd.DataFrame(
    [
        ("cable", "cable", 0.75, 0.02),
        ("overhead_line", "all", 0.25, 0.025),
        ("station", "mv_lv_transformer", 1.2, 0.003),
    ],
    columns=["subsystem", "location", "per_km", "rate"],
)
# Standard deviations of logarithms.
BETWEEN_OPERATORS, BETWEEN_NETWORKS, BETWEEN_ITEMS, BETWEEN_YEARS = 0.5, 0.25, 0.3, 0.12
WITHIN_DURATIONS, DURATIONS_BETWEEN_OPERATORS, DURATIONS_BETWEEN_YEARS = 1.4, 0.5, 0.15

Tables = dict[str, pd.DataFrame]


@dataclass
class Round:
    """Each row has its `file`, the run in which that `arrived`, and the `version` of its bytes."""

    current: Tables
    replaced: Tables
    register: pd.DataFrame
    rejected: pd.DataFrame


def clean_round(seed: int, operators: int = 220, years: int = 8) -> Round:
    """Rounds of an even seed have a register."""
    rng = np.random.default_rng(seed)
    owners = _operators(rng, operators, years)
    networks = _networks(rng, owners, years)
    stock = _stock(rng, networks)
    disturbances = _disturbances(rng, stock, years)
    interruptions = _interruptions(rng, disturbances, networks)
    for name, rows in {"disturbances": disturbances, "interruptions": interruptions}.items():
        sent = pd.MultiIndex.from_frame(rows[["operator", "year"]])
        networks[f"no_{name}"] = ~pd.MultiIndex.from_frame(networks[["operator", "year"]]).isin(
            sent
        )
    populations, damages = _damage_protocols(rng, owners)
    tables = {
        "networks": networks,
        "inventory": stock,
        "disturbances": disturbances,
        "interruptions": interruptions,
        "populations": populations,
        "damages": damages,
        "assets": _assets(rng, owners),
        "weather": _weather(rng, years),
    }
    current = {name: _in_files(name, rows) for name, rows in tables.items()}
    register = owners[["operator", "from_year", "to_year", "successor"]].assign(
        folder=owners["operator"]
    )
    replaced = {name: _corrected(rng, name, rows) for name, rows in current.items()}
    return Round(current, replaced, register.head(0 if seed % 2 else operators), pd.DataFrame())


def _operators(rng: np.random.Generator, n: int, years: int) -> pd.DataFrame:
    """One in ten joins late, and one in thirty is taken over by another."""
    first_year = LAST_YEAR - years + 1
    joins = np.where(rng.random(n) < 0.1, rng.integers(first_year, LAST_YEAR + 1, n), first_year)
    names = np.array([f"Synthetisch {number:03d}" for number in range(n)], dtype=object)
    merges = (np.arange(n) % 30 == 29) & (joins < LAST_YEAR) & (np.roll(joins, 1) == first_year)
    last = rng.integers(joins, np.maximum(joins + 1, LAST_YEAR))
    return pd.DataFrame(
        {
            "operator": names,
            "from_year": joins,
            "to_year": pd.Series(last, dtype="Int64").where(merges),
            "successor": pd.Series(np.roll(names, 1)).where(merges),
            "km": rng.lognormal(np.log(550), 1.35, n).clip(15, 40_000),
            "region": rng.integers(REGIONS, size=n),
            "level": rng.lognormal(0, BETWEEN_OPERATORS, n),
            "slowness": rng.lognormal(0, DURATIONS_BETWEEN_OPERATORS, n),
            "growth": rng.normal(0.01, 0.012, n),
            "overhead": rng.choice([0.03, 0.5, 1, 2], n),
            "gives_causes": rng.random(n) < 0.85,
            "gives_links": rng.random(n) < 0.6,
            # Most give minutes, some quarters of an hour, and a few only the day.
            "clock_min": rng.choice([1, 15, 1440], n, p=[0.75, 0.18, 0.07]),
        }
    )


def _networks(rng: np.random.Generator, owners: pd.DataFrame, years: int) -> pd.DataFrame:
    counts = 1 + rng.poisson(np.log1p(owners["km"] / owners["km"].median()))
    rows = owners.loc[owners.index.repeat(counts)].reset_index(drop=True)
    part = pd.Series(rng.gamma(2, size=len(rows)))
    number = rows.groupby("operator").cumcount()
    rows = rows.assign(
        km=rows["km"] * part / part.groupby(rows["operator"]).transform("sum"),
        network=[f"Netz {n}" for n in range(len(rows))],
        voltage_kv=rng.choice([10.0, 20.0], len(rows)),
        level=rows["level"] * rng.lognormal(0, BETWEEN_NETWORKS, len(rows)),
        density=rng.lognormal(np.log(70), 0.5, len(rows)),
        customers_per_mva=rng.lognormal(np.log(250), 0.4, len(rows)),
        # One further network in twenty is bought on the way.
        from_year=rows["from_year"].mask(
            (number > 0) & (rng.random(len(rows)) < 0.05),
            rng.integers(rows["from_year"], LAST_YEAR + 1),
        ),
    )
    rows = rows.merge(pd.DataFrame({"year": LAST_YEAR - np.arange(years)}), how="cross")
    rows = rows[rows["year"] >= rows["from_year"]].reset_index(drop=True)
    is_merged = (rows["year"] > rows["to_year"]).fillna(False)
    rows["operator"] = rows["operator"].mask(is_merged, rows["successor"])
    rows["km"] *= np.exp(rows["growth"] * (rows["year"] - LAST_YEAR))
    customers = (rows["km"] * rows["density"]).round()
    year_no = rows.groupby(["operator", "year"]).ngroup()
    return rows.assign(
        neutral="compensated",
        galvanic_networks=1,
        customers=customers,
        installed_mva=(customers / rows["customers_per_mva"]).round(1).clip(lower=0.1),
        months_observed=np.where(rng.random(year_no.max() + 1) < 0.01, 9.0, 12.0)[year_no],
        level=rows["level"] * rng.lognormal(0, BETWEEN_YEARS, year_no.max() + 1)[year_no],
        slowness=rows["slowness"]
        * rng.lognormal(0, DURATIONS_BETWEEN_YEARS, year_no.max() + 1)[year_no],
    )


def _stock(rng: np.random.Generator, networks: pd.DataFrame) -> pd.DataFrame:
    """Overhead lines and paper cables give way to XLPE."""
    rows = networks.merge(ITEMS, how="cross")
    series = rows.groupby(["network", "component", "subtype"], dropna=False).ngroup()
    is_overhead = rows["component"] == "overhead_line"
    renewal = np.select([is_overhead, rows["subtype"] == "paper"], [-0.04, -0.02], 0.015)
    amount = rows["km"] * rows["per_km"] * np.where(is_overhead, rows["overhead"], 1)
    amount *= rng.lognormal(0, 0.3, series.max() + 1)[series] * rng.lognormal(0, 0.015, len(rows))
    amount *= np.exp(renewal * (rows["year"] - LAST_YEAR))
    is_line = rows["component"].isin(["cable", "overhead_line"])
    rows["amount"] = amount.round(1).where(is_line, amount.round())
    rows["rate"] *= rows["level"] * rng.lognormal(0, BETWEEN_ITEMS, series.max() + 1)[series]
    return rows[rows["amount"] > 0].reset_index(drop=True)


def _disturbances(rng: np.random.Generator, stock: pd.DataFrame, years: int) -> pd.DataFrame:
    mean = (
        stock["amount"] * stock["rate"] * rng.lognormal(0, 0.08, years)[LAST_YEAR - stock["year"]]
    )
    is_overhead = stock["component"] == "overhead_line"

    def drawn(means: pd.Series, cause: str) -> pd.DataFrame:
        at = stock.index.repeat(rng.poisson(means))
        return stock.loc[at].assign(cause=cause, day=rng.uniform(0, 365, len(at)))

    digging, thunder = (
        drawn(0.25 * mean, "excavation"),
        drawn(0.3 * mean * is_overhead, "thunderstorm"),
    )
    digging["day"] = 365 * rng.beta(1.8, 1.8, len(digging))
    # A region has twenty days of thunder in a summer, and three storms in a winter. Now and then
    # one storm brings more faults than all the rest of the year.
    thunder_days = rng.normal(195, 35, (years, REGIONS, 20)).clip(0, 364).round()
    storm_days = (rng.normal(10, 45, (years, REGIONS, 3)) % 364).round()
    strength = rng.lognormal(np.log(0.04), 1.6, storm_days.shape).clip(max=6)
    at = (LAST_YEAR - thunder["year"], thunder["region"], rng.integers(20, size=len(thunder)))
    thunder["day"] = thunder_days[at] + rng.uniform(0.55, 0.8, len(thunder))
    parts = [drawn(0.65 * mean, "no_apparent_cause"), digging, thunder]
    for number in range(3):
        local = strength[LAST_YEAR - stock["year"], stock["region"], number]
        hit = drawn(mean * is_overhead * local * rng.lognormal(0, 0.6, len(stock)), "storm")
        day = storm_days[LAST_YEAR - hit["year"], hit["region"], number]
        parts.append(hit.assign(day=day + rng.uniform(0, 1.5, len(hit))))
    rows = pd.concat(parts, ignore_index=True)
    rows = rows[rows["day"] < rows["months_observed"] / 12 * 364.5]
    rows = rows.sort_values(["operator", "year", "day"], ignore_index=True)
    rows["slowness"] *= np.where(rows["cause"] == "storm", 3, 1)
    hours = rng.lognormal(np.log(rows["median_h"] * rows["slowness"]), WITHIN_DURATIONS)
    hours = pd.Series(hours).clip(0.02, 3000).round(2)
    return rows.assign(
        disturbance_id=(rows.groupby(["operator", "year"]).cumcount() + 1).astype(str),
        location_no=1,
        start=_moments(rows),
        failure_type=rng.choice(["EAS", "UHA", "VHA", "E1P"], len(rows), p=[0.6, 0.1, 0.1, 0.2]),
        outage_h=hours.where(rows["clock_min"] == 1, np.ceil(hours)).where(
            rng.random(len(rows)) < 0.9
        ),
        cause=rows["cause"].where(rows["gives_causes"]),
    )


def _moments(rows: pd.DataFrame) -> pd.Series:
    minutes = rows["day"] * 1440 // rows["clock_min"] * rows["clock_min"]
    new_year = (rows["year"].to_numpy() - 1970).astype("datetime64[Y]").astype("datetime64[s]")
    return pd.Series(new_year + minutes.to_numpy().astype("timedelta64[m]"), rows.index)


def _interruptions(
    rng: np.random.Generator, disturbances: pd.DataFrame, networks: pd.DataFrame
) -> pd.DataFrame:
    """Those of disturbances, in up to three stages, and planned ones."""
    stages = rng.choice(4, len(disturbances), p=[0.6, 0.28, 0.08, 0.04])
    caused = disturbances.loc[disturbances.index.repeat(stages)].assign(planned=False)
    caused["disturbance_id"] = caused["disturbance_id"].where(caused["gives_links"])
    planned = networks.loc[networks.index.repeat(rng.poisson(0.003 * networks["km"]))]
    planned = planned.assign(
        planned=True, day=rng.beta(1.5, 1.5, len(planned)) * planned["months_observed"] * 30
    )
    rows = pd.concat([caused, planned.assign(start=_moments(planned))], ignore_index=True)
    hit = rng.lognormal(np.log(np.where(rows["planned"], 1, 8) * rows["density"]), 1.1)
    hit = np.ceil(np.minimum(hit, rows["customers"]))
    return rows.assign(
        level="mv",
        minutes=np.ceil(rng.lognormal(np.log(50 * rows["slowness"]), 0.85)),
        customers=hit,
        mva=(hit / rows["customers_per_mva"]).round(2),
    )


def _damage_protocols(
    rng: np.random.Generator, owners: pd.DataFrame
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Of a third of the operators."""
    forms = owners[(owners.index % 3 == 0) & owners["to_year"].isna()].merge(FORMS, how="cross")
    forms["rate"] *= forms["level"] * rng.lognormal(0, BETWEEN_OPERATORS, len(forms))
    cohorts = forms.merge(pd.DataFrame({"built_from": range(1960, 2020, 10)}), how="cross")
    cohorts = cohorts.assign(
        subtype="all",
        built_to=cohorts["built_from"] + 9,
        amount=(cohorts["km"] * cohorts["per_km"] * rng.gamma(4, 1 / 24, len(cohorts))).round(1),
        observed_from=cohorts["from_year"],
        observed_to=LAST_YEAR,
        records="with_disturbance",
    )
    rows = cohorts.merge(
        pd.DataFrame({"year": range(owners["from_year"].min(), LAST_YEAR + 1)}), how="cross"
    )
    rows = rows[rows["year"] >= rows["from_year"]].reset_index(drop=True)
    year_no = rows.groupby(["operator", "year"]).ngroup()
    mean = (
        rows["amount"] * rows["rate"] * rng.lognormal(0, BETWEEN_YEARS, year_no.max() + 1)[year_no]
    )
    rows = rows.loc[rows.index.repeat(rng.poisson(mean))].reset_index(drop=True)
    rows = rows.assign(day=rng.uniform(0, 365, len(rows)), clock_min=1440)
    rows = rows.sort_values(["operator", "year", "day"], ignore_index=True)
    return cohorts, rows.assign(
        damage_id=(rows.groupby(["operator", "year"]).cumcount() + 1).astype(str),
        date=_moments(rows),
        location=rows["location"].replace("all", "conductor"),
        subtype=None,
        build_year=rows["built_from"] + rng.integers(10, size=len(rows)),
        effect="immediate",
        occasion="electrical_fault",
        outage_h=rng.lognormal(np.log(8 * rows["slowness"]), WITHIN_DURATIONS).round(1),
        measure_cost_eur=rng.lognormal(np.log(2000 * rows["slowness"]), 1.0).round(-1),
    )


def _assets(rng: np.random.Generator, owners: pd.DataFrame) -> pd.DataFrame:
    rows = owners.loc[owners.index[::6].repeat(100), ["operator"]]
    lifetimes, ages = 55 * rng.weibull(3, len(rows)), rng.uniform(1, 60, len(rows))
    return rows.reset_index(drop=True).assign(
        asset_id=[str(n % 100) for n in range(len(rows))],
        subsystem="station",
        location="mv_lv_transformer",
        entry_age=0.0,
        exit_age=np.ceil(np.minimum(lifetimes, ages)),
        failed=lifetimes < ages,
    )


def _weather(rng: np.random.Generator, years: int) -> pd.DataFrame:
    days = pd.DataFrame(
        {"date": pd.date_range(f"{LAST_YEAR - years + 1}-01-01", f"{LAST_YEAR}-12-31")}
    )
    rows = days.merge(
        pd.DataFrame({"operator": [f"Station {n}" for n in range(REGIONS)]}), how="cross"
    )
    return rows.assign(
        year=rows["date"].dt.year,
        thunderstorm=rng.random(len(rows))
        < np.where(rows["date"].dt.month.between(5, 9), 0.15, 0.01),
        storm=rng.random(len(rows)) < 0.1,
    )


def _in_files(table: str, rows: pd.DataFrame) -> pd.DataFrame:
    """Each year comes in a run of its own. Some send a file for each half-year or network."""
    year = rows.get("year", pd.Series(LAST_YEAR, rows.index))
    part = pd.Series("", rows.index)
    if table in ("disturbances", "interruptions"):
        part = part.mask(rows["operator"].str.endswith("1"), rows["network"])
        part = part.mask(rows["operator"].str.endswith("2") & (rows["day"] > 181), "H2")
    elif table == "damages":
        part = rows["subsystem"]
    file = rows["operator"] + f"/{table} " + year.astype(str) + " " + part
    return rows.assign(file=file, arrived=10 * year, version=0, reported_as=rows["operator"])


def _corrected(rng: np.random.Generator, table: str, rows: pd.DataFrame) -> pd.DataFrame:
    """For one delivery in twenty an earlier version, which lacked a few rows of a list."""
    delivery = rows.groupby(["operator", "arrived"]).ngroup()
    is_corrected = (rng.random(delivery.max() + 1) < 0.05)[delivery]
    is_list = table in ("disturbances", "interruptions", "damages")
    earlier = rows[is_corrected & (rng.random(len(rows)) > 0.05 * is_list)].copy()
    for column in {"amount", "outage_h", "minutes"} & set(earlier):
        earlier[column] = earlier[column] * 0.97
    return earlier.assign(arrived=earlier["arrived"] - 1, version=-1)
