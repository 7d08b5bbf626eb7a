import math
import re

import numpy as np
import pytest

from kenndaten.releases.reader import load
from kenndaten.report.kit.language import Language
from kenndaten.report.release.duration_charts import bin_shares
from kenndaten.report.release.planning import list_meanings
from kenndaten.report.release.release_report import IN_SECTIONS, write_report
from kenndaten.report.release.yearly_charts import trend_line
from kenndaten.schemas import Column, Table, load_release_tables
from tests.report.made_up import INDEX, XLPE, Page, release_of, report_of

CLASS = ["20 kV compensated", "UNE", "all", "cable", "XLPE"]
PLANNED = XLPE | {
    "rate_per_a": 0.0045,
    "rate_low_per_a": 0.00301,
    "rate_high_per_a": 0.00702,
    "network_low_per_a": 1e-7,
    "network_high_per_a": 0.02,
    "duration_h": 9.5,
    "duration_low_h": 7.0,
    "duration_high_h": 14.0,
    "caveat": "few_years+outages_open",
}


def test_the_report_opens_with_one_rate_beside_one_outage_time(tmp_path):
    page = report_of(tmp_path, planning=[PLANNED], parameters=[XLPE | {"duration_n": 50}])
    assert page.sections == ["planning", "overview", "durations", "rates", "origin"]
    assert [" ".join(cell.split()) for cell in page.rows[1]] == [
        *("20 kV compensated", "cable", "XLPE", "UNE"),
        "0.00450 per km and year 0.00301 – 0.00702",
        "9.50 h 7.00 – 14.0",
        *("0 – 0.0200", "50", "few years, outages open"),
    ]
    assert "outages open: Events without an outage time are concentrated" in page.text
    assert ["9.50", "7.00", "14.0", "12.5"] in [row[4:8] for row in page.rows]


def test_a_class_without_events_shows_its_upper_bound_and_no_rate_of_zero(tmp_path):
    quiet = {"n": 0, "rate_per_a": 0, "rate_low_per_a": 0, "caveat": "no_events"}
    page = report_of(tmp_path, planning=[PLANNED | quiet])
    assert " ".join(page.rows[1][4].split()) == "– per km and year 0 – 0.00702"


def test_each_caveat_of_the_planning_table_is_explained():
    codes = load_release_tables()["planning"].columns["caveat"].codes
    assert set(list_meanings(Language("en"))) == set(codes)


def test_a_rate_stands_with_its_wide_interval_beside_the_published_value(tmp_path):
    page = report_of(tmp_path, parameters=[XLPE])
    # Vennegeerts et al. 2013 print 0.00293 for this class.
    figures = ["50", "0.00450", "0.00301 – 0.00702 0.00250 – 0.00810", "0.00500", "0.00293"]
    assert figures in [row[2:] for row in page.rows]
    bounds = ["0.00301", "0.00702", "0.00250", "0.00810"]
    whole_row = [*CLASS, "0.00450", "0.00500", "km", "50", *bounds, "12.5", "0.00293"]
    assert whole_row in [row[:-2] for row in page.rows]


def test_a_rate_whose_weather_history_is_short_says_so(tmp_path):
    paper = XLPE | {"subtype": "paper", "rate_caveat": "short_weather_history"}
    page = report_of(tmp_path, parameters=[XLPE, paper])
    assert [row[-1] for row in page.rows if row[:1] == [CLASS[0]]] == ["a", ""]
    assert "a Weather causes many of these events, and fewer than 20 years" in page.text
    assert "With fewer than three years" not in page.text


def test_a_probability_stands_with_its_exact_interval(tmp_path):
    key = {name: XLPE[name] for name in ("voltage_kv", "neutral", "part")}
    key |= {"failure_model": "SVS", "component": "protection", "subtype": "all"}
    figures = {"n": 20, "probability": 0.02, "probability_low": 0.0122, "probability_high": 0.0309}
    page = report_of(tmp_path, parameters=[key | figures | {"unit": "disturbance"}])
    assert ["–", "0.0200", "disturbance", "20", "0.0122", "0.0309"] in [
        row[5:11] for row in page.rows
    ]


def test_a_german_report_has_german_words_and_numbers(tmp_path):
    page = report_of(tmp_path, language="de", parameters=[XLPE | {"n": 1250.0}])
    row = [
        "20 kV kompensiert",
        "UNE",
        "gesamt",
        "Kabel",
        "VPE",
        "0,00450",
        "0,00500",
        "km",
        "1.250",
    ]
    assert row in [cells[:9] for cells in page.rows]
    assert '<html lang="de">' in page.html


def test_only_figures_on_fewer_than_ten_events_are_marked(tmp_path):
    page = report_of(tmp_path, parameters=[XLPE | {"n": 10}, XLPE | {"subtype": "pe", "n": 9}])
    assert [row[4] for row in page.marked_rows if row[0] == CLASS[0]] == ["PE"]
    assert "Fewer than 10 events" in page.text


def test_the_headline_counts_each_event_once(tmp_path):
    whole = XLPE | {"subtype": "all"}
    rows = [
        whole | {"n": 70},
        whole | {"failure_model": "EAS", "n": 60},
        whole | {"failure_model": "EAS", "part": "short", "n": 30},
        whole | {"failure_model": "UHA", "n": 10},
        XLPE | {"failure_model": "EAS"},
        XLPE | {"failure_model": "VHA", "component": "switchgear", "subtype": "circuit_breaker"},
    ]
    assert "Events 120 " in report_of(tmp_path, parameters=rows).text


