"""A warehouse in memory with all its views, from as few words as a test needs.

warehouse_of(networks=[{}], inventory=[{"amount": 50}], disturbances=[{}, {"cause": "storm"}])
"""

from functools import cache

import pandas as pd
import pyarrow as pa

from kenndaten.schemas import FOLDER, load_input_tables, load_yaml
from kenndaten.statistics.method import Method
from kenndaten.warehouse.database import open_in_memory
from kenndaten.warehouse.derived_tables import INPUTS_BY_DERIVED_TABLE, update_derived_tables
from kenndaten.warehouse.structure import (
    SQL_TYPES,
    create_tables,
    create_views,
    list_stored_tables,
    write_settings,
)

METHOD = Method(reclassification=load_yaml(FOLDER / "reclassification.yaml"))
USUAL = {
    "operator": "Nord",
    "year": 2024,
    "network": "A",
    "voltage_kv": 20,
    "neutral": "compensated",
    "component": "cable",
    "amount": 100,
    "cause": "excavation",
    "failure_type": "EAS",
    "minutes": 60,
    "planned": False,
    "level": "mv",
}
_WITH_USUAL_VALUES = ("networks", "inventory", "disturbances", "interruptions")


def warehouse_of(method=METHOD, year=2024, successions=None, **rows_by_table):
    """An open connection. Each further keyword names a table, and gives dicts or a frame."""
    connection = open_in_memory()
    create_tables(connection)
    write_settings(connection, method, year, successions)
    create_views(connection, with_comments=False)
    for name, rows in rows_by_table.items():
        insert(connection, name, rows)
    return connection


def refilled(method=METHOD, year=2024, successions=None, **rows_by_table):
    """As `warehouse_of`, but quicker: one connection serves all calls, and must stay open."""
    connection = _shared()
    tables = [*load_input_tables(), *INPUTS_BY_DERIVED_TABLE]
    connection.execute(";".join(f"DELETE FROM {name}" for name in tables))
    write_settings(connection, method, year, successions)
    for name, rows in rows_by_table.items():
        insert(connection, name, rows)
    return connection


@cache
def _shared():
    connection = warehouse_of()
    connection.execute("SET threads = 1")
    return connection


def insert(connection, name, rows):
    """What a dict does not say is USUAL, the column's default or null. None and "" are null.

    Disturbances are numbered, and so are the locations of each.
    The rows of an input table come from the file `<name>.csv`, from its row 2 on.
    """
    table = list_stored_tables()[name]
    if not len(rows):
        return
    usual = {c.name: c.default for c in table.columns.values() if c.default is not None}
    if name in _WITH_USUAL_VALUES:
        usual |= USUAL | {"location_no": float("nan")}
    if isinstance(rows, pd.DataFrame):
        frame = rows.assign(**{key: value for key, value in usual.items() if key not in rows})
    else:
        frame = pd.DataFrame([usual | row for row in rows])
    numbers = range(len(frame))
    if name == "disturbances":
        ids = frame.get("disturbance_id", pd.Series(None, frame.index)).astype(object)
        frame["disturbance_id"] = ids.where(ids.notna(), [f"#{number}" for number in numbers])
        locations = frame.groupby(["operator", "year", "disturbance_id"], observed=True).cumcount()
        frame["location_no"] = frame["location_no"].fillna(locations + 1)
    if name in load_input_tables() and "source" not in frame:
        source = list(load_input_tables()).index(name)
        frame = frame.assign(source=source, source_row=[number + 2 for number in numbers])
        connection.execute("DELETE FROM sources WHERE source = ?", [source])
        insert(connection, "sources", [{"source": source, "file": f"{name}.csv"}])
    columns = [column for column in table.columns.values() if column.name in frame]
    values = [f'"{c.name}"::{SQL_TYPES[c.type]}' for c in columns]
    values = [f"nullif({v}, '')" if c.is_text else v for c, v in zip(columns, values, strict=True)]
    names = [column.name for column in columns]
    connection.register("new_rows", pa.Table.from_pandas(frame[names], preserve_index=False))
    listed = ", ".join(f'"{each}"' for each in names)
    connection.execute(f'INSERT INTO "{name}" ({listed}) SELECT {", ".join(values)} FROM new_rows')
    connection.unregister("new_rows")
    update_derived_tables(connection, name)
