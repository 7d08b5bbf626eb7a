"""The study from its files to its report."""

import re

import pytest

from kenndaten.cli.study_renewal import renewal
from kenndaten.demo.renewal_example import write_example
from kenndaten.errors import KenndatenError
from kenndaten.studies.renewal.report.answers import answer_questions
from kenndaten.studies.renewal.report.page import render_report
from tests.german_pages import english_left_in, visible_texts
from tests.renewal.utilities import ASSETS, PAPER, XLPE, close, run, study
from tests.workspaces import new_workspace, refresh

EQUIPMENT = """\
operator,year,asset_id,subsystem,location,subtype,amount,built,observed_from
Nord,2024,007,cable,cable,paper,1,1965,2015
Nord,2024,=K2,cable,cable,paper,1,1965,2015
Nord,2024,K3,cable,cable,xlpe,1,2021,2015
"""
DAMAGES = """\
operator,damage_id,date,asset_id,subsystem,location,cause,effect,occasion
Nord,1,2020-05-01,007,cable,cable,unknown,immediate,electrical_fault
Nord,2,2021-05-01,007,cable,joint,unknown,short_term,electrical_fault
Nord,3,2021-05-01,=K2,cable,cable,unknown,none,inspection
Nord,4,2020-05-01,K3,cable,cable,unknown,immediate,electrical_fault
Nord,5,2020-05-01,K9,cable,cable,unknown,immediate,electrical_fault
"""
FILES = {"equipment.csv": EQUIPMENT, "damages.csv": DAMAGES}
pytestmark = pytest.mark.slow


def test_a_folder_and_a_workspace_count_the_same_faults(tmp_path, capsys):
    ours = run(tmp_path / "own", FILES)
    # The joint's earth fault counts. What an inspection found does not, nor does what has gone.
    assert ours["ranking"][["asset_id", "own_faults"]].to_numpy().tolist() == [
        ["007", 2],
        ["'=K2", 0],
    ]
    assert "listed count in no rate: 2 of 4" in capsys.readouterr().out
    workspace = new_workspace(tmp_path / "utility")
    for name, text in FILES.items():
        (workspace.inbox / name).write_text(text, encoding="utf-8")
    refresh(workspace)
    theirs = run(workspace.root / "studies" / "renewal", {}, tmp_path / "out")
    assert all(ours[name].equals(theirs[name]) for name in ours)


def test_a_german_export_is_read_with_a_layout_and_a_rare_bad_row_is_listed(tmp_path, capsys):
    rows = [f"K{number};NAKBA;1.250,0;01.06.1965" for number in range(200)]
    layout = """{files: gis.csv, tables: {equipment: {asset_id: Objekt, subtype: Bauart,
      subsystem: {constant: cable}, built: Gelegt}}}"""
    text = "\n".join(["Objekt;Bauart;Länge [m];Gelegt", *rows, "K200;NAKBA;-3,0;01.06.1965"])
    tables = run(tmp_path, {"gis.csv": text, "layouts/gis.yaml": layout, "old.csv": "a\n1\n"})
    close(tables["ranking"][["amount", "built"]], [[1.25, 1965]] * 200)
    assert tables["rejected"].iloc[0, :3].tolist() == ["gis.csv", 202, "Länge [m]"]
    printed = capsys.readouterr().out
    assert "data errors are left out: 1" in printed
    assert "not read: old.csv" in printed


@pytest.mark.parametrize(
    ("files", "settings", "message"),
    [
        ({}, {}, "has no equipment.csv"),
        (
            {
                "equipment.csv": EQUIPMENT.replace("=K2,", "007,")
                .replace("1,2021", ",2021")
                .replace("1,1965", "2,1965", 1)
            },
            {},
            r"(?s)row 3, column 'asset_id': Row 2 has the same.*row 4, column 'amount'",
        ),
        (
            {"equipment.csv": EQUIPMENT.replace("Nord", "Süd", 1)},
            {},
            "several operators: Nord, Süd",
        ),
        (FILES, {"interest": 4}, "Write 4 % as 0.04"),
        (
            FILES,
            {"strategies": {"x": {"hold": "faults", "replace_at_age_a": 9}}},
            "one strategy for each",
        ),
    ],
)
def test_bad_input_is_refused_with_its_place_and_nothing_is_written(
    tmp_path, monkeypatch, files, settings, message
):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(KenndatenError, match=message):
        run(tmp_path, files, settings=settings)
    assert not (tmp_path / "results").exists()


def test_the_demos_german_report_has_its_answers_on_one_sheet_of_a4(tmp_path, page):
    write_example(tmp_path)
    settings = tmp_path / "study.yaml"
    settings.write_text(
        settings.read_text("utf-8").replace("language: en", "language: de"), "utf-8"
    )
    renewal(tmp_path, out=tmp_path / "out", release="aif-2005")
    report = tmp_path / "out" / "report.html"
    assert english_left_in(report) == []
    page.set_viewport_size({"width": round(186 / 25.4 * 96), "height": 1000})  # within the margins
    page.emulate_media(media="print")
    page.goto(report.as_uri())
    first = page.locator("#answers")
    assert first.bounding_box()["y"] + first.bounding_box()["height"] < 267 / 25.4 * 96
    assert first.locator("svg.plot").count() == 3
    assert "Anstieg offen für: Freileitung" in first.inner_text()
    assert re.search(r"\d,\d km pro Jahr\s\*", first.inner_text())
    assert "Synthetische Daten" in page.inner_text("body")


@pytest.mark.parametrize(
    ("kinds", "answers"),
    [
        ({"cable": XLPE}, {"No budget is enough", "None", "Nothing"}),
        ({"cable": PAPER | {"b_per_a": 0}}, {"No renewal is needed", "None"}),
        (ASSETS, {"0.33 km a year", "500 € a year", "<i>"}),
    ],
)
def test_the_first_page_answers_also_where_renewal_is_useless(tmp_path, kinds, answers):
    report = tmp_path / "report.html"
    report.write_bytes(render_report(study([{"asset_id": "<i>"}], assets=kinds), "x", []))
    assert answers <= set(visible_texts(report))


def test_a_cut_shows_the_year_that_suffers_and_not_the_younger_fleet_at_the_end():
    # 2,000 € are saved by 2026 with the full budget, and only by 2027 with a fifth less.
    found = study([{"amount": 2}], years=4)
    answer = answer_questions(found)[-1]
    assert "% more faults" in answer.figure
    assert "2026 has 0.125 faults instead of 0.004" in answer.explanation  # 0.02·exp(0.03·61)


def test_a_generation_of_xlpe_that_the_list_names_goes_before_the_build_year(tmp_path):
    rows = ["A,xlpe_new,1975", "B,xlpe_new,", "C,VPE Kabel alt,1990", "D,xlpe,1975"]
    lines = [f"{row},cable,1\n" for row in rows]
    files = {
        "equipment.csv": "".join(["asset_id,subtype,built,subsystem,amount\n", *lines]),
        "damages.csv": "damage_id,date,subtype,subsystem,location,cause,effect,occasion\n"
        "1,2020-05-01,xlpe_old,cable,cable,unknown,immediate,electrical_fault\n",
    }
    tables = run(tmp_path, files, settings={"assets": {"cable": PAPER}})
    kinds = tables["ranking"].sort_values("asset_id")["kind"]
    assert kinds.tolist() == ["cable/xlpe_new"] * 2 + ["cable/xlpe_old"] * 2
    assert tables["kinds"]["own_faults"].tolist() == [0, 1]
