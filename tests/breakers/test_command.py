import json

import pandas as pd
import pytest
from typer.testing import CliRunner

from kenndaten.cli.app import app
from kenndaten.cli.study_breakers import breakers
from kenndaten.demo.breakers_example import YEAR, write_example
from kenndaten.errors import KenndatenError
from tests.breakers.fleets import EXAMPLE, append, copy_example
from tests.german_pages import english_left_in, visible_texts


def assert_results(out, expected):
    names = {path.name for path in expected.iterdir()}
    assert {path.name for path in out.iterdir()} == names | {"report.html"}
    for name in names - {"summary.json"}:
        found, wanted = (pd.read_csv(folder / name) for folder in (out, expected))
        pd.testing.assert_frame_equal(found, wanted, rtol=1e-9, atol=0, obj=name)
    found, wanted = (json.loads((f / "summary.json").read_bytes()) for f in (out, expected))
    assert found == pytest.approx(wanted)


def refusal(folder, year=2025):
    out = folder.parent / "out"
    with pytest.raises(KenndatenError) as raised:
        breakers(folder, year, out)
    assert not out.exists()
    return str(raised.value)


@pytest.mark.slow
def test_the_example_gives_its_expected_results_with_given_curves(tmp_path):
    arguments = ["study", "breakers", str(EXAMPLE), "--year", "2025", "--out", str(tmp_path)]
    result = CliRunner().invoke(app, arguments)
    assert "8 breakers in 2025: 6 due, 2 planned, 4 deferred" in result.output
    assert "repairs.csv: the rows from 2025 on are left out (1 in all)" in result.output
    assert_results(tmp_path, EXAMPLE / "expected")


@pytest.mark.slow
def test_the_example_gives_its_expected_results_with_fitted_curves(tmp_path):
    folder = copy_example(tmp_path)
    (folder / "age_curves.csv").unlink()
    breakers(folder, 2025, tmp_path / "out")
    assert_results(tmp_path / "out", EXAMPLE / "expected-fitted")


