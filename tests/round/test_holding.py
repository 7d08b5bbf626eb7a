"""Three runs of one round, in which each operator makes the slip that it is named for."""

import hashlib
from html import unescape

import pandas as pd
import pytest

from tests.round.files import faults, run_with, text, year_of
from tests.workspaces import new_workspace

pytestmark = pytest.mark.slow
FIRST = ["Tidy", "Halves", "Clash", "Withdraws", "Moves", "Renames", "Strands", "Resends"]
HALVES = {
    f"{name}/{half}.csv": text([faults(name)[0], *rows])
    for name in ("Tidy", "Halves")
    for half, rows in (("h1", faults(name)[1:11]), ("h2", faults(name)[11:]))
}
WRONG_FILE = text(faults("Withdraws", n=15, seed="other"))
STRAY = faults("Moves")[1].replace(";1;", ";99;")
CORRECTIONS = f"""
- {{action: withdraw, sha256: {hashlib.sha256(WRONG_FILE.encode()).hexdigest()}, reason: Wrong.}}
- action: set
  table: disturbances
  record: {{operator: Moves, year: 2024, disturbance_id: 99}}
  column: start
  expect: "{STRAY.split(";")[3]}"
  value: 2023-06-01 10:00
  reason: The year was mistyped.
"""


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    workspace = new_workspace(tmp_path_factory.mktemp("round"))
    first = {name: file for each in FIRST for name, file in year_of(each).items()}
    del first["Tidy/stoerungen_2024.csv"], first["Halves/stoerungen_2024.csv"]
    first |= HALVES | year_of("Moves", 2023)
    first["Moves/stoerungen_2024.csv"] += STRAY + "\n"
    del first["Halves/h2.csv"]
    first_run = run_with(workspace, first)

    second = year_of("Metres", km=1_000_000) | year_of("BadRow") | year_of("Good")
    second |= year_of("Unreadable") | {"Unreadable/bestand_2024.csv": "Farbe;Größe\nrot;1\n"}
    second["BadRow/stoerungen_2024.csv"] = second["BadRow/stoerungen_2024.csv"].replace(
        "02.01.", "32.01."
    )
    second["Metres/stoerungen_2024.csv"] = text(
        [*faults("Metres")[:-1], faults("Metres")[-1].rpartition(";")[0] + ";9999"]
    )
    second |= {
        "Tidy/h2.csv": HALVES["Tidy/h2.csv"],
        "Halves/h2.csv": HALVES["Halves/h2.csv"],
        "Clash/stoerungen_2024.csv": first["Clash/stoerungen_2024.csv"],
        "Clash/neu.csv": text(faults("Clash")[:2]).replace("EAS", "UHA"),
        "Withdraws/falsch.csv": WRONG_FILE,
        "Renames/umbenannt.csv": first["Renames/stoerungen_2024.csv"],
        "Strands/bestand_2024.csv": first["Strands/bestand_2024.csv"].replace(
            "Kabel", "Freileitung"
        ),
        "Resends/neu.csv": text(
            [*faults("Resends")[:-1], faults("Resends")[-1].replace(";20;", ";21;")]
        ).replace("EAS", "UHA", 2),
    }
    second_run = run_with(workspace, second)
    pages = {p.stem: unescape(p.read_text("utf-8")) for p in workspace.feedback.iterdir()}
    listed = pd.read_csv(workspace.findings, dtype=str, keep_default_na=False)

    workspace.corrections.write_text(CORRECTIONS, encoding="utf-8")
    third_run = run_with(
        workspace, {"Metres/bestand_2024.csv": year_of("Metres")["Metres/bestand_2024.csv"]}
    )
    return {1: first_run, 2: second_run, 3: third_run, "pages": pages, "listed": listed}


def open_of(run, operator):
    return [(f.severity, f.code) for f in run[0] if f.is_open and f.operator == operator]


def events(run, operator, year=2024):
    return run[1].get(("disturbances", operator, year))


def test_a_good_delivery_counts_from_the_stopped_run_that_saw_it(runs):
    assert [events(runs[n], "Good") for n in (1, 2, 3)] == [None, 20, 20]
    assert open_of(runs[2], "Good") == []


