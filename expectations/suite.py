"""Runs a table's suite with Great Expectations, and finds the rows that fail it."""

import logging
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

import great_expectations as gx
import numpy as np
import pandas as pd
from great_expectations.data_context.types.base import ProgressBarsConfig

from kenndaten.expectations.checks import Check, derive_checks
from kenndaten.expectations.distinct_rows import (
    ColumnUses,
    find_blanks,
    group_rows,
    list_column_uses,
    take_sample,
)
from kenndaten.findings import Finding
from kenndaten.schemas import Table

BREACH_COLUMNS = ["position", "column", "text", "reason", "kind", "rule"]
RULE_COLUMNS = ["column", "kind", "expectation", "arguments", "reason"]
# The reader has already found the cells that are not of their column's type.
_TYPE_RULE: tuple[Any, ...] = ("", "type", "read_as_column_type", {}, Finding("cell_of_other_type"))
# A batch has a fixed cost, so expectations that need no more rows than this share one.
_MOST_SHARED_ROWS = 100
_WITH_ROWS = {
    "result_format": "COMPLETE",
    "partial_unexpected_count": 0,
    "return_unexpected_index_query": False,
}


class Validator:
    """Runs the suites to decide which rows are bad."""

    def __init__(self) -> None:
        # Great Expectations logs the folder of its Data Docs, which we never write.
        logging.getLogger("great_expectations.data_context.types.base").setLevel(logging.WARNING)
        context = gx.get_context(mode="ephemeral")
        context.variables.progress_bars = ProgressBarsConfig(globally=False)
        asset = context.data_sources.add_pandas("deliveries").add_dataframe_asset("rows")
        self._batches = asset.add_batch_definition_whole_dataframe("distinct rows")

    def judge(
        self, table: Table, rows: pd.DataFrame, unread: pd.DataFrame
    ) -> tuple[pd.DataFrame, pd.DataFrame]:
        """Check the rows, and return two frames: the breaches and the rules.

        There is a breach for each rule that a row fails. Its `position` is the row's index, and its
        `rule` is an index into the rules.
        """
        if rows.empty:
            no_breaches = pd.DataFrame(columns=BREACH_COLUMNS).astype({"position": "int64"})
            return no_breaches, pd.DataFrame(columns=RULE_COLUMNS)
        checks = dict(enumerate(derive_checks(table), start=1))
        rules, uses = [_TYPE_RULE], {}
        for number, check in checks.items():
            described = check.expectation.configuration.to_json_dict()
            name, arguments = described["type"], described["kwargs"]
            rules.append((check.column, check.kind, name, arguments, check.reason))
            uses[number] = list_column_uses(name, arguments)
        found = [unread[unread["position"].isin(rows.index)].assign(kind="type", rule=0)]
        for number in self._find_failed_checks(table, rows, checks, uses):
            check = checks[number]
            positions = rows.index[self._find_failed_rows(table, rows, check, uses[number])]
            lines = pd.DataFrame({"position": positions, "column": check.column, "text": None})
            found.append(lines.assign(reason=check.reason, kind=check.kind, rule=number))
        breaches = pd.concat([each for each in found if len(each)] or found, ignore_index=True)
        breaches = breaches[BREACH_COLUMNS].astype({"position": "int64"})
        return breaches, pd.DataFrame(rules, columns=RULE_COLUMNS)

    def _find_failed_checks(
        self,
        table: Table,
        rows: pd.DataFrame,
        checks: Mapping[int, Check],
        uses: Mapping[int, ColumnUses],
    ) -> list[int]:
        """Return the numbers of the checks that any row fails.

        This asks Great Expectations only for pass or fail, which takes half the time of asking for
        the failed rows.
        """
        blank = {name for name in table.columns if name in rows and find_blanks(rows[name]).all()}
        wanted = [number for number, check in checks.items() if _can_fail(check, blank)]
        examples = {each: group_rows(rows, each)[1] for each in {uses[n] for n in wanted}}
        batches: dict[ColumnUses | None, list[int]] = defaultdict(list)
        for number in wanted:
            is_small = len(examples[uses[number]]) <= _MOST_SHARED_ROWS
            batches[None if is_small else uses[number]].append(number)
        failed = []
        for numbers in batches.values():
            batch_uses = {uses[number] for number in numbers}
            positions = pd.unique(np.concatenate([examples[each] for each in batch_uses]))
            names = {name for each in batch_uses for name, _ in each}
            sample = take_sample(table, rows, positions, names)
            results = self._validate(table, sample, {n: checks[n] for n in numbers}, "BOOLEAN_ONLY")
            failed += [number for number in numbers if not results[number].success]
        return sorted(failed)

    def _find_failed_rows(
        self, table: Table, rows: pd.DataFrame, check: Check, uses: ColumnUses
    ) -> np.ndarray:
        groups, examples = group_rows(rows, uses)
        sample = take_sample(table, rows, examples, {name for name, _ in uses})
        answer = self._validate(table, sample, {0: check}, _WITH_ROWS)[0]
        unexpected = answer.result.get("unexpected_index_list")
        # Great Expectations returns its own errors as failed expectations, without any rows.
        if not unexpected or len(unexpected) != answer.result["unexpected_count"]:
            place = f"{table.name}.{check.column}"
            raise RuntimeError(f"An expectation on {place} did not run: {answer.exception_info}")
        return np.isin(groups, unexpected)

    def _validate(
        self, table: Table, sample: pd.DataFrame, checks: Mapping[int, Check], result_format: Any
    ) -> dict[int, Any]:
        # The results come in another order than the expectations, so each carries its number.
        numbered = [c.expectation.copy(update={"meta": {"number": n}}) for n, c in checks.items()]
        batch = self._batches.get_batch({"dataframe": sample})
        outcome = batch.validate(
            gx.ExpectationSuite(table.name, numbered), result_format=result_format
        )
        return {each.expectation_config.meta["number"]: each for each in outcome.results}


def _can_fail(check: Check, blank_columns: set[str]) -> bool:
    """Return whether a check can fail at all.

    Great Expectations lets blank cells pass, unless it expects a value. Most columns of a damage
    protocol are completely blank, so most of its suite need not run.
    """
    expectation = check.expectation
    tested = {getattr(expectation, key, None) for key in ("column", "column_A", "column_B")}
    needs_value = isinstance(expectation, gx.expectations.ExpectColumnValuesToNotBeNull)
    return needs_value or tested.isdisjoint(blank_columns)
