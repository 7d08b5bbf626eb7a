import hashlib
import json
import shutil
import subprocess
import sys
from dataclasses import fields

import pandas as pd
import pytest

import kenndaten
from kenndaten import KenndatenError
from kenndaten.releases.locating import BUILTIN_FOLDER
from kenndaten.releases.versions import FORMAT_VERSION
from kenndaten.schemas import load_release_tables

XLPE = {"voltage_kv": 20, "neutral": "compensated", "component": "cable", "subtype": "xlpe"}
FORMAT_1_TYPES = {
    "voltage_kv": "number",
    **dict.fromkeys(["neutral", "failure_model", "part", "component", "subtype", "unit"], "string"),
    **dict.fromkeys(["n", "rate_per_a", "rate_corrected_per_a", "duration_h"], "number"),
    "operators": "integer",
}
FORMAT_1_CSV = f"""{",".join(FORMAT_1_TYPES)}
20,compensated,UNE,all,cable,xlpe,km,40,0.02,0.01,,3
""".encode()


def format_1(folder, version="2020.1"):
    """Written out here, so that it stays as it is when the writer moves on."""
    folder.mkdir(parents=True)
    files = {"parameters.csv": FORMAT_1_CSV, "report.html": b"<p>"}
    resources = []
    for name, content in files.items():
        (folder / name).write_bytes(content)
        digest = hashlib.sha256(content).hexdigest()
        resources.append({"name": name.split(".")[0], "path": name, "hash": f"sha256:{digest}"})
    resources[0]["schema"] = {"fields": [{"name": k, "type": v} for k, v in FORMAT_1_TYPES.items()]}
    descriptor = {"version": version, "kenndaten": {"format_version": 1}, "resources": resources}
    (folder / "datapackage.json").write_text(json.dumps(descriptor), encoding="utf-8")
    return folder


def format_2(folder):
    """It declares version 2 of the standard, and keeps a key with blanks as a unique key."""
    path = format_1(folder) / "datapackage.json"
    descriptor = json.loads(path.read_bytes())
    descriptor["$schema"] = "https://datapackage.org/profiles/2.0/datapackage.json"
    descriptor["kenndaten"]["format_version"] = 2
    descriptor["resources"][0]["schema"]["uniqueKeys"] = [list(FORMAT_1_TYPES)[:6]]
    path.write_text(json.dumps(descriptor), encoding="utf-8")
    return folder


def format_3(folder):
    """Its new tables, such as `planning`, may be absent."""
    edited(format_2(folder) / "datapackage.json", b'"format_version": 2', b'"format_version": 3')
    return folder


WRITERS = {1: format_1, 2: format_2, 3: format_3}


def edited(path, old, new):
    content = path.read_bytes()
    assert old in content
    path.write_bytes(content.replace(old, new))


@pytest.fixture(scope="module")
def fnn():
    return kenndaten.load("fnn-2004-2011")


@pytest.fixture
def folder(tmp_path):
    return format_1(tmp_path / "releases" / "2020.1")


def test_the_built_in_release_gives_the_published_figures(fnn):
    row = fnn.parameter(**XLPE)
    assert (row.n, row.rate_per_a, row.duration_h, row.unit) == (1819, 0.00293, 24.24, "km")
    assert row.planning_rate_per_a() == 0.00293
    assert row.exposure is None
    assert not fnn.synthetic


def test_failure_model_subtype_and_part_default_to_une_and_all(fnn):
    cables = {"voltage_kv": 20, "neutral": "compensated", "component": "cable"}
    assert fnn.parameter(**cables).rate_per_a == 0.00666
    assert fnn.parameter(**cables, part="long").rate_per_a == 0.00341


@pytest.mark.parametrize("name", sorted(path.name for path in BUILTIN_FOLDER.iterdir()))
def test_every_built_in_release_opens_with_all_its_tables(name):
    release = kenndaten.load(name)
    assert release.version == name
    assert sum(len(release.table(table)) for table in release.table_names) > 0


@pytest.mark.parametrize("format_version", range(1, FORMAT_VERSION + 1))
def test_every_format_version_opens_and_what_it_lacks_is_none(tmp_path, format_version):
    row = kenndaten.load(WRITERS[format_version](tmp_path / "old")).parameter(**XLPE)
    assert (row.planning_rate_per_a(), row.planning_rate_per_a(plain=True)) == (0.01, 0.02)
    assert (row.duration_h, row.rate_wide_low_per_a, row.operators) == (None, None, 3)


