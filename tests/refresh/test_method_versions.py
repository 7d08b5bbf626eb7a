"""A release of an earlier method still verifies, and a changed one still does not."""

import json
import shutil

import pytest

from kenndaten.errors import KenndatenError
from kenndaten.files import compute_sha256
from kenndaten.findings import load_catalogue
from kenndaten.releases import method_changes
from kenndaten.releases.method_changes import MethodChange, list_changes_between
from kenndaten.schemas import load_release_tables
from kenndaten.workspace.folder import Workspace
from tests.paths import DATA
from tests.workspaces import printed


@pytest.fixture
def stored(tmp_path):
    shutil.unpack_archive(DATA / "format-1.zip", tmp_path)
    return Workspace(tmp_path)


def edit(workspace, name, old, new):
    """Change a figure of 2024.1, and renew its file's hash."""
    table = workspace.releases / "2024.1" / name
    old_hash, descriptor = compute_sha256(table), table.with_name("datapackage.json")
    assert old in table.read_bytes()
    table.write_bytes(table.read_bytes().replace(old, new))
    descriptor.write_text(
        descriptor.read_text("utf-8").replace(old_hash, compute_sha256(table)), "utf-8"
    )


def verify(workspace):
    return printed("verify", "2024.1", "--workspace", workspace.root)


def test_each_change_names_tables_columns_and_findings_that_exist():
    for change in list_changes_between(1, method_changes.get_method_version()):
        assert set(change.after) <= set(load_catalogue())
        if change.tables == "*":
            assert change.after
            continue
        for table, columns in change.tables.items():
            assert set(columns) <= {*load_release_tables()[table].columns, "rows", "*"}


@pytest.mark.slow
def test_verify_names_what_a_later_method_gives_differently_and_why(stored):
    output = verify(stored)
    assert "It was made by method 1" in output
    assert "parameters.rate_wide_high_per_a" in output


@pytest.mark.slow
def test_a_changed_figure_that_the_method_leaves_alone_fails(stored):
    edit(stored, "indices.csv", b"\n2024,", b"\n2023,")
    with pytest.raises(KenndatenError, match="differs from what the archive gives"):
        verify(stored)


@pytest.mark.slow
def test_a_changed_figure_that_cannot_be_rebuilt_fails_by_its_parquet_twin(stored, monkeypatch):
    anything = {2: [MethodChange(2, "All may move.", "*")]}
    monkeypatch.setattr(method_changes, "_load_changes", lambda: anything)
    edit(stored, "parameters.csv", b"0.00375", b"0.00275")
    with pytest.raises(KenndatenError, match="Parquet copy"):
        verify(stored)


def test_a_release_cannot_claim_an_earlier_method_than_its_record(published):
    path = published.releases / "2024.1" / "datapackage.json"
    descriptor = json.loads(path.read_bytes())
    del descriptor["kenndaten"]["method_version"]
    path.write_text(json.dumps(descriptor))
    with pytest.raises(KenndatenError, match="another method"):
        verify(published)


def test_diff_tells_a_change_of_method_from_a_change_of_data(stored, published):
    old, new = (each.releases / "2024.1" for each in (stored, published))
    output = printed("diff", old, new)
    assert f"Change of method: version 1, now {method_changes.get_method_version()}." in output
    assert "Setting synthetic: true, now false" in output
    assert "of Nord" not in output
    output = printed("diff", "2024.1", "2024.2", "--workspace", stored.root)
    assert "The method is the same" in output
    assert "Change of data or settings:" in output
