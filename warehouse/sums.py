"""Queries the sums and samples for the fits of the parameters and the supply indices."""

import pandas as pd
from duckdb import DuckDBPyConnection

from kenndaten.statistics import mixture, outage_times
from kenndaten.statistics.rates import trends
from kenndaten.statistics.rates.history import WEATHER_CAUSES
from kenndaten.statistics.sums import CAUSES, SUBTYPES, WITHHELD, IndexSums, ParameterSums
from kenndaten.warehouse.window import Window, open_window

# The bins of the table `durations`: about half a decade each, to show minutes beside months.
BORDERS_H = [0.0, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 100.0, 300.0, 1000.0, 3000.0]
_CONSTANTS = {
    "causes": list(CAUSES),
    "weather_causes": list(WEATHER_CAUSES),
    "subtypes": [*SUBTYPES, WITHHELD],
    "borders_h": BORDERS_H,
    "shortest_h": mixture.SHORTEST_H,
    "log_step": mixture.FINE,
    "fewest_times": mixture.FEWEST_TIMES,
    "lateness_days": outage_times.LATENESS_DAYS,
    "fewest_events": trends.FEWEST_EVENTS,
}


def query_parameter_sums(connection: DuckDBPyConnection, years: range) -> ParameterSums:
    with open_window(connection, years, **_CONSTANTS) as window:
        window.prepare("window")
        window.prepare("parameters")
        frames = {
            name: _query_frame(window, f"parameters/{name}")
            for name in ParameterSums.list_queries()
        }
    return ParameterSums(years, **frames)


def query_index_sums(connection: DuckDBPyConnection, years: range) -> IndexSums:
    with open_window(connection, years) as window:
        window.prepare("indices")
        return IndexSums(*(_query_frame(window, f"indices/{name}") for name in IndexSums._fields))


def _query_frame(window: Window, name: str) -> pd.DataFrame:
    return window.ask(name).to_arrow_table().to_pandas()
