"""What an earlier kenndaten stored opens; what a later one stored is refused untouched."""

import re
import shutil

import duckdb
import pytest

import kenndaten
from kenndaten.errors import KenndatenError
from kenndaten.workspace.folder import Workspace
from tests.paths import DATA
from tests.workspaces import deliver, printed, refresh, take_in


def read_contents(path):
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


@pytest.mark.slow
def test_a_workspace_stored_in_format_1_opens_whole(tmp_path):
    """The small year, with a late inventory of 800 km for Süd and a corrected outage time.

    Never renew the stored file: add another for each later format.
    """
    shutil.unpack_archive(DATA / "format-1.zip", tmp_path)
    workspace = Workspace(tmp_path)
    cable = {"voltage_kv": 20, "neutral": "compensated", "component": "cable"}
    first = kenndaten.load("2024.1", workspace=tmp_path).parameter(**cable)
    assert (first.rate_per_a, first.duration_h) == (3 / 800, 15)
    assert "Rebuilt from 5 archived files" in printed("verify", "--workspace", tmp_path)
    assert "late.csv" in printed("diff", "2024.1", "2024.2", "--workspace", tmp_path)
    old_sizes, old_columns, old_format = read_contents(workspace.warehouse)
    refresh(workspace)
    last = kenndaten.load(tmp_path).parameter(**cable)
    assert (last.rate_per_a, last.duration_h) == (3 / 1000, 25)

    sizes, columns, new_format = read_contents(workspace.warehouse)
    assert (old_format, new_format) == ([(1,)], [(3,)])
    assert old_columns < columns
    delivered = ["networks", "inventory", "disturbances", "interruptions"]
    assert [sizes[name] for name in delivered] == [old_sizes[name] for name in delivered]
    with duckdb.connect(workspace.warehouse, read_only=True) as connection:
        cables = "SELECT sum(unit_years) FROM exposure WHERE component = 'cable'"
        assert connection.sql(cables).fetchall() == [(1000,)]


@pytest.mark.slow
@pytest.mark.parametrize("format_version", [2, 3])
def test_a_workspace_stored_in_a_later_format_opens_whole(tmp_path, format_version):
    """The small year with a register and a decision, and a second release that was retracted."""
    shutil.unpack_archive(DATA / f"format-{format_version}.zip", tmp_path)
    assert kenndaten.load(tmp_path).version == "2024.1"
    assert "accepted" in printed("findings", "--all", "--workspace", tmp_path)
    assert "was retracted: An example." in printed("verify", "2024.2", "--workspace", tmp_path)
    assert take_in(Workspace(tmp_path)).ledger.counted["inventory", "Süd", 2024].rows == 1


def newer_warehouse(workspace):
    with duckdb.connect(workspace.warehouse) as connection:
        connection.execute("UPDATE format SET version = 99")


def newer_json(path):
    path.write_bytes(re.sub(rb'"format_version": \d+', b'"format_version": 99', path.read_bytes()))


NEWER = {
    "warehouse": newer_warehouse,
    "settings": lambda w: w.settings.write_text("format_version: 99\nnew_setting: 1\n"),
    "ledger": lambda w: newer_json(w.ledger),
    "release": lambda w: newer_json(w.releases / "2024.1" / "datapackage.json"),
}


def data_files(workspace):
    paths = set(workspace.root.rglob("*")) - {workspace.summary, *workspace.state.rglob("*")}
    return {path: path.read_bytes() for path in paths if path.is_file()}


@pytest.mark.parametrize("part", NEWER)
def test_a_newer_format_is_refused_untouched(published, part):
    NEWER[part](published)
    deliver(published, {"new.csv": "station,date\n1,2024-01-13\n"})
    before = data_files(published)
    with pytest.raises(KenndatenError, match=r"format version 99.*Upgrade"):
        refresh(published)
    assert data_files(published) == before


def test_rebuild_keeps_its_hands_off_a_newer_warehouse(published):
    newer_warehouse(published)
    before = published.warehouse.read_bytes()
    with pytest.raises(KenndatenError, match="format version 99"):
        printed("rebuild", "--workspace", published.root)
    assert published.warehouse.read_bytes() == before


@pytest.mark.slow
def test_an_analysts_own_table_is_not_lost_with_the_old_warehouse(published):
    with duckdb.connect(published.warehouse) as connection:
        connection.execute("CREATE TABLE notes AS SELECT 'mine' AS text")
    take_in(published)
    (kept,) = published.root.glob("warehouse-*.duckdb")
    with duckdb.connect(kept, read_only=True) as connection:
        assert connection.execute("FROM notes").fetchall() == [("mine",)]
