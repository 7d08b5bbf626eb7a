"""The temporary tables from which the figures of a window are summed."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from kenndaten.warehouse.database import FOLDER, read_sql


class Window:
    """Runs the queries in `sql/` for a span of years, and fills in their named parameters."""

    def __init__(self, connection: DuckDBPyConnection, parameters: Mapping[str, Any]) -> None:
        self._connection, self._parameters = connection, parameters

    def ask(self, name: str, **more: Any) -> DuckDBPyRelation:
        return self.run(read_sql(name), **more)

    def run(self, query: str, **more: Any) -> DuckDBPyRelation:
        known = {**self._parameters, **more}
        named = {parameter: known[parameter] for parameter in re.findall(r"\$(\w+)", query)}
        return self._connection.sql(query, params=named)

    def prepare(self, folder: str) -> None:
        """Run the folder's numbered files, which create temporary tables."""
        for path in sorted((FOLDER / "sql" / folder).glob("[0-9]*.sql")):
            self.ask(f"{folder}/{path.stem}")


@contextmanager
def open_window(
    connection: DuckDBPyConnection, years: range, **parameters: Any
) -> Iterator[Window]:
    """Yield a Window with its own connection, so that its temporary tables are dropped on exit."""
    with connection.cursor() as cursor:
        cursor.execute("SET enable_progress_bar = false")
        yield Window(cursor, {"first_year": years[0], "last_year": years[-1], **parameters})
