"""The suites decide what is rejected, and the steward learns where and why."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kenndaten.errors import KenndatenError
from kenndaten.expectations.suite import Validator
from kenndaten.reading.result import UNREAD_COLUMNS
from kenndaten.schemas import Column, Table
from tests.depth import draw_examples
from tests.workspaces import (
    deliver,
    kept_state,
    new_workspace,
    refresh,
    rejected_rows,
    small_year,
    stored,
    take_in,
)

pytestmark = pytest.mark.slow
FILES = small_year()
GOOD = {
    "disturbances.csv": "Nord,01,{n},1,2024-03-04 10:15,excavation,EAS,cable,paper,10,,",
    "interruptions.csv": "Nord,01,{n},2024-01-02 08:00,30,false,other,mv,1000,4",
    "inventory.csv": "Nord,2024,01,cable,pe,100",
    "networks.csv": "Nord,2024,N{n},20,compensated,2,100,20000,12",
}
BAD = [
    ("disturbances.csv", ",10,,", ",ten,,", "outage_h", "ten", "not a number"),
    ("disturbances.csv", ",10,,", ",-1,,", "outage_h", "'-1", "at least 0"),
    ("disturbances.csv", "excavation", "excavaton", "cause", "excavaton", "mean 'excavation'"),
    ("disturbances.csv", "excavation", "", "cause", "", "blank"),
    ("disturbances.csv", "excavation", "=1+1", "cause", "'=1+1", "unknown code"),
    ("disturbances.csv", "03-04", "02-30", "start", "2024-02-30 10:15", "date"),
    ("disturbances.csv", "paper", "pole", "subtype", "pole", "does not go with"),
    ("disturbances.csv", ",01,", ",1,", "network", "1", "unknown network"),
    (
        "disturbances.csv",
        "cable,paper",
        "overhead_line,",
        "component",
        "overhead_line",
        "inventory",
    ),
    ("interruptions.csv", "1000,4", ",", "customers", "", "neither customers nor mva"),
    ("interruptions.csv", "1000,", "10.5,", "customers", "10.5", "whole number"),
    ("interruptions.csv", "false", "perhaps", "planned", "perhaps", "ja"),
    ("inventory.csv", "100", "-100", "amount", "'-100", "at least 0"),
    ("networks.csv", ",12", ",13", "months_observed", "13", "at most 12"),
]


@pytest.fixture(scope="module")
def lenient(tmp_path_factory):
    """A workspace that took in every bad row, and where each one stands."""
    files, places = {name: text.rstrip() + "\n" for name, text in FILES.items()}, []
    for n, (name, old, new, *_) in enumerate(BAD):
        files[name] += GOOD[name].replace(old, new).format(n=100 + n) + "\n"
        places.append(str(files[name].count("\n")))
    workspace = new_workspace(tmp_path_factory.mktemp("bad"), files, max_rejected_share=1)
    take_in(workspace)
    return workspace, places


@pytest.mark.parametrize("number", range(len(BAD)), ids=[f"{b[3]}-{b[5]}" for b in BAD])
def test_a_bad_row_is_reported_with_its_place_value_and_reason(lenient, number):
    workspace, places = lenient
    name, _, _, column, value, reason = BAD[number]
    line = rejected_rows(workspace).set_index(["file", "row"]).loc[name, places[number]]
    assert (line["column"], line["value"]) == (column, value)
    assert reason in line["reason"]


def test_bad_rows_and_no_others_stay_out_of_the_warehouse(lenient):
    workspace, _ = lenient
    assert len(rejected_rows(workspace)) == len(BAD)
    for name, text in FILES.items():
        count = len(text.splitlines()) - 1
        assert stored(workspace, f"SELECT count(*) FROM {name.removesuffix('.csv')}") == [(count,)]


def test_the_expectations_results_are_kept(lenient):
    results = pd.read_csv(lenient[0].validation).query("table == 'networks' and failed_rows > 0")
    assert results[["column", "expectation", "failed_rows"]].values.tolist() == [
        ["months_observed", "expect_column_values_to_be_between", 1]
    ]


def test_each_line_of_the_results_names_its_own_rule(lenient):
    results = pd.read_csv(lenient[0].validation, keep_default_na=False)
    assert not results.duplicated(["table", "column", "rule"]).any()
    failed = results.query("table == 'disturbances' and kind == 'reference' and failed_rows > 0")
    assert [rule[:15] for rule in failed["rule"]] == ["unknown network", "the network has"]


@pytest.mark.parametrize(("good", "is_accepted"), [(99, True), (98, False)])
def test_one_bad_row_in_a_hundred_is_the_limit(published, good, is_accepted):
    rows = [GOOD["disturbances.csv"].format(n=100 + n) for n in range(good + 1)]
    rows[0] = rows[0].replace("EAS", "?")
    deliver(published, {"more.csv": "\n".join([FILES["disturbances.csv"].split()[0], *rows])})
    if is_accepted:
        take_in(published)
    else:
        with pytest.raises(KenndatenError, match=r"more\.csv, row 2: 1 of 99 rows are bad"):
            take_in(published)
    assert rejected_rows(published)[["file", "row"]].values.tolist() == [["more.csv", "2"]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (FILES["disturbances.csv"].replace("cause,failure_type", "failure_type,cause"), "swapped"),
        (FILES["disturbances.csv"].replace("operator,network", "network,operator"), "swapped"),
        (FILES["disturbances.csv"].splitlines()[0], "no rows"),
    ],
    ids=["swapped codes", "swapped names", "header only"],
)
def test_a_file_that_is_refused_is_named_as_the_cause_and_nothing_is_lost(published, text, cause):
    before = kept_state(published)
    deliver(published, {"disturbances.csv": text})
    with pytest.raises(KenndatenError, match=rf"disturbances\.csv.*{cause}"):
        take_in(published)
    assert kept_state(published) == before


def test_a_refused_file_stops_a_whole_refresh_only_until_it_is_fixed(published):
    before = kept_state(published)
    deliver(published, {"disturbances.csv": "colour,size\nred,1\n"})
    with pytest.raises(KenndatenError, match=r"disturbances\.csv.*header"):
        refresh(published)
    assert kept_state(published) == before
    deliver(published, FILES)
    assert refresh(published) == "2024.1"
    assert rejected_rows(published).empty


def test_a_refused_table_is_not_buried_under_what_refers_to_it(published):
    swapped = FILES["networks.csv"].replace("voltage_kv,neutral", "neutral,voltage_kv")
    deliver(published, {"networks.csv": swapped})
    with pytest.raises(KenndatenError, match=r"networks\.csv") as error:
        take_in(published)
    assert "disturbances.csv" not in str(error.value)


def test_a_missing_duration_is_reported_on_the_column_that_the_file_has(tmp_path):
    text = (
        "Netzbetreiber;Beginn;Ende;planned;cause;level;customers\n"
        "Nord;02.01.2024 08:00;;false;other;mv;10\n"
    )
    workspace = new_workspace(tmp_path, FILES | {"interruptions.csv": text})
    with pytest.raises(KenndatenError):
        take_in(workspace)
    assert rejected_rows(workspace)["column"].tolist() == ["Ende"]


def test_users_text_is_stored_as_text(tmp_path):
    name = "x'); DROP TABLE networks; --"
    files = {file: text.replace("Süd", f'"{name}"') for file, text in FILES.items()}
    workspace = new_workspace(tmp_path, files)
    take_in(workspace)
    assert (name,) in stored(workspace, "SELECT operator FROM networks")


def test_times_around_a_clock_change_are_ordinary(tmp_path):
    rows = [
        "operator,start,end,planned,cause,level,customers",
        "Nord,2024-10-27 02:50,2024-10-27 02:10,false,other,mv,1",  # the hour that repeats
        "Nord,2024-03-31 02:30,2024-03-31 02:45,false,other,mv,2",  # the hour that is missing
    ]
    workspace = new_workspace(tmp_path, {"i.csv": "\n".join(rows)})
    take_in(workspace)
    minutes = stored(workspace, "SELECT minutes FROM interruptions ORDER BY customers")
    assert minutes == [(20,), (15,)]


@draw_examples(15)
@given(st.integers(0, 2**32), st.sampled_from([1, 3, 700]))
def test_the_suite_rejects_exactly_the_rows_that_a_plain_comparison_does(seed, count):
    columns = {name: Column(name, "integer", minimum=0, maximum=500) for name in "ab"}
    draws = np.random.default_rng(seed).choice([*np.arange(-900, 900) / 2, np.nan], (count, 2))
    rows = pd.DataFrame(draws, columns=list(columns))
    unread = pd.DataFrame(columns=UNREAD_COLUMNS)
    breaches, _ = Validator().judge(Table("t", columns), rows, unread)
    expected = {
        (position, name)
        for name in columns
        for position, value in enumerate(rows[name])
        if not np.isnan(value) and value not in range(501)
    }
    assert set(zip(breaches["position"], breaches["column"], strict=True)) == expected
