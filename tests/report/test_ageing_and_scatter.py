import math
import re

import pandas as pd
import pytest

from kenndaten.report.kit.columns import describe_release_columns
from kenndaten.report.kit.language import Language
from kenndaten.report.release.ageing_charts import draw_ageing_panels
from kenndaten.report.release.scatter_charts import summarise_sizes
from tests.report.made_up import CURVE, DAMAGE_ROWS, INTERVAL, report_of

COLUMNS = describe_release_columns("ageing", Language("en"))


def chart_of(curve, intervals=(INTERVAL,)):
    [panel] = draw_ageing_panels(pd.DataFrame([curve]), pd.DataFrame(intervals), COLUMNS)
    return panel.charts[0]


def points_of(chart, colour):
    [path] = re.findall(f'class="line {colour}" d="([^"]+)"', chart.__html__())
    return [tuple(map(float, point.split())) for point in re.split("[ML]", path)[1:]]


def test_a_dot_whose_corrected_rate_meets_the_curve_is_drawn_on_it():
    # At age 12 the curve has doubled to 0.002, which is 20 damages in 10,000 years.
    chart = chart_of(CURVE)
    [dot] = re.findall(r'cx="([\d.]+)" cy="([\d.]+)"', chart.__html__())
    assert tuple(map(float, dot)) in points_of(chart, "orange")
    assert chart.caption == "n = 40; doubles in 12 years"


def test_one_damage_on_hardly_any_exposure_is_an_arrow_and_leaves_the_axis_alone():
    outlier = INTERVAL | {"age_from": 20, "age_to": 24, "n": 1, "rate_corrected_per_a": 0.5}
    chart = chart_of(CURVE, [INTERVAL, outlier])
    assert points_of(chart, "orange") == points_of(chart_of(CURVE), "orange")
    assert chart.__html__().count("<circle") == 1
    assert re.search('class="area grey" d="M', chart.__html__())


def test_an_item_that_was_not_shown_to_age_gets_its_mean_rate_and_not_its_curve():
    chart = chart_of(CURVE | {"ages": False})
    assert len({y for _, y in points_of(chart, "green")}) == 1
    assert "line orange" not in chart.__html__()


@pytest.mark.parametrize(("undated", "warns"), [(4, False), (10, True)])
def test_many_undated_damages_are_pointed_out(undated, warns):
    caption = chart_of(CURVE | {"n_undated": undated}).caption
    assert (f"{undated} more without a build year" in caption) == warns


def test_an_item_with_under_ten_damages_is_in_the_table_but_has_no_chart(tmp_path):
    thin = CURVE | {"n": 9, "a_per_a": math.nan, "b_per_a": math.nan, "ages": False}
    page = report_of(tmp_path, ageing=[thin])
    assert "figure" not in page.tags
    assert len(page.marked_rows) == 1


def test_costs_lead_with_the_total_in_whole_euros(tmp_path):
    # The AiF study's circuit breakers: 1,456 + 0.1455 × 3,031 = 1,897.
    page = report_of(tmp_path, costs=DAMAGE_ROWS["costs"])
    assert page.rows[1][4:] == ["1,897", "", "55", "1,456", "3,031", "14.5 %"]


def test_sizes_are_summarised_by_pool():
    sizes = pd.DataFrame({"pool": "cable_1", "mva": range(101), "minutes": 60.0})
    assert summarise_sizes(sizes).to_numpy().tolist() == [["cable_1", 101, 50, 95, 60, 60]]
