"""Queries the sums and samples for the scatter fit."""

import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection

from kenndaten.statistics.scatter.sums import ScatterSums
from kenndaten.warehouse.window import Window, open_window

# These queries join each stage to its disturbance in memory, so a large window is split into spans
# of years.
_JOINING = ("interruptions", "unlinked_stages")
_STAGES_AT_ONCE = 1_000_000


def query_scatter_sums(connection: DuckDBPyConnection, years: range) -> ScatterSums:
    with open_window(connection, years) as window:
        window.prepare("scatter")
        stages = window.ask("scatter/stage_count").fetchall()[0][0]
        step = max(len(years) * _STAGES_AT_ONCE // max(stages, _STAGES_AT_ONCE), 1)
        spans = [years[first : first + step] for first in range(0, len(years), step)]
        return ScatterSums(*(_query_frame(window, name, spans) for name in ScatterSums._fields))


def _query_frame(window: Window, name: str, spans: list[range]) -> pd.DataFrame:
    query = f"scatter/{name}"
    if name not in _JOINING:
        return window.ask(query).to_arrow_table().to_pandas()
    parts = [window.ask(query, first_year=s[0], last_year=s[-1]).to_arrow_table() for s in spans]
    # There can be millions of interruptions, but only a few hundred different names.
    return pa.concat_tables(parts).to_pandas(strings_to_categorical=True)
