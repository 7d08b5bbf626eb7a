import re

import pandas as pd
import pytest

from kenndaten.cli.study_breakers import breakers
from kenndaten.report.kit.language import Language
from kenndaten.studies.breakers.explanation import breaker_details
from kenndaten.studies.breakers.report import report_page
from tests.breakers.fleets import EXAMPLE, append, copy_example, flat_curves, fleet_of, study_of

ODD_NAME = "=E01 </script><b>$x$ & Co"


def text_of(study):
    return " ".join(report_page(study, []).decode().split())


@pytest.mark.slow
def test_the_report_says_whether_curves_were_fitted_and_from_how_many_repairs():
    fleet = fleet_of(repairs=[("A", 2003, "2", "control")] * 2)
    assert "fitted to 2 of this fleet's repairs" in text_of(study_of(fleet, 2010))
    assert "given, not fitted" in text_of(study_of(fleet, 2010, flat_curves()))


def test_the_report_loads_nothing_and_calls_the_ratio_an_indication():
    text = text_of(study_of(fleet_of(), 2010))
    assert "an indication, not proof" in text
    assert not re.search(r'(src|href)="(?!#|data:)', text)
    assert "Synthetic data" not in text


@pytest.mark.slow
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "settings",
    [
        {"index_limit": 0, "condition_weight": 0, "horizon_years": 1},
        {"index_limit": 1e9, "condition_weight": 1e9, "capacity_per_year": 0},
    ],
)
def test_extreme_settings_and_a_certain_finding_can_be_drawn(settings):
    fleet = fleet_of(findings=[("A", 2000, "drive", 1, 0)])
    assert "2,002.5" in text_of(study_of(fleet, 2001, **settings))  # 100 × √401


def test_a_units_course_runs_from_its_own_commissioning_through_the_plan():
    fleet = fleet_of([("old", 1990, 0), ("young", 2000, 100)])
    details = breaker_details(study_of(fleet, 2005, horizon_years=4), Language("en"))
    name, first_year, _, worst, places, _ = details["breakers"][0]
    assert (name, first_year, details["unitNames"][worst]) == ("young", 2000, "contacts")
    # 100 × (1 − 0.95 × 0.8^age) up to the minor overhaul at age 7, then 100 × (1 − 0.9 × 0.8).
    assert details["units"][places[worst]][-1] == (5, 24, 39, 51, 61, 69, 75, 80, 28)


@pytest.mark.slow
def test_a_name_a_mark_and_the_search_lead_to_a_breakers_evidence(tmp_path, page):
    folder = copy_example(tmp_path)
    append(folder / "breakers.csv", f"{ODD_NAME},2024,0")
    breakers(folder, 2025, tmp_path / "out")
    assert f"'{ODD_NAME}" in (tmp_path / "out" / "ranking.csv").read_text(encoding="utf-8")
    errors = []
    page.on("pageerror", errors.append)
    page.goto((tmp_path / "out" / "report.html").as_uri())
    heading = page.locator("#breaker-view h3")
    assert heading.text_content() == "CB-03"
    assert "driven by a finding" in page.locator("#verdict").text_content()

    page.locator("#ranking").get_by_role("cell", name=ODD_NAME).click()
    assert heading.text_content() == ODD_NAME
    page.locator("#fleet-plot a", has_text="CB-04").locator("use, path").click()
    assert heading.text_content() == "CB-04"
    page.get_by_role("button", name="Previous rank").click()
    assert heading.text_content() == "CB-05"

    page.get_by_label("Breaker", exact=True).fill("CB-02")
    expected = pd.read_csv(EXAMPLE / "expected" / "condition.csv").query("breaker_id == 'CB-02'")
    indices = page.locator("#evidence td:nth-child(10)").all_text_contents()
    assert indices == [f"{index:.1f}" for index in expected["condition_index"]]
    assert "2023: repair of contacts, class 1B" in page.locator("#breaker-view ul").text_content()
    assert errors == []