def test_a_parameter_has_every_column_of_its_table():
    names = [field.name for field in fields(kenndaten.Parameter)]
    assert names == list(load_release_tables()["parameters"].columns)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"voltage_kv": 15}, "no voltage_kv 15. It has: 10, 20, 30, 110, 220, 380."),
        ({"neutral": "isolated"}, "for voltage_kv 20. It has: compensated, low_impedance."),
        ({"voltage_kv": 110}, "no subtype 'xlpe' for voltage_kv 110, neutral compensated"),
    ],
)
def test_a_missing_class_is_an_error_that_lists_what_there_is(fnn, change, message):
    with pytest.raises(LookupError, match=message):
        fnn.parameter(**XLPE | change)


def test_a_missing_table_or_column_is_an_error_that_lists_what_there_is(fnn):
    with pytest.raises(KenndatenError, match="It has: parameters"):
        fnn.table("parameter")
    with pytest.raises(KenndatenError, match="It has: voltage_kv, neutral"):
        fnn.table("parameters", voltage=20)


def test_a_table_equals_its_parquet_file(fnn):
    parquet = pd.read_parquet(fnn.folder / "parameters.parquet")
    pd.testing.assert_frame_equal(fnn.table("parameters"), parquet, check_dtype=False)


def test_changing_a_table_does_not_change_the_release(fnn):
    frame = fnn.table("parameters")
    frame.loc[:, "rate_per_a"] = 0.0
    assert fnn.parameter(**XLPE).rate_per_a == 0.00293


def test_a_release_is_found_by_folder_descriptor_version_or_workspace(tmp_path, monkeypatch):
    for version in ("2019.3", "2020.9", "2020.10"):
        format_1(tmp_path / "releases" / version, version)
    old = tmp_path / "releases" / "2019.3"
    assert kenndaten.load(old).version == "2019.3"
    assert kenndaten.load(old / "datapackage.json").version == "2019.3"
    assert kenndaten.load("2019.3", workspace=tmp_path).version == "2019.3"
    assert kenndaten.load(tmp_path).version == "2020.10"
    for variable in ("KENNDATEN_WORKSPACE", "HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    assert kenndaten.load("2020.9").version == "2020.9"
    assert kenndaten.load("~/releases/2020.9").version == "2020.9"
    with pytest.raises(KenndatenError, match=r"2019.3, 2020.9, 2020.10, .*fnn-2004-2011"):
        kenndaten.load("2018.1")


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("parameters.csv", b"0.02", b"0.03", "parameters.csv does not match its hash"),
        ("report.html", b"<p>", b"<b>", "report.html does not match its hash"),
        ("datapackage.json", b'"format_version": 1', b'"format_version": 99', "Upgrade"),
        ("datapackage.json", b"{", b"", "damaged"),
        ("datapackage.json", b'"hash"', b'"hush"', "damaged"),
        ("datapackage.json", b'"string"', b'"number"', "does not describe 'parameters'"),
    ],
)
def test_an_altered_release_is_refused(folder, name, old, new, message):
    edited(folder / name, old, new)
    with pytest.raises(KenndatenError, match=message):
        kenndaten.load(folder).table("parameters")


def test_a_release_needs_its_tables_but_not_its_documents(folder):
    (folder / "report.html").unlink()
    assert kenndaten.load(folder).table_names == ["parameters"]
    (folder / "parameters.csv").unlink()
    with pytest.raises(KenndatenError, match=r"parameters\.csv"):
        kenndaten.load(folder)


def test_the_bytes_that_were_checked_are_the_ones_that_are_read(folder):
    release = kenndaten.load(folder)
    shutil.rmtree(folder)
    assert release.parameter(**XLPE).rate_per_a == 0.02


@pytest.mark.slow
def test_opening_needs_no_heavy_library_and_reading_needs_only_pandas():
    program = """
import sys, kenndaten
heavy = {"pandas", "prefect", "great_expectations", "duckdb", "scipy", "matplotlib"}
release = kenndaten.load("fnn-2004-2011")
print(sorted(heavy & set(sys.modules)))
release.parameter(voltage_kv=20, neutral="compensated", component="cable")
print(sorted(heavy & set(sys.modules)))
"""
    printed = subprocess.check_output([sys.executable, "-c", program], encoding="utf-8")
    assert printed.splitlines() == ["[]", "['pandas']"]
