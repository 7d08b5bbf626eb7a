"""Synthetic weather, and the days on which each cause of disturbances strikes."""

import numpy as np
import pandas as pd

from kenndaten.schemas import load_code_list

YEARS = range(2004, 2012)
DAYS = pd.date_range(f"{YEARS[0]}-01-01", f"{YEARS[-1]}-12-31", unit="us")
CAUSES = list(load_code_list("cause"))
STATIONS = [f"Synthetisch {place}" for place in ("Küste", "Ebene", "Tal", "Gipfel")]
# These are invented: each year relative to an average one, and the share of days in an average
# year.
THUNDERY_YEARS = (0.95, 0.75, 1.35, 1.0, 1.25, 0.9, 0.7, 1.1)
STORMY_YEARS = (1.05, 0.85, 0.7, 1.7, 1.15, 0.7, 1.05, 0.8)
THUNDERY_SHARE, STORMY_SHARE = 0.10, 0.16
# Excavation faults fall from 0.008 to 0.005 per km and year over the eight years.
EXCAVATION_SLOPE_PER_A = np.log(0.005 / 0.008) / (len(YEARS) - 1)


def synthetic_weather(rng: np.random.Generator) -> pd.DataFrame:
    summer = -np.cos(2 * np.pi * (DAYS.day_of_year.to_numpy() - 15) / 365)
    year = DAYS.year.to_numpy() - YEARS[0]
    thundery = THUNDERY_SHARE * np.take(THUNDERY_YEARS, year) * (1 + 0.95 * summer)
    stormy = STORMY_SHARE * np.take(STORMY_YEARS, year) * (1 - 0.7 * summer)
    return pd.DataFrame(
        {
            "station": np.repeat(STATIONS, len(DAYS)),
            "year": np.tile(DAYS.year.astype("int64"), len(STATIONS)),
            "date": np.tile(DAYS, len(STATIONS)),
            "thunderstorm": _observed(rng, thundery),
            "storm": _observed(rng, stormy),
        }
    )


def daily_hazard(weather: pd.DataFrame) -> np.ndarray:
    """Return a matrix of days by `CAUSES`, with each day's share of the faults of an
    average year.
    """
    stations_hit = weather.groupby("date")[["thunderstorm", "storm"]].mean()
    hazard = pd.DataFrame(1.0, index=DAYS, columns=CAUSES)
    hazard[["thunderstorm", "storm"]] = stations_hit
    hazard["force_majeure"] = stations_hit["storm"] ** 8
    on_working_days = np.where(DAYS.day_of_week < 5, 1.0, 0.1)
    hazard["excavation"] = on_working_days * np.exp(EXCAVATION_SLOPE_PER_A * (DAYS.year - YEARS[0]))
    return (hazard / hazard.sum() * len(YEARS)).to_numpy()


def observed_days(networks: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    """Return where in `DAYS` each network-year's records begin and end.

    Part years begin in January.
    """
    first_month = (networks["year"].to_numpy() - 1970) * 12
    end_month = first_month + networks["months_observed"].to_numpy().astype(int)
    first, end = (
        np.searchsorted(DAYS.to_numpy(), months.astype("datetime64[M]"))
        for months in (first_month, end_month)
    )
    return first, end


def _observed(rng: np.random.Generator, chance: np.ndarray) -> np.ndarray:
    """Draw the stations' records.

    The country has one weather, which each station sees on most days.
    """
    in_country = rng.random(len(DAYS)) < chance
    return (in_country & (rng.random((len(STATIONS), len(DAYS))) < 0.7)).ravel()
