import shutil

import duckdb

from kenndaten.workspace.folder import Workspace
from tests.paths import DATA
from tests.workspaces import refresh


def contents(path):
    """Each table's columns and number of rows, and the format."""
    with duckdb.connect(path, read_only=True) as connection:
        sizes = dict(
            connection.sql("SELECT table_name, estimated_size FROM duckdb_tables()").fetchall()
        )
        columns = set(
            connection.sql(
                "SELECT table_name, column_name FROM duckdb_columns() WHERE NOT internal"
            ).fetchall()
        )
        return sizes, columns, connection.sql("FROM format").fetchall()


def test_a_run_brings_format_1_to_format_3_with_all_its_tables_columns_and_rows(tmp_path):
    shutil.unpack_archive(DATA / "format-1.zip", tmp_path)
    workspace = Workspace(tmp_path)
    old_sizes, old_columns, old_format = contents(workspace.warehouse)
    refresh(workspace)
    sizes, columns, new_format = contents(workspace.warehouse)
    assert (old_format, new_format) == ([(1,)], [(3,)])
    assert old_columns < columns
    delivered = ["networks", "inventory", "disturbances", "interruptions"]
    assert [sizes[name] for name in delivered] == [old_sizes[name] for name in delivered]
    with duckdb.connect(workspace.warehouse, read_only=True) as connection:
        cables = "SELECT sum(unit_years) FROM exposure WHERE component = 'cable'"
        assert connection.sql(cables).fetchall() == [(1000,)]
