"""Synthetic histories with known shapes, weather slopes and pools. The benchmark uses them too."""

import numpy as np
import pandas as pd
from scipy.stats import weibull_min

from tests.scatter.fits import scatter_of

YEARS = np.arange(2017, 2025)
DAYS = np.array([24, 31, 18, 40, 27, 35, 21, 28])
RATE_PER_KM_A = 0.03
SLOPE_PER_KM_DAY = 0.0004
# By size class: the length of its operators, and their shape.
SHAPES = {50: (600, 1.5), 1000: (1500, 3.0)}
PROBABILITY = 0.5
# By voltage: the mean MVA. The first two are one pool.
MEAN_MVA = {10: 4.0, 20: 4.0, 30: 7.0}


def weather_rows(days_by_year, station="Feld", cause="thunderstorm", observed=365):
    """Each year's first days have the weather."""
    rows = [
        (station, year, day < days)
        for year, days in days_by_year.items()
        for day in range(observed)
    ]
    given = pd.DataFrame(rows, columns=["station", "year", cause]).astype({cause: "boolean"})
    blank = pd.array([None] * len(given), dtype="boolean")
    return given.assign(**{name: blank for name in ("thunderstorm", "storm") if name != cause})


def planted_fit(seed, operators=200):
    rng = np.random.default_rng(seed)
    no = np.repeat(np.arange(operators), len(YEARS))
    length_km, shape = np.array(list(SHAPES.values()))[no % len(SHAPES)].T
    level = weibull_min.rvs(shape, random_state=rng) / weibull_min.mean(shape)
    rate = RATE_PER_KM_A * level + SLOPE_PER_KM_DAY * np.tile(DAYS - DAYS.mean(), operators)
    counts = (rate.clip(min=0) * length_km + rng.random(len(no))).astype(int)
    networks = pd.DataFrame(
        {
            "operator": no.astype(str),
            "year": np.tile(YEARS, operators),
            "voltage_kv": np.array(list(MEAN_MVA))[no % len(MEAN_MVA)],
            "no_disturbances": counts == 0,
            "component": "overhead_line",
            "cause": "thunderstorm",
            "amount": length_km,
        }
    )
    events = networks.loc[networks.index.repeat(counts)].reset_index(drop=True)
    events["disturbance_id"] = events.groupby(["operator", "year"]).cumcount().astype(str)
    stages = events[rng.random(len(events)) < PROBABILITY]
    stages = stages.assign(
        mva=rng.exponential(stages["voltage_kv"].map(MEAN_MVA)),
        minutes=4 + rng.exponential(50, len(stages)),
    )
    tables = {
        "networks": networks,
        "inventory": networks,
        "disturbances": events,
        "interruptions": stages,
    }
    tables["weather"] = weather_rows(dict(zip(YEARS, DAYS, strict=True)))
    return scatter_of(tables).tables
