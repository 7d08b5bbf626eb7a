"""Derives a table's checks from its schema: types, codes, ranges, rules and references."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
import pandas as pd

from kenndaten.expectations.probes import (
    comparable,
    found_in,
    found_within,
    given,
    is_blank,
    selected,
    years,
)
from kenndaten.schemas import Column, Reference, Rule, Table
from kenndaten.schemas.model import Selection

Kind = Literal["type", "required", "code", "range", "rule", "reference", "key"]
NOT_NULL = "expect_column_values_to_not_be_null"
IN_SET = "expect_column_values_to_be_in_set"


@dataclass(frozen=True)
class Check:
    """One expectation, and what it looks at.

    `values` has an entry for each row. Great Expectations is shown each distinct one once,
    through `view`, and its verdict holds for all rows with that value. So a million rows cost
    little more than a thousand.
    """

    kind: Kind
    column: str
    reason: str
    values: pd.Series
    expectation: str
    arguments: Mapping[str, Any] = field(default_factory=dict)
    view: Callable[[pd.Series], pd.Series] = lambda distinct: distinct


def checks_of(
    table: Table, rows: pd.DataFrame, unread: pd.DataFrame, referenced: Mapping[str, pd.DataFrame]
) -> Iterator[Check]:
    """References to a table that is not in `referenced` are not checked."""
    was_read = ~rows.index.isin(unread["position"])
    yield Check("type", "", "each cell is of its column's type", given(was_read), NOT_NULL)
    for column in table.columns.values():
        if not column.derived:
            yield from _column_checks(column, rows)
    for rule in table.rules:
        yield Check("rule", rule.column, rule.reason, given(_obeys(rule, rows)), NOT_NULL)
    for reference in table.references:
        if reference.table in referenced:
            found = _has_referent(reference, rows, referenced[reference.table])
            yield Check("reference", reference.column, reference.reason, given(found), NOT_NULL)


def _column_checks(column: Column, rows: pd.DataFrame) -> Iterator[Check]:
    name, cells = column.name, rows[column.name]
    blank = is_blank(cells)
    if column.required:
        yield Check("required", name, "blank, but needed. Fill it in", given(~blank), NOT_NULL)
    if blank.all():
        return
    if column.joined_by:
        yield _list_check(column, cells)
    elif column.codes and not column.open_codes:
        yield Check(
            "code",
            name,
            "unknown code",
            cells,
            IN_SET,
            {"value_set": list(column.codes)},
            view=lambda distinct: distinct.astype(object).where(distinct != ""),
        )
    if column.belongs_to:
        yield _belongs_check(column, rows)
    yield from _only_for_checks(column, rows)
    if column.type == "integer":
        reason = "not a whole number. Mend the value"
        yield Check("range", name, reason, cells, IN_SET, {"value_set": [0]}, lambda v: v % 1)
    if (column.minimum, column.above, column.maximum) != (None, None, None):
        yield _range_check(column, cells)


def _list_check(column: Column, cells: pd.Series) -> Check:
    def are_known(distinct: pd.Series) -> pd.Series:
        known = [set(column.listed_codes(text)) <= set(column.codes) for text in distinct]
        return given(np.array(known))

    reason = f"not all are known codes with `{column.joined_by}` between them"
    return Check("code", column.name, reason, cells, NOT_NULL, view=are_known)


def _only_for_checks(column: Column, rows: pd.DataFrame) -> Iterator[Check]:
    cells = rows[column.name]

    def check(concerned: np.ndarray, selection: Selection, subject: str, remedy: str) -> Check:
        allowed = " and ".join(f"{name} is {' or '.join(v)}" for name, v in selection.items())
        reason = f"this {subject} is only for rows whose {allowed}. {remedy}"
        holds = ~concerned | selected(rows, selection)
        return Check("rule", column.name, reason, given(holds), NOT_NULL)

    if column.only_for:
        # Exports fill a tick box with 'no' in every row, whether it applies or not.
        is_filled = cells.fillna(False).to_numpy(bool) if column.type == "boolean" else None
        concerned = ~is_blank(cells) if is_filled is None else is_filled
        yield check(concerned, column.only_for, "field", "Leave it blank, or mend the row")
    restricted = [code for code in column.codes.values() if code.only_for]
    for selection in {str(code.only_for): code.only_for for code in restricted}.values():
        names = [code.name for code in restricted if code.only_for == selection]
        if (concerned := cells.isin(names).to_numpy()).any():
            yield check(concerned, selection, "value", "Mend one of them")


def _range_check(column: Column, cells: pd.Series) -> Check:
    is_date = column.type in ("date", "datetime")
    limits = {"at least": column.minimum, "above": column.above, "at most": column.maximum}
    allowed = " and ".join(f"{word} {at:.10g}" for word, at in limits.items() if at is not None)
    subject = "the year" if is_date else "it"
    unit = f" {column.unit}" if column.unit else ""
    return Check(
        "range",
        column.name,
        f"out of range: {subject} must be {allowed}{unit}. Mend the value",
        years(cells) if is_date else cells,
        "expect_column_values_to_be_between",
        {
            "min_value": column.minimum if column.above is None else column.above,
            "strict_min": column.above is not None,
            "max_value": column.maximum,
        },
    )


def _belongs_check(column: Column, rows: pd.DataFrame) -> Check:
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
        f"this {column.name} does not go with the row's {column.belongs_to}. Mend one of them",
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


def _has_referent(reference: Reference, rows: pd.DataFrame, others: pd.DataFrame) -> np.ndarray:
    complete = np.ones(len(others), dtype=bool)
    for name in reference.having:
        complete &= ~is_blank(others[name]) & ~others[name].isin([0]).to_numpy()
    if reference.within:
        satisfied = found_within(rows, others[complete], reference.match, reference.within)
    else:
        satisfied = found_in(rows, others.loc[complete, list(reference.match)])
    if reference.unless:
        satisfied |= selected(rows, reference.unless)
    if reference.once_delivered:
        satisfied |= ~found_in(rows, others[list(reference.once_delivered)])
    return satisfied
