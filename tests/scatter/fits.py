"""The scatter fit on a few rows. What they do not say is as in tests.statistics.frames."""

from dataclasses import replace

import pandas as pd

from tests.scatter.planted import weather_rows
from tests.statistics.frames import METHOD, frame, scatter_of, select

LINE = {"component": "overhead_line", "cause": "thunderstorm"}


def fit(
    disturbances,
    inventory=({},),
    networks=({},),
    interruptions=(),
    weather=None,
    min_operators=1,
    **settings,
):
    place = ["operator", "year", "network"]
    tables = {
        "networks": frame("networks", networks).drop_duplicates(place),
        "inventory": frame("inventory", inventory).drop_duplicates(
            [*place, "component", "subtype"]
        ),
        "disturbances": frame("disturbances", disturbances),
        "interruptions": frame("interruptions", interruptions),
        "weather": weather_rows({}) if weather is None else weather,
    }
    method = replace(METHOD, **{"trend_prior_per_a": 0} | settings)
    return scatter_of(tables, 2024, method, min_operators)


def fit_histories(*histories, **options):
    joined = ([row for rows in table for row in rows] for table in zip(*histories, strict=True))
    return fit(*joined, **options)


def row(fitted, table, **key):
    rows = fitted.tables[f"scatter_{table}"]
    (found,) = (select(rows, **key) if key else rows).to_dict("records")
    return pd.Series(found)
