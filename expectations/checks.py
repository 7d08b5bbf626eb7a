"""Derives a table's expectations from its schema: required cells, codes, ranges and rules.

Only the expectations that come with Great Expectations are used, so a suite runs without
kenndaten. It expects the table's own column names, and null for a blank cell.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal

import great_expectations as gx
import great_expectations.expectations as gxe

from kenndaten.expectations.conditions import (
    Alternatives,
    build_condition,
    match_other_rows,
    match_rows,
    require_filled,
)
from kenndaten.findings import Finding
from kenndaten.schemas import Column, Rule, Table

CheckKind = Literal["required", "code", "range", "rule"]
# Great Expectations has no test for whole numbers, so their text is tested: 7, 7.0 or 1e+16.
_WHOLE_NUMBER = r"^-?\d+(?:\.0)?$|e\+"


@dataclass(frozen=True)
class Check:
    """An expectation, and what to tell the user about a row that fails it."""

    expectation: gxe.Expectation
    kind: CheckKind
    column: str  # The cell that the user is asked to correct.
    reason: Finding


def build_suite(table: Table) -> gx.ExpectationSuite:
    """Return the table's suite. Each expectation's `meta` names the finding that it leads to."""
    expectations = [
        check.expectation.copy(update={"meta": {"finding": check.reason.code}})
        for check in derive_checks(table)
    ]
    notes = f"{table.description} Generated from schemas/tables/{table.name}.yaml. Do not edit."
    return gx.ExpectationSuite(table.name, expectations, notes=notes)


def derive_checks(table: Table) -> Iterator[Check]:
    for column in table.columns.values():
        if not column.derived:
            yield from _check_cells(column)
            yield from _check_parent(table, column)
            yield from _check_only_for(table, column)
    for rule in table.rules:
        for expectation in _expect_rule(table, rule):
            yield Check(expectation, "rule", rule.column, Finding(rule.reason))


def _check_cells(column: Column) -> Iterator[Check]:
    name = column.name
    if column.required:
        yield Check(_expect_filled(name, match_rows()), "required", name, Finding("cell_blank"))
    if column.joined_by:
        code = f"(?:{'|'.join(map(re.escape, column.codes))})"
        regex = f"^{code}(?:{re.escape(column.joined_by)}{code})*$"
        reason = Finding("codes_unknown", {"joined_by": column.joined_by})
        yield Check(
            gxe.ExpectColumnValuesToMatchRegex(column=name, regex=regex), "code", name, reason
        )
    elif column.codes and not column.open_codes:
        is_known = _expect_one_of(name, list(column.codes), match_rows())
        yield Check(is_known, "code", name, Finding("code_unknown", {"nearest": "", "codes": []}))
    if column.type == "integer":
        is_whole = gxe.ExpectColumnValuesToMatchRegex(column=name, regex=_WHOLE_NUMBER)
        yield Check(is_whole, "range", name, Finding("number_not_whole"))
    if (column.minimum, column.above, column.maximum) != (None, None, None):
        yield _check_range(column)


def _check_range(column: Column) -> Check:
    is_date = column.type in ("date", "datetime")
    lowest = column.minimum if column.above is None else column.above
    bounds: dict[str, Any] = {"min_value": lowest, "max_value": column.maximum}
    if column.above is not None:
        bounds["strict_min"] = True
    if is_date:  # The limits of a date are years, and the last year counts in full.
        bounds = {"strict_max": True}
        if lowest is not None:
            bounds["min_value"] = datetime(int(lowest) + (column.above is not None), 1, 1)
        if column.maximum is not None:
            bounds["max_value"] = datetime(int(column.maximum) + 1, 1, 1)
    limits = {"at_least": column.minimum, "above": column.above, "at_most": column.maximum}
    texts = {name: "" if limit is None else f"{limit:.15g}" for name, limit in limits.items()}
    reason = Finding("value_out_of_range", texts | {"is_date": is_date, "unit": column.unit})
    expectation = gxe.ExpectColumnValuesToBeBetween(column=column.name, **bounds)
    return Check(expectation, "range", column.name, reason)


def _check_parent(table: Table, column: Column) -> Iterator[Check]:
    """Yield the check that two columns' codes fit together, such as subtype and component."""
    restricted = {code.name: tuple(code.under) for code in column.codes.values() if code.under}
    if not (column.belongs_to and restricted):
        return
    parent = table.columns[column.belongs_to]
    names = {"column": column.name, "parent": parent.name}
    reason = Finding("code_under_other_code", names, table=table.name)
    if len(restricted) == len(column.codes) and not _may_be_blank(parent):
        expectation = gxe.ExpectColumnPairValuesToBeInSet(
            column_A=parent.name,
            column_B=column.name,
            value_pairs_set=[(p, code) for code, under in restricted.items() for p in under],
            ignore_row_if="either_value_is_missing",
        )
    else:
        # A set of pairs ignores row conditions, so it cannot leave out the unrestricted codes.
        misplaced: Alternatives = []
        for allowed in dict.fromkeys(restricted.values()):
            (has_code,) = match_rows(
                {column.name: [c for c in restricted if restricted[c] == allowed]}
            )
            (has_other_parent,) = match_other_rows({parent.name: allowed})
            misplaced.append([*has_code, *has_other_parent])
        expectation = _expect_blank(column.name, misplaced)
    yield Check(expectation, "rule", column.name, reason)


