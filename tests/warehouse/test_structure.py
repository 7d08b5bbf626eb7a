"""The file that an analyst opens."""

import re

import duckdb
import pytest

from kenndaten.warehouse.database import (
    FOLDER,
    WarehouseBusyError,
    _explain_error,
    create_database,
    open_read_only,
    put_in_place,
)
from kenndaten.warehouse.structure import create_tables, create_views, write_settings
from tests.warehouses import METHOD, insert


def create(path):
    with create_database(path) as connection:
        create_tables(connection)
        write_settings(connection, METHOD, 2024)
        create_views(connection)
        for table in ("networks", "inventory", "disturbances"):
            insert(connection, table, [{}])
    return path


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory):
    return create(tmp_path_factory.mktemp("warehouse") / "warehouse.duckdb")


@pytest.mark.parametrize("kind", ["tables", "views", "columns"])
def test_all_has_a_comment(warehouse, kind):
    with open_read_only(warehouse) as connection:
        found = connection.sql(f"FROM duckdb_{kind}() WHERE NOT internal").df()
    assert len(found)
    bare = found[found["comment"].fillna("") == ""]
    assert bare.filter(["table_name", "view_name", "column_name"]).values.tolist() == []


def test_no_stored_view_calls_the_function_if_which_duckdb_1_0_lacks():
    files = (FOLDER / "views").glob("*.sql")
    assert [each.name for each in files if re.search(r"\bif\(", each.read_text("utf-8"))] == []


def test_the_file_has_the_storage_version_of_duckdb_1(warehouse):
    assert int.from_bytes(warehouse.read_bytes()[12:20], "little") == 64


@pytest.mark.slow
@pytest.mark.parametrize("folder", ["what? 100%20 'ä'"])
def test_any_folder_can_hold_a_warehouse(tmp_path, folder):
    (tmp_path / folder).mkdir()
    path = tmp_path / folder / "warehouse.duckdb"
    put_in_place(create(path.with_name("new.duckdb")), path)
    with open_read_only(path) as connection:
        assert connection.sql("SELECT file, row FROM events").fetchall() == [
            ("disturbances.csv", 2)
        ]
    assert [each.name for each in tmp_path.rglob("*")] == [folder, path.name]


def test_a_failure_leaves_no_file(tmp_path):
    with pytest.raises(ZeroDivisionError), create_database(tmp_path / "new.duckdb") as connection:
        connection.execute(f"CREATE TABLE t AS SELECT {1 / 0}")
    assert not list(tmp_path.iterdir())


def test_a_lock_on_a_german_windows_is_known_for_one(tmp_path):
    error = duckdb.IOException(
        'IO Error: Cannot open file "w.duckdb": Der Prozess kann nicht auf die Datei zugreifen.\n\n'
        "File is already open in \nC:\\dbeaver.exe (PID 7)"
    )
    assert isinstance(_explain_error(error, tmp_path), WarehouseBusyError)
