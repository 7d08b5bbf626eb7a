"""Every descriptor keeps to the Data Package standard, version 2."""

import csv
import json
from importlib import resources

import jsonschema
import pandas as pd
import pytest

import kenndaten
from kenndaten.releases.changes import tabulate_changes
from kenndaten.releases.datapackage import write_package
from kenndaten.releases.locating import BUILTIN_FOLDER
from kenndaten.releases.tables import format_release_csv
from kenndaten.schemas import load_release_tables

BUILT_IN = sorted(path.name for path in BUILTIN_FOLDER.iterdir())


@pytest.fixture(params=["a refresh's", *BUILT_IN])
def release(request):
    is_built_in = request.param in BUILT_IN
    return kenndaten.load(
        request.param if is_built_in else request.getfixturevalue("published").root
    )


def test_the_descriptor_declares_version_2_and_uses_only_its_terms(release):
    assert release.descriptor["$schema"] == "https://datapackage.org/profiles/2.0/datapackage.json"
    assert release.descriptor["kenndaten"]["format_version"] == 3
    for resource in release.descriptor["resources"]:
        assert resource.get("type") == ("table" if "schema" in resource else None)
        assert "csv" not in resource.get("dialect", {})


def test_keys_are_unique_and_a_primary_key_has_no_blank(release):
    for resource in release.descriptor["resources"]:
        if "schema" not in resource:
            continue
        with (release.folder / resource["path"]).open(encoding="utf-8", newline="") as file:
            rows = list(csv.DictReader(file))
        primary = resource["schema"].get("primaryKey", [])
        assert all(row[name] for row in rows for name in primary), resource["name"]
        for key in filter(None, [primary, *resource["schema"].get("uniqueKeys", [])]):
            assert len({tuple(row[name] for name in key) for row in rows}) == len(rows)


@pytest.mark.parametrize("version", ["1.0", "2.0"])
def test_the_descriptor_passes_the_standards_own_profiles(release, version):
    dplib = pytest.importorskip("dplib", reason="dplib-py brings the profiles")
    profile = json.loads(
        (resources.files(dplib) / f"profiles/{version}/datapackage.json").read_bytes()
    )
    errors = jsonschema.Draft7Validator(profile).iter_errors(release.descriptor)
    assert [f"{error.json_path}: {error.message[:200]}" for error in errors] == []


def test_rows_are_still_compared_by_a_key_that_has_blanks(tmp_path):
    table = load_release_tables()["quality"]
    releases = []
    for count in (3, 5):
        row = {"table": "assets", "year": None, "measure": "read", "count": count}
        content = format_release_csv(pd.DataFrame([row], columns=list(table.columns)), table)
        (folder := tmp_path / str(count)).mkdir()
        write_package(folder, {"quality": content}, version="2024.1", title="", details={})
        releases.append(kenndaten.load(folder))
    changes = tabulate_changes(*releases)[["key", "column", "old", "new"]]
    assert changes.to_numpy().tolist() == [["table=assets, measure=read", "count", 3, 5]]
