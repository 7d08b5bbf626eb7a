from datetime import datetime

import pytest
from typer.testing import CliRunner

from kenndaten.cli.app import app
from kenndaten.errors import KenndatenError
from kenndaten.reading.layouts.drafting import draft_layout
from tests.reading.files import amounts, as_csv, interruptions, layout_of, minutes_of, read_path
from tests.reading.spreadsheets import moment, workbook

UNKNOWN = """Störungsliste 2024

Ticket;Eintritt;Stillstand;Art;Grund;Spannung;Haushalte;Sparte
T-1;14.03.2024 10:00;1,5;U;Gewitter;NS;12;Strom
T-2;15.03.2024 11:00;2;P;Wartung: "A" #1;MS;300;Strom
T-3;16.03.2024 12:00;0,5;U;Sturmschaden;NS;7;Gas
"""


@pytest.fixture
def unknown(tmp_path):
    (tmp_path / "liste.csv").write_text(UNKNOWN, encoding="cp1252")
    return tmp_path / "liste.csv"


def read_with(path, draft):
    return read_path(path, layouts=[layout_of(path.parent, draft)])


def test_a_draft_marks_its_guesses_and_lists_each_value(unknown):
    draft = draft_layout(unknown)
    assert "  interruptions:  # guessed" in draft
    assert "start: Eintritt  # guessed" in draft
    assert "Gewitter: thunderstorm  # 1 row" in draft
    assert "Sturmschaden: storm  # guessed" in draft
    assert "# keep_rows: {Sparte: Strom}" in draft


def test_what_is_left_open_refuses_the_file_and_no_other(unknown):
    draft = draft_layout(unknown)
    refusal = read_with(unknown, draft).refusal
    assert "tables.interruptions.operator, tables.interruptions.minutes.unit" in refusal
    unknown.with_name("other.csv").write_text(amounts("5"))
    assert read_with(unknown.with_name("other.csv"), draft)["amount"] == [5]


def test_a_filled_draft_reads_the_file(unknown):
    draft = draft_layout(unknown)
    answers = {"operator": "{constant: Nord}", "unit": "h", " U": "no", " P": "yes", '#1"': "other"}
    for key, value in answers.items():
        draft = draft.replace(f"{key}: TODO", f"{key}: {value}")
    found = read_with(unknown, draft)
    assert (found.clean("minutes"), found["customers"]) == ([90, 120, 30], [12, 300, 7])
    assert (found["cause"], found["planned"]) == (
        ["thunderstorm", "other", "storm"],
        [False, True, False],
    )


def test_the_draft_of_a_known_file_is_complete(tmp_path):
    (tmp_path / "a.csv").write_text(interruptions(start=["1710410400000"]))
    found = read_with(tmp_path / "a.csv", draft_layout(tmp_path / "a.csv"))
    assert found.clean("start") == [datetime(2024, 3, 14, 11)]


def test_a_blank_code_column_gives_a_valid_draft(tmp_path):
    (tmp_path / "a.csv").write_text(interruptions(cause=[""]))
    refusal = read_with(tmp_path / "a.csv", draft_layout(tmp_path / "a.csv")).refusal
    assert "cause.if_blank" in refusal


def test_a_workbooks_cells_help_to_guess(tmp_path):
    rows = [["a", "b", "c"], [moment(2024, 3, 14, 10), "Kabel", "EAS"]]
    (tmp_path / "a.xlsx").write_bytes(workbook("xlsx", rows))
    draft = draft_layout(tmp_path / "a.xlsx")
    assert "  disturbances:" in draft
    assert "start: a  # guessed from its values" in draft


@pytest.mark.parametrize("content", [b"", b"\0\1\2", b"Sehr geehrte Damen und Herren"])
def test_a_file_without_a_table_gets_a_clear_error(tmp_path, content):
    (tmp_path / "a.csv").write_bytes(content)
    with pytest.raises(KenndatenError, match=r"a\.csv"):
        draft_layout(tmp_path / "a.csv")


def test_the_command_prints_the_draft_and_overwrites_nothing(unknown):
    assert CliRunner().invoke(app, ["layout", str(unknown)]).output == draft_layout(unknown)
    arguments = ["layout", str(unknown), "--table", "disturbances", "--out", f"{unknown}.yaml"]
    assert CliRunner().invoke(app, arguments).exit_code == 0
    assert "exists already" in str(CliRunner().invoke(app, arguments).exception)


@pytest.mark.parametrize(
    "times",
    [
        {"Tag": "14.03.2024", "von": "23:00", "bis": "01:00"},
        {"Ereignistag": "14.03.2024", "abgeschaltet": "23:00", "Wiederversorgung": "01:00"},
        {"DATUM_GEMELD": "1710453600000", "DATUM_EIND": "1710460800000"},
    ],
)
def test_a_draft_finds_the_start_with_its_time_of_day_and_the_end(tmp_path, times):
    cells = {"operator": "A", "planned": "no", "cause": "storm", "level": "lv", "customers": "1"}
    path = tmp_path / "liste.csv"
    path.write_text(as_csv([[*cells, *times], [*cells.values(), *times.values()]]))
    found = read_with(path, draft_layout(path))
    assert (found.clean("start"), minutes_of(found)) == ([datetime(2024, 3, 14, 23)], [120])
