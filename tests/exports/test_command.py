"""What the command refuses before either program runs."""

import pytest

from kenndaten.errors import KenndatenError
from tests.exports.releases import made_up_release


@pytest.fixture
def circuit(tmp_path):
    (tmp_path / "lines.dss").write_text("  NEW Line.a bus1=sourcebus\n", encoding="utf-16")
    (tmp_path / "types.csv").write_text("type,component,subtype\n", encoding="utf-8")
    (tmp_path / "master.dss").write_text("New Circuit.c\nRedirect lines.dss\n", encoding="utf-8")
    return tmp_path / "master.dss"


@pytest.mark.parametrize(
    ("out", "message"),
    [
        ("master.dss", "is an input"),
        ("release/../master.dss", "is an input"),
        ("types.csv", "is an input"),
        ("lines.dss", "part of a circuit"),
        ("release/parameters.csv", "is a release"),
        ("", "is a folder"),
    ],
)
def test_the_result_never_replaces_an_input(tmp_path, circuit, export, out, message):
    release = made_up_release(tmp_path / "release")
    before = {path: path.read_bytes() for path in tmp_path.rglob("*.*")}
    types = tmp_path / "types.csv"
    result = export("opendss", circuit, tmp_path / out, "--types", types, release=release)
    assert message in str(result.exception)
    assert {path: path.read_bytes() for path in tmp_path.rglob("*.*")} == before


@pytest.mark.parametrize(
    "options",
    [
        ("--neutral", "grounded"),
        ("--neutral", "isolated"),
        ("--neutral", "high=isolated"),
        ("--voltage", "15"),
        ("--voltage", "0=20"),
        ("--voltage", "15=20", "--voltage", "15=10"),
    ],
)
def test_an_option_that_makes_no_sense_is_wrong_usage(tmp_path, circuit, export, options):
    assert export("opendss", circuit, tmp_path / "out.dss", *options).exit_code == 2


@pytest.mark.parametrize("options", [("--neutral", "11=isolated"), ("--voltage", "15=11")])
def test_an_option_for_a_voltage_that_the_release_lacks_is_refused(
    tmp_path, circuit, export, options
):
    result = export("opendss", circuit, tmp_path / "out.dss", *options)
    assert "names 11 kV, but release fnn-2004-2011 has 10, 20, 30" in str(result.exception)


@pytest.mark.parametrize("program", ["opendss", "pandapower"])
def test_a_missing_network_is_named(tmp_path, export, program):
    result = export(program, tmp_path / "absent", tmp_path / "out")
    assert isinstance(result.exception, KenndatenError)
    assert "absent cannot be read" in str(result.exception)


@pytest.mark.slow
def test_without_opendss_the_error_says_what_to_install(tmp_path, circuit, export, monkeypatch):
    (tmp_path / "opendssdirect.py").write_text("raise ImportError('absent')", encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    assert '".[opendss]"' in str(export("opendss", circuit, tmp_path / "out.dss").exception)