@pytest.mark.slow
def test_files_from_german_excel_give_the_same_results(tmp_path):
    folder = copy_example(tmp_path)
    headers = {
        "breaker_id": "Schalter", "year": "Jahr", "commissioned_year": "Inbetriebnahme",
        "importance": "Wichtigkeit", "kind": "Art", "units": "Funktionseinheiten",
        "unit": "Funktionseinheit", "repair_class": "Klasse", "age_years": "Alter",
    }  # fmt: skip
    words = {
        "minor": "klein", "major": "Große Revision", "inspection": "Begehung", "drive": "Antrieb",
        "oil_tightness": "Öldichtigkeit", "drive;control": "Steuerung; Antrieb", "1A": "1a",
        "2": 2, "3": 3,
    }  # fmt: skip
    for path in list(folder.glob("*.csv")):
        table = pd.read_csv(path).map(lambda cell: words.get(cell, cell)).rename(columns=headers)
        if path.stem == "repairs":
            path.unlink()
            table.to_excel(folder / "Repairs.xlsx", index=False)
        else:
            table.to_csv(path, sep=";", decimal=",", encoding="cp1252", index=False)
    (folder / "study.yaml").unlink()
    (folder / "Study.YML").write_text("capacity_per_year: 2\nmonitor_mass:\n", encoding="utf-16")
    breakers(folder, 2025, tmp_path / "out")
    assert_results(tmp_path / "out", EXAMPLE / "expected")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "line", "place"),
    [
        ("breakers", "CB-01,2000,5", "row 10, column 'breaker_id', value 'CB-01'"),
        ("breakers", "X,2000,101", "row 10, column 'importance', value '101'"),
        ("breakers", "X,2000.5,1", "row 10, column 'commissioned_year', value '2000.5'"),
        ("breakers", "X,2030,", "row 10, column 'importance': blank"),
        ("overhauls", "CB-09,2020,minor,", "row 18, column 'breaker_id', value 'CB-09'"),
        ("overhauls", "CB-08,2021,minor,", "row 18, column 'year', value '2021': before"),
        ("overhauls", "CB-01,2020,major,", "row 18, column 'year', value '2020': 'CB-01' has"),
        ("overhauls", "CB-01,2030,medium,", "row 18, column 'kind', value 'medium'"),
        ("overhauls", "CB-01,2021,minor,drive;pump", "row 18, column 'units', value 'drive;pump'"),
        ("overhauls", "CB-01,2021,minor,oil_tightness", "row 18, column 'units', value 'oil_t"),
        ("overhauls", "CB-01,2021,minor,;", "row 18, column 'units', value ';'"),
        ("overhauls", "CB-01,2021,inspection,drive", "row 18, column 'units', value 'drive'"),
        ("repairs", "CB-01,2021,7,drive", "row 15, column 'repair_class', value '7'"),
        ("repairs", "CB-01,2030,1A,control", "row 15, column 'unit', value 'control'"),
        ("repairs", "CB-01,2021,3,", "row 15, column 'unit': class 3 needs the unit oil_t"),
        ("repairs", "CB-01,2021,5,pump", "row 15, column 'unit', value 'pump'"),
        ("repairs", "CB-01,1989,4,", "row 15, column 'year', value '1989'"),
        ("findings", "CB-01,2021,drive,0.6,0.5", "row 5, column 'mass_no_need', value '0.5'"),
        ("findings", "CB-01,2021,drive,-0.1,0", "row 5, column 'mass_need', value '-0.1'"),
        ("findings", "CB-05,2024,contacts,0,0.8", "row 5, column 'unit'"),
        ("findings", "cb-01,2021,drive,0.1,0", "row 5, column 'breaker_id', value 'cb-01'"),
        ("age_curves", "drive,31,0.1", "row 157, column 'age_years', value '31'"),
        ("age_curves", "drive,30,0.1", "row 157, column 'age_years'"),
    ],
)
def test_a_broken_rule_is_refused_with_its_place(tmp_path, name, line, place):
    folder = copy_example(tmp_path)
    append(folder / f"{name}.csv", line)
    assert f"{name}.csv, {place}" in refusal(folder)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("capacity: 3", "capacity: unknown key"),
        ("capacity_per_year: -1", "found '-1'"),
        ("capacity_per_year: 2.5", "found '2.5'"),
        ("horizon_years: 0", "horizon_years"),
        ("decay: 1", "decay: should be less than 1"),
        ("decay: 0,8", "found '0,8'"),
        ("index_limit: nan", "index_limit"),
        ("monitor_mass: {drive: 1}", "monitor_mass.drive"),
        ("monitor_mass: {oil_tightness: 0.1}", "monitor_mass.oil_tightness: unknown key"),
        ("wear_per_year: {drive: [0.1, 0.2]}", "has 2 values"),
        ("wear_per_year: {control: [0, 0, 0, 0, 0.1]}", "wear_per_year.control: unknown key"),
        ("min_interval_years: 11", "min_interval_years (11) is above max_interval_years (10)"),
    ],
)
def test_a_bad_setting_is_refused_with_its_key(tmp_path, text, words):
    folder = copy_example(tmp_path)
    (folder / "study.yaml").write_text(text, encoding="utf-8")
    message = refusal(folder)
    assert message.startswith("study.yaml")
    assert words in message


def test_the_faults_of_all_files_come_in_one_message(tmp_path):
    folder = copy_example(tmp_path)
    append(folder / "repairs.csv", "CB01,2021,2,control")
    curves = pd.read_csv(folder / "age_curves.csv").drop(index=[7, 8])
    curves.to_csv(folder / "age_curves.csv", index=False)
    message = refusal(folder)
    assert "Did you mean 'CB-01'?" in message
    assert "unit 'drive' lacks age_years 7, 8." in message


