"""The suites say what the schemas say, inside kenndaten and in plain Great Expectations."""

import json
import re
from dataclasses import replace

import great_expectations as gx
import pandas as pd
import pytest

from kenndaten.expectations.distinct_rows import take_sample
from kenndaten.expectations.suite import Validator
from kenndaten.reading.result import UNREAD_COLUMNS
from kenndaten.schemas import Rule, load_input_tables
from tests.expectations.random_rows import draw_rows, list_breaches
from tests.paths import ROOT
from tools.write_suites import FOLDER, render_suites

NOTHING_UNREAD = pd.DataFrame(columns=UNREAD_COLUMNS)


def judge(table, rows):
    breaches, _ = Validator().judge(table, rows, NOTHING_UNREAD)
    return {(each.position, each.column, each.reason.code) for each in breaches.itertuples()}


def test_the_committed_suites_are_what_the_schemas_give():
    committed = {path.name: path.read_text(encoding="utf-8") for path in FOLDER.glob("*.json")}
    assert committed == render_suites(), "run `make reference`"


@pytest.mark.slow
@pytest.mark.parametrize("name", load_input_tables())
def test_exactly_the_rows_that_break_the_schema_are_rejected(name):
    table = load_input_tables()[name]
    rows = draw_rows(table, 300, seed=27)
    before = rows.copy()
    assert judge(table, rows) == list_breaches(table, rows)
    pd.testing.assert_frame_equal(rows, before)


def test_rules_may_select_blank_cells_and_several_flags():
    table = load_input_tables()["interruptions"]
    reason = "size_lacking"
    rules = [
        Rule("network", reason, where={"planned": [True, False]}, always={"network": ["unknown"]}),
        Rule("cause", reason, never={"network": ["", "unknown"], "level": ["lv"]}),
        Rule("mva", reason, where={"cause": ["", "storm"], "planned": [False]}, needs="customers"),
    ]
    columns = {
        name: replace(column, required=False, codes={}, minimum=None, maximum=None)
        for name, column in table.columns.items()
        if column.type in ("text", "boolean")
    }
    columns |= {n: table.columns[n] for n in ("start", "cause", "level", "mva", "customers")}
    table = replace(table, columns=columns, rules=rules)
    rows = draw_rows(table, 400, seed=1)
    expected = list_breaches(table, rows)
    assert {column for _, column, code in expected if code == reason} == {"network", "cause", "mva"}
    assert judge(table, rows) == expected


@pytest.mark.slow
@pytest.mark.parametrize("name", ["interruptions", "disturbances"])
def test_a_stored_suite_finds_the_same_rows_in_a_whole_data_frame(name):
    table = load_input_tables()[name]
    rows = draw_rows(table, 200, seed=3)
    context = gx.get_context(mode="ephemeral")
    frame = take_sample(table, rows, rows.index, table.columns)
    suite = gx.ExpectationSuite(**json.loads(render_suites()[f"{name}.json"]))
    batch = context.data_sources.pandas_default.read_dataframe(frame)
    found = {
        (position, result.expectation_config.meta["finding"])
        for result in batch.validate(suite, result_format="COMPLETE").results
        for position in result.result["unexpected_index_list"]
    }
    assert found == {(position, code) for position, _, code in list_breaches(table, rows)}


def test_an_expectation_that_cannot_run_is_an_error_and_no_verdict():
    table = load_input_tables()["inventory"]
    rows = draw_rows(table, 5, seed=0).assign(amount="text")
    with pytest.raises(RuntimeError, match=r"inventory\.amount did not run"):
        judge(table, rows)


def test_the_manuals_example_prints_what_the_manual_says(capsys):
    manual = (ROOT / "docs" / "operation.md").read_text(encoding="utf-8")
    ((program, output),) = re.findall(r"```python\n(.*?)```\s+```text\n(.*?)```", manual, re.DOTALL)
    exec(program)
    assert capsys.readouterr().out == output
