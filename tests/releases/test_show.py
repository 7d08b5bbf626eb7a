import pytest
from typer.testing import CliRunner

from kenndaten.cli.app import app
from kenndaten.errors import KenndatenError
from kenndaten.workspace.scaffold import create_workspace
from tests.exports.releases import made_up_release

CABLES = "--voltage-kv 20 --neutral compensated --component cable --failure-model UNE --part all"


def show(line, *more):
    return CliRunner().invoke(app, ["show", *line.split(), *map(str, more)])


def cells(result):
    return [line.split() for line in result.stdout.splitlines()[2:]]


def test_the_options_select_rows_and_blank_columns_are_left_out():
    result = show(f"fnn-2004-2011 {CABLES}")
    assert "7 rows" in result.stdout
    assert cells(result)[0] == ["subtype", "unit", "n", "rate_per_a", "duration_h"]
    assert cells(result)[-1] == ["xlpe", "km", "1819", "0.00293", "24.24"]


def test_letter_case_and_the_decimal_mark_do_not_matter():
    result = show(f"fnn-2004-2011 {CABLES.lower()} --where duration_h=24,24")
    assert cells(result)[1:] == [["xlpe", "km", "1819", "0.00293"]]


def test_the_german_words_of_the_workbook_select_too():
    german = "--voltage-kv 20 --neutral gelöscht --component Kabel --subtype VPE"
    result = show(f"fnn-2004-2011 {german} --failure-model UNE --part all")
    assert cells(result)[1:] == [["km", "1819", "0.00293", "24.24"]]


def test_a_rate_that_is_not_given_does_not_show_as_zero():
    result = show(f"fnn-2004-2011 {CABLES.replace('20', '30')}")
    assert ["pvc", "km", "0", "-", "-"] in cells(result)


def test_the_default_is_the_workspaces_latest_and_synthetic_data_say_so(tmp_path):
    create_workspace(tmp_path, {})
    (tmp_path / "releases").mkdir(exist_ok=True)
    made_up_release(tmp_path / "releases" / "2020.1")
    heading = show("--workspace", tmp_path).stdout.splitlines()[0]
    assert heading == "Release 2020.1 (synthetic data, not for planning): planning. 6 rows."


def test_a_release_without_parameters_shows_its_first_table_and_names_the_others():
    lines = show("aif-2005").stdout.splitlines()
    assert lines[0].startswith("Release aif-2005: ageing.")
    assert "costs" in lines[-1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--voltage-kv 15", "It has: 10, 20, 30, 110, 220, 380."),
        ("--voltage-kv twenty", "no voltage_kv 'twenty'"),
        ("--where year=2011", "no column 'year'"),
        ("--where name=x", "no column 'name'"),
        ("--table costs", "It has: parameters"),
    ],
)
def test_a_selection_without_rows_says_what_there_is(options, message):
    error = show(f"fnn-2004-2011 {options}").exception
    assert isinstance(error, KenndatenError)
    assert message in str(error)


@pytest.mark.parametrize("options", ["--where year", "--part all --where part=long"])
def test_a_condition_that_makes_no_sense_is_wrong_usage(options):
    assert show(f"fnn-2004-2011 {options}").exit_code == 2


def test_one_row_of_the_planning_table_is_listed_with_what_its_caveat_means():
    result = show(f"fnn-2004-2011 {CABLES.removesuffix(' --part all')} --subtype xlpe")
    assert cells(result)[3:5] == [["rate_per_a", "0.00293"], ["duration_h", "24.24"]]
    assert "from_parameters: The release is a built-in or an older one" in result.stdout
