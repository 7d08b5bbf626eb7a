"""Runs a table's checks as a Great Expectations suite, and traces its verdicts back to rows."""

import logging
from collections import defaultdict
from collections.abc import Sequence

import great_expectations as gx
import pandas as pd
from great_expectations.data_context.types.base import ProgressBarsConfig
from great_expectations.expectations.registry import get_expectation_impl

from kenndaten.expectations.checks import NOT_NULL, Check, checks_of
from kenndaten.schemas import Table

BREACH_COLUMNS = ["position", "column", "text", "reason", "kind", "rule"]
RULE_COLUMNS = ["column", "kind", "expectation", "arguments", "reason"]
_RESULT_FORMAT = {
    "result_format": "COMPLETE",
    "partial_unexpected_count": 0,
    "return_unexpected_index_query": False,
}


class Validator:
    """Decides which rows are bad."""

    def __init__(self) -> None:
        # Great Expectations logs a folder for its Data Docs, which we never write.
        logging.getLogger("great_expectations.data_context.types.base").setLevel(logging.WARNING)
        context = gx.get_context(mode="ephemeral")
        context.variables.progress_bars = ProgressBarsConfig(globally=False)
        asset = context.data_sources.add_pandas("deliveries").add_dataframe_asset("rows")
        self._batches = asset.add_batch_definition_whole_dataframe("distinct values")

    def judge(
        self, table: Table, rows: pd.DataFrame, unread: pd.DataFrame
    ) -> tuple[pd.DataFrame, pd.DataFrame]:
        """A line for each check that a row fails, and a line for each check that was run.

        In the first frame, `position` is the row's index, and `rule` the check's line in the other.
        """
        checks = list(checks_of(table, rows, unread)) if len(rows) else []
        distinct = [pd.Series(check.values.unique()) for check in checks]
        verdicts = self._unexpected(table.name, checks, distinct) if checks else []
        found = []
        for number, (check, unexpected) in enumerate(zip(checks, verdicts, strict=True)):
            if not unexpected:
                continue
            positions = rows.index[check.values.isin(distinct[number].iloc[unexpected]).to_numpy()]
            if check.kind == "type":
                lines = unread[unread["position"].isin(positions)]
            else:
                lines = pd.DataFrame({"position": positions, "column": check.column, "text": None})
                lines["reason"] = check.reason
            found.append(lines.assign(kind=check.kind, rule=number)[BREACH_COLUMNS])
        none = pd.DataFrame(columns=BREACH_COLUMNS)
        breaches = pd.concat(found or [none], ignore_index=True).astype({"position": "int64"})
        rules = [(c.column, c.kind, c.expectation, dict(c.arguments), c.reason) for c in checks]
        return breaches, pd.DataFrame(rules, columns=RULE_COLUMNS)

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
    """Columns of one batch need one length: pad with a value that cannot fail the check."""
    if check.expectation == NOT_NULL:
        return values.astype(object).reindex(range(length), fill_value="given")
    return values.reindex(range(length))
