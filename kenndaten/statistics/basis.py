"""What the parameters and the scatter fit both start from, worked out once."""

from dataclasses import dataclass

import pandas as pd

from kenndaten.statistics.events import Events, select_events
from kenndaten.statistics.exposure import Exposure, observe
from kenndaten.statistics.method import Method
from kenndaten.statistics.trends import Series, fit_trends, trend_series


@dataclass(frozen=True)
class Basis:
    method: Method
    disturbances: pd.DataFrame
    exposure: Exposure
    missing: pd.DataFrame  # operator, year, table
    events: Events
    series: list[Series]
    trends: pd.DataFrame


def basis_of(
    networks: pd.DataFrame,
    inventory: pd.DataFrame,
    disturbances: pd.DataFrame,
    year: int,
    method: Method,
) -> Basis:
    """For the window that ends with `year`."""
    exposure, missing = observe(networks, inventory, disturbances, method.window(year))
    events = select_events(disturbances, exposure, method)
    series = trend_series(exposure, events)
    trends = fit_trends(series, method.trend_prior_per_a)
    return Basis(method, disturbances, exposure, missing, events, series, trends)
