"""What a schema can say. The fields are the keys of the YAML files beside this one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

ColumnType = Literal["text", "code", "integer", "number", "boolean", "date", "datetime"]
# Column name to the values that select a row.
Selection = Mapping[str, Sequence[Any]]


@dataclass(frozen=True)
class Code:
    name: str
    label: str = ""  # German
    aliases: Sequence[str] = ()
    description: str = ""
    under: Sequence[str] = ()  # the codes of the column's `belongs_to` that it goes with


@dataclass(frozen=True)
class Column:
    name: str
    type: ColumnType
    description: str = ""
    label: str = ""  # the German header
    aliases: Sequence[str] = ()
    unit: str = ""
    required: bool = False
    default: Any = None  # stands in for a blank cell or an absent column
    minimum: float | None = None  # of a date: its year
    above: float | None = None  # an exclusive minimum
    maximum: float | None = None
    codes: Mapping[str, Code] = field(default_factory=dict)
    open_codes: bool = False  # other text than the codes is no error
    belongs_to: str = ""  # the column whose value decides which codes are allowed
    derived: bool = False  # worked out by us, never read from a file

    @property
    def is_text(self) -> bool:
        return self.type in ("text", "code")


@dataclass(frozen=True)
class Rule:
    """A rule between the fields of a row. It has one of `any_of`, `not_before` and `never`."""

    column: str  # the cell that a breach is reported on
    reason: str
    any_of: Sequence[str] = ()  # at least one of these is given
    not_before: str = ""  # `column` is at least this other column, where both are given
    never: Selection = field(default_factory=dict)  # no row has all of these


@dataclass(frozen=True)
class Reference:
    """Each row needs a row of `table` that agrees in the columns `match`."""

    table: str
    match: Sequence[str]
    column: str
    reason: str
    having: Sequence[str] = ()  # columns that the other row must give, and not as 0
    unless: Selection = field(default_factory=dict)  # rows that need none
    once_delivered: Sequence[str] = ()  # needed only where `table` has rows that agree in these


@dataclass(frozen=True)
class Table:
    name: str
    columns: Mapping[str, Column]
    description: str = ""
    label: str = ""  # German
    key: Sequence[str] = ()
    unit: Sequence[str] = ()  # what a later delivery replaces as a whole
    keys_add_up: bool = False  # each alias of an operator has keys and units of its own
    year_from: str = ""  # the date that gives the derived column `year`
    rules: Sequence[Rule] = ()
    references: Sequence[Reference] = ()
    order: int = 0  # a table comes after those it refers to
