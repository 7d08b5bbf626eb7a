import pytest

from kenndaten.errors import KenndatenError
from kenndaten.studies.scatter.report import render_report
from kenndaten.studies.scatter.study import run_study
from tests.german_pages import english_left_in, visible_texts
from tests.scatter.scenarios import (
    ELEMENT,
    TABLES,
    WITH_RELEASE,
    fitted_study,
    study,
    summary,
    write_scenario,
    write_tables,
)

BY_CUSTOMERS = {"installed_mva": None, "customers": 1000}
OWN_SIZES = {"all": {"probability": 0.5, "events_file": "liste.csv"}}
LIST = """\
Störungsnummer;Beginn;Ende;geplant;Anlass;Ebene;Kunden
1;01.02.2020 10:00;01.02.2020 10:30;nein;Sturm;MS;80
1;01.02.2020 10:00;01.02.2020 13:00;nein;Sturm;MS;20
2;02.02.2020 10:00;02.02.2020 13:00;ja;Sonstiges;MS;900
3;03.02.2020 10:00;03.02.2020 13:00;nein;Sturm;NS;900
4;04.02.2020 10:00;04.02.2020 10:02;nein;Sturm;MS;900
5;05.02.2020 10:00;05.02.2020 13:00;nein;höhere Gewalt;MS;900
"""


def test_half_of_the_planned_minutes_lowers_the_bonus(tmp_path):
    without, with_planned = (
        study(tmp_path, quality_element=ELEMENT | more).tables["quality_element"].iloc[0]
        for more in ({}, {"planned_min": 3})
    )
    # 1,000 customers × 0.2 EUR × 3 min / 2
    assert without["mean_eur"] - with_planned["mean_eur"] == pytest.approx(300)
    assert with_planned["bonus_probability"] < without["bonus_probability"]


def test_the_report_says_when_planned_interruptions_are_missing(tmp_path):
    without, with_none = (
        render_report(study(tmp_path, years=30, quality_element=ELEMENT | more))
        for more in ({}, {"planned_min": 0})
    )
    assert b"this bonus is too high" in without
    assert b"this bonus is too high" not in with_none


def test_medium_voltage_runs_from_customers_and_the_operators_own_list(tmp_path):
    (tmp_path / "liste.csv").write_text(LIST, encoding="cp1252")
    means = summary(fitted_study(tmp_path, sizes=OWN_SIZES, **BY_CUSTOMERS))["mean"]
    # One interruption counts: 100 customers, and 80 × 30 + 20 × 180 customer-minutes.
    assert means["frequency"] == pytest.approx(means["interruptions"] * 100 / 1000)
    assert means["unavailability_min"] == pytest.approx(means["interruptions"] * 6000 / 1000)
    assert means["interruptions"] == pytest.approx(0.5 * (18 + 40), rel=0.02)


def test_a_releases_sizes_in_mva_are_never_taken_for_customers(tmp_path):
    with pytest.raises(KenndatenError, match=r"missing for other, storm\..*in MVA only"):
        fitted_study(tmp_path, **BY_CUSTOMERS)


def test_a_release_without_mva_points_to_customers(tmp_path):
    headers = {name: TABLES[name].partition("\n")[0] for name in ("pools", "sizes")}
    with pytest.raises(KenndatenError, match=r"interruptions with mva.*give `customers`"):
        fitted_study(tmp_path, headers)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("mva,minutes\n2,30\n", "with a value in the column customers"),
        ("customers,minutes\n2,30\n5,\n", "liste.csv, row 3: give customers"),
        ("customers,minutes\n-2,30\n", "row 2.*too small"),
        ("customers,minutes\n2,3\n", "no interruption that lasted over 3 minutes"),
    ],
)
def test_a_list_that_gives_no_sizes_is_refused(tmp_path, text, words):
    (tmp_path / "liste.csv").write_text(text, encoding="utf-8")
    with pytest.raises(KenndatenError, match=words):
        fitted_study(tmp_path, sizes=OWN_SIZES, **BY_CUSTOMERS)


def test_a_scenario_names_its_tables_from_its_own_folder_and_speaks_german(tmp_path):
    write_tables(tmp_path)
    keys = WITH_RELEASE | {"release": "fitted", "language": "de", "within_operators": True}
    result = run_study(write_scenario(tmp_path, years=30, quality_element=ELEMENT, **keys))
    (tmp_path / "report.html").write_bytes(render_report(result))
    assert english_left_in(tmp_path / "report.html") == []
    texts = visible_texts(tmp_path / "report.html")
    assert {"scenario.yaml · Ordner fitted · simulierte Jahre: 30", "Sturm", "0,0400"} <= set(texts)
