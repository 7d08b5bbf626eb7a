"""Sums the equipment lists into small tables, so that no view has to read millions of rows."""

from duckdb import DuckDBPyConnection

from kenndaten.warehouse.database import FOLDER

# Each table is filled by its file in `derived/`, from these input tables. The order matters.
INPUTS_BY_DERIVED_TABLE = {
    "equipment_lists": {"equipment"},
    "equipment_stock": {"equipment"},
    "equipment_inventory": {"equipment", "networks"},
    "fault_assets": {"equipment", "disturbances", "damages"},
}


def update_derived_tables(connection: DuckDBPyConnection, changed_table: str) -> None:
    """Call this after the rows of an input table have changed. The views must exist."""
    outdated = [name for name, used in INPUTS_BY_DERIVED_TABLE.items() if changed_table in used]
    has_lists = outdated and connection.execute("FROM main.equipment LIMIT 1").fetchall()
    if not has_lists and changed_table != "equipment":
        return
    for name in outdated:
        connection.execute(f"DELETE FROM {name}")
        if has_lists:
            connection.execute((FOLDER / "derived" / f"{name}.sql").read_text(encoding="utf-8"))
