"""Creates the warehouse's tables, settings, views and comments in an empty database.

The statements here are built only from the schemas. No user's text enters them.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from duckdb import DuckDBPyConnection

from kenndaten.schemas import Column, Table, load_input_tables, load_tables
from kenndaten.statistics.method import Method
from kenndaten.warehouse.database import FOLDER, FORMAT_VERSION, quote_text

SQL_TYPES = {
    "text": "VARCHAR",
    "code": "VARCHAR",
    "integer": "BIGINT",
    "number": "DOUBLE",
    "boolean": "BOOLEAN",
    "date": "DATE",
    "datetime": "TIMESTAMP",
}


def list_stored_tables() -> dict[str, Table]:
    """Return the input tables with the origin of each row, and the warehouse's own tables."""
    origin = load_tables("warehouse")["row_origin"].columns
    delivered = {
        n: replace(t, columns={**t.columns, **origin}) for n, t in load_input_tables().items()
    }
    return delivered | load_tables("warehouse/tables")


def create_tables(connection: DuckDBPyConnection) -> None:
    """Create the tables. All are empty except `format` and `location_spellings`.

    Blank text is stored as null.
    """
    for table in list_stored_tables().values():
        columns = ", ".join(f'"{c.name}" {SQL_TYPES[c.type]}' for c in table.columns.values())
        connection.execute(f'CREATE TABLE "{table.name}" ({columns})')
    connection.execute(f"INSERT INTO format VALUES ({FORMAT_VERSION})")
    spellings = load_input_tables()["populations"].columns["locations_not_recorded"].map_spellings()
    rows = (f"({quote_text(letters)}, {quote_text(code)})" for letters, code in spellings.items())
    connection.execute(f"INSERT INTO location_spellings VALUES {', '.join(rows)}")


def write_settings(
    connection: DuckDBPyConnection,
    method: Method,
    year: int,
    successions: Mapping[str, str] | None = None,
) -> None:
    """Store the window that ends with `year`, and the method's rules on which events count.

    Earlier settings are replaced. `successions` maps each operator that has merged to its last
    successor.
    """
    rows_by_table: dict[str, list[tuple[object, ...]]] = {
        "settings": [(method.window(year)[0], year, method.exclude_force_majeure)],
        "reclassification": [
            (number, rule.get("effect"), rule.get("fault_type"), neutral, rule["becomes"])
            for number, rule in enumerate(method.reclassification, start=1)
            for neutral in rule.get("neutral") or [None]
        ],
        "successions": sorted((successions or {}).items()),
    }
    for name, rows in rows_by_table.items():
        connection.execute(f"DELETE FROM {name}")
        if rows:
            connection.executemany(f"INSERT INTO {name} VALUES ({'?,' * len(rows[0])})", rows)


def create_views(connection: DuckDBPyConnection, *, with_comments: bool = True) -> None:
    """Run the files of `views` in the order of their names, and comment all tables and views."""
    for path in sorted((FOLDER / "views").glob("*.sql")):
        connection.execute(path.read_text(encoding="utf-8"))
    if with_comments:
        views = [view for name, view in load_tables("warehouse").items() if name != "row_origin"]
        for kind, tables in {"TABLE": list_stored_tables().values(), "VIEW": views}.items():
            connection.execute(";".join(line for t in tables for line in _build_comments(kind, t)))


def _build_comments(kind: str, table: Table) -> Iterator[str]:
    yield f'COMMENT ON {kind} "{table.name}" IS {quote_text(table.description)}'
    for name, column in table.columns.items():
        yield f'COMMENT ON COLUMN "{table.name}"."{name}" IS {quote_text(_describe_column(column))}'


def _describe_column(column: Column) -> str:
    return f"{column.description} Unit: {column.unit}." if column.unit else column.description
