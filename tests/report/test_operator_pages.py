import re

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kenndaten.report.operators import operator_pages, rejected_rows
from kenndaten.report.operators.discretion import Discretion
from kenndaten.report.operators.operator_pages import name_page, write_operator_pages
from tests.report.made_up import INDEX, XLPE, Page, release_of

NORTH, SOUTH = "Netze Nordheide", "Stadtwerke Südhausen"
RATE = XLPE | {
    "operator": NORTH,
    "subtype": "all",
    "n": 12,
    "exposure": 1000.0,
    "rate_own_per_a": 0.012,
    "rate_pool_per_a": 0.005,
    "rate_blended_per_a": 0.0078,
    "rate_blended_corrected_per_a": 0.00702,
    "rate_blended_low_per_a": 0.004,
    "rate_blended_high_per_a": 0.011,
    "own_weight": 0.4,
}
LINE = {
    "operator": NORTH,
    "file": "2011/stoerungen.csv",
    "row": 1204,
    "column": "Anlass",
    "value": "Gewiter",
    "reason": "unknown code. Did you mean 'Gewitter'?",
    "sheet": "",
    "table": "disturbances",
}


def pages_of(folder, *, rates=(), own_indices=(), rejected=(), language="en", **release):
    private = {"rates": pd.DataFrame(rates), "indices": pd.DataFrame(own_indices)}
    names = [NORTH, SOUTH]
    lines = pd.DataFrame(rejected)
    write_operator_pages(release_of(folder, **release), private, lines, names, folder, language)
    return [Page(folder / name_page(name)) for name in names]


def test_an_operator_sees_its_rates_against_the_pools_and_nobody_else_does(tmp_path):
    north, south = pages_of(tmp_path, rates=[RATE])
    figures = ["0.00702", "0.00400", "0.0110", "0.0120", "0.00500", "40 %", "12", "1,000"]
    assert figures in [r[5:] for r in north.rows]
    assert "12 5.00 at the rates of all" in north.text
    assert south.sections == ["rejected"]


def test_the_headers_say_that_only_the_blend_stands_for_the_last_years(tmp_path):
    pages_of(tmp_path, rates=[RATE])
    html = (tmp_path / name_page(NORTH)).read_text(encoding="utf-8")
    assert re.findall("1/a, (last|all) years", html) == ["last", "all", "all"]


def test_an_operator_sees_its_indices_beside_those_of_the_same_year(tmp_path):
    own = INDEX | {"operator": NORTH, "frequency": 0.5, "unavailability_min": 25.0}
    pool = [INDEX, INDEX | {"year": 2010, "unavailability_min": 99.0}]
    north, _ = pages_of(tmp_path, own_indices=[own], indices=pool)
    assert ["0.500", "0.300", "25.0", "18.0", "60.0", "60.0"] in [row[5:] for row in north.rows]
    assert north.tags.count("figure") == 3


def test_what_the_release_withholds_is_not_given_away_by_a_page(tmp_path):
    own = [INDEX | {"operator": NORTH}]
    of_pool = [name for name in RATE if re.search("pool|blended|weight", name)]
    rate = RATE | dict.fromkeys(of_pool, float("nan"))
    north, _ = pages_of(tmp_path, rates=[rate], own_indices=own)
    figures = [row[5:] for row in north.rows]
    assert ["–", "–", "–", "0.0120", "–", "–", "12", "1,000"] in figures
    assert ["0.300", "–", "18.0", "–", "60.0", "–"] in figures
    assert "at the rates of all" not in north.text


def test_a_rejected_row_is_on_its_own_operators_page_alone(tmp_path):
    north, south = pages_of(tmp_path, rejected=[LINE, LINE | {"operator": "", "value": "lost"}])
    shown = ["2011/stoerungen.csv", "disturbances", "1204", "Anlass", "Gewiter", LINE["reason"]]
    assert [row for row in north.rows if row] == [shown]
    assert south.rows == []


