"""Runs a table's checks as a Great Expectations suite, and traces its verdicts back to rows."""

import logging
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import great_expectations as gx
import numpy as np
import pandas as pd
from great_expectations.data_context.types.base import ProgressBarsConfig
from great_expectations.expectations.registry import get_expectation_impl

from kenndaten.expectations.checks import NOT_NULL, Check, checks_of
from kenndaten.schemas import Table

RESULT_COLUMNS = ["table", "column", "kind", "expectation", "arguments", "rows", "failed_rows"]
_RESULT_FORMAT = {
    "result_format": "COMPLETE",
    "partial_unexpected_count": 0,
    "return_unexpected_index_query": False,
}


class Validator:
    """Decides which rows are bad. `results` keeps a line for each expectation that was run."""

    def __init__(self) -> None:
        self.results: list[dict[str, Any]] = []
        # It announces a folder for its Data Docs, which we never write.
        logging.getLogger("great_expectations.data_context.types.base").setLevel(logging.WARNING)
        context = gx.get_context(mode="ephemeral")
        context.variables.progress_bars = ProgressBarsConfig(globally=False)
        asset = context.data_sources.add_pandas("deliveries").add_dataframe_asset("rows")
        self._batches = asset.add_batch_definition_whole_dataframe("distinct values")

    def breaches(
        self,
        table: Table,
        rows: pd.DataFrame,
        unread: pd.DataFrame,
        referenced: Mapping[str, pd.DataFrame],
    ) -> pd.DataFrame:
        """A line for each failed check of each row: position (its index), column, reason, kind."""
        checks = list(checks_of(table, rows, unread, referenced))
        found = []
        for check, failed in zip(checks, self._failed_rows(table, checks), strict=True):
            positions = rows.index[failed]
            if check.kind == "type":
                lines = unread[unread["position"].isin(positions)]
            else:
                lines = pd.DataFrame(
                    {"position": positions, "column": check.column, "reason": check.reason}
                )
            found.append(lines[["position", "column", "reason"]].assign(kind=check.kind))
        return pd.concat([lines for lines in found if len(lines)] or found[:1], ignore_index=True)

    def key_clashes(self, table: Table, key_numbers: pd.Series) -> np.ndarray:
        """Which of these rows, all of different content, share their key with another."""
        # Each row must be seen, so it is the rows that are distinct here, and keys their view.
        check = Check(
            "key",
            ", ".join(table.key),
            "a key stands for one content",
            pd.Series(np.arange(len(key_numbers))),
            "expect_column_values_to_be_unique",
            view=lambda _: key_numbers,
        )
        return self._failed_rows(table, [check])[0]

    def _failed_rows(self, table: Table, checks: Sequence[Check]) -> list[np.ndarray]:
        distinct = [pd.Series(check.values.unique()) for check in checks]
        verdicts = self._unexpected(table.name, checks, distinct)
        failed_rows = []
        for check, values, unexpected in zip(checks, distinct, verdicts, strict=True):
            failed = np.zeros(len(check.values), dtype=bool)
            if unexpected:
                failed = check.values.isin(values.iloc[unexpected]).to_numpy()
            failed_rows.append(failed)
            self.results.append(
                {
                    "table": table.name,
                    "column": check.column,
                    "kind": check.kind,
                    "expectation": check.expectation,
                    "arguments": dict(check.arguments),
                    "rows": len(failed),
                    "failed_rows": int(failed.sum()),
                }
            )
        return failed_rows

    def _unexpected(
        self, name: str, checks: Sequence[Check], distinct: Sequence[pd.Series]
    ) -> list[list[int]]:
        """For each check, which of its distinct values fail."""
        # An expectation costs the same for one value as for thousands, so equal ones run as one.
        groups: dict[str, list[int]] = defaultdict(list)
        for number, check in enumerate(checks):
            groups[repr((check.expectation, check.arguments))].append(number)
        seen = [[checks[n].view(distinct[n]) for n in group] for group in groups.values()]
        verdicts = self._verdicts(
            name,
            [checks[group[0]] for group in groups.values()],
            [pd.concat([v for v in views if len(v)] or views, ignore_index=True) for views in seen],
        )
        unexpected: list[list[int]] = [[] for _ in checks]
        for group, positions in zip(groups.values(), verdicts, strict=True):
            start = 0
            for n in group:
                end = start + len(distinct[n])
                unexpected[n] = [at - start for at in positions if start <= at < end]
                start = end
        return unexpected

    def _verdicts(
        self, name: str, checks: Sequence[Check], values: Sequence[pd.Series]
    ) -> list[list[int]]:
        length = max(map(len, values))
        columns, expectations = {}, []
        for number, (check, cells) in enumerate(zip(checks, values, strict=True)):
            columns[str(number)] = _padded(check, cells, length)
            expectation_type = get_expectation_impl(check.expectation)
            expectations.append(expectation_type(column=str(number), **check.arguments))
        batch = self._batches.get_batch({"dataframe": pd.DataFrame(columns)})
        suite = gx.ExpectationSuite(name=name, expectations=expectations)
        by_column = {}
        for result in batch.validate(suite, result_format=_RESULT_FORMAT).results:
            unexpected = result.result.get("unexpected_index_list")
            # Great Expectations returns its own errors instead of raising them.
            if unexpected is None or len(unexpected) != result.result["unexpected_count"]:
                raise RuntimeError(f"An expectation on {name} did not run: {result.exception_info}")
            by_column[result.expectation_config.kwargs["column"]] = unexpected
        return [by_column[column] for column in columns]


def _padded(check: Check, values: pd.Series, length: int) -> pd.Series:
    """Columns of one batch need one length: fill up with what the expectation passes over."""
    if check.expectation == NOT_NULL:
        return values.astype(object).reindex(range(length), fill_value="given")
    return values.reindex(range(length))