def test_an_unknown_name_for_the_units_does_not_make_every_overhaul_a_full_one(tmp_path):
    path = copy_example(tmp_path) / "overhauls.csv"
    path.write_bytes(path.read_bytes().replace(b"units", b"Bereiche"))
    assert "overhauls.csv: The column 'units' (Funktionseinheiten) is missing" in refusal(
        path.parent
    )


def test_a_missing_file_or_folder_is_named(tmp_path):
    folder = copy_example(tmp_path)
    (folder / "repairs.csv").unlink()
    assert "lacks repairs.csv" in refusal(folder)
    assert "is not a folder" in refusal(tmp_path / "nowhere")


def test_a_breaker_must_predate_the_year(tmp_path):
    assert "row 2, column 'commissioned_year', value '1990'" in refusal(
        copy_example(tmp_path), 1990
    )


def test_results_never_go_where_their_curves_would_be_read_as_given(tmp_path):
    folder = copy_example(tmp_path)
    (folder / "age_curves.csv").unlink()
    with pytest.raises(KenndatenError, match="another folder"):
        breakers(folder, 2025, folder / ".." / folder.name)
    assert not (folder / "age_curves.csv").exists()


def test_an_inspection_may_share_its_year_with_an_overhaul(tmp_path):
    folder = copy_example(tmp_path)
    append(folder / "overhauls.csv", "CB-01,2020,inspection,\nCB-01,2020,inspection,")
    breakers(folder, 2025, tmp_path / "out")
    assert_results(tmp_path / "out", EXAMPLE / "expected")


def test_a_new_fleet_needs_only_headers_and_a_misnamed_file_is_pointed_out(tmp_path, capsys):
    files = {
        "breakers.csv": "breaker_id,commissioned_year,importance\n007,2024,1\n7,2024,0\nNA,2024,0",
        "overhauls.csv": "breaker_id,year,kind,units",
        "repairs.csv": "breaker_id,year,repair_class,unit",
        "finding.csv": "breaker_id,year,unit,mass_need,mass_no_need",
    }
    for name, text in files.items():
        append(tmp_path / name, text)
    breakers(tmp_path, 2025, tmp_path / "out")
    ranking = pd.read_csv(tmp_path / "out" / "ranking.csv", dtype=str, keep_default_na=False)
    assert ranking["breaker_id"].tolist() == ["007", "7", "NA"]
    assert "finding.csv is not read" in capsys.readouterr().out


def test_an_empty_plan_keeps_its_header(tmp_path):
    folder = copy_example(tmp_path)
    (folder / "study.yaml").write_text("capacity_per_year: 0", encoding="utf-8")
    breakers(folder, 2025, tmp_path / "out")
    header = (EXAMPLE / "expected" / "plan.csv").read_bytes().splitlines(keepends=True)[0]
    assert (tmp_path / "out" / "plan.csv").read_bytes() == header


@pytest.mark.slow
def test_the_synthetic_fleet_of_227_runs_and_says_what_it_is(tmp_path, capsys):
    write_example(tmp_path)
    breakers(tmp_path, YEAR, tmp_path / "out")
    assert len(pd.read_csv(tmp_path / "out" / "ranking.csv")) == 227
    assert "Synthetic data" in capsys.readouterr().out
    assert b"Synthetic data" in (tmp_path / "out" / "report.html").read_bytes()


@pytest.mark.slow
def test_the_report_speaks_german_and_names_the_release(tmp_path, capsys):
    folder = copy_example(tmp_path)
    append(folder / "study.yaml", "language: de\nrelease: aif-2005")
    breakers(folder, 2025, tmp_path / "out")
    assert "Release aif-2005, fingerprint" in capsys.readouterr().out
    report = tmp_path / "out" / "report.html"
    assert english_left_in(report) == []
    assert "Antrieb" in visible_texts(report)
    assert "Ausgabe aif-2005" in report.read_text("utf-8").partition("</header>")[0]