@pytest.mark.slow
@pytest.mark.parametrize("place", ["file", "sheet", "column", "value", "reason"])
@pytest.mark.parametrize(
    "spelling",
    [SOUTH, "STADTWERKE_SUEDHAUSEN", "StadtwerkeSu\u0308dhausen", "stadtwerke-sudhausen"],
)
def test_another_operators_name_is_hidden_however_it_is_spelt(tmp_path, place, spelling):
    north, _ = pages_of(tmp_path, rejected=[LINE | {place: f"Nordheide_{spelling}2011"}])
    assert "hausen" not in north.html.lower()
    assert "Nordheide_[…]2011" in north.text


def test_a_file_name_loses_even_a_part_of_another_operators_name(tmp_path):
    north, _ = pages_of(tmp_path, rejected=[LINE | {"file": "nordheide+suedhausennetz.csv"}])
    assert north.rows[-1][0] == "nordheide+[…].csv"


def test_a_file_that_is_known_to_be_shared_is_not_named(tmp_path):
    shared = LINE | {"file": "NNH_und_SWS.csv"}
    for page in pages_of(tmp_path, rejected=[shared, shared | {"operator": SOUTH}]):
        assert [row[0] for row in page.rows if row] == ["(a shared file)"]


def test_a_misspelt_operator_does_not_make_a_file_a_shared_one(tmp_path):
    north, _ = pages_of(tmp_path, rejected=[LINE, LINE | {"operator": "Netze Nordheid"}])
    assert [row[0] for row in north.rows if row] == [LINE["file"]]


def test_the_own_name_stays_though_it_holds_anothers():
    discretion = Discretion(["Nord", "Netz Nord", "Netz Nord 2"])
    assert discretion.redact("Netz Nord, Nord, Netz Nord 2", "Netz Nord") == "Netz Nord, […], […]"
    assert discretion.redact("Netz Nord 2", "Netz Nord 2") == "Netz Nord 2"


def test_short_names_and_numbers_do_not_spoil_a_reason():
    discretion = Discretion(["A", "B", "12"])
    assert discretion.redact("not a number: at most 12, as A says", "B") == (
        "not a number: at most 12, as […] says"
    )
    assert discretion.redact_file_name("a_b_12.csv", "B") == "[…]_b_[…].csv"


def test_a_long_list_of_rejected_rows_is_cut_and_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr(rejected_rows, "MOST_LISTED", 2)
    north, _ = pages_of(tmp_path, rejected=[LINE | {"row": row} for row in (2, 3, 4)])
    assert "Rows rejected 3" in north.text
    assert "Only the first 2 are listed." in north.text


def test_a_cell_and_a_name_stay_text(tmp_path):
    name, line = "<img src=x>", LINE | {"value": "<img src=y>"}
    rejected = pd.DataFrame([line | {"operator": name}])
    write_operator_pages(release_of(tmp_path), {}, rejected, [name], tmp_path)
    page = Page(tmp_path / name_page(name))
    assert "img" not in page.tags
    assert "<img src=y>" in page.rows[-1]


@pytest.mark.slow
@given(st.lists(st.text() | st.sampled_from(["CON", "con", "../x", "Süd", "Sud"]), unique=True))
def test_page_names_are_safe_and_differ_on_any_file_system(operators):
    names = [name_page(operator) for operator in operators]
    assert len(set(names)) == len(operators)
    assert all(re.fullmatch(r"[a-z0-9-]{14,53}\.html", name) for name in names)


@pytest.mark.slow
def test_no_page_of_the_demo_names_another_operator(tmp_path, demo, monkeypatch):
    monkeypatch.setattr(operator_pages, "_BATCH", 20)
    release, private = demo
    rows_of = private["rates"]["operator"].value_counts()
    operators = list(rows_of.index)
    write_operator_pages(release, private, pd.DataFrame(), operators, tmp_path)
    for operator in operators:
        html = (tmp_path / name_page(operator)).read_text(encoding="utf-8")
        assert [name for name in operators if name in html] == [operator]
        assert html.count(" kV ") == rows_of[operator]
