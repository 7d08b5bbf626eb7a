"""Turns a schema's selections of rows into row conditions of Great Expectations.

A selection maps columns to values, such as {"subsystem": ["cable"]}. The value "" means blank.
Great Expectations takes conditions only as an OR of ANDs, so the functions here return a list of
alternatives, each of which is a list of terms that must all be true.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

from great_expectations.expectations.row_conditions import (
    AndCondition,
    Column,
    Condition,
    OrCondition,
)

from kenndaten.schemas.model import Selection

Alternatives = list[list[Condition]]


def match_rows(*selections: Selection) -> Alternatives:
    """Select the rows that fit all of the selections. An empty selection fits every row."""
    choices = [
        list(_compare(name, values, is_wanted=True))
        for selection in selections
        for name, values in selection.items()
    ]
    return [list(terms) for terms in product(*choices)]


def match_other_rows(selection: Selection) -> Alternatives:
    """Select the rows that do not fit the selection."""
    return [list(_compare(name, values, is_wanted=False)) for name, values in selection.items()]


def require_filled(alternatives: Alternatives, name: str) -> Alternatives:
    """Narrow the selected rows to those in which a column is not blank."""
    return [[*terms, Column(name).is_not_null()] for terms in alternatives]


def build_condition(alternatives: Alternatives) -> Condition | None:
    """Return the row condition, or None if it would select every row."""
    if not all(alternatives):
        return None
    joined = [AndCondition(conditions=terms) if terms[1:] else terms[0] for terms in alternatives]
    return OrCondition(conditions=joined) if joined[1:] else joined[0]


def _compare(name: str, values: Sequence[Any], is_wanted: bool) -> Iterator[Condition]:
    column = Column(name)
    listed = []
    for value in values:
        if value == "":
            yield column.is_null() if is_wanted else column.is_not_null()
        elif isinstance(value, bool):  # `is_in` takes only text and numbers.
            yield column == value if is_wanted else column != value
        else:
            listed.append(value)
    if listed:
        yield column.is_in(listed) if is_wanted else column.is_not_in(listed)
