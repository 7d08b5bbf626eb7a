"""Fetches one utility's assets and faults, from a study's folder or from a workspace.

The tables of a folder go through a warehouse in memory. So in both cases the same views decide
which damages are disturbances, and which of them happened on equipment that is no longer listed.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection

from kenndaten.errors import KenndatenError, suggest_nearest
from kenndaten.messages import Message, list_names
from kenndaten.schemas import load_input_tables
from kenndaten.studies.renewal.inputs.files import UNNAMED_OPERATOR, FolderTables, read_folder
from kenndaten.studies.renewal.inputs.settings import RenewalSettings
from kenndaten.warehouse import database
from kenndaten.warehouse.derived_tables import update_derived_tables
from kenndaten.warehouse.structure import SQL_TYPES, create_tables, create_views
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.settings import read_settings


@dataclass(frozen=True)
class UtilityRecords:
    listed: pd.DataFrame  # see listed_assets.sql
    faults: pd.DataFrame  # see faults.sql
    notices: list[str] = field(default_factory=list)
    rejected: pd.DataFrame | None = None
    paths: list[Path] = field(default_factory=list)
    synthetic: bool = False


def fetch_records(
    folder: Path,
    settings: RenewalSettings,
    workspace: Path | None,
    check_warehouse: Callable[[Workspace], None],
) -> UtilityRecords:
    """Fetch the folder's own tables, or the workspace's if the folder has none.

    `check_warehouse` raises if the workspace's warehouse is out of date.
    """
    if tables := read_folder(folder, settings.first_year):
        return _query_folder(folder, tables, settings)
    around = [each for each in (folder, *folder.absolute().parents) if _is_workspace(each)]
    opened = Workspace.open_if_any(workspace or (around[0] if around else None))
    if opened is None:
        raise KenndatenError(
            f"{folder} has no equipment.csv. Add it, as CSV or as a workbook, or use --workspace "
            "to name a workspace that has an equipment list."
        )
    if opened.warehouse.exists():
        check_warehouse(opened)
    return _query_workspace(opened, settings)


def _is_workspace(folder: Path) -> bool:
    return Workspace(folder).settings.is_file()


def _query_folder(folder: Path, tables: FolderTables, settings: RenewalSettings) -> UtilityRecords:
    if not len(tables.rows.get("equipment", ())):
        raise KenndatenError(
            f"{folder} has no equipment list with rows. Add equipment.csv, with a row for each "
            "cable section, line, transformer or switch."
        )
    with database.open_in_memory() as connection:
        create_tables(connection)
        create_views(connection, with_comments=False)
        for name, rows in tables.rows.items():
            _insert_rows(connection, name, rows)
        _name_only_operator(connection)
        update_derived_tables(connection, "equipment")
        records = _query(connection, settings)
    notices = tables.notices + records.notices
    if "damages" in tables.rows and records.faults.empty:
        notices.append(
            Message("The damages hold no fault of this operator, so the curves are not adjusted.")
        )
    rejected = tables.rejected if len(tables.rejected) else None
    return replace(records, notices=notices, rejected=rejected, paths=tables.paths)


def _insert_rows(connection: DuckDBPyConnection, name: str, rows: pd.DataFrame) -> None:
    """Insert the rows. The statement is built only from the schema, so no user's text enters it."""
    columns = load_input_tables()[name].columns.values()
    typed = [
        f"nullif({cast}, '') AS \"{column.name}\""
        if column.is_text
        else f'{cast} AS "{column.name}"'
        for column in columns
        for cast in [f'"{column.name}"::{SQL_TYPES[column.type]}']
    ]
    connection.register("new_rows", pa.table({c.name: pa.array(rows[c.name]) for c in columns}))
    connection.execute(f'INSERT INTO "{name}" BY NAME SELECT {", ".join(typed)} FROM new_rows')
    connection.unregister("new_rows")


def _name_only_operator(connection: DuckDBPyConnection) -> None:
    """If one of the two files has no column for the operator, use the name from the other file."""
    for table, other in ("equipment", "damages"), ("damages", "equipment"):
        if len(names := _list_operators(connection, other)) == 1:
            query = f"UPDATE {table} SET operator = ? WHERE operator = ?"
            connection.execute(query, [names[0], UNNAMED_OPERATOR])


def _query_workspace(workspace: Workspace, settings: RenewalSettings) -> UtilityRecords:
    missing = KenndatenError(
        f"The study's folder has no equipment.csv, and the workspace {workspace.root} has no "
        "equipment list. Put the list into its inbox, and run `kenndaten refresh`."
    )
    if not workspace.warehouse.exists():
        raise missing
    try:
        with database.open_read_only(workspace.warehouse) as connection:
            tables = {name for (name,) in connection.execute("SHOW TABLES").fetchall()}
            if "equipment" not in tables or not _list_operators(connection, "equipment"):
                raise missing
            records = _query(connection, settings)
    except database.WarehouseError as error:
        raise KenndatenError(str(error)) from None
    source = Message(
        "The assets and damages are those of the workspace '%(name)s' at its last refresh.",
        name=workspace.root.resolve().name,
    )
    is_synthetic = read_settings(workspace).synthetic
    return replace(records, notices=[source, *records.notices], synthetic=is_synthetic)


def _query(connection: DuckDBPyConnection, settings: RenewalSettings) -> UtilityRecords:
    operator = _choose_operator(_list_operators(connection, "equipment"), settings.operator)
    listed = _run(connection, "listed_assets", operator=operator, first_year=settings.first_year)
    notices: list[str] = []
    if others := sorted(set(_list_operators(connection, "damages")) - {operator}):
        notices.append(
            Message(
                "The study is that of %(operator)s. The damages of other operators are not used: "
                "%(names)s.",
                operator=operator,
                names=list_names(others),
            )
        )
    return UtilityRecords(listed, _run(connection, "faults", operator=operator), notices)


def _list_operators(connection: DuckDBPyConnection, table: str) -> list[str]:
    rows = connection.execute(f"SELECT DISTINCT operator FROM {table} ORDER BY ALL").fetchall()
    return [name for (name,) in rows]


def _choose_operator(names: list[str], wanted: str | None) -> str:
    if wanted is None and len(names) > 1:
        raise KenndatenError(
            f"There are equipment lists of several operators: {list_names(names)}. "
            "Choose one with the key `operator` in study.yaml."
        )
    if wanted is None or names == [UNNAMED_OPERATOR]:
        return names[0]
    if wanted not in names:
        raise KenndatenError(
            f"study.yaml, operator: '{wanted}' has no equipment list. There are lists of "
            f"{list_names(names)}.{suggest_nearest(wanted, names)}"
        )
    return wanted


def _run(connection: DuckDBPyConnection, name: str, **parameters: object) -> pd.DataFrame:
    query = Path(__file__).with_name(f"{name}.sql").read_text(encoding="utf-8")
    return connection.execute(query, parameters).df()