def _check_only_for(table: Table, column: Column) -> Iterator[Check]:
    """Yield the checks for a column, or for its codes, that only certain rows may use."""
    name = column.name
    if column.only_for:
        reason = Finding(
            "field_for_other_rows", {"only_for": list(column.only_for.items())}, table=table.name
        )
        others = match_other_rows(column.only_for)
        # Exports fill a tick box with "no" in every row, whether it applies or not.
        if column.type == "boolean":
            yield Check(_expect_none_of(name, [True], others), "rule", name, reason)
        else:
            yield Check(_expect_blank(name, others), "rule", name, reason)
    restricted = [code for code in column.codes.values() if code.only_for]
    for selection in {str(code.only_for): code.only_for for code in restricted}.values():
        codes = [code.name for code in restricted if code.only_for == selection]
        reason = Finding(
            "code_for_other_rows", {"only_for": list(selection.items())}, table=table.name
        )
        yield Check(_expect_none_of(name, codes, match_other_rows(selection)), "rule", name, reason)


def _expect_rule(table: Table, rule: Rule) -> Iterator[gxe.Expectation]:
    rows = match_rows(rule.where)
    if rule.any_of:
        first, *others = rule.any_of
        yield _expect_filled(first, match_rows(rule.where, {name: [""] for name in others}))
    elif rule.needs:
        yield _expect_filled(rule.needs, require_filled(rows, rule.column))
    elif rule.always:
        for name, values in rule.always.items():
            yield _expect_one_of(name, [value for value in values if value != ""], rows)
            if "" not in values and _may_be_blank(table.columns[name]):
                yield _expect_filled(name, rows)
    elif rule.never:
        others_of_row = dict(rule.never)
        name = rule.column if rule.column in rule.never else next(iter(rule.never))
        values = others_of_row.pop(name)
        rows = match_rows(rule.where, others_of_row)
        if forbidden := [value for value in values if value != ""]:
            yield _expect_none_of(name, forbidden, rows)
        if "" in values:
            yield _expect_filled(name, rows)
    else:
        yield _expect_order(table, rule, rows)


def _expect_order(table: Table, rule: Rule, rows: Alternatives) -> gxe.Expectation:
    pair = (
        [rule.not_after, rule.column]
        if rule.not_after
        else [rule.column, rule.not_before or rule.after]
    )
    dates = [name for name in pair if table.columns[name].type in ("date", "datetime")]
    if len(dates) == 1:  # A year cannot be compared with a date, so the date's year is used.
        if dates != [table.year_from]:
            raise ValueError(
                f"{table.name}: only the date in `year_from` can be compared with a year."
            )
        pair[pair.index(table.year_from)] = "year"
    return gxe.ExpectColumnPairValuesAToBeGreaterThanB(
        column_A=pair[0],
        column_B=pair[1],
        or_equal=not rule.after,
        ignore_row_if="either_value_is_missing",
        row_condition=build_condition(rows),
    )


def _expect_filled(name: str, rows: Alternatives) -> gxe.Expectation:
    return gxe.ExpectColumnValuesToNotBeNull(column=name, row_condition=build_condition(rows))


def _expect_blank(name: str, rows: Alternatives) -> gxe.Expectation:
    return gxe.ExpectColumnValuesToBeNull(column=name, row_condition=build_condition(rows))


def _expect_one_of(name: str, values: Sequence[Any], rows: Alternatives) -> gxe.Expectation:
    return gxe.ExpectColumnValuesToBeInSet(
        column=name, value_set=list(values), row_condition=build_condition(rows)
    )


def _expect_none_of(name: str, values: Sequence[Any], rows: Alternatives) -> gxe.Expectation:
    return gxe.ExpectColumnValuesToNotBeInSet(
        column=name, value_set=list(values), row_condition=build_condition(rows)
    )


def _may_be_blank(column: Column) -> bool:
    return not column.required and column.default is None
