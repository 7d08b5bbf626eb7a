"""The sums and samples that the scatter fit takes."""

import pandas as pd
from duckdb import DuckDBPyConnection

from kenndaten.statistics.scatter.sums import ScatterSums
from kenndaten.warehouse.database import sql


def scatter_sums(connection: DuckDBPyConnection, window: range) -> ScatterSums:
    years = {"first_year": window[0], "last_year": window[-1]}

    def answer(name: str) -> pd.DataFrame:
        rows = connection.sql(sql(f"scatter/{name}"), params=years).to_arrow_table()
        # There can be millions of interruptions, with a few hundred names between them.
        return rows.to_pandas(strings_to_categorical=name == "interruptions")

    return ScatterSums(*map(answer, ScatterSums._fields))
