"""How the report and the workbook show the cohorts."""

import re

import openpyxl
import pandas as pd
import pytest

from kenndaten.report.kit.language import Language
from kenndaten.report.release.cohort_charts import draw_cohorts
from kenndaten.report.workbook.workbook import write_workbook
from tests.report.made_up import DAMAGE_ROWS, release_of, report_of

ROWS = {name: DAMAGE_ROWS[name] for name in ("cohort_rates", "cohort_backtest")}


def test_an_observed_rate_that_equals_the_forecast_is_drawn_on_its_line():
    [panel] = draw_cohorts(*map(pd.DataFrame, ROWS.values()), Language("en")).panels
    for chart in panel.charts:
        [height] = re.findall(r'cy="([\d.]+)"', chart.__html__())
        assert re.search(f'class="line orange" d="M[\\d.]+ {height}L', chart.__html__())


@pytest.mark.parametrize(
    ("language", "texts"),
    [
        # The deviances are 2·(20·ln(20/40) + 20) and 2·(20·ln(20/10) − 10).
        ("en", ["Bad vintage: 1996–2000", "cohort model 0, exponential 12, mean rate 8"]),
        ("de", ["Rückrechnung 2007–2011", "auffällige Baujahre, Alterung unsicher"]),
    ],
)
def test_the_report_names_the_vintage_and_scores_the_backtest(tmp_path, language, texts):
    page = report_of(tmp_path, language=language, **ROWS)
    assert [text for text in texts if text not in page.text] == []


def test_cohorts_whose_counts_are_withheld_are_still_drawn(tmp_path):
    rates = [row | {"n": None} for row in ROWS["cohort_rates"]]
    assert "Bad vintage" in report_of(tmp_path, cohort_rates=rates).text


def test_a_missing_backtest_is_explained(tmp_path):
    assert "There is no backtest" in report_of(tmp_path, cohort_rates=ROWS["cohort_rates"]).text


def test_the_workbook_has_one_row_for_a_cohort_with_its_later_rates(tmp_path):
    write_workbook(release_of(tmp_path, **ROWS), tmp_path / "book.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "book.xlsx")["Cohort rates"]
    headers, cells = sheet.iter_rows(min_row=4, values_only=True)
    row = dict(zip(headers, cells, strict=True))
    assert (row["Rate 2012\n[1/a]"], row["Rate 2032\n[1/a]"]) == (0.002, 0.0045)
    assert row["Caveat"] == "bad vintage, slope open"
