"""Storm days by wind zone, and the rate that goes with them (FGH 2011, 2.6.1 and 3.2.3)."""

from collections.abc import Collection, Iterator, Mapping

import numpy as np
import pandas as pd

from kenndaten.findings import Finding
from kenndaten.statistics.scatter.weather import FEWEST_YEARS, average_days_by_year


def build_wind_zone_rows(
    station_years: pd.DataFrame,
    stations_by_zone: Mapping[str, Collection[str]],
    window: range,
    rate_per_km_a: float,
    slope_per_km_day: float,
) -> Iterator[dict[str, object]]:
    """Yield the rows of `scatter_wind_zones`.

    All zones share the line of `scatter_weather`. Its slope is NaN if there is no such line.
    """
    everywhere = average_days_by_year(station_years, window)
    for zone, stations in stations_by_zone.items():
        own = station_years[station_years["station"].isin(list(stations))]
        days = average_days_by_year(own, window)
        seen = ~np.isnan(days)
        row = {"wind_zone": zone, "stations": own["station"].nunique(), "years": seen.sum()}
        if seen.sum() >= FEWEST_YEARS:
            # Compare year by year, so that a zone without data for a stormy year does not seem
            # calm.
            rate = rate_per_km_a + slope_per_km_day * (days - everywhere)[seen].mean()
            row |= {
                "days_mean": days[seen].mean(),
                "days_sd": days[seen].std(ddof=1),
                "rate_per_km_a": rate if rate > 0 else np.nan,
            }
        yield row


def note_stations_without_days(
    station_years: pd.DataFrame, stations_by_zone: Mapping[str, Collection[str]]
) -> Iterator[Finding]:
    for zone, stations in sorted(stations_by_zone.items()):
        for station in sorted(set(stations) - set(station_years["station"])):
            yield Finding("wind_zone_station_without_days", {"wind_zone": zone, "station": station})