def test_the_report_says_how_often_the_intervals_held(tmp_path):
    cases = [
        XLPE
        | {"year": year, "method": method, "held": bool(held), "predicted": size, "observed": 1}
        for method, helds in {"corrected": [1, 1, 1, 0], "plain": [1, 1, 0, 0]}.items()
        for year, size, held in zip(range(2008, 2012), [0.5, 5, 150, 200], helds, strict=True)
    ]
    page = report_of(tmp_path, backtest=cases)
    assert "count in 75 % of 4 cases, and the plain intervals in 50 %" in page.text
    assert ["100 or more", "2", "50 %", "0 %"] in page.rows
    assert ["2010", "1", "100 %", "0 %"] in page.rows


def test_changes_give_the_corrected_rates_move_and_the_changed_settings(tmp_path):
    old = release_of(tmp_path, version="2010.1", settings={"window_years": 8}, parameters=[XLPE])
    moved = XLPE | {"n": 90, "rate_corrected_per_a": 0.009}
    page = report_of(tmp_path, old, settings={"window_years": 5}, parameters=[moved])
    assert [row[4:] for row in page.marked_rows] == [["50", "90", "0.00450", "0.00900", "+100.0 %"]]
    assert "window_years changed from 8 to 5" in page.text


def test_a_row_that_is_now_withheld_does_not_come_back_among_the_changes(tmp_path):
    old = release_of(tmp_path, version="2010.1", parameters=[XLPE])
    page = report_of(tmp_path, old, indices=[INDEX])
    assert ["Parameters", "0", "1", "0", "0"] in page.rows
    assert "0.0045" not in page.text


def test_a_change_in_another_table_alone_is_named(tmp_path):
    read = {"table": "inventory", "year": 2011, "measure": "read"}
    old = release_of(tmp_path, version="2010.1", parameters=[XLPE], quality=[read | {"count": 1}])
    page = report_of(tmp_path, old, parameters=[XLPE], quality=[read | {"count": 2}])
    assert "Other tables that differ: Quality." in page.text
    assert "No figure differs" not in page.text


def test_quality_adds_up_the_years_and_what_has_no_year(tmp_path):
    counts = [
        (2010, "read", 900),
        (2011, "read", 100),
        (2011, "rejected", 2),
        (None, "rejected", 1),
    ]
    rows = [{"table": "inventory", "year": y, "measure": m, "count": n} for y, m, n in counts]
    page = report_of(tmp_path, quality=rows)
    assert ["inventory", "rejected", "3", "1", "0", "2"] in page.rows
    assert "Rows rejected 3 of 1,000 read" in page.text


@pytest.mark.parametrize("synthetic", [True, False])
def test_synthetic_data_and_no_others_are_labelled(tmp_path, synthetic):
    assert ("Synthetic data." in report_of(tmp_path, synthetic=synthetic).text) == synthetic


@pytest.mark.parametrize("language", ["en", "de"])
def test_a_release_without_rows_has_a_report(tmp_path, language):
    previous = release_of(tmp_path, version="2010.1")
    empty = {name: [] for name in load_release_tables()}
    assert report_of(tmp_path, previous, language, **empty).sections == ["changes", "origin"]


@pytest.mark.slow
@pytest.mark.parametrize("table", sorted(IN_SECTIONS))
def test_each_table_is_shown_even_where_all_others_are_withheld(tmp_path, demo, table):
    page = report_of(tmp_path, **{table: demo[0].table(table).head(40)})
    assert set(page.sections) - {"origin"}
    assert page.rows or "figure" in page.tags
    assert not re.search(r"\b(nan|None|inf)\b|<NA>", page.html.partition("<main>")[2])


def test_a_table_that_the_report_does_not_know_gets_a_section(tmp_path, monkeypatch):
    columns = {"tool": Column("tool", "text"), "price_eur": Column("price_eur", "number")}
    monkeypatch.setitem(load_release_tables(), "tools", Table("tools", columns, key=["tool"]))
    page = report_of(tmp_path, tools=[{"tool": "<spade>", "price_eur": 1200}])
    assert "tools" in page.sections
    assert ["<spade>", "1,200"] in page.rows


def test_the_built_in_release_has_a_report_with_its_source(tmp_path):
    write_report(load("fnn-2004-2011"), None, tmp_path / "report.html")
    assert "Source H. Vennegeerts" in Page(tmp_path / "report.html").text


def test_the_trend_line_gives_back_the_events_and_the_slope():
    years, n, exposure = np.array([2010, 2011]), np.array([10, 20]), np.array([100.0, 100.0])
    assert trend_line(years, n, exposure, math.log(0.5)) == pytest.approx([0.2, 0.1])


def test_the_bins_of_a_mixture_follow_from_its_half_lives():
    parts = [(0.5, 1 / math.log(2)), (0.5, 2 / math.log(2))]
    shares = bin_shares(parts, np.array([0, 2, 4, np.inf]))
    assert shares == pytest.approx([0.625, 0.21875, 0.15625])
