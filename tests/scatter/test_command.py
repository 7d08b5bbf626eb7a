import pandas as pd
import pytest
from typer.testing import CliRunner

from kenndaten.cli.app import app
from kenndaten.demo.scatter_example import write_example
from kenndaten.errors import KenndatenError
from kenndaten.schemas import load_tables
from kenndaten.studies.scatter.scenario import Scenario
from kenndaten.yaml_input import read_yaml
from tests.scatter.scenarios import ELEMENT, STREAM, write_scenario

WEATHER = {"days_sd": 5, "change_per_day": 0.01}


def run(path, out, *options):
    return CliRunner().invoke(app, ["study", "scatter", str(path), "--out", str(out), *options])


def size(**keys):
    return {"sizes": {"usual": {"probability": 0.5, "events": [[1, 1, 1]]} | keys}}


def test_the_files_have_the_declared_columns_and_repeat_byte_for_byte(tmp_path):
    path = write_scenario(tmp_path, years=100, quality_element=ELEMENT)
    assert [run(path, tmp_path / out).exit_code for out in "ab"] == [0, 0]
    for name, table in load_tables("studies/scatter/output").items():
        one, other = (tmp_path / out / f"{name}.csv" for out in "ab")
        assert one.read_bytes() == other.read_bytes()
        assert list(pd.read_csv(one)) == [*table.columns, *["n_faults"] * (name == "years")]
    assert pd.read_csv(tmp_path / "a" / "years.csv")["year"].tolist() == list(range(1, 101))


def test_a_german_neutral_and_decimals_that_cannot_be_thousands_are_taken(tmp_path):
    path = write_scenario(tmp_path, years=9, neutral="gelöscht", installed_mva="2.8470")
    scenario = read_yaml(path, Scenario)
    assert (scenario.neutral, scenario.installed_mva) == ("compensated", 2.847)


def test_an_earlier_runs_quality_element_does_not_stay(tmp_path):
    for element in (ELEMENT, None):
        run(write_scenario(tmp_path, years=9, quality_element=element), tmp_path / "out")
        assert (tmp_path / "out" / "quality_element.csv").exists() == bool(element)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"installed_mva": None}, "installed_mva: missing"),
        ({"installed_mva": 0}, "installed_mva: should be greater than 0"),
        ({"mva_factor": float("nan")}, "mva_factor: "),
        ({"yaers": 5}, "Did you mean 'years'"),
        ({"years": 2.5}, "years: "),
        ({"years": 10**9}, "years: "),
        ({"seed": -1}, "seed: "),
        ({"years": "10.000"}, "years: a point is the decimal separator here. Write 10000 for"),
        ({"installed_mva": "1.200"}, "installed_mva: a point is the"),
        ({"amounts": {"cable": "2.847"}}, "Write 2847 for thousands, or 2.8470 for decimals"),
        ({"quality_element": ELEMENT | {"customers": "450.000"}}, "customers: a point is the"),
        ({"quality_element": ELEMENT | {"cap_eur": "500.000"}}, "cap_eur: a point is the"),
        ({"amounts": {"cable": -1}}, "amounts.cable: "),
        ({"amounts": {"cable": 1e12}}, "Check the units"),
        ({"streams": None}, "streams: missing"),
        ({"streams": []}, "streams: missing"),
        ({"sizes": None}, "sizes: missing"),
        ({"streams": [STREAM, STREAM]}, "entry 2 (faults).name: entry 1 has the same"),
        ({"streams": [{"name": "x", "size": "usual"}]}, "rates_per_a: missing"),
        ({"streams": [STREAM | {"size": "usaul"}]}, "size: 'usaul' is not in sizes"),
        ({"streams": [STREAM | {"rates_per_a": {"line": 1}}]}, "rates_per_a.line: not in amounts"),
        ({"streams": [STREAM | {"shape": 0}]}, "shape: "),
        ({"streams": [STREAM | {"weather": WEATHER}]}, "weather: needs a shape"),
        (
            {"streams": [STREAM | {"shape": 1, "weather": dict.fromkeys(WEATHER, 1e12)}]},
            "too many to simulate",
        ),
        (size(probability=1.1), "sizes.usual.probability: "),
        (size(events=[[1, 1, 0]]), "events needs a row with a weight"),
        (size(events=[[0, 4, 45, 1]]), "events, entry 1: should be [mva, minutes, weight]"),
        (size(events=[[1, -1, 1]]), "sizes.usual.events, entry 1"),
        ({"quality_element": {"customers": 5}}, "quality_element.reference_min: missing"),
        ({"years": 2, "quality_element": ELEMENT}, "period_years: 3 is more than years"),
    ],
)
def test_a_faulty_scenario_is_refused_by_its_key_and_nothing_is_written(tmp_path, keys, words):
    result = run(write_scenario(tmp_path, **keys), tmp_path / "out")
    assert isinstance(result.exception, KenndatenError)
    assert words in str(result.exception)
    assert not (tmp_path / "out").exists()


def test_the_report_of_a_release_is_never_replaced(published, tmp_path):
    folder = published.root / "releases" / "2024.1"
    before = {path: path.read_bytes() for path in folder.iterdir()}
    assert isinstance(run(write_scenario(tmp_path), folder).exception, KenndatenError)
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


@pytest.mark.slow
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "keys",
    [
        {"years": 1},
        {"amounts": {"cable": 0}},
        {"amounts": {"cable": 1e9}},
        size(probability=0, events=[]),
        size(events=[[0, 0, 1]]),
        {"streams": [STREAM | {"shape": 0.1}]},
        {"streams": [STREAM | {"shape": 1e12}]},
    ],
)
def test_extreme_scenarios_give_a_report_without_nan(tmp_path, keys):
    element = ELEMENT | {"period_years": 1, "cap_eur": 0}
    result = run(
        write_scenario(tmp_path, quality_element=element, **{"years": 50} | keys), tmp_path
    )
    assert result.exception is None
    page = (tmp_path / "report.html").read_text(encoding="utf-8").partition("<main>")[2]
    assert "nan" not in page.partition("</main>")[0].replace("Disturbances", "")
    assert len(page) < 100_000


def test_names_stay_text_and_warnings_reach_both_terminal_and_page(tmp_path):
    name = '=<img src="x">'
    result = run(write_scenario(tmp_path, years=9, streams=[STREAM | {"name": name}]), tmp_path)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "<img" not in page
    assert "=&lt;img" in page
    assert pd.read_csv(tmp_path / "years.csv").columns[-1] == f"n_{name}"
    assert all("With only 9 years" in text for text in (page, result.output))
    assert "Synthetic data" not in page


def test_the_example_runs_without_a_warning_and_says_that_it_is_synthetic(tmp_path):
    write_example(tmp_path)
    result = run(tmp_path / "scenario.yaml", tmp_path / "results")
    assert "Warning" not in result.output
    page = (tmp_path / "results" / "report.html").read_text(encoding="utf-8")
    assert all("Synthetic data" in text for text in (page, result.output))
