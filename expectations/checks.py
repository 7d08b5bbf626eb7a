"""Derives a table's checks from its schema: types, codes, ranges and rules."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
import pandas as pd

from kenndaten.expectations.probes import (
    comparable,
    given,
    is_blank,
    selected,
    years,
)
from kenndaten.findings import Finding
from kenndaten.schemas import Column, Rule, Table
from kenndaten.schemas.model import Selection

Kind = Literal["type", "required", "code", "range", "rule"]
NOT_NULL = "expect_column_values_to_not_be_null"
IN_SET = "expect_column_values_to_be_in_set"


@dataclass(frozen=True)
class Check:
    """One expectation, and what it looks at.

    `values` has a value for each row. Great Expectations is shown each distinct one once,
    through `view`, and its verdict holds for all rows with that value. So a million rows cost
    little more than a thousand.
    """

    kind: Kind
    column: str
    reason: Finding
    values: pd.Series
    expectation: str
    arguments: Mapping[str, Any] = field(default_factory=dict)
    view: Callable[[pd.Series], pd.Series] = lambda distinct: distinct


def checks_of(table: Table, rows: pd.DataFrame, unread: pd.DataFrame) -> Iterator[Check]:
    was_read = ~rows.index.isin(unread["position"])
    yield Check("type", "", Finding("cell_of_other_type"), given(was_read), NOT_NULL)
    for column in table.columns.values():
        if not column.derived:
            yield from _column_checks(table.name, column, rows)
    for rule in table.rules:
        yield Check("rule", rule.column, Finding(rule.reason), given(_obeys(rule, rows)), NOT_NULL)


def _column_checks(table: str, column: Column, rows: pd.DataFrame) -> Iterator[Check]:
    name, cells = column.name, rows[column.name]
    blank = is_blank(cells)
    if column.required:
        yield Check("required", name, Finding("cell_blank"), given(~blank), NOT_NULL)
    if blank.all():
        return
    if column.joined_by:
        yield _list_check(column, cells)
    elif column.codes and not column.open_codes:
        yield Check(
            "code",
            name,
            Finding("code_unknown", {"nearest": "", "codes": []}),
            cells,
            IN_SET,
            {"value_set": list(column.codes)},
            view=lambda distinct: distinct.astype(object).where(distinct != ""),
        )
    if column.belongs_to:
        yield _belongs_check(table, column, rows)
    yield from _only_for_checks(table, column, rows)
    if column.type == "integer":
        reason = Finding("number_not_whole")
        yield Check("range", name, reason, cells, IN_SET, {"value_set": [0]}, lambda v: v % 1)
    if (column.minimum, column.above, column.maximum) != (None, None, None):
        yield _range_check(column, cells)


def _list_check(column: Column, cells: pd.Series) -> Check:
    def are_known(distinct: pd.Series) -> pd.Series:
        known = [set(column.listed_codes(text)) <= set(column.codes) for text in distinct]
        return given(np.array(known))

    reason = Finding("codes_unknown", {"joined_by": column.joined_by})
    return Check("code", column.name, reason, cells, NOT_NULL, view=are_known)


def _only_for_checks(table: str, column: Column, rows: pd.DataFrame) -> Iterator[Check]:
    cells = rows[column.name]

    def check(concerned: np.ndarray, selection: Selection, code: str) -> Check:
        reason = Finding(code, {"only_for": list(selection.items())}, table=table)
        holds = ~concerned | selected(rows, selection)
        return Check("rule", column.name, reason, given(holds), NOT_NULL)

    if column.only_for:
        # Exports fill a tick box with 'no' in every row, whether it applies or not.
        is_filled = cells.fillna(False).to_numpy(bool) if column.type == "boolean" else None
        concerned = ~is_blank(cells) if is_filled is None else is_filled
        yield check(concerned, column.only_for, "field_for_other_rows")
    restricted = [code for code in column.codes.values() if code.only_for]
    for selection in {str(code.only_for): code.only_for for code in restricted}.values():
        names = [code.name for code in restricted if code.only_for == selection]
        if (concerned := cells.isin(names).to_numpy()).any():
            yield check(concerned, selection, "code_for_other_rows")


def _range_check(column: Column, cells: pd.Series) -> Check:
    is_date = column.type in ("date", "datetime")
    limits = {"at_least": column.minimum, "above": column.above, "at_most": column.maximum}
    texts = {name: "" if at is None else f"{at:.15g}" for name, at in limits.items()}
    return Check(
        "range",
        column.name,
        Finding("value_out_of_range", texts | {"is_date": is_date, "unit": column.unit}),
        years(cells) if is_date else cells,
        "expect_column_values_to_be_between",
        {
            "min_value": column.minimum if column.above is None else column.above,
            "strict_min": column.above is not None,
            "max_value": column.maximum,
        },
    )


def _belongs_check(table: str, column: Column, rows: pd.DataFrame) -> Check:
    cells, parents = rows[column.name].cat, rows[column.belongs_to].cat
    restricted = {name: code.under for name, code in column.codes.items() if code.under}
    # A pair is numbered by its two categories; only codes with a restriction are looked at.
    pair_numbers = pd.Series(
        cells.codes.to_numpy(np.int64) * len(parents.categories) + parents.codes.to_numpy(np.int64)
    )

    def pair_name(number: int) -> str | None:
        code, parent = divmod(number, len(parents.categories))
        name = cells.categories[code]
        return f"{parents.categories[parent]}/{name}" if name in restricted else None

    return Check(
        "rule",
        column.name,
        Finding(
            "code_under_other_code",
            {"column": column.name, "parent": column.belongs_to},
            table=table,
        ),
        pair_numbers,
        IN_SET,
        {"value_set": [f"{p}/{name}" for name, under in restricted.items() for p in under]},
        view=lambda distinct: distinct.map(pair_name),
    )


def _obeys(rule: Rule, rows: pd.DataFrame) -> np.ndarray:
    return _holds(rule, rows) | ~selected(rows, rule.where)


def _holds(rule: Rule, rows: pd.DataFrame) -> np.ndarray:
    if rule.any_of:
        return np.logical_or.reduce([~is_blank(rows[name]) for name in rule.any_of])
    if rule.needs:
        return is_blank(rows[rule.column]) | ~is_blank(rows[rule.needs])
    breaches = {rule.not_before: np.less, rule.not_after: np.greater, rule.after: np.less_equal}
    if other := rule.not_before or rule.not_after or rule.after:
        return ~breaches[other](*comparable(rows, rule.column, other))
    return selected(rows, rule.always) if rule.always else ~selected(rows, rule.never)
