import re
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from jinja2 import UndefinedError
from markupsafe import Markup

from kenndaten.errors import KenndatenError
from kenndaten.report.kit.charts import Chart, make_linear_axis, make_log_axis, make_year_axis
from kenndaten.report.kit.language import Language, load_german_texts
from kenndaten.report.kit.page import write_page
from kenndaten.report.kit.plots import Plot
from kenndaten.report.kit.tables import Field, format_cells
from tests.report.made_up import Page
from tests.report.texts import english_texts

ENGLISH, GERMAN = Language("en"), Language("de")
HOSTILE = '<img src=x onerror="alert(1)">$a$'


def page_of(folder, content, **context):
    template = folder / "own.html"
    blocks = '{% extends "kit/page.html" %}{% block content %}' + content + "{% endblock %}"
    template.write_text(blocks, encoding="utf-8")
    write_page(folder / "page.html", template, **{"title": "Title"} | context)
    return Page(folder / "page.html")


def shown(values, **field):
    cells = format_cells(pd.DataFrame({"x": values}), [Field("x", "X", **field)], ENGLISH)
    return [row.partition("<td")[2].partition(">")[2] for row in cells.rows]


@pytest.mark.parametrize(
    ("value", "english", "german"),
    [
        (0.016229, "0.0162", "0,0162"),
        (0.0000049, "0.00000490", "0,00000490"),
        (0.09996, "0.100", "0,100"),
        (12345.6, "12,346", "12.346"),
        (-2.5, "−2.50", "−2,50"),
        (7, "7", "7"),
        (0.0, "0", "0"),
        (np.nan, "–", "–"),
        (pd.NA, "–", "–"),
    ],
)
def test_numbers_have_three_digits_and_the_readers_marks(value, english, german):
    assert (ENGLISH.format_number(value), GERMAN.format_number(value)) == (english, german)


@given(st.floats(1e-30, 1e15))
def test_a_number_is_shown_within_half_a_percent_and_never_as_zero(value):
    text = shown([value])[0].replace(",", "").replace("−", "-")
    assert float(text) == pytest.approx(value, rel=0.00501, abs=0)


@given(st.lists(st.integers(0, 10**6).map(lambda n: n / 2000) | st.floats(0, 1e9), min_size=1))
def test_a_table_rounds_as_python_does_even_at_a_tie(values):
    assert shown(values, decimals=2) == [f"{value:z,.2f}" for value in values]


def test_a_table_tells_markup_from_the_same_plain_text_and_true_from_one():
    values = pd.Series(["<b>", Markup("<b>"), True, 1, None], dtype=object)
    assert shown(values) == ["&lt;b&gt;", "<b>", "yes", "1", "–"]


def test_users_text_stays_text_everywhere_on_a_page(tmp_path):
    with Plot(HOSTILE) as plot:
        plot.axes.set_xlabel(HOSTILE)
    chart = Chart(HOSTILE, make_year_axis([2011]), make_linear_axis([1], HOSTILE, ENGLISH), HOSTILE)
    content = """{{ kit.figure(plot) }}{{ kit.charts([chart]) }}{{ kit.warnings([text]) }}
        {{ kit.table(frame, [field("x", text, text, choice=true, chosen=text)]) }}"""
    frame = pd.DataFrame({"x": [HOSTILE]})
    page = page_of(
        tmp_path, content, title=HOSTILE, plot=plot, chart=chart, text=HOSTILE, frame=frame
    )
    assert "img" not in page.tags
    assert [HOSTILE] in page.rows
    assert page.text.count(HOSTILE) == 10


def test_a_name_that_the_template_does_not_get_writes_nothing(tmp_path):
    with pytest.raises(UndefinedError):
        page_of(tmp_path, "{{ forgotten }}")
    assert not (tmp_path / "page.html").exists()


@given(st.lists(st.floats(1e-9, 1e9), min_size=1))
def test_axes_hold_their_values(values):
    for axis in (make_linear_axis(values, "", ENGLISH), make_log_axis(values, "", ENGLISH)):
        assert axis.low <= min(values) * (1 + 1e-8)
        assert axis.high >= max(values) * (1 - 1e-8)


def test_a_dot_halfway_up_the_axis_is_drawn_halfway_between_its_ends():
    chart = Chart("", make_year_axis([2011]), make_linear_axis([10], "", ENGLISH))
    chart.draw_dots([2011] * 4, [0, 5, 10, None], "blue")
    floor, middle, top = map(float, re.findall(r'cy="([\d.]+)"', chart.__html__()))
    assert floor > top
    assert middle == pytest.approx((floor + top) / 2, abs=0.1)


@pytest.mark.slow
def test_every_text_has_its_german_with_the_same_places():
    texts = english_texts()
    assert len(texts) > 100
    assert [text for folder, text in texts if text not in load_german_texts(folder)] == []
    for folder, text in texts:
        german = load_german_texts(folder)[text]
        places = (re.findall(r"%\(\w+\)s|<\w+>", each) for each in (text, german))
        assert sorted(next(places)) == sorted(next(places)), text


def test_an_unknown_language_is_refused():
    with pytest.raises(KenndatenError, match="Choose en or de"):
        Language("fr")


@pytest.mark.slow
def test_a_release_is_reported_without_loading_matplotlib():
    code = (
        "import sys, kenndaten.report.release.release_report; sys.exit('matplotlib' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