@pytest.mark.parametrize("operator", ["Tidy", "Renames"])
def test_tidying_or_renaming_changes_nothing(runs, operator):
    assert [events(runs[n], operator) for n in (1, 2, 3)] == [20, 20, 20]
    assert open_of(runs[2], operator) == []


def test_a_doubt_changes_no_count_and_outlives_the_inbox_under_its_id(runs):
    assert events(runs[2], "Halves") == 10
    before, after = (
        [f for f in runs[n][0] if f.is_open and f.operator == "Halves"] for n in (2, 3)
    )
    assert [(f.severity, f.code) for f in before] == [("doubt", "not_a_new_version")]
    assert [f.id for f in after] == [before[0].id]


def test_a_file_with_too_many_bad_rows_is_held_alone_and_forgotten_once_it_has_left(runs):
    assert open_of(runs[2], "BadRow") == [("error", "too_many_bad_rows")]
    assert events(runs[2], "BadRow") is None
    assert runs[2][1]["inventory", "BadRow", 2024] == 1
    assert [severity for severity, _ in open_of(runs[3], "BadRow")] == ["doubt"]  # it is missing


def test_what_a_held_file_would_replace_stands(runs):
    assert open_of(runs[2], "Clash") == [("error", "key_with_two_contents")]
    assert open_of(runs[2], "Strands") == [("error", "stored_rows_stranded")]
    assert [events(runs[n], each) for n in (2, 3) for each in ("Clash", "Strands")] == [20] * 4
    assert open_of(runs[3], "Clash") == open_of(runs[3], "Strands") == []


def test_events_wait_for_a_held_inventory_and_their_own_slip_is_still_found(runs):
    assert [severity for severity, _ in open_of(runs[2], "Metres")] == ["error", "doubt"]
    assert events(runs[2], "Metres") is None
    assert events(runs[3], "Metres") == 20  # though only the inventory came again


def test_an_unreadable_file_gives_one_finding_and_not_one_for_all_that_refers_to_it(runs):
    assert [severity for severity, _ in open_of(runs[2], "Unreadable")] == ["error"]
    assert events(runs[2], "Unreadable") is None


def test_withdrawing_a_file_brings_back_what_it_replaced(runs):
    assert [events(runs[n], "Withdraws") for n in (1, 2, 3)] == [20, 15, 20]


def test_a_row_that_a_correction_moves_adds_to_its_new_year(runs):
    assert (events(runs[3], "Moves", 2023), events(runs[3], "Moves")) == (21, 20)


def test_a_replacement_is_reported_as_rows_added_changed_and_lost(runs):
    (note,) = [f for f in runs[2][0] if (f.code, f.operator) == ("delivery_replaced", "Resends")]
    assert str(note).endswith("1 row added, 2 changed, 1 lost.")


def test_the_list_of_findings_has_its_columns_and_the_worst_first(runs):
    listed = runs["listed"]
    assert (
        ",".join(listed.columns[:10])
        == "id,code,severity,state,operator,table,year,file,row,message"
    )
    assert listed["id"].is_unique
    assert list(dict.fromkeys(listed["severity"])) == ["error", "doubt", "note"]
    line = listed[listed["code"] == "too_many_bad_rows"].iloc[0]
    assert list(line[3:9]) == [
        "open",
        "BadRow",
        "disturbances",
        "2024",
        "BadRow/stoerungen_2024.csv",
        "2",
    ]


def test_a_feedback_page_speaks_the_files_language_with_their_headers(runs):
    page = runs["pages"]["BadRow"]
    assert "1 von 20 Zeilen sind fehlerhaft" in page
    assert "Störungsbeginn" in page
    assert "32.01.2024" in page
    assert "Good" not in runs["pages"]


def test_no_feedback_page_names_another_operator(runs):
    names = [*FIRST, "Metres", "BadRow", "Unreadable"]
    for operator, page in runs["pages"].items():
        assert [
            name for name in names if name in page.partition("<main>")[2].partition("</main>")[0]
        ] in ([], [operator])
